import type { UnresolvedSymbol } from "../inventory/types.js";
import { addTo } from "../workspace/collections.js";
import { languageOf } from "../workspace/scope.js";
import { definedIn, IDENTIFIER, type SoughtIn } from "./name-search.js";
import { holderWanted } from "./scope-filter.js";

/** One name, which thousands of wants may ask for, each in its own class. */
interface Entry extends SoughtIn {
  files: string[];
  /** Of those files, the ones that may define it in a wanted class or namespace. */
  filesByHolder: Map<string, string[]>;
}

/** A C++ function is defined inside its class or namespace, or under its qualified name. */
const isFoundByHolder = ({ kind, language }: Pick<UnresolvedSymbol, "kind" | "language">): boolean =>
  kind === "function" && language === "cpp";

/** What to search a tree for. A method such as `GetHealth` is in thousands of files, and its class in one or two. */
export function soughtFor(want: UnresolvedSymbol): SoughtIn[] {
  const { kind, name, language } = want;
  const holder = holderWanted(want);
  if (!holder || !isFoundByHolder(want)) return [{ kind, name, language }];
  return [
    { kind: "type", name: holder, language },
    { kind: "uses", name: `${holder}::${name}`, language },
  ];
}

/** The files whose text may define the wanted names. Each is read once, however many wants there are. */
export class Definers {
  private readonly byName = new Map<string, Entry[]>();

  constructor(unresolved: UnresolvedSymbol[]) {
    for (const want of unresolved) {
      const holder = holderWanted(want);
      const entry = this.entryOf(want);
      if (holder) entry.filesByHolder.set(holder, []);
    }
  }

  /** Returns whether the file defines any of them. */
  add(file: string, text: string): boolean {
    const served = [...definedIn(text, this.byName)].filter(({ language }) => language === languageOf(file));
    const words = new Set(served.some(({ filesByHolder }) => filesByHolder.size > 0) ? text.match(IDENTIFIER) : []);
    for (const entry of served) {
      const { name, files, filesByHolder } = entry;
      files.push(file);
      const holds = (holder: string): boolean =>
        !isFoundByHolder(entry) ||
        text.includes(`${holder}::${name}`) ||
        definedIn(text, new Map([[holder, [{ kind: "type", name: holder } as const]]])).size > 0;
      for (const holder of filesByHolder.size < words.size ? filesByHolder.keys() : words) {
        if (words.has(holder) && filesByHolder.has(holder) && holds(holder)) filesByHolder.get(holder)?.push(file);
      }
    }
    return served.length > 0;
  }

  /** `elsewhere` lists the files of any holder, where a search for `soughtFor` the want is sure to cover them. */
  of(want: UnresolvedSymbol): { inHolder: string[]; elsewhere: string[] } {
    const { files, filesByHolder } = this.entryOf(want);
    const inHolder = filesByHolder.get(holderWanted(want) ?? "") ?? files;
    return { inHolder, elsewhere: isFoundByHolder(want) ? [] : files };
  }

  private entryOf({ kind, name, language }: UnresolvedSymbol): Entry {
    let entry = this.byName.get(name)?.find((other) => other.kind === kind && other.language === language);
    if (!entry) {
      entry = { kind, name, language, files: [], filesByHolder: new Map() };
      addTo(this.byName, name, entry);
    }
    return entry;
  }
}
