// The shape of JSON that C# code has built.
import { addTo } from "../../../workspace/collections.js";
import { typeName } from "../../symbols/type-names.js";
import type { Shape } from "../../types.js";
import { and, type Condition, implies, NEVER, or, unless } from "../../values/conditions.js";
import { type Dictionary, type GuardedValue, optionsOf, typeOf, type Value } from "../../values/values.js";
import { UNKNOWN_SHAPE } from "../type-shapes.js";
import { mergeShapes, type ObjectShape } from "./merge-shapes.js";

export const pathsOf = (options: readonly GuardedValue[]): Condition =>
  options.reduce((sum, { when }) => or(sum, when), NEVER);

/** The values that each key ends with on the paths `within`. The key null has those of keys that are not known. */
export function finalEntries({ entries }: Dictionary, within: Condition): Map<string | null, GuardedValue[]> {
  const byKey = new Map<string | null, GuardedValue[]>();
  for (const { key, when: written, value } of entries) {
    const when = and(within, written);
    if (when === NEVER) continue;
    const earlier = key === null ? [] : (byKey.get(key) ?? []);
    for (const entry of earlier) entry.when = unless(entry.when, when);
    addTo(byKey, key, { when, value });
  }
  return byKey;
}

/** Null when it is only ever null. */
export function shapeOfJson(options: readonly GuardedValue[]): Shape | null {
  const shapes = options.flatMap(({ when: outer, value: given }) =>
    optionsOf(given).map(({ when, value }) =>
      and(outer, when) === NEVER ? null : shapeOfOne(value, and(outer, when)),
    ),
  );
  return mergeShapes(shapes, "either");
}

function shapeOfOne(value: Value, within: Condition): Shape | null {
  const itemsOf = (items: GuardedValue[]): Shape | null =>
    shapeOfJson(items.map((item) => ({ when: and(within, item.when), value: item.value })));
  switch (value.kind) {
    case "dictionary":
      return shapeOfObject(finalEntries(value, within), value.open, within);
    case "list":
      return { kind: "array", element: itemsOf(value.items) ?? UNKNOWN_SHAPE };
    case "jsonText":
      return { kind: "leaf", type: "string", json: itemsOf(value.documents.items) ?? UNKNOWN_SHAPE };
    default: {
      if (value.kind === "literal" && value.value === null) return null;
      if (value.kind === "unknown" && value.shape) return value.shape;
      const { leaf } = typeName(typeOf(value) ?? "");
      return leaf ? { kind: "leaf", type: leaf } : UNKNOWN_SHAPE;
    }
  }
}

export function shapeOfObject(
  byKey: Map<string | null, GuardedValue[]>,
  open: boolean,
  within: Condition,
): ObjectShape {
  const fields = new Map<string, Shape>();
  const optional: string[] = [];
  for (const [key, options] of byKey) {
    if (key === null) continue;
    fields.set(key, shapeOfJson(options) ?? UNKNOWN_SHAPE);
    if (!implies(within, pathsOf(options))) optional.push(key);
  }
  const others = byKey.get(null);
  const rest = others && !open ? shapeOfJson(others) : null;
  return {
    kind: "object",
    fields,
    open: open || others !== undefined,
    ...(rest && rest.kind !== "unknown" && { rest }),
    keys: { optional },
  };
}
