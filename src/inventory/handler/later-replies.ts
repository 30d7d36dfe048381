// Replies from code that runs later or again: tasks, tickers, and the later rounds of a loop.
import { containsCallback } from "../evaluator/callbacks.js";
import type { Task } from "../evaluator/deferred.js";
import { describeCallee } from "../evaluator/escape.js";
import { under } from "../evaluator/guarded-values.js";
import { truth } from "../evaluator/predicates.js";
import type { Run } from "../evaluator/run.js";
import type { Place } from "../types.js";
import {
  type Atom,
  and,
  atomsOf,
  type Condition,
  given,
  NEVER,
  newAtom,
  not,
  or,
  restrict,
  unless,
} from "../values/conditions.js";
import type { Value } from "../values/values.js";
import { isSettled, noProgress } from "./completion.js";
import type { Exchange } from "./exchange.js";

const isNewerThan = (atom: Atom, marker: Condition): boolean => atom.serial > (marker.atom?.serial ?? 0);

function placeOf({ target }: Task, run: Run): Place {
  const code = target.kind === "delegate" ? target.target : target;
  return code.kind === "closure" ? { file: code.frame.file, line: code.lambda.line } : run.place;
}

export function runTask(
  exchange: Exchange,
  task: Task,
  hasRun: Condition,
  runRound: (isFirst: boolean) => Value,
  run: Run,
): Value {
  const { completion } = exchange;
  const outer = completion.progress;
  const inner = noProgress();
  completion.progress = inner;
  const [candidates, tasks] = [completion.candidates.length, completion.tasks.length];
  const result = runRound(true);
  const goesOn = task.runs === "repeats" ? and(run.path, given(hasRun, truth(result, run))) : NEVER;
  const doubt = task.mayBeCancelled ? "the task may be cancelled first" : undefined;
  checkNextRound(exchange, and(goesOn, isSettled(inner)), () => runRound(false), run, doubt);
  completion.progress = outer;
  for (const found of completion.candidates.slice(candidates)) found.when = given(hasRun, found.when);
  for (const started of completion.tasks.slice(tasks)) started.silent = given(hasRun, started.silent);
  if (isSettled(inner) === NEVER && !containsCallback(task.target)) {
    exchange.earlierTasks.push({ task, when: run.path });
    return result;
  }
  const replies = given(hasRun, or(inner.completed, inner.scheduled));
  if (task.runs === "unknown") {
    completion.checkSecondReply(replies, run, "the lambda may not run");
    completion.handOn("timing", `How often the reply is sent is up to ${describeCallee(task.callee)}.`, run);
    return result;
  }
  // What the task tests when it runs may be a flag that keeps it from replying twice.
  const byGameState = (atom: Atom): "either" | undefined =>
    isNewerThan(atom, hasRun) && !atom.fromInput ? "either" : undefined;
  const certain = task.mayBeCancelled ? NEVER : not(restrict(not(replies), byGameState));
  const planned = or(unless(replies, certain), given(hasRun, inner.planned));
  completion.checkSecondReply(certain, run);
  completion.checkSecondReply(planned, run, doubt ?? "the task may find that it need not reply");
  outer.scheduled = or(outer.scheduled, certain);
  outer.planned = or(outer.planned, planned);
  outer.handedOn = or(outer.handedOn, given(hasRun, inner.handedOn));
  const silent = unless(run.path, given(hasRun, isSettled(inner)));
  const byRound = (atom: Atom): "either" | undefined =>
    isNewerThan(atom, hasRun) && !atom.predicate?.subject.startsWith("input ") ? "either" : undefined;
  const waits = and(silent, goesOn);
  outer.handedOn = or(outer.handedOn, waits);
  const waitsInVain = unless(waits, restrict(given(hasRun, isSettled(inner)), byRound));
  under(waitsInVain, run, () => completion.handOn("timing", "The ticker may wait for ever.", run));
  completion.tasks.push({ when: run.path, silent, place: placeOf(task, run), startedBy: outer });
  // With its owner gone, a task has nothing to report.
  const whileAlive = restrict(silent, (atom) => atom.isWeakPointer || undefined);
  run.uncertain = or(run.uncertain, unless(silent, whileAlive));
  return result;
}

/** Runs one more round on paths that have replied, only to see whether it replies too. */
export function checkNextRound(
  exchange: Exchange,
  paths: Condition,
  runRound: () => unknown,
  run: Run,
  doubt?: string,
): void {
  if (paths === NEVER) return;
  const { completion } = exchange;
  const isNextRound = newAtom({ assumed: false });
  const { returns } = run.frame;
  const [returned, progress, candidates] = [returns.length, { ...completion.progress }, completion.candidates.length];
  const { ended } = run;
  const undo = exchange.checkpoint();
  under(and(paths, isNextRound), run, runRound);
  const found = completion.candidates.slice(candidates);
  undo();
  returns.length = returned;
  run.ended = ended;
  Object.assign(completion.progress, progress);
  for (const { kind, when, place, ...candidate } of found) {
    // A loop that looks for an element by its name or id is taken to find just one.
    for (const atom of atomsOf(when)) {
      const { operator, subject = "" } = atom.predicate ?? {};
      if (isNewerThan(atom, isNextRound) && operator === "==" && !/^input (?!.* against )/.test(subject))
        atom.hidden = true;
    }
    completion.addCandidate(kind, given(isNextRound, when), place, doubt ?? candidate.doubt);
  }
}
