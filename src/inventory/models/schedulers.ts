// Engine functions that run a lambda later: tasks, timers, tickers and futures.
import type { Span, Statement } from "../../analyzers/facts.js";
import { defer, type Task } from "../evaluator/deferred.js";
import { escapeValue } from "../evaluator/escape.js";
import { choose, store } from "../evaluator/guarded-values.js";
import type { FunctionModel, ModelTable } from "../evaluator/models.js";
import { truth } from "../evaluator/predicates.js";
import type { Call, Run } from "../evaluator/run.js";
import { typeName } from "../symbols/type-names.js";
import { walk } from "../symbols/walk.js";
import { NEVER } from "../values/conditions.js";
import {
  type Cell,
  cellOf,
  derived,
  literal,
  optionsOf,
  typeOf,
  type Unknown,
  unknown,
  type Value,
} from "../values/values.js";

const CALLABLE = /^(closure|delegate|function)$/;
/** The member of a future, and of its promise, that stands for the result. It is null until that is set. */
const RESULT = "#result";

const isCallable = (value: Value): boolean => optionsOf(value).some((option) => CALLABLE.test(option.value.kind));

/** The function among the arguments, and its index. A pointer to a method follows its object. */
function taskIn({ args, name }: Call, run: Run): (Pick<Task, "target" | "callee"> & { at: number }) | null {
  const at = run.tracksEffects ? args.findIndex(({ value }) => isCallable(value)) : -1;
  const given = args[at]?.value;
  if (!given) return null;
  const target: Value =
    given.kind === "function"
      ? { kind: "delegate", target: given, object: args[at - 1]?.value, payload: [], isHandler: false, guarded: false }
      : given;
  return { at, target, callee: { name, unresolved: [] } };
}

function dropsResult(statement: Statement | Span): boolean {
  return "kind" in statement && statement.kind === "expression" && statement.value.kind === "call";
}

/** A local handle that the function uses nowhere else cannot cancel its timer. */
function isThrowaway({ args: [handle] }: Call, run: Run): boolean {
  const name = handle?.written?.kind === "name" ? handle.written.name : "";
  let uses = 0;
  walk(run.frame.function.facts.body ?? [], (node) => {
    if (node.kind === "name" && node.name === name) uses++;
  });
  return uses === 1 && run.scope.find(name) !== undefined && !/[&*]$/.test(handle?.cell?.type ?? "&");
}

const futureOf = (result: Cell, type = "auto"): Unknown => ({
  ...unknown(`TFuture<${type}>`),
  fields: new Map([[RESULT, result]]),
});

function resultCell(future: Value | undefined): Cell | undefined {
  return future?.kind === "unknown" ? future.fields?.get(RESULT) : undefined;
}

/** What a future gives. The code that gets it runs only once it is set. */
function resultOf(future: Value): Value {
  const set = optionsOf(resultCell(future)?.value ?? literal(null)).filter(
    ({ value }) => value.kind !== "literal" || value.value !== null,
  );
  return set.length > 0 ? choose(set) : derived([future], typeName(typeOf(future) ?? "").args[0] ?? null);
}

const runOnce: FunctionModel = (call, run) => {
  const task = taskIn(call, run);
  return task ? futureOf(cellOf(defer({ ...task, runs: "once" }, run))) : undefined;
};

const continuation: FunctionModel = (call, run) => {
  const task = call.args.length === 1 ? taskIn(call, run) : null;
  const future = call.receiver?.value;
  if (!task || !future) return undefined;
  const next = cellOf(literal(null));
  const { path } = run;
  const start = (): void => {
    const args = [{ value: call.name === "Next" ? resultOf(future) : future }];
    next.value = defer({ ...task, runs: "once", args }, run);
  };
  // The code that keeps a promise may come after the code that waits for it.
  if (resultCell(future)?.value.kind === "literal" && truth(resultCell(future)?.value as Value, run) === NEVER)
    run.postponed.push({ when: path, action: start });
  else start();
  return futureOf(next);
};

const isPromise = (value: Value | undefined): value is Unknown =>
  value?.kind === "unknown" && typeName(value.type ?? "").name === "TPromise";

function promisedCell(promise: Unknown): Cell {
  const cell = promise.fields?.get(RESULT) ?? cellOf(literal(null));
  promise.fields?.set(RESULT, cell);
  return cell;
}

export const SCHEDULING_FUNCTIONS: ModelTable = {
  "AsyncTask Async AsyncPool AsyncThread CreateAndDispatchWhenReady ExecuteOnGameThread Tasks::Launch": runOnce,
  MakeFulfilledPromise: ({ args, typeArguments }) => ({
    ...futureOf(cellOf(args[0]?.value ?? unknown())),
    type: `TPromise<${typeArguments[0] ?? "auto"}>`,
  }),
};

export const SCHEDULING_METHODS: ModelTable = {
  SetTimerForNextTick: (call, run) => {
    const task = taskIn(call, run);
    if (task) defer({ ...task, runs: "once", mayBeCancelled: !dropsResult(run.statement) }, run);
    return task ? unknown("FTimerHandle") : undefined;
  },
  SetTimer: (call, run) => {
    const task = taskIn(call, run);
    if (!task) return undefined;
    const loops = call.args[task.at + 2]?.value;
    const runs = !loops || truth(loops, run) === NEVER ? "once" : "unknown";
    defer({ ...task, runs, mayBeCancelled: !isThrowaway(call, run) }, run);
    return unknown("void");
  },
  AddTicker: (call, run) => {
    const task = taskIn(call, run);
    if (task) defer({ ...task, runs: "repeats", mayBeCancelled: !dropsResult(run.statement) }, run);
    return task ? unknown("FDelegateHandle") : undefined;
  },
  "Next Then": continuation,
  GetFuture: ({ receiver }) =>
    isPromise(receiver?.value)
      ? futureOf(promisedCell(receiver.value), typeName(receiver.value.type ?? "").args[0])
      : undefined,
  "SetValue EmplaceValue": ({ receiver, args: [result] }, run) => {
    if (!isPromise(receiver?.value)) return undefined;
    if (receiver.value.fields) store(promisedCell(receiver.value), result?.value ?? unknown("void"), run);
    else if (result) escapeValue(result, null, run);
    return unknown("void");
  },
  "Get Consume GetResult": ({ receiver, args }) =>
    receiver && args.length === 0 && /^T(Shared)?Future$/.test(typeName(typeOf(receiver.value) ?? "").name)
      ? resultOf(receiver.value)
      : undefined,
};
