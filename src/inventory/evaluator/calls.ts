// Decides what a call means: a function of the project, a row of the engine table, or something unknown.
import type { CallExpression } from "../../analyzers/facts.js";
import { complete } from "../handler/exchange.js";
import { trustingItsSignal } from "../handler/reply-helpers.js";
import { engineFunction, engineMethod } from "../models/table.js";
import { type Callee, findFunctions } from "../symbols/lookup.js";
import { noteUse } from "../values/input.js";
import { derived, optionsOf, typeOf, type Value } from "../values/values.js";
import { construct } from "./conversion.js";
import { findByNameAlone, findExtension, implementationsOf, isPlaceholder, withOverride } from "./dispatch.js";
import { evaluate, evaluateArgument } from "./expressions.js";
import { callUnseen } from "./external-calls.js";
import { distribute, merge } from "./guarded-values.js";
import { isWorthFollowing, simplified } from "./inlining-policy.js";
import { enterClosure, enterFunction, mayEnter } from "./invoke.js";
import { expandedPack } from "./lists.js";
import { classOf, ownClass, splitName } from "./names.js";
import { pickOverload } from "./overloads.js";
import { anyOf } from "./overrides.js";
import type { Argument, Call, Run } from "./run.js";

export function evaluateCall(expression: CallExpression, use: Call["use"], run: Run): Value {
  const { callee } = expression;
  run.observer?.reached(expression);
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
  const held = run.exchange && args.map((arg) => arg.cell?.value);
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
  if (held)
    for (const [index, { cell, value }] of args.entries()) if (cell && cell.value === held[index]) noteUse(value);
  return result;
}

/** Calls a value: a lambda, a delegate, a pointer to a function, or the completion callback. */
export function invoke(target: Value, call: Call, run: Run): Value {
  return distribute(target, run, (option) => {
    if (option.kind === "closure")
      return trustingItsSignal(() => enterClosure(option, call, run) ?? callUnseen(call, null, null, run), run);
    if (option.kind === "delegate")
      return invoke(
        option.target,
        { ...call, args: [...call.args, ...option.payload.map((value) => ({ value }))] },
        run,
      );
    if (option.kind === "callback" && run.exchange) return complete(run.exchange, call.args[0]?.value, run);
    if (option.kind === "literal") return undefined;
    if (option.kind !== "function") {
      run.exchange?.forwarding.noteUnknownTarget(option, call, run);
      return callUnseen(call, null, null, run);
    }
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
  if (receiver.cell && run.exchange) noteUse(receiver.value);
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
    const known = engineMethod(single, run);
    // An object that can only be null was set out of sight, and what is registered or sent through it counts.
    const isNull = value.kind === "literal" && value.value === null && !(run.observer && value === object);
    if (known || isNull) return known;
    return callByName(single, classOf(value, run), run);
  });
  // `Optional.Get(Fallback)` is where a parameter meets its default.
  return call.name === "Get" && call.args.length === 1 ? merge(optionsOf(result), run.path, run) : result;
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
  const implementations = found && isBare && run.observer ? implementationsOf(found, receiver, call, run) : [];
  if (implementations.length > 0) return anyOf(implementations, run, (each) => callResolved(each, call, receiver, run));
  return callResolved(found && withOverride(found, call, run), call, receiver, run);
}

function callResolved(callee: Callee | null, call: Call, owner: string | null, run: Run): Value {
  const observed = run.observer?.meaningOf(call, run, callee?.definition ?? null);
  if (observed) return observed;
  const known =
    callee?.definition && call.name !== "CreateRouteHandle" ? undefined : engineFunction(call, callee !== null, run);
  if (known) return known;
  const { exchange } = run;
  if (exchange?.forwarding.noteCall(callee, call, owner, run) && callee?.definition) {
    exchange.working = true;
    const result = callFunction(callee, call, run);
    exchange.working = false;
    return result;
  }
  const isFollowed = callee?.definition && isWorthFollowing(callee.definition, call, run);
  if (!isFollowed || (exchange && !call.qualifier && isPlaceholder(callee)))
    return callUnseen(call, callee, owner, run);
  return trustingItsSignal(() => simplified(callFunction(callee, call, run), call, run), run);
}

export function callFunction(callee: Callee, call: Call, run: Run): Value {
  const { definition } = callee;
  if (definition && mayEnter(definition.facts, run)) return enterFunction(callee, definition, call, run);
  if (
    definition &&
    call.expression &&
    run.observer?.isHelper(definition) &&
    !run.frame.stack.includes(definition.facts)
  ) {
    run.observer.lost(run, call.expression, `${call.name} lies too many calls deep to follow`);
  }
  return callUnseen(call, callee, null, run);
}
