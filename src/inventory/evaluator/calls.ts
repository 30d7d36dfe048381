// Decides what a call means: a function of the project, a row of the engine table, or something unknown.
import type { CallExpression } from "../../analyzers/facts.js";
import { type Callee, findFunctions } from "../symbols/lookup.js";
import { noteUse } from "../values/input.js";
import { derived, optionsOf, typeOf, type Value } from "../values/values.js";
import { construct } from "./conversion.js";
import { findByNameAlone, findExtension, implementationsOf, isPlaceholder, withOverride } from "./dispatch.js";
import { evaluate, evaluateArgument } from "./expressions.js";
import { callExternal } from "./external-calls.js";
import { distribute, merge } from "./guarded-values.js";
import { shouldInline, simplified } from "./inlining-policy.js";
import { enterClosure, enterFunction, mayEnter } from "./invoke.js";
import { expandedPack } from "./lists.js";
import { classOf, ownClass, splitName } from "./names.js";
import { pickOverload } from "./overloads.js";
import { anyOf } from "./overrides.js";
import type { Argument, Call, Run } from "./run.js";

export function evaluateCall(expression: CallExpression, use: Call["use"], run: Run): Value {
  const { callee } = expression;
  run.observer.onCall?.(expression);
  const named = callee.kind === "name" || callee.kind === "member" ? callee : null;
  const receiver = callee.kind === "member" ? evaluateArgument(callee.object, run) : null;
  const isField =
    callee.kind === "member" && receiver?.value.kind === "unknown" && receiver.value.fields?.has(callee.name);
  const isVariable = callee.kind === "name" && run.scope.find(callee.name);
  const target = !named || isField || isVariable ? evaluate(callee, run) : null;
  const args: Argument[] = [];
  for (const [index, arg] of expression.args.entries()) {
    const argument = evaluateArgument(arg, run);
    if (expression.labels) argument.label = expression.labels[index];
    const pack = expandedPack(arg, argument.value);
    if (pack) args.push(...pack.map(({ value }) => ({ value })));
    else args.push(argument);
  }
  const held = args.map((arg) => arg.cell?.value);
  const {
    owner: qualifier,
    name,
    qualifiers,
  } = callee.kind === "name"
    ? splitName(callee.name, run)
    : { owner: null, name: named?.name ?? "", qualifiers: undefined };
  const call: Call = {
    name,
    qualifier,
    qualifiers,
    receiver,
    args,
    typeArguments: named?.typeArguments ?? [],
    expression,
    use,
  };
  const result = target
    ? invoke(target, { ...call, receiver: null }, run)
    : receiver
      ? callMethod(call, receiver, run)
      : callByName(call, qualifier, run);
  // A variable that the callee wrote to was not read.
  for (const [index, { cell, value }] of args.entries()) if (cell && cell.value === held[index]) noteUse(value);
  return result;
}

/** Calls a value: a lambda, a delegate, a pointer to a function, or the completion callback. */
export function invoke(target: Value, call: Call, run: Run): Value {
  return distribute(target, run, (option) => {
    if (option.kind === "closure")
      return observed(() => enterClosure(option, call, run) ?? callExternal(call, null, null, run), run);
    if (option.kind === "delegate")
      return invoke(
        option.target,
        { ...call, args: [...call.args, ...option.payload.map((value) => ({ value }))] },
        run,
      );
    if (option.kind === "literal") return undefined;
    if (option.kind !== "function")
      return run.observer.callOpaque?.(option, call, run) ?? callExternal(call, null, null, run);
    const found = pickOverload(
      findFunctions(run.program, option.name, option.owner, option.frame, option.qualifiers),
      call.args,
      run,
    );
    return callResolved(
      found && withOverride(found, call, run),
      {
        ...call,
        name: option.name,
        qualifier: option.owner,
        throughValue: true,
        boundOutside: !run.frame.stack.includes(option.frame.stack.at(-1) ?? {}),
      },
      option.owner ?? ownClass(run),
      run,
    );
  });
}

function callMethod(call: Call, receiver: Argument, run: Run): Value {
  if (receiver.cell) noteUse(receiver.value);
  // Following a method once for each value of its receiver would grow with the number of paths.
  const isOpaque =
    receiver.value.kind === "choice" &&
    receiver.value.options.every(({ value }) => value.kind === "unknown" && !value.fields);
  const object =
    isOpaque && run.program.functionsNamed(call.name).length > 0
      ? derived([receiver.value], typeOf(receiver.value))
      : receiver.value;
  const result = distribute(object, run, (value) => {
    const single = { ...call, receiver: { value, cell: receiver.cell } };
    if (value.kind === "unknown") return callByName(single, classOf(value, run), run);
    const known = run.models.method(single, run);
    // An object that can only be null was set out of sight, and what is registered or sent through it counts.
    const isNull = value.kind === "literal" && value.value === null && !(run.seeksArguments && value === object);
    if (known || isNull) return known;
    return callByName(single, classOf(value, run), run);
  });
  // `Optional.Get(Fallback)` is where a parameter meets its default.
  return call.name === "Get" && call.args.length === 1 ? merge(optionsOf(result), run.path) : result;
}

function callByName(call: Call, owner: string | null, run: Run): Value {
  const { program } = run;
  const isBare = !call.receiver && !call.qualifier;
  if (
    !call.receiver &&
    program.language === "cpp" &&
    (program.classesNamed(call.name).length > 0 || program.withoutAlias(call.name) !== call.name)
  ) {
    return construct(call.name, call.args, run);
  }
  let found =
    owner || isBare
      ? pickOverload(findFunctions(program, call.name, owner, run.frame, call.qualifiers), call.args, run)
      : null;
  if (!found && program.functionsNamed(call.name).length > 0) {
    const extension = call.receiver && findExtension(call, run);
    if (extension)
      return callResolved(
        extension,
        { ...call, receiver: null, args: [call.receiver as Argument, ...call.args] },
        null,
        run,
      );
    found = findByNameAlone(call, isBare ? ownClass(run) : owner, run);
  }
  const receiver = isBare ? ownClass(run) : owner;
  const implementations = found && isBare && run.seeksArguments ? implementationsOf(found, receiver, call, run) : [];
  if (implementations.length > 0) return anyOf(implementations, run, (each) => callResolved(each, call, receiver, run));
  return callResolved(found && withOverride(found, call, run), call, receiver, run);
}

function callResolved(callee: Callee | null, call: Call, owner: string | null, run: Run): Value {
  const { observer } = run;
  const definition = callee?.definition ?? null;
  const result =
    observer.interceptCall?.(call, definition, run) ??
    run.models.call(call, callee, run) ??
    observer.takeOverCall?.(call, callee, owner, run);
  if (result) return result;
  if (
    !callee ||
    !definition ||
    !shouldInline(definition, call, run) ||
    (run.tracksEffects && !call.qualifier && isPlaceholder(callee))
  )
    return callExternal(call, callee, owner, run);
  return observed(() => simplified(callFunction(callee, call, run), call, run), run);
}

function observed(inline: () => Value, run: Run): Value {
  return run.observer.aroundCall?.(inline, run) ?? inline();
}

export function callFunction(callee: Callee, call: Call, run: Run): Value {
  const { definition } = callee;
  if (definition && mayEnter(definition.facts, run)) return enterFunction(callee, definition, call, run);
  if (
    definition &&
    call.expression &&
    run.observer.isHelper?.(definition) &&
    !run.frame.stack.includes(definition.facts)
  ) {
    run.observer.onNotFollowed?.(call.expression, `${call.name} is too many calls deep to follow`, run);
  }
  return callExternal(call, callee, null, run);
}
