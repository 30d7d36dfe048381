// Lambdas and delegates that other code runs later. They are evaluated where they are handed over.
import type { Parameter } from "../../analyzers/facts.js";
import { signatureOf } from "../symbols/overloads.js";
import { newAtom } from "../values/conditions.js";
import { unknown, type Value } from "../values/values.js";
import { invoke } from "./calls.js";
import { type ExternalCallee, invalidateAssigned } from "./escape.js";
import { distribute, under } from "./guarded-values.js";
import { type Argument, implicitCall, type Run } from "./run.js";

export interface Task {
  target: Value;
  /** `repeats`: again for as long as it returns true. */
  runs: "once" | "repeats" | "unknown";
  /** The code keeps a handle with which it can stop the task. */
  mayBeCancelled?: boolean;
  args?: Argument[];
  /** What it was handed to. */
  callee: ExternalCallee | null;
}

/** The parameters that a caller supplies, so less those of a delegate's payload. Null for what is not callable. */
export function parametersOfValue(value: Value, run: Run): Parameter[] | null {
  if (value.kind === "closure") return value.lambda.parameters;
  if (value.kind === "delegate") {
    const all = parametersOfValue(value.target, run);
    return all?.slice(0, Math.max(0, all.length - value.payload.length)) ?? null;
  }
  if (value.kind !== "function") return null;
  const [overload] = run.symbols.findFunctions(value.name, value.owner, value.frame, null);
  return overload ? signatureOf(overload).facts.parameters : [];
}

export function runPostponed(run: Run): void {
  for (let next = run.postponed.shift(); next; next = run.postponed.shift()) under(next.when, run, next.action);
}

/** Returns the task's result. */
export function defer(task: Task, run: Run): Value {
  // The code that follows may run before the task or after it.
  const hasRun = newAtom({ hidden: task.runs !== "unknown" });
  const runRound = (isFirst: boolean): Value =>
    distribute(task.target, run, (target) => {
      const closure = target.kind === "delegate" ? target.target : target;
      run.deferring++;
      if (task.runs !== "once") run.looping++;
      if (isFirst && task.runs !== "once" && closure.kind === "closure")
        invalidateAssigned(closure.lambda.body, closure.scope, run);
      const args = (parametersOfValue(target, run) ?? []).map((_, at) => task.args?.[at] ?? { value: unknown() });
      const result = under(hasRun, run, () => invoke(target, implicitCall("", args, "value"), run));
      if (task.runs !== "once") run.looping--;
      run.deferring--;
      return result;
    });
  return run.observer.aroundDeferred?.(task, hasRun, runRound, run) ?? runRound(true);
}
