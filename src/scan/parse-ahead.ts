import { setImmediate as nextTurn } from "node:timers/promises";
import type { ParseOutcome } from "../analyzers/parse-job.js";
import { factsKey } from "../cache/facts-cache.js";
import { languageOf } from "../workspace/scope.js";
import type { FileReader } from "./file-reader.js";

/** A longer file would keep the scan waiting after the search has ended. */
const MAX_CHARACTERS = 200_000;

/** Parses matches while the search still runs. A file that turns out to use a header's macros is parsed again. */
export class ParseAhead {
  /** By `factsKey`. */
  readonly outcomes = new Map<string, ParseOutcome>();
  private readonly waiting: string[] = [];
  private wake = (): void => {};

  constructor(private readonly reader: FileReader) {}

  enqueue(file: string): void {
    this.waiting.push(file);
    this.wake();
  }

  /** Works until the search ends. */
  async during(search: Promise<unknown>): Promise<void> {
    let hasEnded = false;
    const end = (): void => {
      hasEnded = true;
      this.wake();
    };
    search.then(end, end);
    const { runJob } = await import("../analyzers/run-job.js");
    while (!hasEnded) {
      const file = this.waiting.shift();
      if (file === undefined) {
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
        continue;
      }
      const job = { text: this.reader.text(file), language: languageOf(file) ?? "cpp", macros: [] };
      if (job.text.length <= MAX_CHARACTERS) this.outcomes.set(factsKey(job), runJob(job));
      await nextTurn();
    }
  }
}
