// Builds C# objects: constructors and their chains, initialisers, `with`, tuples and collection expressions.
import {
  type ClassFacts,
  type ConstructExpression,
  DEFAULT_TYPE,
  type Expression,
  type ListExpression,
  type Statement,
} from "../../analyzers/facts.js";
import { type Callee, chooseOverloads } from "../symbols/overloads.js";
import { hasModifier, isFunction } from "../symbols/symbol-table.js";
import { isListType, isMapType, lastPart, typeName } from "../symbols/type-names.js";
import type { FunctionPlace } from "../types.js";
import {
  cellOf,
  derived,
  emptyDictionary,
  emptyList,
  FROM_PARAMETER,
  type List,
  optionsOf,
  typeOf,
  unknown,
  type Value,
} from "../values/values.js";
import { oneOf } from "./alternatives.js";
import { callFunction } from "./calls.js";
import { convert, setEntry } from "./conversion.js";
import { anonymousType, classMembers, isGetter, newObject, typeObject } from "./csharp-classes.js";
import { addAll, collectionOf, tupleOf } from "./csharp-collections.js";
import { callMember } from "./csharp-members.js";
import { typedArguments, withoutRunning } from "./dispatch.js";
import { escapeValue } from "./escape.js";
import { evaluate, evaluateList, evaluateUsedArgument } from "./expressions.js";
import { distribute } from "./guarded-values.js";
import { unresolvedClasses } from "./names.js";
import { type Argument, implicitCall, type Run } from "./run.js";
import { ancestorsOf, isUnbound } from "./templates.js";

interface Initialiser {
  written: ListExpression;
  values: List;
}

/** A `new(...)` whose type comes from the parameter or variable that it is converted to. */
interface UntypedNew extends List {
  complete(type: string, run: Run): Value;
}

export const isUntypedNew = (value: Value): value is UntypedNew => "complete" in value;

export function evaluateCreation(expression: ConstructExpression, expected: string, run: Run): Value {
  const { form, reflects, initialiser: written } = expression;
  if (reflects !== undefined) return evaluateTypeof(reflects, run);
  if (form === "collection") return collectionOf(written?.items ?? [], run);
  const args = expression.args.map((arg, at) => ({
    ...evaluateUsedArgument(arg, run),
    label: expression.labels?.[at],
  }));
  if (form === "tuple" || form === "anonymous") {
    const values = written?.items.map((item) => evaluate(item, run)) ?? [];
    const names = values.map((_, at) => written?.labels?.[at] ?? "");
    if (form === "tuple") return tupleOf(values, names);
    return newObject(
      anonymousType(names),
      values.map((value, at) => [names[at] as string, value]),
    );
  }
  const initialiser = written && { written, values: evaluateList(written, run) };
  if (form === "with")
    return distribute(args[0]?.value ?? unknown(), run, (original) =>
      initialise(copyOfRecord(original), initialiser, run),
    );
  if (initialiser && expression.type === "[]") {
    const element = initialiser.values.items[0] && typeOf(initialiser.values.items[0].value);
    return { ...initialiser.values, type: element ? `${element}[]` : "[]" };
  }
  const complete = (type: string, at: Run): Value => initialise(instantiate(type, args, at), initialiser, at);
  // A lambda's `return` is given the type of the method around it.
  const isInLambda =
    run.frame.stack.at(-1) !== run.frame.function.facts && run.statement.end <= run.frame.function.facts.end;
  const isBorrowed = isInLambda && expected === run.frame.function.facts.returnType;
  const type = expression.type || (isBorrowed ? "" : expected);
  if (expression.type || !typeName(run.qualify(type)).vague) return complete(type, run);
  if (written?.items[0] && !written.labels && written.items.every((item) => item.kind === "list"))
    return complete("Dictionary<string, object>", run);
  const untyped: UntypedNew = { ...emptyList(null), open: true, complete };
  return untyped;
}

function evaluateTypeof(written: string, run: Run): Value {
  if (isUnbound(written, run)) return { ...unknown("Type", `typeof(${written})`), origin: FROM_PARAMETER };
  return typeObject(run.qualify(written), run.frame.typeArguments.get(written)?.site);
}

