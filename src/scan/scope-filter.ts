// A name such as `Get` is defined in thousands of files, too many to parse. Braces tell which of them a use can mean.
import type { Language } from "../analyzers/facts.js";
import { lex } from "../analyzers/text/lexer.js";
import { blank } from "../analyzers/text/ranges.js";
import type { UnresolvedSymbol } from "../inventory/types.js";
import { isHeader } from "../workspace/scope.js";
import { definesAt } from "./name-search.js";

/** Holders that are no class or namespace: what a bare name can mean, and what any use can. */
const OPEN = "(open)";
const ANY = "(any)";

/** What a pair of braces encloses; null for a function's body or an initialiser. */
type Block = { holder: string; isNamespace: boolean } | null;
const FILE_BLOCK: Block = { holder: OPEN, isNamespace: true };

/** The class or namespace that a want names, unqualified. */
export function holderWanted({ kind, owner }: UnresolvedSymbol): string | null {
  return kind === "uses" ? null : (owner?.split(/::|\./).at(-1) ?? null);
}

/** Without comments and strings, and with directives blanked apart from the names that they define. */
function codeOf(text: string, language: Language): string {
  const unified = text.replace(/\r(?!\n)/g, "\n");
  const { comments, strings } = lex(unified, language);
  return blank(unified, [...comments, ...strings]).replace(
    /^([ \t]*#[ \t]*define[ \t]+\w+|[ \t]*#)((?:\\\r?\n|.)*)/gm,
    (_, kept: string, rest: string) => kept + ";".padEnd(rest.length).slice(0, rest.length),
  );
}

function blockAfter(head: string): Block {
  const plain = head.replace(/\([^()]*\)|<[^<>]*>|\[[^[\]]*\]/g, " ");
  const [, keyword, rest = ""] =
    /\b(namespace|extern|class|struct|union|enum|interface|record)\b(.*)/s.exec(plain) ?? [];
  if (keyword === undefined) return null;
  const [declared = ""] = rest.split(/(?<!:):(?!:)|\b(?:final|sealed|where)\b/);
  return { holder: declared.match(/\w+/g)?.at(-1) ?? OPEN, isNamespace: /^(?:namespace|extern)$/.test(keyword) };
}

/** The classes and namespaces in which a file defines the wanted name. */
function holdersIn(file: string, text: string, want: UnresolvedSymbol): string[] {
  const code = codeOf(text, want.language);
  const holders = new Set<string>();
  const blocks: Block[] = [FILE_BLOCK];
  let statement = 0;
  for (const { 0: token, index } of code.matchAll(new RegExp(`[{};]|(?<!\\w)${want.name}(?!\\w)`, "g"))) {
    const before = code.slice(Math.max(statement, index - 1000), index);
    if (token === "{") blocks.push(blockAfter(before));
    else if (token === "}") blocks.pop();
    if (blocks.length === 0) return [ANY];
    if (token !== want.name) statement = index + 1;
    else if (/\bdefine\s+$/.test(before)) holders.add(ANY);
    else if (!/\bnamespace\s+$/.test(before) && definesAt(code, index, want)) {
      const block = blocks.at(-1);
      const isPrivate = block?.isNamespace && !isHeader(file) && want.language === "cpp" && /\bstatic\b/.test(before);
      if (!block || isPrivate) continue;
      const qualifier = /\b(\w+)(?:<[^<>]*>)?::$/.exec(before)?.[1];
      holders.add(qualifier ?? block.holder);
      // Any namespace may have been opened with `using`.
      if (block.isNamespace && qualifier === undefined) holders.add(OPEN);
    }
  }
  // Braces that an `#if` leaves unbalanced say nothing.
  return blocks.length === 1 ? [...holders] : [ANY];
}

/** The files that define one name, by the class or namespace that holds it there. */
export class Namesakes {
  private readonly filesByHolder = new Map<string, string[]>();

  add(file: string, text: string, want: UnresolvedSymbol): void {
    for (const holder of holdersIn(file, text, want)) {
      if (!this.filesByHolder.has(holder)) this.filesByHolder.set(holder, []);
      this.filesByHolder.get(holder)?.push(file);
    }
  }

  /** Those that this use can mean. A bare name may be a member of any class that the file with the use names. */
  meantBy(want: UnresolvedSymbol, textOfUse: string): string[] {
    const owner = holderWanted(want);
    const holders = owner === null ? [OPEN, ...new Set(textOfUse.match(/\w+/g))] : [owner];
    return [ANY, ...holders].flatMap((holder) => this.filesByHolder.get(holder) ?? []);
  }
}
