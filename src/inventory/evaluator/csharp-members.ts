// Reads properties and calls methods on C# objects. The object's own class decides which member runs.
import type { FunctionFacts, Statement, VariableFacts } from "../../analyzers/facts.js";
import { type Callee, signatureOf } from "../symbols/overloads.js";
import {
  hasModifier,
  initialiserAsFunction,
  isFunction,
  ownerOf,
  type VariablePlace,
} from "../symbols/symbol-table.js";
import { lastPart, typeName } from "../symbols/type-names.js";
import { LocalScope } from "../values/frames.js";
import {
  cellOf,
  derived,
  FROM_PARAMETER,
  literal,
  stringOf,
  textOf,
  typeOf,
  type Unknown,
  unknown,
  type Value,
} from "../values/values.js";
import { oneOf } from "./alternatives.js";
import { callFunction } from "./calls.js";
import {
  asInstance,
  type ClassMember,
  classMembers,
  exactTypeOf,
  fieldOf,
  isGetter,
  isOverridable,
  withSiteOf,
} from "./csharp-classes.js";
import { partsOfPair, tupleElements } from "./csharp-collections.js";
import { constructorsOf, instantiate } from "./csharp-construction.js";
import { typedArguments } from "./dispatch.js";
import { narrow } from "./guarded-values.js";
import { shouldInline } from "./inlining-policy.js";
import { enterClosure } from "./invoke.js";
import { declaredType, evaluateInitialiser, unresolvedClasses, valueOfMember } from "./names.js";
import { type Call, frameFor, implicitCall, type Run } from "./run.js";
import { isUnbound } from "./templates.js";

/** In characters. A function that returns a project's class and is shorter than this is taken for a factory. */
const MAX_FACTORY_LENGTH = 1000;
const POSITION = /^Item([1-9])$/;
const getters = new WeakMap<VariableFacts, FunctionFacts>();

function memberNamed(object: Unknown, name: string, run: Run): ClassMember | undefined {
  return classMembers(exactTypeOf(object) ?? object.type ?? "", run).find((member) => member.name === name);
}

/** An object that was built here has a field for each stored member, so any other that its class has is computed. */
export function isComputedMember(object: Value, name: string, run: Run): boolean {
  return object.kind === "unknown" && (POSITION.test(name) || memberNamed(object, name, run) !== undefined);
}

export function memberOfObject(object: Value, name: string, run: Run): Value | undefined {
  if (object.kind !== "unknown" || (object === run.frame.self && !object.fields)) return undefined;
  if (object.symbol && !object.type) return staticMember(object.text, name, run);
  const member = memberNamed(object, name, run);
  if (!member) return elementOfTuple(object, name, run);
  const instance = asInstance(object, run);
  const notKnown = (): Value => derived([object], member.type, `${textOf(object)}.${name}`);
  const isText = typeName(member.type).leaf === "string";
  if (isText && hasModifier(member, /^virtual$/) && object.origin & FROM_PARAMETER)
    run.unresolved.push(run.symbol("uses", ownerOf(member.facts) ?? ""));
  if (isOverridable(member, run) && !exactTypeOf(instance)) return notKnown();
  if (isGetter(member)) return withSiteOf(instance, runGetter(member, instance, run));
  const fixed = isText && hasModifier(member, /^(readonly|positional)$/) && constructedText(instance, member, run);
  if (fixed) return withSiteOf(instance, fixed);
  // Whoever made the object may have set it.
  const isSettable =
    object.origin & FROM_PARAMETER
      ? hasModifier(member, /^public$/) || !member.facts.value
      : hasModifier(member, /^public$/) && !isText && !hasModifier(member, /^readonly$/);
  return isSettable || member.type !== declaredType(member, run) ? notKnown() : undefined;
}

function runGetter({ file, facts }: VariablePlace, self: Value, run: Run): Value {
  const { start, end, line, value } = facts;
  const body: Statement[] = [{ kind: "return", value, start, end, line }];
  const getter = getters.get(facts) ?? { ...initialiserAsFunction({ file, facts }).facts, body };
  getters.set(facts, getter);
  const call = { ...implicitCall(facts.name, [], "value"), receiver: { value: self } };
  return callFunction({ definition: { file, facts: getter }, declaration: null }, call, run);
}

/** The text that a class's only constructor always gives a member, as by passing it to its base. */
function constructedText(instance: Unknown, member: ClassMember, run: Run): Value | null {
  const type = exactTypeOf(instance);
  const className = run.symbols.typeNamed(type ?? "", run.frame);
  if (!type || (hasModifier(member, /^positional$/) && run.symbols.scopeOf(member) === className)) return null;
  const [only, other] = constructorsOf(className, run);
  if (!only || other) return null;
  const args = only.facts.parameters.map(() => ({ value: unknown() }));
  const text = stringOf(fieldOf(instantiate(type, args, run), member.name));
  return text === null ? null : literal(text);
}

/** By name or by position. A position also serves to deconstruct a record or a pair. */
function elementOfTuple(object: Unknown, name: string, run: Run): Value | undefined {
  const at = Number(POSITION.exec(name)?.[1]) - 1;
  const elements = tupleElements(object.type ?? "");
  const element = elements?.[at] ?? elements?.find((it) => it.name === name);
  if (element) return derived([object], run.qualify(element.type), `${textOf(object)}.${name}`);
  if (Number.isNaN(at)) return undefined;
  if (/Pair$/.test(typeName(object.type ?? "").name)) return partsOfPair(object)[at];
  const [part] = run.symbols.partsOf(run.symbols.typeNamed(object.type ?? "", run.frame));
  const parameter = part?.facts.primary?.parameters[at];
  return parameter && valueOfMember(object, parameter.name, run);
}

