// Constructs objects and containers, from arguments or from an initialiser.
import type { ConstructExpression } from "../../analyzers/facts.js";
import { type Callee, chooseOverloads } from "../symbols/overloads.js";
import { isFunction } from "../symbols/symbol-table.js";
import { isListType, isMapType, type TypeName, typeName } from "../symbols/type-names.js";
import {
  type Cell,
  cellOf,
  type Dictionary,
  derived,
  emptyDictionary,
  emptyList,
  FROM_RAW_INPUT,
  implicit,
  type List,
  literal,
  typeOf,
  type Unknown,
  unknown,
  type Value,
} from "../values/values.js";
import { oneOf } from "./alternatives.js";
import { containsCallback } from "./callbacks.js";
import { callFunction } from "./calls.js";
import { convert, ownCopy, setEntry } from "./conversion.js";
import { evaluateCreation } from "./csharp-construction.js";
import { typedArguments, withoutRunning } from "./dispatch.js";
import { escapeValue } from "./escape.js";
import { evaluateList, evaluateUsedArgument } from "./expressions.js";
import { declaredType } from "./names.js";
import { type Argument, implicitCall, type Run } from "./run.js";

export function evaluateConstruction(expression: ConstructExpression, expected: string, run: Run): Value {
  if (run.symbols.language === "csharp") return evaluateCreation(expression, expected, run);
  const type = expression.type || expected;
  if (expression.initialiser) return convert(evaluateList(expression.initialiser, run), type, run);
  const args = expression.args.map((arg) => evaluateUsedArgument(arg, run));
  return construct(type, args, run);
}

/** Converts a braced initialiser, now that its type is known. */
export function fromBraces(braces: List, type: string, run: Run): Value {
  const target = typeName(type);
  if (isListType(target)) {
    const items = braces.items.map((item) => ({ ...item, value: convert(item.value, target.args[0] ?? "", run) }));
    return { ...braces, type, items };
  }
  const args = braces.items.map((item, index) => ({
    value: item.value,
    cell: item.cell,
    label: braces.labels?.[index],
  }));
  return isMapType(target) ? fill(emptyDictionary(type), braces, run) : construct(type, args, run);
}

/** Adds the `{ key, value }` pairs of an initialiser. */
export function fill(dictionary: Dictionary, pairs: List, run: Run): Dictionary {
  for (const { value: pair, place } of pairs.items) {
    const [key, value] = pair.kind === "list" ? pair.items : [];
    if (key && value) setEntry(dictionary, key.value, value.value, run, place);
    else dictionary.open = true;
  }
  return dictionary;
}

/** `T(args)`, `new T(args)`, and with no arguments a variable that is only declared. */
export function construct(written: string, args: Argument[], run: Run): Value {
  const type = run.qualify(written);
  const target = typeName(type);
  const values = args.map((arg) => arg.value);
  const [first] = values;
  if (!first && target.pointer) return literal(null);
  const opaque = derived(values, type);
  if (opaque.origin & FROM_RAW_INPUT) return opaque;
  if (target.vague || target.leaf || run.models.isWrapperType(target.name)) {
    if (first && values.length === 1) return convert(first, type, run);
    if (first && target.name === "FName" && values[1]?.kind === "unknown" && values[1].text.startsWith("FNAME_"))
      return first;
    for (const arg of args)
      if (containsCallback(arg.value)) escapeValue(arg, { name: target.name, unresolved: [] }, run);
    return !first && target.leaf === "string" ? implicit("") : opaque;
  }
  if (isListType(target) || isMapType(target) || target.name === "FJsonObject")
    return container(type, target, first, run);
  const wrapped = run.models.construct(target, values);
  if (wrapped) return wrapped;
  const isCopy = first && values.length === 1 && (target.pointer || typeName(typeOf(first) ?? "").name === target.name);
  return isCopy ? ownCopy(convert(first, type, run), type, run) : constructStruct(type, args, run);
}

function container(type: string, target: TypeName, from: Value | undefined, run: Run): Value {
  if (from?.kind === "list")
    return from.type === null ? fromBraces(from, type, run) : { ...from, type, items: [...from.items] };
  if (from?.kind === "dictionary") return target.pointer ? from : { ...from, entries: [...from.entries] };
  if (from && (from.kind !== "literal" || from.value === null)) return convert(from, type, run);
  return isListType(target) ? emptyList(type) : emptyDictionary(type);
}

function constructStruct(type: string, args: Argument[], run: Run): Value {
  const { name } = typeName(type);
  const owner = run.symbols.typeNamed(type, run.frame);
  const fields = new Map();
  const struct: Unknown = Object.assign(
    derived(
      args.map((arg) => arg.value),
      type,
    ),
    { fields, isUnmodified: true },
  );
  const libraryMembers = run.models.structMembers(name);
  const constructors = libraryMembers ? [] : run.symbols.membersOf(owner, name, run.frame.file).filter(isFunction);
  const overloads = chooseOverloads(constructors, typedArguments(args, run), run.frame, run.symbols);
  if (overloads.some(({ definition }) => definition)) {
    const call = { ...implicitCall(name, args, "value"), receiver: { value: struct } };
    oneOf(withoutRunning(overloads, run), call, run, (callee) => callFunction(callee as Callee, call, run));
    return struct;
  }
  const own = constructors.length > 0 ? [] : run.symbols.fieldsOf(owner, run.frame.file);
  const members = libraryMembers ?? own.map((field): [string, string] => [field.facts.name, declaredType(field, run)]);
  for (const [index, { value, label }] of args.entries()) {
    const member = label ? (members.find(([memberName]) => memberName === label) ?? [label, "auto"]) : members[index];
    if (member) {
      fields.set(member[0], memberCell(args[index] as Argument, member[1], run));
      continue;
    }
    struct.isUnmodified = false;
    // What an unknown class or constructor does with a callback, a handler or a dictionary is not known.
    const unresolved = [constructors.length > 0 ? run.symbol("function", name, name) : run.symbol("type", name)];
    escapeValue({ value }, /^(dictionary|callback)$/.test(value.kind) ? { name, unresolved } : null, run);
  }
  if (members.length === 0) struct.unresolved = [run.symbol("type", name)];
  if (constructors.length > 0) struct.isUnmodified = false;
  return struct;
}

/** A member that is a reference is the variable that it is bound to. */
export function memberCell({ value, cell }: Argument, type: string, run: Run): Cell {
  if (!type.endsWith("&")) return cellOf(convert(value, type, run), type, run.path);
  const mayChange = typeName(type).leaf && !cell;
  return cell ?? cellOf(mayChange ? derived([value], type) : convert(value, type, run), type, run.path);
}

/** The value of a variable that is declared without one. */
export function uninitialised(type: string, run: Run): Value {
  const target = typeName(run.qualify(type));
  if (target.pointer) return type.endsWith("*") && !run.models.isTrackedType(type) ? unknown(type) : literal(null);
  return run.symbols.language === "cpp" ? construct(type, [], run) : unknown(type);
}
