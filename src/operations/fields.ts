// A shape as a flat list, for tables and notes.
import type { Shape } from "../inventory/types.js";

interface FlatField {
  /** `location.x`, `items[].name`, `scores.*` for the values of a map; empty for a whole value that is not an object. */
  path: string;
  shape: Shape;
}

/** The value at `path`, then every field nested in it. An array's elements get no entry of their own. */
export function fieldsOf(shape: Shape, path = ""): FlatField[] {
  let inner = shape;
  let prefix = path;
  for (; inner.kind === "array"; inner = inner.element) prefix += "[]";
  const members = inner.kind === "object" ? [...inner.fields] : [];
  if (inner.kind === "object" && inner.rest) members.push(["*", inner.rest]);
  const nested = members.flatMap(([key, member]) => fieldsOf(member, prefix ? `${prefix}.${key}` : key || '""'));
  return path === "" && shape.kind === "object" && nested.length > 0 ? nested : [{ path, shape }, ...nested];
}

/** The innermost element of an array, or the shape itself. */
export function innermost(shape: Shape): Shape {
  return shape.kind === "array" ? innermost(shape.element) : shape;
}

export function typeLabel(shape: Shape): string {
  if (shape.kind === "array") return `${typeLabel(shape.element)}[]`;
  return shape.kind === "leaf" ? shape.type : shape.kind;
}
