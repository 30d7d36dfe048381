// How a function or a lambda is bound to a delegate.

import { containsCallback } from "../evaluator/callbacks.js";
import { invoke } from "../evaluator/calls.js";
import { escapeValue } from "../evaluator/escape.js";
import { distribute, store } from "../evaluator/guarded-values.js";
import type { FunctionModel, ModelTable } from "../evaluator/models.js";
import { markWeak } from "../evaluator/predicates.js";
import type { Call, Run } from "../evaluator/run.js";
import { storeOutside } from "../evaluator/storage.js";
import { type Delegate, typeOf, unknown, type Value } from "../values/values.js";

export function takesRequest(value: Value): boolean {
  return value.kind === "closure" && value.lambda.parameters.some(({ type }) => type.includes("FHttpServerRequest"));
}

function delegateOf(call: Call, at: number, type: string | null): Delegate | undefined {
  const target = call.args[at]?.value;
  const payload = call.args.slice(at + 1).map((arg) => arg.value);
  return (
    target && {
      kind: "delegate",
      target,
      object: at > 0 ? call.args[0]?.value : undefined,
      payload,
      isHandler: type?.includes("FHttpRequestHandler") || takesRequest(target),
      guarded: false,
    }
  );
}

function isOnLocal({ expression }: Call, run: Run): boolean {
  const object = expression?.callee.kind === "member" ? expression.callee.object : null;
  return object?.kind === "name" && run.scope.find(object.name) !== undefined;
}

/** `at` is the index of the function among the arguments. */
const bind =
  (at: number): FunctionModel =>
  (call, run) => {
    if (call.name.startsWith("Create")) return call.qualifier ? delegateOf(call, at, call.qualifier) : undefined;
    const { cell, value } = call.receiver ?? {};
    const delegate = value && delegateOf(call, at, typeOf(value) ?? cell?.type ?? null);
    if (!value || !delegate || (!cell && !run.tracksEffects)) return undefined;
    if (call.name.startsWith("Add")) {
      if (!run.tracksEffects) return undefined;
      escapeValue({ value: delegate }, { name: call.name, unresolved: [] }, run);
      return unknown("FDelegateHandle");
    }
    if (cell) store(cell, delegate, run);
    // The variable may be a reference, or a member of something that others hold.
    const isLocal = cell && !/[&*]$/.test(cell.type) && isOnLocal(call, run);
    if (!cell || (!isLocal && containsCallback(delegate))) storeOutside(value, delegate, run);
    return unknown("void");
  };

export const DELEGATE_FUNCTIONS: ModelTable = {
  "CreateStatic CreateLambda BindStatic BindLambda AddStatic AddLambda": bind(0),
  "CreateUObject CreateRaw CreateSP CreateThreadSafeSP CreateWeakLambda CreateSPLambda BindUObject BindRaw BindSP BindThreadSafeSP BindWeakLambda BindSPLambda AddUObject AddRaw AddSP AddThreadSafeSP AddWeakLambda AddSPLambda":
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
  "AsShared AsWeak": ({ receiver }, run) => {
    const object = receiver?.value ?? run.frame.self;
    markWeak(object, run);
    return object;
  },
  "MakeWeakObjectPtr SharedThis TWeakObjectPtr TStrongObjectPtr": ({ args: [object], name, typeArguments }, run) => {
    if (object && name.includes("Weak")) markWeak(object.value, run);
    return typeArguments.length === 0 ? object?.value : undefined;
  },
  // A preprocessor sees every request, and is no route.
  RegisterRequestPreprocessor: () => unknown(),
};

export const CALLABLE_METHODS: ModelTable = {
  "Execute ExecuteIfBound Invoke CheckCallable": (call, run) =>
    call.receiver ? invoke(call.receiver.value, { ...call, receiver: null }, run) : undefined,
};
