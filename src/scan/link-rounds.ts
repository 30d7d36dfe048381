import { type Files, type LinkCache, packInventory, type StoredRound, unpackInventory } from "../cache/link-cache.js";
import { hashOf } from "../cache/private-cache.js";
import type { Linker } from "../inventory/link.js";
import type { Inventory, LinkOptions, UnresolvedSymbol } from "../inventory/types.js";

export interface Round {
  unresolved: UnresolvedSymbol[];
  inventory(): Promise<Inventory>;
}

/** Runs the rounds of linking. Linking is pure, so a round with the inputs of a stored one is not linked again. */
export class LinkRounds {
  private linker: Promise<Linker> | undefined;
  private key: string;
  /** Rounds that came from the cache. The linker keeps state between rounds, so it replays these before a new one. */
  private readonly skipped: Files[] = [];
  private readonly rounds = new Map<string, StoredRound>();
  private hasLinked = false;

  constructor(
    private readonly options: LinkOptions,
    private readonly cache: LinkCache | null,
  ) {
    this.key = JSON.stringify(options, (_, value) => (value instanceof Map ? [...value] : value));
  }

  loadLinker(): Promise<Linker> {
    this.linker ??= import("../inventory/link.js").then(({ Linker }) => new Linker(this.options));
    return this.linker;
  }

  /** `fingerprint` must differ whenever the files' paths or facts do. */
  async next(files: Files, fingerprint: string): Promise<Round> {
    this.key = hashOf([`${this.key}\n${fingerprint}`]);
    const stored = this.cache?.get(this.key);
    this.skipped.push(files);
    let linked = stored ? null : await this.catchUp();
    const round = stored ?? { unresolved: linked?.unresolved ?? [] };
    this.rounds.set(this.key, round);
    const inventory = async (): Promise<Inventory> => {
      const unpacked = !linked && round.inventory && unpackInventory(round.inventory, files);
      if (unpacked) return unpacked;
      linked ??= await this.catchUp();
      if (this.cache) round.inventory ??= packInventory(linked.inventory, files);
      return linked.inventory;
    };
    return { unresolved: round.unresolved, inventory };
  }

  save(): void {
    if (this.hasLinked) this.cache?.save(this.rounds);
  }

  private async catchUp(): Promise<ReturnType<Linker["link"]>> {
    const linker = await this.loadLinker();
    this.hasLinked = true;
    const latest = this.skipped.pop() ?? new Map();
    for (const files of this.skipped.splice(0)) linker.link(files);
    return linker.link(latest);
  }
}