function copyOfRecord(original: Value): Value {
  if (original.kind !== "unknown") return derived([original], typeOf(original));
  return original.fields
    ? { ...original, fields: new Map([...original.fields].map(([name, cell]) => [name, { ...cell }])) }
    : original;
}

export function instantiate(written: string, args: Argument[], run: Run): Value {
  const type = run
    .qualify(written)
    .replace(/^(?:[\w.]+\.)?(?:Value)?Task<(.*)>$/, "$1")
    .replace(/\?$/, "");
  const values = args.map((arg) => arg.value);
  const target = typeName(type);
  if (isUnbound(written, run)) return { ...unknown(), origin: FROM_PARAMETER };
  const isDeclared = run.symbols.partsOf(run.symbols.typeNamed(type, run.frame)).length > 0;
  const modelled = isDeclared ? undefined : run.models.construct(target, values);
  if (modelled) return modelled;
  if (!isDeclared && (target.leaf || target.vague)) return derived(values, type);
  const ancestors = ancestorsOf(type, run).filter((it) => !/^I[A-Z]/.test(lastPart(it.className)) || !isDeclared);
  let made: Value;
  if (ancestors.some((it) => isMapType(typeName(it.type)))) made = emptyDictionary(type);
  else if (!isDeclared && isListType(target)) made = emptyList(type);
  else {
    const object = newObject(type);
    for (const member of classMembers(type, run))
      if (!isGetter(member)) object.fields.set(member.name, cellOf(unknown(member.type), member.type, run.path));
    const { origin } = derived(values, null);
    made = Object.assign(object, {
      origin,
      isUnmodified: false,
      unresolved: unresolvedClasses(run.symbols.typeNamed(type, run.frame), run),
    });
  }
  runConstructor(made, run.symbols.typeNamed(type, run.frame), args, run);
  return made;
}

/** Those that are written, and the primary or default one, which also gives the members their initial values. */
export function constructorsOf(className: string, run: Run): FunctionPlace[] {
  const { symbols } = run;
  const written = symbols.membersOf(className, lastPart(className), run.frame.file).filter(isFunction);
  const explicit = written.filter((it) => !hasModifier(it, /^static$/));
  const parts = symbols.partsOf(className);
  const hasDefault =
    explicit.length === 0 || (parts[0]?.facts.kind === "struct" && explicit.every(({ facts }) => facts.parameters[0]));
  const part = parts.find(({ facts }) => facts.primary) ?? (hasDefault ? parts[0] : undefined);
  return part ? [initialiserOf(className, part.file, part.facts, run), ...explicit] : explicit;
}

function initialiserOf(className: string, file: string, facts: ClassFacts, run: Run): FunctionPlace {
  const { name, scope, start, end, line, primary } = facts;
  const self: Expression = { kind: "name", name: "this" };
  const inherited = run.symbols
    .lineageOf(className)
    .slice(1)
    .flatMap((base) => run.symbols.fieldsOf(base, file));
  const assignments = run.symbols.fieldsOf(className, file).flatMap((member): Statement[] => {
    const { name: field, value: written, modifiers } = member.facts;
    if (hasModifier(member, /^(computed|const|abstract)$/)) return [];
    const isPositional = modifiers.includes("positional");
    const isStored = (other: typeof member): boolean =>
      other.facts.name === field && !hasModifier(other, /^(abstract|readonly)$/);
    if (isPositional && inherited.some(isStored)) return [];
    const value: Expression = isPositional
      ? { kind: "name", name: field }
      : (written ?? { kind: "literal", value: null, type: DEFAULT_TYPE });
    const target: Expression = { kind: "member", object: self, name: field };
    return [{ kind: "expression", value: { kind: "assign", operator: "=", target, value }, start, end, line }];
  });
  const body = [...(primary?.body ?? []), ...assignments];
  const common = { name, scope: [...scope, name], start, end, line, returnType: "", inClass: true, mentions: [] };
  return {
    file,
    facts: { ...common, parameters: primary?.parameters ?? [], modifiers: ["public", "initialiser"], body },
  };
}

