// Converts and copies values for declarations, arguments and casts.

import { type TypeName, typeName } from "../symbols/type-names.js";
import { refineNumber } from "../values/input.js";
import {
  cellOf,
  copyOf,
  type Dictionary,
  FROM_INPUT,
  flag,
  type Literal,
  literal,
  optionsOf,
  type Unknown,
  unknown,
  type Value,
} from "../values/values.js";
import { containsCallback } from "./callbacks.js";
import { fromBraces } from "./construction.js";
import { choose, eachKey } from "./guarded-values.js";
import { leafOf } from "./operators.js";
import { markWeak, truth } from "./predicates.js";
import type { Run } from "./run.js";
import { outlive } from "./storage.js";

export function convert(value: Value, written: string, run: Run): Value {
  const type = run.qualify(written);
  const modelled = run.models.convert?.(value, type, run);
  if (modelled) return modelled;
  const target = typeName(type);
  if (target.vague) return value;
  switch (value.kind) {
    case "choice":
      return choose(value.options.map((option) => ({ when: option.when, value: convert(option.value, type, run) })));
    case "literal":
      return convertLiteral(value, type, target);
    case "unknown":
      if (type.includes("TWeak")) markWeak(value, run);
      if (value.origin & FROM_INPUT && run.models.isEnumType(type)) run.demand(value);
      if (target.leaf === "integer" && typeof value.enumerator?.entry.value === "number")
        return literal(value.enumerator.entry.value, target.name);
      if ((value.type === type && !value.isTypeAssumed) || isBaseOf(type, value, run)) return value;
      return value.fields ? value : copyOf(value, { type, isTypeAssumed: false });
    case "input":
      if (target.leaf === "bool" && !target.pointer && typeName(value.type).leaf !== "bool")
        return flag(truth(value, run));
      if (value.fresh && target.leaf === "integer") refineNumber(value.input);
      value.tests ??= new Map();
      return { ...value, type: target.leaf || run.models.isEnumType(type) ? type : value.type, fresh: false };
    case "list":
      return value.type === null || value.type === "[]" ? fromBraces(value, type, run) : value;
    case "flag":
      return target.leaf && target.leaf !== "bool" ? unknown(type) : value;
    default:
      return target.leaf === "bool" && !target.pointer ? flag(truth(value, run)) : value;
  }
}

/** A cast that is written out. The engine's JSON takes every number as a double. */
export function cast(value: Value, type: string, run: Run): Value {
  const result = convert(value, type, run);
  const isWhole = run.tracksEffects && leafOf(value) === "integer" && typeName(type).name === "double";
  if (!isWhole) return result;
  return choose(optionsOf(result).map((option) => ({ ...option, value: { ...option.value, isWhole } })));
}

/** A reference to a base class is still the object of the derived one. */
function isBaseOf(type: string, value: Unknown, run: Run): boolean {
  if (run.symbols.language !== "cpp" || !run.tracksEffects || !value.type || value.isTypeAssumed) return false;
  if (!/[&*]$/.test(type) || typeName(type).leaf || typeName(value.type).vague) return false;
  // A class whose header is not loaded yet is taken to derive from the engine's base for serialised ones.
  if (/JsonSerializable$/.test(typeName(type).name)) return true;
  const [base, derived] = [type, value.type].map((each) => run.symbols.typeNamed(each, run.frame));
  return run.symbols.lineageOf(derived as string).indexOf(base as string) > 0;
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
  return {
    ...value,
    fields: new Map([...value.fields].map(([name, cell]) => [name, cell.isLocal ? cell : { ...cell }])),
  };
}

export function setEntry(
  dictionary: Dictionary,
  key: Value | undefined,
  value: Value,
  run: Run,
  place = run.place,
): void {
  if (run.observer.needsContents) run.demand(key);
  if (run.tracksEffects && !dictionary.type.includes("FJson") && containsCallback(value))
    outlive(cellOf(dictionary), false, run);
  eachKey(
    key,
    run,
    (text) => void dictionary.entries.push({ key: text, value, when: run.path, place, isInLoop: run.looping > 0 }),
  );
}
