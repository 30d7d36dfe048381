import { setImmediate as nextTurn } from "node:timers/promises";
import { batchBySize } from "../workspace/collections.js";
import { ParseThread } from "./parse-thread.js";
import type { ParseJob, ParseOutcome } from "./run-job.js";

/** The path goes through `dist/`, so that it is also found when this module runs from its TypeScript source. */
const WORKER_SCRIPT = new URL("../../dist/analyzers/worker.js", import.meta.url);
/** About what the main thread parses in the time that a worker takes to start and warm up. */
export const CHARACTERS_PER_THREAD = 750_000;
const BATCH_CHARACTERS = 32_000;
/** A worker is only fed between the main thread's own batches, so it needs a few queued. */
const BATCHES_PER_WORKER = 3;

/** Parses on the main thread and on as many workers as the amount of text justifies. */
export class ParserPool {
  private threads: ParseThread[] = [];

  constructor(private readonly script = WORKER_SCRIPT) {}

  /** Starts the workers that this much text needs. `threadLimit` counts the main thread. */
  prepare(characters: number, threadLimit: number): ParseThread[] {
    const workerCount = Math.min(threadLimit - 1, Math.floor(characters / CHARACTERS_PER_THREAD));
    this.threads = this.threads.filter(({ alive }) => alive);
    try {
      while (this.threads.length < workerCount) this.threads.push(new ParseThread(this.script));
    } catch {
      // Where no thread can be started, the main thread does the work.
    }
    return this.threads.slice(0, threadLimit - 1);
  }

  /** Reports each job's outcome once, in no fixed order. The work of a worker that dies is done by the others. */
  async parse<Job extends ParseJob>(
    jobs: Job[],
    threadLimit: number,
    onOutcome: (job: Job, outcome: ParseOutcome) => void,
  ): Promise<void> {
    // Largest first, so that no thread is left alone with a long file at the end.
    const largestFirst = jobs.toSorted((a, b) => b.text.length - a.text.length);
    const queue = batchBySize(largestFirst, BATCH_CHARACTERS, ({ text }) => text.length);
    const inFlight = new Set<Promise<void>>();
    const feed = (thread: ParseThread): void => {
      // The last batch is the main thread's, which would otherwise only wait.
      const batch = thread.alive && queue.length > 1 ? queue.shift() : undefined;
      if (batch === undefined) return;
      const sent = batch.map(({ text, language, macros }) => ({ text, language, macros }));
      const work = thread.parse(sent).then((outcomes) => {
        feed(thread);
        if (outcomes === null) queue.push(batch);
        for (const [index, outcome] of outcomes?.entries() ?? []) onOutcome(batch[index] as Job, outcome);
        inFlight.delete(work);
      });
      inFlight.add(work);
    };
    const characters = jobs.reduce((sum, { text }) => sum + text.length, 0);
    for (const thread of this.prepare(characters, threadLimit)) {
      void thread.started.then(() => {
        for (let count = 0; count < BATCHES_PER_WORKER && queue.length > count; count++) feed(thread);
      });
    }
    while (queue.length > 0 || inFlight.size > 0) {
      const batch = queue.shift();
      if (batch) {
        const { runJob } = await import("./run-job.js");
        for (const job of batch) onOutcome(job, runJob(job));
      } else await Promise.race(inFlight);
      // Lets workers' answers in, and lets finished syntax trees be freed.
      await nextTurn();
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.splice(0).map((thread) => thread.stop()));
  }
}