function runConstructor(self: Value, className: string, args: Argument[], run: Run): void {
  const name = lastPart(className);
  const overloads = chooseOverloads(constructorsOf(className, run), typedArguments(args, run), run.frame, run.symbols);
  if (overloads.length === 0) {
    const isContainer = (self.kind === "dictionary" || self.kind === "list") && !run.symbols.isClass(className);
    const isSetting = (value: Value): boolean =>
      typeName(typeOf(value) ?? "").leaf !== null || (value.kind === "unknown" && /Comparer/.test(value.text));
    const callee = { name, unresolved: unresolvedClasses(className, run) };
    for (const { value } of args) {
      if (isContainer && !isSetting(value)) addAll(self, value, run);
      else if (!isContainer)
        for (const option of optionsOf(value))
          run.models.escape(option.value, callee, run) || escapeValue(option, null, run);
    }
    return;
  }
  const call = { ...implicitCall(name, args, "value"), receiver: { value: self } };
  oneOf(withoutRunning(overloads, run), call, run, (callee) => {
    const { facts } = callee?.definition ?? {};
    if (!facts) return unknown();
    const [first] = facts.body ?? [];
    const callsChain =
      first?.kind === "expression" &&
      first.value.kind === "call" &&
      first.value.callee.kind === "name" &&
      /^(base|this)$/.test(first.value.callee.name);
    if (!callsChain) runBase(self, className, [], !facts.modifiers.includes("initialiser"), run);
    return callFunction(callee as Callee, call, run);
  });
}

/** The base runs before the initial values are set, as an override shares its field with what it overrides. */
function runBase(self: Value, className: string, args: Argument[], setsInitialValues: boolean, run: Run): void {
  const base = run.symbols.lineageOf(className)[1];
  const [part] = run.symbols.partsOf(className);
  if (base && !run.symbols.isInterface(base)) runConstructor(self, base, args, run);
  if (!setsInitialValues || !part) return;
  const definition = initialiserOf(className, part.file, part.facts, run);
  callFunction({ definition, declaration: null }, { ...implicitCall("", [], "value"), receiver: { value: self } }, run);
}

/** `: base(...)` or `: this(...)` in the running constructor. */
export function chainConstructor(name: string, args: Argument[], run: Run): Value {
  const { self, function: running } = run.frame;
  const className = run.symbols.scopeOf(running);
  if (name === "this") runConstructor(self, className, args, run);
  else runBase(self, className, args, !hasModifier(running, /^initialiser$/), run);
  return unknown("void");
}

function initialise(target: Value, initialiser: Initialiser | undefined, run: Run): Value {
  for (const [at, item] of initialiser?.values.items.entries() ?? []) {
    const { value, place } = item;
    const label = initialiser?.written.labels?.[at];
    const written = initialiser?.written.items[at];
    const nested = written?.kind === "list" && value.kind === "list" ? { written, values: value } : undefined;
    const parts = nested?.values.items.map((part) => part.value) ?? [value];
    if (label && target.kind === "unknown" && target.fields) {
      const cell = target.fields.get(label) ?? cellOf(unknown(), "auto", run.path);
      target.fields.set(label, cell);
      // `Member = { ... }` fills the object that the member already holds.
      if (nested) initialise(cell.value, nested, run);
      else cell.value = convert(value, cell.type, run);
    } else if (target.kind === "list") {
      target.items.push({ ...item, value: convert(value, typeName(target.type ?? "").args[0] ?? "", run) });
    } else if (target.kind === "dictionary") {
      const [key, entry] = parts;
      if (entry) setEntry(target, key, convert(entry, typeName(target.type).args[1] ?? "", run), run, place);
      else addAll(target, { ...emptyList(null), items: [item] }, run);
    } else if (label || !(callMember(target, "Add", parts, run) ?? callMember(target, "set_Item", parts, run)))
      escapeValue({ value }, null, run);
  }
  return target;
}
