import v8 from "node:v8";
import type { Linker } from "../inventory/link.js";
import type { Inventory, LinkOptions, UnresolvedSymbol } from "../inventory/types.js";
import { type Files, packInventory, unpackInventory } from "./packed-inventory.js";
import { hashOf, type PrivateCache } from "./private-cache.js";

/** The result of one round of linking. Its inventory is kept only if the scan used it. */
interface StoredRound {
  unresolved: UnresolvedSymbol[];
  inventory?: Uint8Array;
}

/** Runs the rounds of linking. Linking is pure, so a round with the inputs of a stored one is not linked again. */
export class CachedLinker {
  private readonly file: string;
  /** The rounds of the last scan of this kind, each keyed by a hash of its inputs. */
  private stored: Map<string, StoredRound> | undefined;
  /** Loaded only if a round has to be linked, so without it there is nothing new to save. */
  private linker: Promise<Linker> | undefined;
  private key: string;
  /** Rounds that came from the cache. The linker keeps state between rounds, so it replays these before a new one. */
  private readonly skipped: Files[] = [];
  private readonly rounds = new Map<string, StoredRound>();
  /** The current round's result, if it was linked. */
  private linked: ReturnType<Linker["link"]> | null = null;

  constructor(
    private readonly options: LinkOptions,
    private readonly folder: PrivateCache | null,
    scanKind: string,
  ) {
    // One version of V8 may not read what another wrote.
    this.file = `links-${hashOf([`${process.versions.v8} ${scanKind}`]).slice(0, 8)}`;
    this.key = JSON.stringify(options, (_, value) => (value instanceof Map ? [...value] : value));
  }

  /** Loads the linker ahead of the first round, unless stored rounds may make it unnecessary. */
  async preload(): Promise<void> {
    if (!this.folder?.has(this.file)) await this.loadLinker();
  }

  private loadLinker(): Promise<Linker> {
    this.linker ??= import("../inventory/link.js").then(({ Linker }) => new Linker(this.options));
    return this.linker;
  }

  /** Starts a round, and gives its unresolved symbols. `fingerprint` must differ whenever the files or their facts do. */
  async next(files: Files, fingerprint: string): Promise<UnresolvedSymbol[]> {
    this.key = hashOf([`${this.key}\n${fingerprint}`]);
    if (this.stored === undefined) {
      const body = this.folder?.read(this.file);
      this.stored = body ? (v8.deserialize(body) as Map<string, StoredRound>) : new Map();
    }
    this.skipped.push(files);
    // The last round's inventory can be freed while this one's is made.
    this.linked = null;
    const round = this.stored.get(this.key) ?? { unresolved: (await this.catchUp()).unresolved };
    this.rounds.set(this.key, round);
    return round.unresolved;
  }

  /** The inventory of the current round, which has these files. */
  async inventory(files: Files): Promise<Inventory> {
    const round = this.rounds.get(this.key) as StoredRound;
    const unpacked = !this.linked && round.inventory && unpackInventory(round.inventory, files);
    if (unpacked) return unpacked;
    const { inventory } = this.linked ?? (await this.catchUp());
    if (this.folder) round.inventory ??= packInventory(inventory, files);
    return inventory;
  }

  save(): void {
    if (this.linker) this.folder?.write(this.file, [v8.serialize(this.rounds)]);
  }

  private async catchUp(): Promise<ReturnType<Linker["link"]>> {
    const linker = await this.loadLinker();
    const latest = this.skipped.pop() ?? new Map();
    for (const files of this.skipped.splice(0)) linker.link(files);
    this.linked = linker.link(latest);
    return this.linked;
  }
}
