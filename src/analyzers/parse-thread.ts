import { Worker } from "node:worker_threads";
import type { ParseJob, ParseOutcome } from "./run-job.js";

/** One worker. It answers batches in order; once it has died, every batch gets null. */
export class ParseThread {
  /** Settles when the worker can parse, or has died. */
  readonly started: Promise<void>;
  alive = true;
  private readonly worker: Worker;
  private readonly waiting: ((outcomes: ParseOutcome[] | null) => void)[] = [];

  constructor(script: URL) {
    // The host's flags, such as `--input-type`, are not meant for this script.
    this.worker = new Worker(script, { execArgv: [] });
    this.started = new Promise((resolve) => {
      const died = (): void => {
        this.alive = false;
        resolve();
        for (const answer of this.waiting.splice(0)) answer(null);
      };
      this.worker.on("error", died).on("exit", died);
      this.worker.on("message", (message: "ready" | ParseOutcome[]) => {
        if (message === "ready") resolve();
        else this.waiting.shift()?.(message);
        if (this.waiting.length === 0) this.worker.unref();
      });
    });
    // An idle worker must not keep the process alive.
    this.worker.unref();
  }

  parse(jobs: ParseJob[]): Promise<ParseOutcome[] | null> {
    if (!this.alive) return Promise.resolve(null);
    this.worker.ref();
    this.worker.postMessage(jobs);
    return new Promise((answer) => this.waiting.push(answer));
  }

  /** Waits for its work first: stopping a thread inside the native parser can take the process with it. */
  async stop(): Promise<void> {
    await this.parse([]);
    await this.worker.terminate();
  }
}
