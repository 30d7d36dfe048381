// The shape of what a handler sends.
import { leafOf, templateOf } from "../evaluator/operators.js";
import type { Run } from "../evaluator/run.js";
import { openObject, shapeOfStruct, shapeOfType, UNKNOWN_SHAPE } from "../models/type-shapes.js";
import { typeName } from "../symbols/type-names.js";
import type { Shape } from "../types.js";
import { and, type Condition, NEVER, or, overlap, unless } from "../values/conditions.js";
import {
  type Dictionary,
  type Entry,
  type GuardedValue,
  HOLE,
  typeOf,
  type Unknown,
  type Value,
  type ValueOf,
} from "../values/values.js";
import { enumOfInput, shapeOfInput } from "./request-shapes.js";

/** Null means no information, as from a JSON null or an array that nothing fills. */
type PartialShape = Shape | null;

/** Marks the element of an array that nothing fills, so that another path may still fill it. */
const UNFILLED: Shape = { kind: "unknown" };
const MAX_VALUES = 50_000;

export function mergeShapes(a: PartialShape, b: PartialShape): PartialShape {
  if (!a || !b || a === UNFILLED || b === UNFILLED) return a && a !== UNFILLED ? a : (b ?? a);
  if (a.kind === "leaf" && b.kind === "leaf") {
    if (a.type === "string" && b.type === "string") {
      const json = mergeShapes(a.json ?? null, b.json ?? null);
      const isSameEnum = a.enum && a.enum.values.join() === b.enum?.values.join();
      return { kind: "leaf", type: "string", ...(isSameEnum && { enum: a.enum }), ...(json && { json }) };
    }
    if (a.type === b.type) return a.mayBeInteger ? b : a;
    if (![a.type, b.type].every((type) => type === "integer" || type === "number")) return UNKNOWN_SHAPE;
    return a.type === "number" ? a : b;
  }
  if (a.kind === "array" && b.kind === "array")
    return { kind: "array", element: mergeShapes(a.element, b.element) ?? UNFILLED };
  if (a.kind !== "object" || b.kind !== "object") return UNKNOWN_SHAPE;
  const fields = new Map(a.fields);
  for (const [key, shape] of b.fields) fields.set(key, mergeShapes(fields.get(key) ?? null, shape) ?? UNFILLED);
  const rest = [a, b].every((each) => each.rest || !each.open) && mergeShapes(a.rest ?? null, b.rest ?? null);
  return { kind: "object", fields, open: a.open || b.open, ...(rest && rest.kind !== "unknown" && { rest }) };
}

/** For each entry, the paths on which no later one of its key replaces it. */
function survivingPaths(entries: readonly Entry[]): Condition[] {
  const later = new Map<string | null, Condition>();
  const backwards = entries.toReversed().map(({ key, when }) => {
    const replaced = later.get(key) ?? NEVER;
    if (key !== null) later.set(key, or(replaced, when));
    return unless(when, replaced);
  });
  return backwards.reverse();
}

export class ReplyShaper {
  private readonly enclosing = new Set<Value>();
  private valuesLeft = MAX_VALUES;

  constructor(private readonly run: Run) {}

  /** The shape of a whole body. Text that holds JSON has the shape of that JSON. */
  body(value: Value, when: Condition): PartialShape {
    if (value.kind === "choice") return this.merged(value.options, when, (option, here) => this.body(option, here));
    if (value.kind === "jsonText")
      return value.documents.open ? UNKNOWN_SHAPE : this.merged(value.documents.items, when);
    if (value.kind === "dictionary") return this.shape(value, when);
    if (value.kind === "literal")
      return value.value ? (parseTemplate(String(value.value)) ?? { kind: "leaf", type: "string" }) : null;
    if (this.run.options.replies) this.run.demand(value);
    return (value.kind === "unknown" && value.template && parseTemplate(value.template)) || UNKNOWN_SHAPE;
  }

  private merged(
    options: readonly GuardedValue[],
    when: Condition,
    shape = (value: Value, here: Condition): PartialShape => this.shape(value, here),
  ): PartialShape {
    let merged: PartialShape = null;
    for (const option of options) {
      const here = and(when, option.when);
      if (here !== NEVER) merged = mergeShapes(merged, shape(option.value, here));
    }
    return merged;
  }

  private shape(value: Value, when: Condition): PartialShape {
    if (this.valuesLeft-- < 0) return UNKNOWN_SHAPE;
    if ("isWhole" in value && value.isWhole) return { kind: "leaf", type: "integer" };
    switch (value.kind) {
      case "choice": {
        // The options share one C++ type, so a known type also applies to the untyped ones.
        const typed = value.options.filter((option) => option.value.kind !== "unknown" || option.value.type);
        const shape = typed.length < value.options.length ? this.merged(typed, when) : null;
        return shape?.kind === "leaf" && shape.type !== "integer" ? shape : this.merged(value.options, when);
      }
      case "dictionary":
      case "list":
        return this.container(value, when);
      case "jsonLeaf":
        return this.leaf(value, when);
      case "unknown":
        return leafOf(value) === "string" && !value.isTypeAssumed ? this.text(value, when) : this.unknown(value);
      case "input": {
        if (leafOf(value) === "string") return this.text(value, when);
        const shape = shapeOfType(value.type, undefined, this.run);
        return shape.kind === "leaf" ? shape : shapeOfInput(value.input);
      }
      case "literal":
        if (typeof value.value === "string") return this.text(value, when);
        return value.value === null ? null : shapeOfType(typeOf(value) ?? "", undefined, this.run);
      case "jsonText":
        return this.text(value, when);
      default:
        return shapeOfType(typeOf(value) ?? "", undefined, this.run);
    }
  }

