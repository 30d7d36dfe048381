// Sorts the candidate faults of a handler into those that are certain, those that are possible, and the rest.
import { armCondition } from "../../analyzers/arm-condition.js";
import type { PreprocessorArm, Span } from "../../analyzers/facts.js";
import { uniqueBy } from "../../workspace/collections.js";
import { evaluate } from "../evaluator/expressions.js";
import { truth } from "../evaluator/predicates.js";
import type { Run } from "../evaluator/run.js";
import type { Behaviour, CompletionDoubt, CompletionFault, FunctionPlace, Place } from "../types.js";
import { type Condition, NEVER, or, restrict, TooComplex, unless } from "../values/conditions.js";
import { forAllHidden, isFeasible } from "../values/feasibility.js";
import { coversEnum } from "./enum-coverage.js";
import type { Exchange } from "./exchange.js";

/** The function that binds a handler, and the part of it that does. */
export interface BindingPlace {
  function: FunctionPlace;
  call: Span;
}

const DESCRIPTIONS: Record<CompletionFault["kind"], string> = {
  "never-completes": "A path may end without a reply",
  "completes-then-declines": "A path may reply and then return false",
  "completes-twice": "A path may reply twice",
};

export function tooComplex({ file, line }: Place): CompletionDoubt {
  return { file, line, cause: "unread", reason: "The handler is too complex to follow every path." };
}

export function faultsOf(exchange: Exchange, boundIn: BindingPlace, run: Run): Pick<Behaviour, "faults" | "unsure"> {
  if (Number.isFinite(run.maxConditionSize)) return { faults: [], unsure: [tooComplex(exchange.body.place)] };
  const { completion } = exchange;
  const faults = new Map<string, CompletionFault>();
  const unsure = completion.doubts.flatMap(({ when, ...doubt }) => (when === NEVER ? [] : doubt));
  try {
    completion.judgeReturns();
    const absent = completion.candidates.length > 0 ? notCompiled(exchange, boundIn, run) : NEVER;
    const canHappen = (path: Condition): boolean => isFeasible(path, (constants) => coversEnum(constants, run));
    const keyOf = ({ kind, place }: CompletionFault): string => `${kind} ${place.file}:${place.line}`;
    for (const { kind, place, when, doubt } of completion.candidates) {
      if (doubt || faults.has(keyOf({ kind, place }))) continue;
      if (canHappen(unless(forAllHidden(when), or(run.uncertain, absent))))
        faults.set(keyOf({ kind, place }), { kind, place });
    }
    for (const { kind, place, when, doubt } of completion.candidates) {
      if (faults.has(keyOf({ kind, place }))) continue;
      const unassumed = restrict(unless(when, absent), (atom) =>
        atom.assumed === undefined || (atom.isRedundant && kind === "never-completes") ? undefined : "either",
      );
      if (!canHappen(unassumed)) continue;
      const reason = `${DESCRIPTIONS[kind]}, but ${doubt ?? "it is not known whether that path can be taken"}.`;
      unsure.push({ ...place, cause: doubt ? "timing" : "assumption", reason });
    }
  } catch (error) {
    if (!(error instanceof TooComplex)) throw error;
    unsure.push(tooComplex(exchange.body.place));
  }
  return { faults: [...faults.values()], unsure: uniqueBy(unsure, (doubt) => Object.values(doubt).join()) };
}

/** Builds in which the handler or its registration does not exist at all. */
function notCompiled({ forwarding }: Exchange, boundIn: BindingPlace, run: Run): Condition {
  const around = (file: string, { start, end }: Span): PreprocessorArm[] =>
    (run.symbols.factsOf(file)?.arms ?? []).filter((arm) => arm.condition && arm.start <= start && end <= arm.end);
  const handler = forwarding.handler?.callee?.definition;
  const arms = [
    ...around(boundIn.function.file, boundIn.call),
    ...(handler ? around(handler.file, handler.facts) : []),
  ];
  return arms.reduce((sum, arm) => or(sum, unless(run.path, truth(evaluate(armCondition(arm), run), run))), NEVER);
}
