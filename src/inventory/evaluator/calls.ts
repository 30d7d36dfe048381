// Evaluates calls: of a project's function, of a modelled library function, or of unknown code.

import type { CallExpression, Expression } from "../../analyzers/facts.js";
import { type Callee, signatureOf } from "../symbols/overloads.js";
import { ownerOf } from "../symbols/symbol-table.js";
import { absolute, fullName, isUnresolved, lastPart } from "../symbols/type-names.js";
import { noteUse } from "../values/input.js";
import { derived, optionsOf, typeOf, type Value } from "../values/values.js";
import { anyOf, oneOf } from "./alternatives.js";
import { construct } from "./construction.js";
import { fromTypeParameter, templateArgumentsOf } from "./dependent-names.js";
import {
  byTypeArguments,
  declaredClassOfReceiver,
  extensionsFor,
  findByNameAlone,
  implementationsOf,
  isPlaceholder,
  typedArguments,
  withOverride,
  withoutRunning,
} from "./dispatch.js";
import { evaluate, evaluateArgument } from "./expressions.js";
import { callExternal } from "./external-calls.js";
import { distribute, merge } from "./guarded-values.js";
import { shouldInline, summariseResult } from "./inlining-policy.js";
import { enterClosure, enterFunction, mayEnter } from "./invoke.js";
import { expandedPack } from "./lists.js";
import { classOf, ownClass, valueOfMember } from "./names.js";
import { holderOf } from "./overloaded-operators.js";
import { type Argument, type Call, type Run, substitute } from "./run.js";
import { storedCell } from "./storage.js";
import { splitName, viewpointOf } from "./templates.js";

export function evaluateCall(expression: CallExpression, use: Call["use"], run: Run): Value {
  const { callee } = expression;
  run.observer.onCall?.(expression);
  const named = callee.kind === "name" || callee.kind === "member" ? callee : null;
  const receiver = callee.kind === "member" ? holderOf(callee.name, evaluateArgument(callee.object, run), run) : null;
  const isVariable =
    callee.kind === "name" &&
    (run.scope.find(callee.name) || run.frame.typeArguments.get(callee.name)?.type.startsWith("&"));
  const target =
    !named || isVariable ? evaluate(callee, run) : storedCallable(named, receiver, expression.args.length === 0, run);
  const args: Argument[] = [];
  for (const [index, arg] of expression.args.entries()) {
    const { value, cell } = evaluateArgument(arg, run);
    const pack = expandedPack(arg, value);
    if (pack) args.push(...pack.map((item) => ({ value: item.value })));
    else args.push({ value, cell, written: arg, label: expression.labels?.[index] });
  }
  // A variable that holds a default is not read if the callee writes to it, which is known only after the call.
  const held = args.map(({ cell, value }) => (cell && value.kind === "choice" ? cell.value : null));
  for (const [index, { value }] of args.entries()) if (!held[index]) noteUse(value, run.path);
  const { owner, name } =
    callee.kind === "name" ? splitName(callee.name, run) : { owner: null, name: named?.name ?? "" };
  const call: Call = {
    name,
    qualifier: owner ? lastPart(owner) : null,
    receiver,
    args,
    typeArguments: named?.typeArguments?.map((type) => substitute(type, run.frame.typeArguments)) ?? [],
    templateArguments: callee.kind === "name" ? templateArgumentsOf(callee, run) : undefined,
    expression,
    use,
  };
  const result = target
    ? invoke(target, { ...call, receiver: null }, run)
    : receiver
      ? callMethod(call, receiver, run)
      : callByName(call, owner, run);
  for (const [index, { cell, value }] of args.entries()) if (cell?.value === held[index]) noteUse(value, run.path);
  return callee.kind === "name" ? fromTypeParameter(callee, result, run) : result;
}

/** A member or a global that is called, if the evaluated code has put something in it. */
function storedCallable(
  callee: Expression & { kind: "name" | "member" },
  receiver: Argument | null,
  isBare: boolean,
  run: Run,
): Value | null {
  const { name } = callee;
  // With no arguments, `Value()` is a method of the iterator that is at a pair.
  const objects = optionsOf(receiver?.value ?? run.frame.self);
  const isField = objects.some(
    ({ value }) => value.kind === "unknown" && value.fields?.has(name) && !(isBare && value.type?.startsWith("TPair")),
  );
  if (!isField && ![...run.storage.variables.keys()].some((facts) => facts.name === name)) return null;
  if (!receiver) return evaluate(callee, run);
  return distribute(receiver.value, run, (object) => {
    const value = valueOfMember(object, name, run);
    return value && (storedCell(value, run)?.value ?? value);
  });
}

