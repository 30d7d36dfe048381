// C# tuples, pairs and sequences.
import type { Expression } from "../../analyzers/facts.js";
import { splitTypeList } from "../../analyzers/text/brackets.js";
import { isListType, isMapType, typeName } from "../symbols/type-names.js";
import { ALWAYS, and, newAtom } from "../values/conditions.js";
import {
  type Dictionary,
  derived,
  emptyList,
  type Item,
  type List,
  optionsOf,
  typeOf,
  type Value,
} from "../values/values.js";
import { setEntry } from "./conversion.js";
import { fieldOf, newObject } from "./csharp-classes.js";
import { evaluate } from "./expressions.js";
import { distribute, under } from "./guarded-values.js";
import { itemsOf, someElement } from "./lists.js";
import type { Run } from "./run.js";

export const TUPLE = "ValueTuple";

/** Each element is a field under its position, and again under its name. */
export function tupleOf(values: Value[], names: string[]): Value {
  const named = values.flatMap((value, at) => (names[at] ? [[names[at], value] as const] : []));
  return newObject(TUPLE, [...values.map((value, at) => [`Item${at + 1}`, value] as const), ...named]);
}

/** The elements of a type that is written `(int Count, string)`. Null for any other type. */
export function tupleElements(written: string): { type: string; name: string }[] | null {
  const list = /^(?:[\w.]*Task<)?\((.*)\)[?>]*$/.exec(written)?.[1];
  if (list === undefined) return null;
  return splitTypeList(list).map((element) => {
    const [, type = element, name = ""] = /^(.*[ >\])?])(\w+)$/.exec(element) ?? [];
    return { type: type.trim(), name };
  });
}

export function isSequence(value: Value): boolean {
  const type = typeName(typeOf(value) ?? "");
  return value.kind === "list" || value.kind === "dictionary" || isListType(type) || isMapType(type);
}

/** The known items, and where there may be others, one more that stands for them all. */
export function sequenceOf(collection: Value, run: Run): List {
  const list = emptyList(null);
  for (const { when, value } of optionsOf(collection)) {
    if (value.kind === "literal") continue;
    list.items.push(...itemsOf(value).map((item): Item => ({ ...item, when: and(when, item.when) })));
    list.repeats ||= value.kind === "list" && value.repeats;
    if ("open" in value && !value.open) continue;
    list.items.push({ when: and(when, newAtom()), value: someElement(value, run) });
    list.repeats = true;
  }
  return list;
}

/** `[a, ..b]`. It gets its type when it is converted. */
export function collectionOf(items: Expression[], run: Run): List {
  const list = emptyList(null);
  for (const item of items) {
    if (item.kind === "unary" && item.operator === "...") {
      const spread = sequenceOf(evaluate(item.operand, run), run);
      list.items.push(...spread.items);
      list.repeats ||= spread.repeats;
    } else {
      const place = { file: run.frame.file, line: "line" in item ? item.line : run.statement.line };
      list.items.push({ when: ALWAYS, value: evaluate(item, run), place, frame: run.frame });
    }
  }
  return list;
}

/** The key and the value of a `KeyValuePair`, a tuple or the like. */
export function partsOfPair(pair: Value): [key: Value, value: Value] {
  const written = typeOf(pair) ?? "";
  const types = tupleElements(written)?.map(({ type }) => type) ?? typeName(written).args;
  const part = (name: string, at: number): Value =>
    fieldOf(pair, name) ?? fieldOf(pair, `Item${at + 1}`) ?? derived([pair], types[at] ?? null);
  return [part("Key", 0), part("Value", 1)];
}

export function addAll(target: List | Dictionary, source: Value, run: Run): void {
  if (run.observer.needsContents) run.demand(source);
  const { items, repeats } = sequenceOf(source, run);
  for (const item of items) {
    if (target.kind === "list") target.items.push({ ...item, when: and(run.path, item.when) });
    else
      under(item.when, run, () =>
        distribute(item.value, run, (pair) => void setEntry(target, ...partsOfPair(pair), run)),
      );
  }
  if (target.kind === "list") target.repeats ||= repeats || run.looping > 0;
}
