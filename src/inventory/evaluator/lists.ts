import type { Expression } from "../../analyzers/facts.js";
import { isMapType, typeName } from "../symbols/type-names.js";
import { implies, not, overlap } from "../values/conditions.js";
import { elementOf, inputValue, restOf } from "../values/input.js";
import {
  cellOf,
  copyOf,
  derived,
  type Item,
  type List,
  literal,
  type SourceSite,
  stringOf,
  textOf,
  typeOf,
  type Unknown,
  unknown,
  type Value,
} from "../values/values.js";
import { choose, keyText } from "./guarded-values.js";
import { aboveZero, isEmpty } from "./predicates.js";
import type { Run } from "./run.js";
import { elementIn } from "./storage.js";

/** The items of a list, if they are all known and the same on every current path. */
function fixedItems(list: List, run: Run): Item[] | null {
  const items = list.items.filter((item) => overlap(item.when, run.path));
  return !list.open && !list.repeats && items.every((item) => implies(run.path, item.when)) ? items : null;
}

/** The arguments that `Pack...` expands to. Null for any other expression. */
export function expandedPack(expression: Expression, value: Value): Item[] | null {
  return expression.kind === "unary" && expression.operator === "..." && value.kind === "list" ? value.items : null;
}

/** `Num()` or `Len()`, in a form that agrees with `IsEmpty()`. */
export function countOf(value: Value, run: Run): Value {
  const length = value.kind === "list" ? fixedItems(value, run)?.length : stringOf(value)?.length;
  if (length !== undefined) return literal(length, "int");
  const empty = isEmpty(value, run);
  const some = aboveZero(derived([value], "int", `${textOf(value)}.Num()`));
  return choose([
    { when: empty, value: literal(0, "int") },
    { when: not(empty), value: some },
  ]);
}

/** Marks a name, or a struct that holds one, with the place of its literal. */
export function withSite(value: Value, site: SourceSite): Value {
  switch (value.kind) {
    case "literal":
      return typeof value.value !== "string" || value.site?.frame.active ? value : { ...value, site };
    case "unknown": {
      if (value.site?.frame.active) return value;
      if (!value.fields) return copyOf(value, { site });
      for (const cell of value.fields.values())
        if (cell.value.kind === "literal") cell.value = withSite(cell.value, site);
      return value;
    }
    case "choice":
      return {
        kind: "choice",
        options: value.options.map(({ when, value: option }) => ({ when, value: withSite(option, site) })),
      };
    case "list":
      return value.type === null
        ? { ...value, items: value.items.map((item) => ({ ...item, value: withSite(item.value, site) })) }
        : value;
    default:
      return value;
  }
}

/** The value of an item that a loop or an index reads, marked with its row. */
export function rowOf(item: Item, run: Run): Value {
  if (!run.seeksArguments || !item.place) return item.value;
  const frame = item.frame?.active ? item.frame : run.frame;
  return withSite(item.value, { place: item.place, function: frame.function, call: null, frame });
}

/** The known items of a list, or a dictionary's entries as pairs. */
export function itemsOf(value: Value): Item[] {
  if (value.kind === "list") return value.items;
  if (value.kind !== "dictionary") return [];
  return value.entries.map(({ key, value: entry, when, place }) => ({
    when,
    place,
    value: pairOf(key === null ? unknown("string") : literal(key), entry),
  }));
}

function pairOf(key: Value, value: Value): Unknown {
  const fields = new Map([
    ["Key", cellOf(key)],
    ["Value", cellOf(value)],
  ]);
  return Object.assign(unknown("TPair"), { fields });
}

/** Any one element of a collection whose items are not known. */
export function someElement(collection: Value, run: Run, text?: string): Value {
  const modelled = run.models.element?.(collection, run);
  if (modelled) return modelled;
  if (collection.kind === "input") {
    if (collection.input.type === "array")
      return inputValue(elementOf(collection.input), typeName(collection.type).args[0] ?? "FJsonValue");
    collection.input.open = true;
    if (collection.input.parent && collection.input.type === "object") {
      const [key = "FString", type = "FJsonValue*"] = typeName(collection.type).args;
      return pairOf(derived([collection], key), inputValue(restOf(collection.input), type));
    }
  }
  const type = typeName(run.qualify(typeOf(collection) ?? ""));
  const element =
    isMapType(type) || type.name === "FJsonObject"
      ? `TPair<${type.args.join(", ") || "FString, FJsonValue"}>`
      : type.args[0];
  const other = derived([collection], element ?? null, text);
  if (collection.kind !== "unknown") return other;
  if (!isMapType(type)) return elementIn(collection, other, run);
  const key = derived([collection], type.args[0] ?? null);
  return collection.element ? pairOf(key, valueAt(collection, unknown(), run)) : other;
}

export function valueAt(collection: Value, index: Value, run: Run): Value {
  if (collection.kind === "list" && index.kind === "literal") {
    const item = fixedItems(collection, run)?.[Number(index.value)];
    if (item) return rowOf(item, run);
  }
  const wanted = keyText(index);
  const entries =
    collection.kind === "dictionary" && !collection.open ? collection.entries.filter(({ key }) => key === wanted) : [];
  if (entries.length === 1 && wanted !== null) return choose(entries);
  const type = typeName(typeOf(collection) ?? "");
  const text = `${textOf(collection)}[${textOf(index)}]`;
  if (!isMapType(type)) return someElement(collection, run, text);
  const other = derived([collection], type.args[1] ?? null, text);
  return collection.kind === "unknown" ? elementIn(collection, other, run) : other;
}
