// Converts and constructs values for declarations, arguments, casts and constructors.
import { type Callee, chooseOverloads } from "../symbols/overloads.js";
import { isFunction } from "../symbols/symbol-table.js";
import { isListType, isMapType, type TypeName, typeName } from "../symbols/type-names.js";
import { refineNumber } from "../values/input.js";
import {
  cellOf,
  copyOf,
  type Dictionary,
  derived,
  emptyDictionary,
  emptyList,
  FROM_RAW_INPUT,
  flag,
  implicit,
  type List,
  type Literal,
  literal,
  textOf,
  typeOf,
  type Unknown,
  unknown,
  type Value,
} from "../values/values.js";
import { oneOf } from "./alternatives.js";
import { callFunction } from "./calls.js";
import { typedArguments, withoutRunning } from "./dispatch.js";
import { escapeValue } from "./escape.js";
import { choose, eachKey } from "./guarded-values.js";
import { declaredType } from "./names.js";
import { truth } from "./predicates.js";
import { type Argument, implicitCall, type Run } from "./run.js";

export function convert(value: Value, written: string, run: Run): Value {
  const type = run.qualify(written);
  const target = typeName(type);
  if (target.vague) return value;
  switch (value.kind) {
    case "choice":
      return choose(value.options.map((option) => ({ when: option.when, value: convert(option.value, type, run) })));
    case "literal":
      return convertLiteral(value, type, target);
    case "unknown":
      if (value.type === type && !value.isTypeAssumed) return value;
      return value.fields ? value : copyOf(value, { type, isTypeAssumed: false });
    case "input":
      if (target.leaf === "bool" && !target.pointer && typeName(value.type).leaf !== "bool")
        return flag(truth(value, run));
      if (value.fresh && target.leaf === "integer") refineNumber(value.input);
      value.tests ??= new Map();
      return { ...value, type: target.leaf ? type : value.type, fresh: false };
    case "list":
      return value.type === null || value.type === "[]" ? fromBraces(value, type, run) : value;
    case "flag":
      return target.leaf && target.leaf !== "bool" ? unknown(type) : value;
    default:
      return target.leaf === "bool" && !target.pointer ? flag(truth(value, run)) : value;
  }
}

function convertLiteral(value: Literal, type: string, target: TypeName): Value {
  if (typeof value.value === "string" || value.value === null || !target.leaf || target.leaf === "string") return value;
  if (target.leaf === "bool") return { ...value, value: Boolean(value.value), type: undefined };
  return {
    ...value,
    value: target.leaf === "integer" ? Math.trunc(Number(value.value)) : Number(value.value),
    type: typeName(type).name,
  };
}

/** C++ copies containers and structs, unless they are reached through a reference or a pointer. */
export function ownCopy(value: Value, type: string, run: Run): Value {
  if (run.symbols.language !== "cpp" || type.endsWith("&") || typeName(type).pointer) return value;
  if (value.kind === "list") return { ...value, items: [...value.items] };
  if (value.kind !== "unknown" || !value.fields || typeName(value.type ?? "").pointer) return value;
  return { ...value, fields: new Map([...value.fields].map(([name, cell]) => [name, { ...cell }])) };
}

/** Converts a braced initialiser, now that its type is known. */
function fromBraces(braces: List, type: string, run: Run): Value {
  const target = typeName(type);
  if (isListType(target)) {
    const items = braces.items.map((item) => ({ ...item, value: convert(item.value, target.args[0] ?? "", run) }));
    return { ...braces, type, items };
  }
  const args = braces.items.map((item, index) => ({ value: item.value, label: braces.labels?.[index] }));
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

export function setEntry(
  dictionary: Dictionary,
  key: Value | undefined,
  value: Value,
  run: Run,
  place = run.place,
): void {
  if (run.observer.needsContents) run.demand(key);
  if (value.kind === "callback") escapeValue({ value }, null, run);
  eachKey(key, run, (text) => void dictionary.entries.push({ key: text, value, when: run.path, place }));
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
    return !first && target.leaf === "string" ? implicit("") : opaque;
  }
  if (isListType(target) || isMapType(target) || target.name === "FJsonObject")
    return container(type, target, first, run);
  const wrapped = run.models.construct(target.name, values);
  if (wrapped) return wrapped;
  const isCopy = first && values.length === 1 && (target.pointer || typeName(typeOf(first) ?? "").name === target.name);
  return isCopy ? ownCopy(convert(first, type, run), type, run) : constructStruct(type, args, run);
}

function container(type: string, target: TypeName, from: Value | undefined, run: Run): Value {
  if (from?.kind === "list")
    return from.type === null ? fromBraces(from, type, run) : { ...from, type, items: [...from.items] };
  if (from?.kind === "dictionary") return target.pointer ? from : { ...from, entries: [...from.entries] };
  const isOnlySetUp = !from || (from.kind === "literal" && from.value !== null) || /Comparer/.test(textOf(from));
  if (!isOnlySetUp && run.symbols.language === "cpp") return convert(from, type, run);
  return { ...(isListType(target) ? emptyList(type) : emptyDictionary(type)), open: !isOnlySetUp };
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
    if (member) fields.set(member[0], cellOf(convert(value, member[1], run), member[1], run.path));
    else struct.isUnmodified = false;
    // A class's members do not show what it does with a callback, a handler or a dictionary.
    if (!member || value.kind === "callback")
      escapeValue(
        { value },
        value.kind === "dictionary" ? { name, unresolved: [run.symbol("type", name)] } : null,
        run,
      );
  }
  if (members.length === 0) struct.unresolved = [run.symbol("type", name)];
  if (constructors.length > 0) struct.isUnmodified = false;
  return struct;
}

/** The value of a variable that is declared without one. */
export function uninitialised(type: string, run: Run): Value {
  const target = typeName(run.qualify(type));
  if (target.pointer) return type.endsWith("*") && !run.models.isTrackedType(type) ? unknown(type) : literal(null);
  return run.symbols.language === "cpp" ? construct(type, [], run) : unknown(type);
}