/** `Class.Member`, where the class may be a type parameter. */
function staticMember(written: string, name: string, run: Run): Value | undefined {
  if (isUnbound(written, run)) return { ...unknown(null, `${written}.${name}`), origin: FROM_PARAMETER };
  const argument = run.frame.typeArguments.get(written);
  const className = run.symbols.typeNamed(argument?.type ?? written, run.frame);
  const variable = run.symbols.findVariable(name, className, run.frame);
  if (!argument) return variable ? setByStaticConstructor(variable, run) : undefined;
  const value = variable?.facts.value && evaluateInitialiser(variable, run);
  if (!value) return { ...unknown(), unresolved: unresolvedClasses(className, run) };
  return withSiteOf({ ...unknown(), site: argument.site }, value);
}

/** A bare name: a member of the running object, or a static one. */
export function valueOfField(variable: VariablePlace, run: Run): Value | undefined {
  if (hasModifier(variable, /^(static|const)$/)) return setByStaticConstructor(variable, run);
  return memberOfObject(run.frame.self, variable.facts.name, run);
}

function setByStaticConstructor(variable: VariablePlace, run: Run): Value | undefined {
  const { symbols, frame, observer } = run;
  const { facts } = variable;
  if (!facts.modifiers.includes("readonly") || !facts.modifiers.includes("static")) return undefined;
  const className = symbols.scopeOf(variable);
  const definition = symbols
    .membersOf(className, lastPart(className), frame.file)
    .filter(isFunction)
    .find((it) => hasModifier(it, /^static$/) && it.facts.mentions.includes(facts.name));
  if (!definition || frame.stack.includes(definition.facts)) return undefined;
  const scope = new LocalScope(null);
  const cell = cellOf(
    (facts.value && evaluateInitialiser(variable, run)) ?? literal(null),
    declaredType(variable, run),
    run.path,
  );
  scope.declare(facts.name, cell);
  const { start, end, line, body } = definition.facts;
  const lambda = { kind: "lambda" as const, parameters: [], captures: [], body: body ?? [], start, end, line };
  // Its calls are found when it is evaluated as a root.
  run.observer = { goal: "value", needsContents: true };
  run.frame = { ...frame, stack: [...frame.stack, definition.facts] };
  const ran = enterClosure(
    { kind: "closure", lambda, scope, frame: frameFor(definition, frame, symbols) },
    implicitCall("", [], "kept"),
    run,
  );
  Object.assign(run, { frame, observer });
  return ran ? narrow(cell.value, run.path) : undefined;
}

/** Calls a method that the syntax implies, such as `Add` for a collection initialiser. Undefined if there is none. */
export function callMember(object: Value, name: string, values: Value[], run: Run): Value | undefined {
  const type = exactTypeOf(object) ?? typeOf(object);
  if (!type || run.symbols.functionsNamed(name).length === 0) return undefined;
  const call = {
    ...implicitCall(
      name,
      values.map((value) => ({ value })),
      "value",
    ),
    receiver: { value: object },
  };
  const found = run.symbols.findFunctions(
    name,
    run.symbols.typeNamed(type, run.frame),
    run.frame,
    typedArguments(call.args, run),
  );
  return found.length > 0 ? oneOf(found, call, run, (callee) => callFunction(callee as Callee, call, run)) : undefined;
}

/** Runs a method with its object as `this`. Undefined leaves the call to the general rules. */
export function callDeclared(call: Call, callee: Callee, run: Run): Value | undefined {
  const signature = signatureOf(callee);
  const object = call.receiver?.value ?? run.frame.self;
  const isInherited = run.symbols
    .lineageOf(run.symbols.typeNamed(typeOf(object) ?? "", run.frame))
    .includes(run.symbols.scopeOf(signature));
  const isPlainThis = object === run.frame.self && object.kind === "unknown" && !object.fields;
  if (hasModifier(signature, /^static$/) || !isInherited || isPlainThis)
    return isFactory(callee, run) ? callFunction(callee, call, run) : undefined;
  const self = object.kind === "unknown" ? asInstance(object, run) : object;
  const exactType = exactTypeOf(self);
  const written = call.expression?.callee;
  const isVirtual =
    isOverridable(signature, run) &&
    !(written?.kind === "member" && written.object.kind === "name" && written.object.name === "base");
  let chosen = callee;
  if (isVirtual && exactType) {
    const className = run.symbols.typeNamed(exactType, run.frame);
    const [override, other] = run.symbols.findFunctions(
      call.name,
      className,
      run.frame,
      typedArguments(call.args, run),
    );
    if (override && !other) chosen = override;
  } else if (isVirtual && self.kind === "unknown" && self.origin & FROM_PARAMETER) {
    // Only the caller knows the class. A client behind an interface is still followed to the one that sends.
    const isHelper = callee.definition && run.observer.isHelper?.(callee.definition);
    const type = declaredType(signature, run);
    if (!isHelper && call.args.length === 0 && /string|Dictionary|^object/.test(type)) return derived([self], type);
  }
  const { definition } = chosen;
  const isBuilt = object.kind === "dictionary" || (object.kind === "unknown" && object.isUnmodified !== undefined);
  if (!definition || !(isBuilt || shouldInline(definition, call, run) || isFactory(chosen, run))) return undefined;
  return withSiteOf(self, callFunction(chosen, { ...call, receiver: { value: self } }, run));
}

function isFactory({ definition }: Callee, run: Run): boolean {
  if (!definition || definition.facts.end - definition.facts.start > MAX_FACTORY_LENGTH) return false;
  const { returnType, modifiers } = definition.facts;
  if (modifiers.includes("async")) return false;
  return tupleElements(returnType) !== null || run.symbols.classesNamed(typeName(returnType).name).length > 0;
}
