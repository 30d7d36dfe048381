// On which paths a handler has replied, will reply, or has left that to other code; and the faults that follow.
import type { Run } from "../evaluator/run.js";
import type { CompletionDoubt, CompletionFault, Place } from "../types.js";
import { and, type Condition, NEVER, or, overlap, unless } from "../values/conditions.js";
import type { Frame } from "../values/frames.js";

/** A fault, if its path can be taken. */
export interface CandidateFault extends CompletionFault {
  when: Condition;
  /** Why it may not happen even then. */
  doubt?: string | undefined;
}

/** What one piece of code, the handler or a task, has done with the callback. */
export interface Progress {
  /** The paths on which it has called it. */
  completed: Condition;
  /** Those on which a task will, in any case. */
  scheduled: Condition;
  /** Those on which a task will, unless something that is not followed stops it. */
  planned: Condition;
  /** Those on which other code may. */
  handedOn: Condition;
}

export const noProgress = (): Progress => ({ completed: NEVER, scheduled: NEVER, planned: NEVER, handedOn: NEVER });

export const isSettled = ({ completed, scheduled, planned, handedOn }: Progress): Condition =>
  or(or(completed, scheduled), or(planned, handedOn));

export class Completion {
  progress = noProgress();
  readonly candidates: CandidateFault[] = [];
  readonly doubts: (CompletionDoubt & { when: Condition })[] = [];
  /** The handler's `return`s, which are judged once its scopes have ended and its stored values are followed. */
  readonly returns: { accepts: Condition; declines: Condition; place: Place }[] = [];
  /** The tasks that have the callback and are known to run, each with the paths on which it does not reply. */
  readonly tasks: { when: Condition; silent: Condition; place: Place; startedBy: Progress }[] = [];
  lastPlace: Place | null = null;
  private readonly completingFrames = new Set<Frame>();

  complete(run: Run): void {
    this.lastPlace = this.placeOfCall(run);
    this.checkSecondReply(run.path, run);
    this.progress.completed = or(this.progress.completed, run.path);
  }

  checkSecondReply(when: Condition, run: Run, doubt?: string): void {
    const { completed, scheduled, planned, handedOn } = this.progress;
    const place = this.lastPlace ?? run.place;
    this.addCandidate("completes-twice", and(when, or(completed, scheduled)), place, doubt);
    this.addCandidate("completes-twice", and(when, or(planned, handedOn)), place, "other code has the callback too");
  }

  handOn(cause: CompletionDoubt["cause"], reason: string, run: Run): void {
    this.progress.handedOn = or(this.progress.handedOn, run.path);
    this.doubts.push({ ...run.place, cause, reason, when: run.path });
  }

  addCandidate(kind: CompletionFault["kind"], when: Condition, place: Place, doubt?: string): void {
    if (when !== NEVER) this.candidates.push({ kind, when, place, doubt });
  }

  judgeReturns(): void {
    const { completed } = this.progress;
    const settled = isSettled(this.progress);
    for (const { accepts, declines, place } of this.returns) {
      let silent = unless(accepts, settled);
      // An inner task comes before the one that started it.
      for (const task of this.tasks) {
        const siblings = this.tasks.filter((other) => other !== task && other.startedBy === task.startedBy);
        const isShared = [task.startedBy.completed, ...siblings.map(({ when }) => when)].some((when) =>
          overlap(when, task.when),
        );
        const doubt = isShared ? "other code has the callback too" : undefined;
        this.addCandidate("never-completes", and(silent, task.silent), task.place, doubt);
        silent = unless(silent, task.silent);
      }
      this.addCandidate("never-completes", silent, place);
      this.addCandidate("completes-then-declines", and(declines, completed), place);
    }
  }

  /** A second reply through a shared helper is the fault of the statement that calls the helper. */
  private placeOfCall(run: Run): Place {
    let place = run.place;
    let isFinal = false;
    for (let frame: Frame | undefined = run.frame; frame; frame = frame.entry?.caller) {
      isFinal ||= frame.isTailCall || this.completingFrames.has(frame);
      this.completingFrames.add(frame);
      if (!isFinal && frame.entry) place = { file: frame.entry.caller.file, line: frame.entry.call.line };
    }
    return place;
  }
}
