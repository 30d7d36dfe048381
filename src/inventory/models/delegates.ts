// How a function or a lambda is bound to a delegate.
import { invoke } from "../evaluator/calls.js";
import { containsCallback, escapeValue } from "../evaluator/escape.js";
import { distribute, store } from "../evaluator/guarded-values.js";
import type { FunctionModel, ModelTable } from "../evaluator/models.js";
import type { Call } from "../evaluator/run.js";
import { type Delegate, typeOf, unknown, type Value } from "../values/values.js";

export function takesRequest(value: Value): boolean {
  return value.kind === "closure" && value.lambda.parameters.some(({ type }) => type.includes("FHttpServerRequest"));
}

/** Engine functions that always run the lambda that they are given. */
export const SCHEDULES_TASK =
  /^(AsyncTask|Async|AsyncPool|AsyncThread|SetTimerForNextTick|CreateAndDispatchWhenReady)$/;

function delegateOf(call: Call, at: number, type: string | null): Delegate | undefined {
  const target = call.args[at]?.value;
  const payload = call.args.slice(at + 1).map((arg) => arg.value);
  return (
    target && {
      kind: "delegate",
      target,
      payload,
      isHandler: type?.includes("FHttpRequestHandler") || takesRequest(target),
      guarded: false,
    }
  );
}

/** `at` is the index of the function among the arguments. */
const bind =
  (at: number): FunctionModel =>
  (call, run) => {
    if (call.name.startsWith("Create")) return call.qualifier ? delegateOf(call, at, call.qualifier) : undefined;
    const cell = call.receiver?.cell;
    const delegate = cell && delegateOf(call, at, typeOf(cell.value) ?? cell.type);
    if (!cell || !delegate) return undefined;
    store(cell, delegate, run);
    // The variable may be a reference, or a member of something that others hold.
    if (containsCallback(delegate)) escapeValue({ value: delegate }, null, run);
    return unknown("void");
  };

export const DELEGATE_FUNCTIONS: ModelTable = {
  "CreateStatic CreateLambda BindStatic BindLambda": bind(0),
  "CreateUObject CreateRaw CreateSP CreateThreadSafeSP CreateWeakLambda CreateSPLambda BindUObject BindRaw BindSP BindWeakLambda":
    bind(1),
  CreateRouteHandle: ({ args }, run) =>
    args[0] &&
    distribute(args[0].value, run, (target) => ({
      kind: "delegate",
      target,
      payload: [],
      isHandler: true,
      guarded: true,
    })),
  "std::bind": (call) => delegateOf({ ...call, args: call.args.slice(0, 1) }, 0, null),
  "AsShared AsWeak": ({ receiver }, run) => receiver?.value ?? run.frame.self,
  "MakeWeakObjectPtr SharedThis TWeakObjectPtr TStrongObjectPtr": ({ args, typeArguments }) =>
    typeArguments.length === 0 ? args[0]?.value : undefined,
  // A preprocessor sees every request, and is no route.
  RegisterRequestPreprocessor: () => unknown(),
};

export const CALLABLE_METHODS: ModelTable = {
  "Execute ExecuteIfBound Invoke CheckCallable": (call, run) =>
    call.receiver ? invoke(call.receiver.value, { ...call, receiver: null }, run) : undefined,
};
