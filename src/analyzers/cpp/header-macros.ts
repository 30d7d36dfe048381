import { addTo } from "../../workspace/collections.js";
import { isHeader } from "../../workspace/scope.js";
import type { FileFacts, Macro } from "../facts.js";

const WORD = /\b[A-Za-z_]\w*/g;

/** The macros of the scanned headers, for the files that use them. */
export class HeaderMacros {
  private readonly byName = new Map<string, { file: string; macro: Macro }[]>();

  constructor(private readonly files: ReadonlyMap<string, FileFacts>) {
    for (const [file, facts] of files) {
      if (!isHeader(file)) continue;
      for (const macro of facts.macros) {
        // Switches such as `WITH_RPC_REGISTRY` are only ever tested by `#if`.
        if (/^WITH_/.test(macro.name) && !macro.parameters) continue;
        addTo(this.byName, macro.name, { file, macro });
      }
    }
  }

  /** Sorted by name, with the macros that those use in turn. */
  usedBy(file: string, text: string): Macro[] {
    if (this.byName.size === 0 || this.files.get(file)?.language === "csharp") return [];
    const used = new Map<string, Macro | null>();
    const pending = [text];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      for (const word of next.match(WORD) ?? []) {
        if (!this.byName.has(word) || used.has(word)) continue;
        const macro = this.definitionFor(file, word);
        used.set(word, macro);
        if (macro) pending.push(macro.body);
      }
    }
    return [...used.values()].filter((macro) => macro !== null).sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** Where headers disagree, the file's includes decide. If they do not, the macro stays unknown. */
  private definitionFor(file: string, name: string): Macro | null {
    const all = (this.byName.get(name) ?? []).filter((entry) => entry.file !== file);
    const includes = (this.files.get(file)?.includes ?? []).map(
      (path) => `/${path.replace(/^(\.\.?\/)+/, "").toLowerCase()}`,
    );
    const included = all.filter((entry) => includes.some((path) => `/${entry.file.toLowerCase()}`.endsWith(path)));
    const [first, ...rest] = included.length > 0 ? included : all;
    return first && rest.every((entry) => entry.macro.body === first.macro.body) ? first.macro : null;
  }
}
