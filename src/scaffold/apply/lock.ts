import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setImmediate, setTimeout } from "node:timers/promises";
import { threadId } from "node:worker_threads";
import { codeOf, RpckitError } from "../../workspace/errors.js";
import { type Boundary, namesIn } from "../../workspace/paths.js";
import { makeGeneratedFolder, retryWhileLocked, temporaryPrefix } from "../../workspace/safe-write.js";
import { hashOf } from "../plan.js";
import { JOURNAL_FOLDER } from "./journal.js";
import { withFileError } from "./transaction.js";

const LOCK_NAME = /^\w+-(\d+)-\d+\.lock$/;
const LOCK_TIMEOUT_MS = 3000;
/** A write is quick. An older lock is from another machine, or its process id was reused. */
const ABANDONED_AFTER_MS = 10 * 60_000;
const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function thisMachine(): string {
  return hashOf(Buffer.from(os.hostname())).slice(0, 8);
}

function pidOf(lock: string): number {
  return Number(LOCK_NAME.exec(lock)?.[1]);
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process stays a zombie until its parent reaps it.
    return process.platform !== "linux" || !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch (error) {
    return codeOf(error) !== "ESRCH";
  }
}

function isAbandoned(lock: string): boolean {
  const name = path.basename(lock);
  const since = fs.statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return Date.now() - since > ABANDONED_AFTER_MS || (name.startsWith(thisMachine()) && !isRunning(pidOf(name)));
}

/** Another writer's lock, if there is one. Abandoned locks are removed. */
function otherLock(own: string): string | undefined {
  const folder = path.dirname(own);
  for (const name of namesIn(folder).filter((each) => LOCK_NAME.test(each) && each !== path.basename(own))) {
    if (!isAbandoned(path.join(folder, name))) return name;
    // Its writer may have been killed with half a journal written.
    const leftovers = namesIn(folder).filter((each) => each.startsWith(temporaryPrefix(pidOf(name))));
    for (const each of [...leftovers, name]) fs.rmSync(path.join(folder, each), { force: true });
  }
  return undefined;
}

/** Ctrl-C takes effect once `work` is over, so that it does not leave half a write. */
async function uninterrupted<T>(work: () => T): Promise<T> {
  const received: NodeJS.Signals[] = [];
  const note = (signal: NodeJS.Signals): number => received.push(signal);
  for (const signal of INTERRUPTS) process.on(signal, note);
  try {
    return work();
  } finally {
    // A signal is delivered between two turns of the event loop.
    await setImmediate();
    await setImmediate();
    for (const signal of INTERRUPTS) process.off(signal, note);
    const [first] = received;
    if (first && process.listenerCount(first) === 0) process.kill(process.pid, first);
  }
}

/**
 * Runs `work` as the root's only writer. Each writer creates its own lock file and then looks for others, so two that
 * remove an abandoned lock at once cannot both win. `work` is synchronous, which keeps out writers of this thread.
 */
export async function withWriteLock<T>(boundary: Boundary, work: () => T): Promise<T> {
  const folder = withFileError(JOURNAL_FOLDER, () => makeGeneratedFolder(boundary, JOURNAL_FOLDER));
  const own = path.join(folder, `${thisMachine()}-${process.pid}-${threadId}.lock`);
  const deadline = Date.now() + LOCK_TIMEOUT_MS;
  for (;;) {
    const outcome = await uninterrupted((): { other: string } | { result: T } => {
      try {
        withFileError(JOURNAL_FOLDER, () => fs.writeFileSync(own, ""));
        const other = otherLock(own);
        return other === undefined ? { result: work() } : { other };
      } finally {
        release(own);
      }
    });
    if ("result" in outcome) return outcome.result;
    if (Date.now() > deadline) throw busy(outcome.other);
    await setTimeout(20 + Math.random() * 80);
  }
}

function release(lock: string): void {
  try {
    retryWhileLocked(() => fs.rmSync(lock, { force: true }));
  } catch {
    // This must not hide the result of the write, and the lock expires when this process ends.
  }
}

function busy(lock: string): RpckitError {
  return new RpckitError("Another rpckit is writing", {
    details: { Lock: `${JOURNAL_FOLDER}/${lock}`, Process: pidOf(lock) },
    issue: "One command at a time may change the files of a root. Nothing was changed.",
    remediation: ["Run the command again when the other has finished.", "If no other is running, delete the lock."],
  });
}
