import type { SearchTerm } from "../cache/searched-symbols.js";
import type { UnresolvedSymbol } from "../inventory/types.js";
import { addTo } from "../workspace/collections.js";
import { languageOf } from "../workspace/scope.js";
import { definedIn, IDENTIFIER } from "./name-search.js";

/** One name. Thousands of unresolved symbols may share it, each with its own owner. */
interface IndexedName extends SearchTerm {
  files: string[];
  /** Of those files, the ones that may define it in each symbol's class or namespace. */
  filesByOwner: Map<string, string[]>;
}

/** A C++ function is defined inside its class or namespace, or under its qualified name. */
const isFoundByOwner = ({ kind, language }: SearchTerm): boolean => kind === "function" && language === "cpp";

/** What to search a tree for. A method such as `GetHealth` is in thousands of files, and its class in one or two. */
export function searchTermsFor(symbol: UnresolvedSymbol): SearchTerm[] {
  const { kind, name, language, owner } = symbol;
  if (!owner || !isFoundByOwner(symbol)) return [{ kind, name, language }];
  return [
    { kind: "type", name: owner, language },
    { kind: "uses", name: `${owner}::${name}`, language },
  ];
}

/** The files whose text may define the unresolved symbols. Each file is read once, however many symbols there are. */
export class DefinitionIndex {
  private readonly byName = new Map<string, IndexedName[]>();

  constructor(unresolved: UnresolvedSymbol[]) {
    for (const symbol of unresolved) {
      const entry = this.entryOf(symbol);
      if (symbol.owner) entry.filesByOwner.set(symbol.owner, []);
    }
  }

  /** Returns whether the file defines any of them. */
  add(file: string, text: string): boolean {
    const defined = [...definedIn(text, this.byName)].filter(({ language }) => language === languageOf(file));
    const words = new Set(defined.some(({ filesByOwner }) => filesByOwner.size > 0) ? text.match(IDENTIFIER) : []);
    for (const entry of defined) {
      const { name, language, files, filesByOwner } = entry;
      files.push(file);
      const mayDefineIn = (owner: string): boolean =>
        !isFoundByOwner(entry) ||
        text.includes(`${owner}::${name}`) ||
        definedIn(text, new Map([[owner, [{ kind: "type", name: owner, language } as const]]])).size > 0;
      for (const owner of filesByOwner.size < words.size ? filesByOwner.keys() : words) {
        if (words.has(owner) && filesByOwner.has(owner) && mayDefineIn(owner)) filesByOwner.get(owner)?.push(file);
      }
    }
    return defined.length > 0;
  }

  /** `inAnyOwner` is empty unless a search for the symbol's `searchTermsFor` is sure to have found all such files. */
  filesDefining(symbol: UnresolvedSymbol): { inOwner: string[]; inAnyOwner: string[] } {
    const { files, filesByOwner } = this.entryOf(symbol);
    const inOwner = filesByOwner.get(symbol.owner ?? "") ?? files;
    return { inOwner, inAnyOwner: isFoundByOwner(symbol) ? [] : files };
  }

  private entryOf({ kind, name, language }: UnresolvedSymbol): IndexedName {
    let entry = this.byName.get(name)?.find((other) => other.kind === kind && other.language === language);
    if (!entry) {
      entry = { kind, name, language, files: [], filesByOwner: new Map() };
      addTo(this.byName, name, entry);
    }
    return entry;
  }
}
