// C#'s conversions, and its tests for null and for a type.
import { DEFAULT_TYPE, NEVER_TYPE } from "../../analyzers/facts.js";
import { keywordOf } from "../symbols/overloads.js";
import { isListType, isMapType, lastPart, typeName } from "../symbols/type-names.js";
import { ALWAYS, and, type Condition, NEVER, newAtom, not, or } from "../values/conditions.js";
import {
  copyOf,
  emptyDictionary,
  type List,
  type Literal,
  literal,
  optionsOf,
  typeOf,
  type Unknown,
  unknown,
  type Value,
} from "../values/values.js";
import { convert } from "./conversion.js";
import { exactTypeOf, fieldOf, isFinal, reflectedTypeOf } from "./csharp-classes.js";
import { addAll, isSequence, tupleElements, tupleOf } from "./csharp-collections.js";
import { isUntypedNew } from "./csharp-construction.js";
import { isEnum } from "./names.js";
import { compare, truth } from "./predicates.js";
import type { Run } from "./run.js";

const LIBRARY_STRUCT = /^(Guid|DateTime(Offset)?|TimeSpan|(Date|Time)Only|char|Vector[234]|Quaternion)$/;

export const isEnumType = (type: string | null, run: Run): boolean =>
  type !== null && isEnum(run.symbols.typeNamed(type, run.frame), run);

/** It cannot be null. */
export function isValueType(type: string, run: Run): boolean {
  const { leaf, pointer, name } = typeName(type);
  if (pointer) return false;
  const kind = run.symbols.partsOf(run.symbols.typeNamed(type, run.frame))[0]?.facts.kind;
  return (leaf !== null && leaf !== "string") || LIBRARY_STRUCT.test(name) || kind === "enum" || kind === "struct";
}

/** The value of a `throw` expression. */
export const isNever = (value: Value): boolean => value.kind === "literal" && value.type === NEVER_TYPE;

/** Undefined leaves the case to the rules that C++ shares. */
export function convertInCsharp(value: Value, type: string, run: Run): Value | undefined {
  const target = typeName(type);
  if (value.kind === "choice" || isNever(value)) return undefined;
  const elements = tupleElements(type);
  if (elements && fieldOf(value, "Item1")) {
    const parts = elements.map((element, at) =>
      convert(fieldOf(value, `Item${at + 1}`) ?? unknown(), element.type, run),
    );
    return tupleOf(
      parts,
      elements.map(({ name }) => name),
    );
  }
  if (target.vague) return undefined;
  if (isUntypedNew(value)) return value.items.length === 0 ? value.complete(type, run) : unknown(type);
  if (value.kind === "literal") return convertLiteral(value, type, run);
  if (value.kind === "list") return convertList(value, type, run);
  return value.kind === "unknown" && !value.fields && keepsType(value, type, run) ? value : undefined;
}

function convertLiteral(value: Literal, type: string, run: Run): Value | undefined {
  const { leaf } = typeName(type);
  if (value.value === null) {
    if (value.type !== DEFAULT_TYPE || !isValueType(type, run)) return literal(null, type);
    return leaf && leaf !== "string" ? literal(leaf === "bool" ? false : 0, type) : unknown(type);
  }
  // An enumerator is held as its name.
  const changesKind = typeof value.value === "string" ? leaf && leaf !== "string" : isEnumType(type, run);
  return changesKind ? unknown(type) : undefined;
}

function convertList(list: List, type: string, run: Run): Value | undefined {
  const target = typeName(type);
  if (list.type === null && isMapType(target)) {
    const dictionary = emptyDictionary(type);
    if (list.items.some(({ value }) => value.kind === "list")) return undefined;
    addAll(dictionary, list, run);
    return dictionary;
  }
  const element = isListType(target) ? target.args[0] : undefined;
  // The items of a `params` array have not been converted yet, and a tuple takes its names from the type.
  if (element && (list.type?.startsWith("params ") || tupleElements(element)))
    list.items = list.items.map((item) => ({ ...item, value: convert(item.value, element, run) }));
  return undefined;
}