/** Calls a value: a lambda, a delegate, a pointer to a function, or the completion callback. */
export function invoke(target: Value, call: Call, run: Run): Value {
  return distribute(target, run, (option) => {
    if (option.kind === "closure")
      return observed(() => enterClosure(option, call, run) ?? callExternal(call, null, null, run), run);
    if (option.kind === "delegate")
      return invoke(
        option.target,
        {
          ...call,
          receiver: option.object?.kind === "unknown" && option.object.fields ? { value: option.object } : null,
          args: [...call.args, ...option.payload.map((value) => ({ value }))],
        },
        run,
      );
    if (option.kind === "literal") return undefined;
    const functor = option.kind === "unknown" && option.fields ? classOf(option, run) : null;
    if (functor) return callByName({ ...call, name: "operator()", receiver: { value: option } }, functor, run);
    if (option.kind !== "function")
      return run.observer.callOpaque?.(option, call, run) ?? callExternal(call, null, null, run);
    const { name, owner, frame } = option;
    const ofClass = !owner || owner === run.symbols.scopeOf(frame) ? frame.classArguments : undefined;
    const templateArguments = { ...option.templateArguments, class: option.templateArguments?.class ?? ofClass };
    const from = option.templateArguments || ofClass ? { ...frame, templateArguments } : frame;
    const found = run.symbols.findFunctions(name, owner, from, typedArguments(call.args, run));
    const boundOutside = !run.frame.stack.includes(frame.stack.at(-1) ?? {});
    const named = {
      name,
      qualifier: owner ? lastPart(owner) : null,
      templateArguments,
      typeArguments: templateArguments.function ?? [],
    };
    const indirect = { ...call, ...named, throughValue: true, boundOutside };
    return callOverloads(found, indirect, owner ?? ownClass(run), run);
  });
}

function callMethod(call: Call, receiver: Argument, run: Run): Value {
  if (receiver.cell) noteUse(receiver.value, run.path);
  // Following a method once for each value of its receiver would grow with the number of paths.
  const isOpaque =
    receiver.value.kind === "choice" &&
    receiver.value.options.every(
      ({ value }) => value.kind === "unknown" && !value.fields && !value.element && !value.replyOf,
    );
  const object =
    isOpaque && run.symbols.functionsNamed(call.name).length > 0
      ? derived([receiver.value], typeOf(receiver.value))
      : receiver.value;
  const result = distribute(object, run, (value) => {
    const single = { ...call, receiver: { value, cell: receiver.cell } };
    const known = value.kind === "unknown" ? undefined : run.models.method(single, run);
    // An object that seems to be always null is set by code that was not evaluated, so calls on it still count.
    const isNull = value.kind === "literal" && value.value === null && !(run.seeksArguments && value === object);
    if (known || isNull) return known;
    return callByName(single, classOf(value, run) ?? declaredClassOfReceiver(call, run), run);
  });
  // `Optional.Get(Fallback)` gives a parameter its default.
  return call.name === "Get" && call.args.length === 1 ? merge(optionsOf(result), run.path) : result;
}

function callByName(call: Call, owner: string | null, run: Run): Value {
  const { symbols } = run;
  const { name, receiver, args } = call;
  const isBare = !receiver && owner === null;
  let found: Callee[] =
    isBare || owner !== null
      ? symbols.findFunctions(name, owner, viewpointOf(call, run), typedArguments(args, run))
      : [];
  if (!receiver && symbols.language === "cpp" && found.every((callee) => ownerOf(signatureOf(callee).facts) === name)) {
    const type = owner === null ? name : absolute(fullName(owner, name));
    if (!isUnresolved(owner ?? "") && symbols.isType(type, run.frame)) return construct(type, args, run);
  }
  const receiverClass = isBare ? ownClass(run) : owner;
  if (found.length === 0) {
    const extensions = extensionsFor(call, run);
    if (receiver && extensions.length > 0)
      return callOverloads(extensions, { ...call, receiver: null, args: [receiver, ...args] }, null, run);
    found = findByNameAlone(call, receiverClass, run);
  }
  const { self } = run.frame;
  const isOwnMethod =
    found[0] &&
    !receiver &&
    self.kind === "unknown" &&
    (self.fields || self.location) &&
    isMethodOf(found[0], self, run);
  if (isOwnMethod && run.tracksEffects) {
    const overrides = isBare
      ? symbols.findFunctions(name, classOf(self, run), run.frame, typedArguments(args, run))
      : [];
    return callOverloads(
      overrides.length > 0 ? overrides : found,
      { ...call, receiver: { value: self } },
      receiverClass,
      run,
    );
  }
  const isOnThis = isBare || receiver?.value === run.frame.self;
  const implementations = found[0] && isOnThis ? implementationsOf(found[0], receiverClass, call, run) : [];
  if (implementations.length > 0)
    return anyOf(implementations, run, (each) => callResolved(each, call, receiverClass, run));
  return callOverloads(found, call, receiverClass, run);
}

function isMethodOf(callee: Callee, object: Value, run: Run): boolean {
  const method = signatureOf(callee);
  const lineage = run.symbols.lineageOf(classOf(object, run) ?? "");
  return lineage.includes(run.symbols.scopeOf(method)) && !method.facts.modifiers.includes("static");
}

function callOverloads(overloads: Callee[], call: Call, owner: string | null, run: Run): Value {
  return oneOf(withoutRunning(byTypeArguments(overloads, call), run), call, run, (callee) =>
    callResolved(callee && withOverride(callee, call, run), call, owner, run),
  );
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
  const follow = (made: Call): Value => summariseResult(() => callFunction(callee, made, run), made, run);
  return observed(() => run.models.follow(call, callee, follow, run), run);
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
