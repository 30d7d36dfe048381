import type { UnresolvedSymbol } from "../inventory/types.js";
import { hashOf, type PrivateCache } from "./private-cache.js";

/** A name to search the source for. */
export type SearchTerm = Pick<UnresolvedSymbol, "kind" | "name" | "language">;

const FILE = "searched";
const MAX_SCAN_KINDS = 16;

/** The names that the last scan of the same kind searched for. They save a search pass and never change a result. */
export class SearchedSymbols {
  readonly last: SearchTerm[];
  private readonly key: string;
  private readonly byScanKind: Map<string, SearchTerm[]>;

  /** `scanKind` is everything that decides which names a scan needs: its scope and its options. */
  constructor(
    private readonly folder: PrivateCache,
    scanKind: unknown,
  ) {
    this.key = hashOf([JSON.stringify(scanKind)]);
    this.byScanKind = new Map(JSON.parse(folder.read(FILE)?.toString() ?? "[]"));
    this.last = this.byScanKind.get(this.key) ?? [];
  }

  save(terms: SearchTerm[]): void {
    if (this.byScanKind.has(this.key) && JSON.stringify(terms) === JSON.stringify(this.last)) return;
    this.byScanKind.delete(this.key);
    this.byScanKind.set(this.key, terms);
    this.folder.write(FILE, [Buffer.from(JSON.stringify([...this.byScanKind].slice(-MAX_SCAN_KINDS)))]);
  }
}