  private container(value: Dictionary | ValueOf<"list">, when: Condition): Shape {
    if (this.enclosing.has(value))
      return value.kind === "list" ? { kind: "array", element: UNKNOWN_SHAPE } : openObject();
    this.enclosing.add(value);
    const shape = value.kind === "list" ? this.array(value, when) : this.object(value, when);
    this.enclosing.delete(value);
    return shape;
  }

  private array(list: ValueOf<"list">, when: Condition): Shape {
    const declared = list.type && !list.type.includes("Json") ? shapeOfType(list.type, undefined, this.run) : null;
    if (declared?.kind === "array" && declared.element.kind === "leaf") return declared;
    const element = this.merged(list.items, when);
    return { kind: "array", element: element ?? (list.open ? UNKNOWN_SHAPE : UNFILLED) };
  }

  private object({ entries, open, base }: Dictionary, when: Condition): Shape {
    const before = base && this.unknown(base);
    const known = before?.kind === "object" ? before : null;
    const shape: Shape = {
      kind: "object",
      fields: new Map(known?.fields),
      open: open || (known?.open ?? before !== undefined),
    };
    const { unresolved, options } = this.run;
    const forKeys = unresolved.length;
    let rest: PartialShape = null;
    let isMap = !shape.open;
    const surviving = survivingPaths(entries);
    for (const [index, { key, value, when: written, isInLoop }] of entries.entries()) {
      if (!overlap(when, written)) continue;
      const here = and(when, surviving[index] ?? written);
      if (key === null) {
        shape.open = true;
        // Outside a loop, a key that is not known is more likely a constant that was not found.
        isMap &&= isInLoop === true;
        rest = mergeShapes(rest, this.shape(value, here));
      } else if (here === NEVER) shape.fields.set(key, shape.fields.get(key) ?? UNFILLED);
      else shape.fields.set(key, mergeShapes(shape.fields.get(key) ?? null, this.shape(value, here)) ?? UNFILLED);
    }
    if (isMap && rest && rest.kind !== "unknown") shape.rest = rest;
    if (options.keysOnly) unresolved.length = forKeys;
    return shape;
  }

  private leaf({ type, value }: ValueOf<"jsonLeaf">, when: Condition): Shape {
    if (type === "string") return this.text(value, when);
    const written = type === "number" ? this.shape(value, when) : null;
    if (written?.kind === "leaf" && written.type === "integer") return written;
    return written?.kind === "unknown" ? { kind: "leaf", type, mayBeInteger: true } : { kind: "leaf", type };
  }

  /** A string, with the enum that it spells or the JSON that it holds. */
  private text(value: Value, when: Condition): Shape {
    const text: Shape = { kind: "leaf", type: "string" };
    if (value.kind === "choice") return this.merged(value.options, when, (each, here) => this.text(each, here)) ?? text;
    const values = value.kind === "input" ? enumOfInput(value.input) : "enum" in value && value.enum;
    if (values) return { ...text, enum: values };
    // A function that is not loaded yet may convert an enum or write JSON.
    if (value.kind === "unknown" && this.run.options.replies && /\(.+\)$|Json/.test(value.text)) this.run.demand(value);
    const json = value.kind === "jsonText" ? this.body(value, when) : parseTemplate(templateOf(value));
    return json && (value.kind === "jsonText" || json.kind !== "unknown") ? { ...text, json } : text;
  }

  private unknown(value: Unknown): Shape {
    const { run } = this;
    const known = run.unresolved.length;
    const { type, encoding } = value;
    const shape =
      encoding && type && !/^FJson/.test(type)
        ? shapeOfStruct(type, encoding, run)
        : shapeOfType(type ?? "", undefined, run);
    const isWhole = shape.kind === "leaf" || (shape.kind === "array" && shape.element.kind === "leaf");
    // What the converter writes depends on the struct's type alone, not on where its value came from.
    const isTypeEnough = isWhole || (value.encoding && !typeName(value.type ?? "").vague);
    if (!isTypeEnough || value.isTypeAssumed) run.demand(value);
    if (!run.options.replies) run.unresolved.length = known;
    return shape;
  }
}

const PLACEHOLDERS: [string, string][] = [
  [HOLE.integer, "1"],
  [HOLE.number, "0.5"],
  [HOLE.bool, "true"],
  [HOLE.string, "null"],
];

/** Parses JSON that the code builds as text, with placeholders for its variable parts. */
function parseTemplate(template: string): Shape | null {
  if (!/^\s*[[{]/.test(template)) return null;
  const keysKnown = template.replace(/"(?:[^"\\]|\\.)*"(\s*:)?/g, (text, colon?: string) =>
    colon ? text.replace(/[^ -\uffff]/g, "\\u0000") : '""',
  );
  const text = PLACEHOLDERS.reduce((filled, [hole, placeholder]) => filled.replaceAll(hole, placeholder), keysKnown);
  try {
    return shapeOfJson(JSON.parse(text.replace(/(\d)\.0+\b/g, "$1.5")));
  } catch {
    return UNKNOWN_SHAPE;
  }
}

function shapeOfJson(json: unknown): Shape {
  if (json === null) return UNKNOWN_SHAPE;
  if (Array.isArray(json))
    return { kind: "array", element: json.map(shapeOfJson).reduce<PartialShape>(mergeShapes, null) ?? UNFILLED };
  if (typeof json === "number") return { kind: "leaf", type: Number.isInteger(json) ? "integer" : "number" };
  if (typeof json !== "object") return { kind: "leaf", type: typeof json === "string" ? "string" : "bool" };
  const entries = Object.entries(json);
  const known = entries.filter(([key]) => !key.includes("\0"));
  return {
    kind: "object",
    fields: new Map(known.map(([key, value]) => [key, shapeOfJson(value)])),
    open: known.length < entries.length,
  };
}
