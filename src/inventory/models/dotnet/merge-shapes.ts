import type { EnumValues, KeyUse, Shape } from "../../types.js";
import { UNKNOWN_SHAPE } from "../type-shapes.js";

export type ObjectShape = Shape & { kind: "object" };
type LeafShape = Shape & { kind: "leaf" };

/** `either`: a value that is one or the other. `both`: a value that two pieces of code read. */
type Mode = "either" | "both";

const union = (a: string[] = [], b: string[] = []): string[] => [...new Set([...a, ...b])];

/** Null stands for no value at all. */
export function mergeShapes(shapes: readonly (Shape | null | undefined)[], mode: Mode): Shape | null {
  const [first, ...others] = shapes.flatMap((shape) => shape ?? []);
  const known = [first, ...others].filter((shape) => shape && shape.kind !== "unknown");
  if (mode === "both" && known[0] && known.length <= others.length) return mergeShapes(known, mode);
  return first ? others.reduce((a, b) => mergeTwo(a, b, mode), first) : null;
}

function mergeTwo(a: Shape, b: Shape, mode: Mode): Shape {
  if (a.kind === "leaf" && b.kind === "leaf") return mergeLeaves(a, b, mode);
  if (a.kind === "array" && b.kind === "array")
    return { kind: "array", element: mergeShapes([a.element, b.element], mode) as Shape };
  if (a.kind !== "object" || b.kind !== "object") return UNKNOWN_SHAPE;
  const names = union([...a.fields.keys()], [...b.fields.keys()]);
  const fields = new Map(names.map((key) => [key, mergeShapes([a.fields.get(key), b.fields.get(key)], mode) as Shape]));
  const mayLack =
    (key: string) =>
    (side: ObjectShape): boolean =>
      !side.fields.has(key) || Boolean(side.keys?.optional.includes(key));
  const optional = names.filter((key) => (mode === "either" ? [a, b].some(mayLack(key)) : [a, b].every(mayLack(key))));
  const readAsText = union(a.keys?.readAsText, b.keys?.readAsText);
  const keys: KeyUse = {
    optional,
    ...((a.keys?.ignoresCase || b.keys?.ignoresCase) && { ignoresCase: true }),
    ...(readAsText.length > 0 && { readAsText }),
  };
  const rest = mergeShapes([a.rest, b.rest], mode);
  return { kind: "object", fields, open: a.open || b.open, ...(rest && { rest }), keys };
}

function mergeLeaves(a: LeafShape, b: LeafShape, mode: Mode): Shape {
  if (a.type !== b.type) {
    const areNumbers = [a, b].every(({ type }) => type === "integer" || type === "number");
    return areNumbers ? { kind: "leaf", type: mode === "either" ? "number" : "integer" } : UNKNOWN_SHAPE;
  }
  if (mode === "either" && !(a.enum && b.enum) && !(a.json && b.json)) return { kind: "leaf", type: a.type };
  const json = mergeShapes([a.json, b.json], mode);
  const values = a.enum && b.enum ? mergeEnums(a.enum, b.enum) : (a.enum ?? b.enum);
  return { kind: "leaf", type: a.type, ...(json && { json }), ...(values && { enum: values }) };
}

function mergeEnums(a: EnumValues, b: EnumValues): EnumValues | undefined {
  if (a.name !== b.name) return undefined;
  const values = union(a.values, b.values);
  const numberOf = (value: string): number | null =>
    a.numbers?.[a.values.indexOf(value)] ?? b.numbers?.[b.values.indexOf(value)] ?? null;
  return { ...a, values, ...(a.numbers && { numbers: values.map(numberOf) }) };
}
