import type { SearchTerm } from "../cache/searched-symbols.js";
import { isInEngine } from "../inventory/models/engine-classes.js";
import { anchorWords } from "../inventory/models/rpc-functions.js";
import type { LinkOptions, UnresolvedSymbol } from "../inventory/types.js";
import { uniqueBy } from "../workspace/collections.js";
import { languageOf } from "../workspace/scope.js";
import type { SearchQuery } from "../workspace/source-tree.js";
import { DefinitionIndex, searchTermsFor } from "./definition-index.js";
import type { FileReader } from "./file-reader.js";
import { queryFor } from "./name-search.js";
import type { Neighbours } from "./neighbours.js";
import { ScopeFilter } from "./scope-filter.js";

/** Up to this many files that define a name are all parsed. Above it, only those that the use can refer to. */
const MAX_FILES_PER_NAME = 48;
/** The same where a match is unlikely: a declaration is already visible, or no file also names its owner. */
const MAX_FILES_PER_RARE_NAME = 8;

function termKey({ kind, name, language }: SearchTerm): string {
  return `${kind} ${name} ${language}`;
}

/** The engine never uses a game's code, and has hundreds of functions called `Get`. */
const isGames = ({ isOwn, from }: UnresolvedSymbol): boolean => isOwn === true && !isInEngine(from);

function symbolKey(symbol: UnresolvedSymbol): string {
  return `${termKey(symbol)} ${symbol.owner ?? ""} ${symbol.isVisible ?? false} ${isGames(symbol)}`;
}

function useKey(symbol: UnresolvedSymbol): string {
  return `${symbolKey(symbol)} ${symbol.from}`;
}

/** Finds the files that define unresolved symbols: near the code that uses them, else by one search of the tree. */
export class SymbolFinder {
  /** What had to be searched for, by `termKey`. The next scan adds these to its first pass. */
  readonly searched = new Map<string, SearchTerm>();
  private readonly triedNearby = new Set<string>();
  private readonly triedEverywhere = new Set<string>();
  private readonly triedCommon = new Set<string>();
  /** By `symbolKey`: the names that a search found in too many files to parse them all. */
  private readonly common = new Map<string, ScopeFilter>();
  /** By `termKey`: the files of a search that covered the name. */
  private readonly candidates = new Map<string, string[]>();

  constructor(
    private readonly reader: FileReader,
    private readonly neighbours: Neighbours,
    private readonly isLoaded: (file: string) => boolean,
  ) {}

  /** The files that contain an anchor word. The same pass covers `expected`, the names that the scan will likely need. */
  async findAnchored(options: LinkOptions, expected: SearchTerm[], onMatch: SearchQuery["onMatch"]): Promise<string[]> {
    const anchors = { cpp: anchorWords(options, "cpp"), csharp: anchorWords(options, "csharp") };
    const files = await this.search([...anchors.cpp, ...anchors.csharp], expected, onMatch);
    const anchored: string[][] = [];
    for (const [language, words] of Object.entries(anchors)) {
      const inLanguage = files.filter((file) => languageOf(file) === language);
      anchored.push(inLanguage.filter((file) => words.some((word) => this.reader.text(file).includes(word))));
      await this.noteOversized(inLanguage, words, []);
    }
    return anchored.flat();
  }

  /** Searches the tree, and remembers that these names need no other pass. */
  private async search(words: string[], terms: SearchTerm[], onMatch?: SearchQuery["onMatch"]): Promise<string[]> {
    const languages = new Set(terms.map(({ language }) => language));
    const [language] = words.length === 0 && languages.size === 1 ? languages : [];
    const { files, problems } = await this.reader.tree.search({ ...queryFor(words, terms), language, onMatch });
    for (const problem of problems) this.reader.noteProblem(problem);
    for (const term of terms) this.candidates.set(termKey(term), files);
    return files;
  }

