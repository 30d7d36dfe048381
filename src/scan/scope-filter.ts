// A name such as `Get` is defined in thousands of files, too many to parse. Braces tell which of them a use can mean.
import type { Language } from "../analyzers/facts.js";
import { lex } from "../analyzers/text/lexer.js";
import { blank } from "../analyzers/text/ranges.js";
import type { UnresolvedSymbol } from "../inventory/types.js";
import { addTo } from "../workspace/collections.js";
import { isHeader } from "../workspace/scope.js";
import { definesAt } from "./name-search.js";

/** Pseudo-owners: of definitions that an unqualified name can refer to, and of those that any use can. */
const GLOBAL = "(global)";
const ANY = "(any)";

/** What a pair of braces encloses; null for a function's body or an initialiser. */
type BraceScope = { owner: string; isNamespace: boolean } | null;
const FILE_SCOPE: BraceScope = { owner: GLOBAL, isNamespace: true };

/** Without comments and strings, and with directives blanked apart from the names that they define. */
function bareCode(text: string, language: Language): string {
  const unified = text.replace(/\r(?!\n)/g, "\n");
  const { comments, strings } = lex(unified, language);
  return blank(unified, [...comments, ...strings]).replace(
    /^([ \t]*#[ \t]*define[ \t]+\w+|[ \t]*#)((?:\\\r?\n|.)*)/gm,
    (_, kept: string, rest: string) => kept + ";".padEnd(rest.length).slice(0, rest.length),
  );
}

function scopeOpenedBy(head: string): BraceScope {
  const plain = head.replace(/\([^()]*\)|<[^<>]*>|\[[^[\]]*\]/g, " ");
  const [, keyword, rest = ""] =
    /\b(namespace|extern|class|struct|union|enum|interface|record)\b(.*)/s.exec(plain) ?? [];
  if (keyword === undefined) return null;
  const [declared = ""] = rest.split(/(?<!:):(?!:)|\b(?:final|sealed|where)\b/);
  return { owner: declared.match(/\w+/g)?.at(-1) ?? GLOBAL, isNamespace: /^(?:namespace|extern)$/.test(keyword) };
}

/** The classes and namespaces in which a file defines the symbol. */
function ownersIn(file: string, text: string, symbol: UnresolvedSymbol): string[] {
  const code = bareCode(text, symbol.language);
  const owners = new Set<string>();
  const scopes: BraceScope[] = [FILE_SCOPE];
  let statement = 0;
  for (const { 0: token, index } of code.matchAll(new RegExp(`[{};]|(?<!\\w)${symbol.name}(?!\\w)`, "g"))) {
    const before = code.slice(Math.max(statement, index - 1000), index);
    if (token === "{") scopes.push(scopeOpenedBy(before));
    else if (token === "}") scopes.pop();
    if (scopes.length === 0) return [ANY];
    if (token !== symbol.name) statement = index + 1;
    else if (/\bdefine\s+$/.test(before)) owners.add(ANY);
    else if (!/\bnamespace\s+[\w:]*$/.test(before) && definesAt(code, index, symbol)) {
      const scope = scopes.at(-1);
      const isFileLocal =
        scope?.isNamespace && !isHeader(file) && symbol.language === "cpp" && /\bstatic\b/.test(before);
      if (!scope || isFileLocal) continue;
      const qualifier = /\b(\w+)(?:<[^<>]*>)?::$/.exec(before)?.[1];
      owners.add(qualifier ?? scope.owner);
      // Any namespace may have been opened with `using`.
      if (scope.isNamespace && qualifier === undefined) owners.add(GLOBAL);
    }
  }
  // Braces that an `#if` leaves unbalanced give no information.
  return scopes.length === 1 ? [...owners] : [ANY];
}

/** The files that define one name, by the class or namespace that owns it there. */
export class ScopeFilter {
  private readonly filesByOwner = new Map<string, string[]>();

  add(file: string, text: string, symbol: UnresolvedSymbol): void {
    for (const owner of ownersIn(file, text, symbol)) addTo(this.filesByOwner, owner, file);
  }

  /** Those that this use can refer to. An unqualified name may be a member of any class that the using file names. */
  visibleTo({ owner, isVisible }: UnresolvedSymbol, textOfUse: string): string[] {
    const named = owner === null ? [...new Set(textOfUse.match(/\w+/g))] : [owner];
    const owners = owner === null && !isVisible ? [GLOBAL, ...named] : named;
    return [ANY, ...owners].flatMap((name) => this.filesByOwner.get(name) ?? []);
  }
}
