import { createHash } from "node:crypto";
import type { UnresolvedSymbol } from "../inventory/types.js";
import type { PrivateCache } from "./private-cache.js";

type Name = Pick<UnresolvedSymbol, "kind" | "name" | "language">;

const FILE = "wanted";
const KINDS_OF_SCAN_KEPT = 16;

/** The names that the last scan of the same kind had to search for. They save a pass and never change an answer. */
export class SearchedSymbols {
  private readonly key: string;
  private readonly byKindOfScan: Map<string, Name[]>;

  /** `kindOfScan` is whatever decides which names a scan asks for: its scope and its options. */
  constructor(
    private readonly folder: PrivateCache,
    kindOfScan: unknown,
  ) {
    this.key = createHash("sha1").update(JSON.stringify(kindOfScan)).digest("hex");
    this.byKindOfScan = new Map(JSON.parse(folder.read(FILE)?.toString() ?? "[]"));
  }

  get last(): Name[] {
    return this.byKindOfScan.get(this.key) ?? [];
  }

  save(names: Name[]): void {
    if (this.byKindOfScan.has(this.key) && JSON.stringify(names) === JSON.stringify(this.last)) return;
    this.byKindOfScan.delete(this.key);
    this.byKindOfScan.set(this.key, names);
    this.folder.write(FILE, [Buffer.from(JSON.stringify([...this.byKindOfScan].slice(-KINDS_OF_SCAN_KEPT)))]);
  }
}