  /** An oversized file is only a gap if it contains something that the scan needs. */
  private async noteOversized(files: string[], words: string[], terms: SearchTerm[]): Promise<void> {
    const only = files.filter((file) => this.reader.isOversized(file));
    if (only.length === 0) return;
    const found = await this.reader.tree.search({ ...queryFor(words, terms), only });
    for (const file of found.files) this.reader.noteOversized(file);
  }

  /** New files for these symbols; none once the whole tree has been searched for each. */
  async filesFor(unresolved: UnresolvedSymbol[]): Promise<string[]> {
    const pending = unresolved.filter((symbol) => !this.triedEverywhere.has(symbolKey(symbol)));
    const nearby = this.lookNearby(pending);
    // What those files resolve, and what they leave unresolved in turn, decides what the search has to cover.
    if (nearby.length > 0) return nearby;
    const found = await this.lookEverywhere(pending);
    const uses = unresolved.filter((use) => this.common.has(symbolKey(use)) && !this.triedCommon.has(useKey(use)));
    for (const use of uses) this.triedCommon.add(useKey(use));
    return [...found, ...this.visibleTo(uses, this.common)];
  }

  private lookNearby(unresolved: UnresolvedSymbol[]): string[] {
    const untried = unresolved.filter((symbol) => symbol.kind !== "uses" && !this.triedNearby.has(useKey(symbol)));
    for (const symbol of untried) this.triedNearby.add(useKey(symbol));
    const common = new Map<string, ScopeFilter>();
    const around = this.neighbours.around([...new Set(untried.map(({ from }) => from))]);
    return [...this.choose(untried, around, 0, common), ...this.visibleTo(untried, common)];
  }

  private async lookEverywhere(unresolved: UnresolvedSymbol[]): Promise<string[]> {
    const terms = new Map(unresolved.flatMap(searchTermsFor).map((term) => [termKey(term), term]));
    for (const [key, term] of terms) this.searched.set(key, term);
    for (const symbol of unresolved) this.triedEverywhere.add(symbolKey(symbol));
    const uncovered = [...terms].filter(([key]) => !this.candidates.has(key)).map(([, term]) => term);
    if (uncovered.length > 0) await this.search([], uncovered);
    const passes = new Set([...terms.keys()].map((key) => this.candidates.get(key) ?? []));
    const languages = new Set<string | null>(unresolved.map(({ language }) => language));
    const files = [...new Set([...passes].flat())].filter((file) => languages.has(languageOf(file)));
    await this.noteOversized(files, [], [...terms.values()]);
    return this.choose(unresolved, files, MAX_FILES_PER_RARE_NAME, this.common);
  }

  private visibleTo(uses: UnresolvedSymbol[], common: ReadonlyMap<string, ScopeFilter>): string[] {
    return uses.flatMap((use) => common.get(symbolKey(use))?.visibleTo(use, this.reader.text(use.from)) ?? []);
  }

  /**
   * Decides by each candidate's text, so that the choice does not depend on what else a search looked for. A name that
   * too many files define goes into `common` instead.
   */
  private choose(
    unresolved: UnresolvedSymbol[],
    candidates: string[],
    maxWithoutOwner: number,
    common: Map<string, ScopeFilter>,
  ): string[] {
    const index = new DefinitionIndex(unresolved);
    for (const file of candidates.filter((candidate) => !this.isLoaded(candidate)).sort()) {
      if (!index.add(file, this.reader.text(file))) this.reader.release(file);
    }
    return uniqueBy(unresolved, symbolKey).flatMap((symbol) => {
      const { inOwner, inAnyOwner } = index.filesDefining(symbol);
      if (isGames(symbol)) return inOwner.filter((file) => !isInEngine(file));
      if (inOwner.length === 0) return inAnyOwner.length <= maxWithoutOwner ? inAnyOwner : [];
      const max = symbol.isVisible ? MAX_FILES_PER_RARE_NAME : MAX_FILES_PER_NAME;
      if (symbol.kind === "uses" || inOwner.length <= max) return inOwner;
      const filter = new ScopeFilter();
      for (const file of inOwner) filter.add(file, this.reader.text(file), symbol);
      common.set(symbolKey(symbol), filter);
      return [];
    });
  }
}