/** A conversion to a base, an interface or a nullable does not change what the value is. */
function keepsType({ type: own, isTypeAssumed }: Unknown, type: string, run: Run): boolean {
  const [from, to] = [typeName(own ?? ""), typeName(type)];
  if (!own || isTypeAssumed || from.vague || (from.pointer && !to.pointer && from.name === to.name)) return false;
  if ((isListType(from) && isListType(to)) || (isMapType(from) && isMapType(to)))
    return typeName(to.args.at(-1) ?? "").vague;
  if (type === `${own}?` || to.name === "Enum") return true;
  const [source, target] = [own, type].map((it) => run.symbols.typeNamed(it, run.frame)) as [string, string];
  if (run.symbols.lineageOf(source).indexOf(target) > 0) return true;
  // Until its file is loaded, the class may derive from anything.
  const isClass = (it: typeof from): boolean => !it.leaf && !isListType(it) && !isMapType(it);
  return (
    source !== target &&
    isClass(from) &&
    isClass(to) &&
    !run.symbols.isClass(source) &&
    !run.models.isLibraryType(from.name)
  );
}

function anyOption(value: Value, test: (option: Value) => Condition): Condition {
  return optionsOf(value).reduce((sum, option) => or(sum, and(option.when, test(option.value))), NEVER);
}

/** Unlike in C++, zero and false are not null. */
export function isNull(value: Value, run: Run): Condition {
  return anyOption(value, (option) => {
    if (option.kind === "literal") return option.value === null && !isNever(option) ? ALWAYS : NEVER;
    if (option.kind !== "unknown" || option.fields || (option.type && isValueType(option.type, run))) return NEVER;
    return not(truth(option, run));
  });
}

/** A copy whose tests for null have a known outcome. */
export function nullWhen(condition: Condition, value: Unknown): Unknown {
  return copyOf(value, { tests: new Map([["truthynull", not(condition)]]) });
}

/** `value is pattern`, for a type or a constant. */
export function matchesPattern(value: Value, pattern: Value, run: Run): Condition {
  if (pattern.kind === "literal" && pattern.value === null) return isNull(value, run);
  const isTypeName =
    pattern.kind === "unknown" &&
    pattern.symbol &&
    !pattern.type &&
    (/^\w+$/.test(pattern.text) || run.symbols.isType(pattern.text, run.frame));
  const type = reflectedTypeOf(pattern) ?? (isTypeName ? run.qualify(pattern.text) : null);
  if (type === null) return compare("==", value, pattern, run);
  return anyOption(value, (option) => {
    const holds = isInstance(option, type, run);
    return and(holds === null ? newAtom() : holds ? ALWAYS : NEVER, not(isNull(option, run)));
  });
}

/** Null when it is not known. */
function isInstance(value: Value, written: string, run: Run): boolean | null {
  const { symbols, frame } = run;
  const own = exactTypeOf(value) ?? typeOf(value);
  const [from, to] = [typeName(own ?? ""), typeName(written)];
  if (!own || from.vague || (value.kind === "unknown" && value.replyOf)) return null;
  const [source, target] = [symbols.typeNamed(own, frame), symbols.typeNamed(written, frame)];
  if (keywordOf(from.name) === keywordOf(to.name) && to.args.length === 0) return true;
  if (symbols.lineageOf(source).includes(target) && symbols.isClass(target)) return true;
  const isMap = value.kind === "dictionary" || isMapType(from);
  if (isSequence(value) && to.name === "IEnumerable" && to.args.length === 0) return true;
  if (isSequence(value)) return (isMap ? !to.leaf : isListType(to)) && to.name !== "Enum" ? null : false;
  const isKnown =
    from.leaf !== null || exactTypeOf(value) !== null || LIBRARY_STRUCT.test(from.name) || isFinal(source, run);
  if (!isKnown && run.options.replies && !run.models.isLibraryType(from.name))
    run.unresolved.push(run.symbol("type", from.name));
  if (!isKnown) return null;
  if (to.name === "Enum") return isEnum(source, run);
  if (isListType(to) || isMapType(to)) return from.leaf === "string" && to.name === "IEnumerable" && !to.args[0];
  // Library types implement interfaces that are not listed here.
  return /^I[A-Z]|^ValueType$/.test(lastPart(target)) && !symbols.isClass(target) ? null : to.vague ? null : false;
}
