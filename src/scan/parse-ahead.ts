import { PassThrough } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { ParseOutcome } from "../analyzers/run-job.js";
import { factsKey } from "../cache/facts-cache.js";
import { languageOf } from "../workspace/scope.js";
import type { FileReader } from "./file-reader.js";

/** A longer file would keep the scan waiting after the search has ended. */
const MAX_CHARACTERS = 200_000;

/** Parses matches while the search still runs. A file that turns out to use a header's macros is parsed again. */
export class ParseAhead {
  /** By `factsKey`. */
  readonly outcomes = new Map<string, ParseOutcome>();
  private readonly waiting = new PassThrough({ objectMode: true });

  constructor(private readonly reader: FileReader) {}

  enqueue(file: string): void {
    this.waiting.write(file);
  }

  /** Works until the search ends. */
  async during(search: Promise<unknown>): Promise<void> {
    const end = (): unknown => this.waiting.end();
    search.then(end, end);
    const { runJob } = await import("../analyzers/run-job.js");
    for await (const file of this.waiting as AsyncIterable<string>) {
      if (this.waiting.writableEnded) return;
      const job = { text: this.reader.text(file), language: languageOf(file) ?? "cpp", macros: [] };
      if (job.text.length <= MAX_CHARACTERS) this.outcomes.set(factsKey(job), runJob(job));
      await nextTurn();
    }
  }
}
