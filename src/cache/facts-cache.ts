import type { FileFacts } from "../analyzers/facts.js";
import { unpackFacts } from "../analyzers/packed-facts.js";
import type { ParseJob } from "../analyzers/run-job.js";
import { hashOf, type PrivateCache } from "./private-cache.js";

const FILE = "facts";
const KEY_LENGTH = 40;
const NEWLINE = Buffer.from("\n");
/** Facts that this scan did not use may serve another command, scope or branch. */
const UNUSED_BUDGET_BYTES = 16 * 1024 * 1024;

export function factsKey({ text, language, macros }: ParseJob): string {
  return hashOf([`${language}${JSON.stringify(macros)}\n`, text]);
}

/** Facts by `factsKey`, as lines of key and packed facts in one file: opening a thousand small files costs more on Windows. */
export class FactsCache {
  private stored: Map<string, Uint8Array> | undefined;
  private changed = false;

  constructor(private readonly folder: PrivateCache) {}

  get exists(): boolean {
    return this.folder.has(FILE);
  }

  get(key: string): FileFacts | undefined {
    const packed = this.entries().get(key);
    // Copied, so that a session that keeps these facts does not keep the whole cache file in memory.
    return packed && unpackFacts(Buffer.from(packed));
  }

  add(key: string, packed: Uint8Array): void {
    this.entries().set(key, packed);
    this.changed = true;
  }

  /** Writes the facts in use, then the latest others up to a budget. Nothing is written if nothing was added. */
  save(inUse: ReadonlySet<string>): void {
    if (!this.changed) return;
    const entries = [...this.entries()];
    const kept = entries.filter(([key]) => inUse.has(key));
    const usedBytes = kept.reduce((sum, [, packed]) => sum + packed.length, 0);
    let budget = Math.max(UNUSED_BUDGET_BYTES, usedBytes);
    for (const [key, packed] of entries) {
      if (inUse.has(key) || packed.length > budget) continue;
      budget -= packed.length;
      kept.push([key, packed]);
    }
    const lines = kept.flatMap(([key, packed]) => [Buffer.from(key), packed, NEWLINE]);
    this.folder.write(FILE, lines);
  }

  private entries(): Map<string, Uint8Array> {
    if (this.stored === undefined) {
      this.stored = new Map();
      const body = this.folder.read(FILE) ?? Buffer.alloc(0);
      for (let start = 0; start < body.length; ) {
        const end = body.indexOf(NEWLINE, start) + 1 || body.length;
        this.stored.set(body.toString("latin1", start, start + KEY_LENGTH), body.subarray(start + KEY_LENGTH, end - 1));
        start = end;
      }
    }
    return this.stored;
  }
}
