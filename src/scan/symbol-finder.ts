import type { UnresolvedSymbol } from "../inventory/types.js";
import { languageOf } from "../workspace/scope.js";
import type { SearchQuery } from "../workspace/source-tree.js";
import { Definers, soughtFor } from "./definition-index.js";
import type { FileReader } from "./file-reader.js";
import { queryFor, type Sought, type SoughtIn } from "./name-search.js";
import type { Neighbours } from "./neighbours.js";
import { Namesakes } from "./scope-filter.js";

/** Up to this many files that define a name are all parsed. Of more, only those that the use can mean. */
const MAX_DEFINERS = 48;
/** With no file that also names the owner, the member may be inherited: worth a look only if the name is rare. */
const MAX_DEFINERS_WITHOUT_OWNER = 8;

function soughtKey({ kind, name, language }: SoughtIn): string {
  return `${kind} ${name} ${language}`;
}

function wantKey(want: UnresolvedSymbol): string {
  return `${soughtKey(want)} ${want.owner ?? ""}`;
}

function useKey(want: UnresolvedSymbol): string {
  return `${wantKey(want)} ${want.from}`;
}

/** Turns the linker's wants into files: from those around the code that asks, else by one search for all that are left. */
export class SymbolFinder {
  /** What had to be searched for, by `soughtKey`. The next scan adds these to its first pass. */
  readonly searched = new Map<string, SoughtIn>();
  private readonly triedNearby = new Set<string>();
  private readonly triedEverywhere = new Set<string>();
  private readonly triedCommon = new Set<string>();
  /** By `wantKey`: the names that a search found in too many files to parse them all. */
  private readonly common = new Map<string, Namesakes>();
  /** By `soughtKey`: the files of a search that covered the name. */
  private readonly candidates = new Map<string, string[]>();

  constructor(
    private readonly reader: FileReader,
    private readonly neighbours: Neighbours,
    private readonly isInHand: (file: string) => boolean,
  ) {}

  /** Searches the tree, and remembers that these names need no other pass. */
  async search(words: string[], sought: SoughtIn[], onMatch?: SearchQuery["onMatch"]): Promise<string[]> {
    const languages = new Set(sought.map(({ language }) => language));
    const [language] = words.length === 0 && languages.size === 1 ? languages : [];
    const { files, problems } = await this.reader.tree.search({ ...queryFor(words, sought), language, onMatch });
    for (const problem of problems) this.reader.noteProblem(problem);
    for (const item of sought) this.candidates.set(soughtKey(item), files);
    return files;
  }

  /** An oversized file is only a gap if it holds something that the scan is after. */
  async noteOversized(files: string[], words: string[], sought: Sought[]): Promise<void> {
    const only = files.filter((file) => this.reader.isOversized(file));
    if (only.length === 0) return;
    const found = await this.reader.tree.search({ ...queryFor(words, sought), only });
    for (const file of found.files) this.reader.noteOversized(file);
  }

  /** New files for these wants; none when every want has been tried everywhere. */
  async filesFor(unresolved: UnresolvedSymbol[]): Promise<string[]> {
    const open = unresolved.filter((want) => !this.triedEverywhere.has(wantKey(want)));
    const nearby = this.lookNearby(open);
    // What those files answer, and what they ask for in turn, decides what the search has to cover.
    if (nearby.length > 0) return nearby;
    const found = await this.lookEverywhere(open);
    const uses = unresolved.filter((want) => this.common.has(wantKey(want)) && !this.triedCommon.has(useKey(want)));
    for (const want of uses) this.triedCommon.add(useKey(want));
    return [...found, ...this.meantBy(uses, this.common)];
  }

  private lookNearby(unresolved: UnresolvedSymbol[]): string[] {
    const fresh = unresolved.filter((want) => want.kind !== "uses" && !this.triedNearby.has(useKey(want)));
    for (const want of fresh) this.triedNearby.add(useKey(want));
    const common = new Map<string, Namesakes>();
    const around = this.neighbours.around([...new Set(fresh.map(({ from }) => from))]);
    return [...this.choose(fresh, around, 0, common), ...this.meantBy(fresh, common)];
  }

  private async lookEverywhere(unresolved: UnresolvedSymbol[]): Promise<string[]> {
    const sought = new Map(unresolved.flatMap(soughtFor).map((item) => [soughtKey(item), item]));
    for (const [key, item] of sought) this.searched.set(key, item);
    for (const want of unresolved) this.triedEverywhere.add(wantKey(want));
    const uncovered = [...sought].filter(([key]) => !this.candidates.has(key)).map(([, item]) => item);
    if (uncovered.length > 0) await this.search([], uncovered);
    const passes = new Set([...sought.keys()].map((key) => this.candidates.get(key) ?? []));
    const languages = new Set<string | null>(unresolved.map(({ language }) => language));
    const files = [...new Set([...passes].flat())].filter((file) => languages.has(languageOf(file)));
    await this.noteOversized(files, [], [...sought.values()]);
    return this.choose(unresolved, files, MAX_DEFINERS_WITHOUT_OWNER, this.common);
  }

  private meantBy(uses: UnresolvedSymbol[], common: ReadonlyMap<string, Namesakes>): string[] {
    return uses.flatMap((want) => common.get(wantKey(want))?.meantBy(want, this.reader.text(want.from)) ?? []);
  }

  /**
   * Goes by each candidate's text, so that the choice does not depend on what else a search looked for. The files of a
   * name that too many define go into `common` instead.
   */
  private choose(
    unresolved: UnresolvedSymbol[],
    candidates: string[],
    withoutOwner: number,
    common: Map<string, Namesakes>,
  ): string[] {
    const definers = new Definers(unresolved);
    for (const file of candidates.filter((candidate) => !this.isInHand(candidate)).sort()) {
      if (!definers.add(file, this.reader.text(file))) this.reader.release(file);
    }
    return [...new Map(unresolved.map((want) => [wantKey(want), want])).values()].flatMap((want) => {
      const { inHolder, elsewhere } = definers.of(want);
      if (inHolder.length === 0) return elsewhere.length <= withoutOwner ? elsewhere : [];
      if (want.kind === "uses" || inHolder.length <= MAX_DEFINERS) return inHolder;
      const namesakes = new Namesakes();
      for (const file of inHolder) namesakes.add(file, this.reader.text(file), want);
      common.set(wantKey(want), namesakes);
      return [];
    });
  }
}
