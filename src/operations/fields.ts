// A shape as a flat list, for tables and notes.
import type { Shape } from "../inventory/types.js";

export interface Field {
  /** `location.x`, `items[].name`; empty for a whole value that is no object. */
  path: string;
  shape: Shape;
}

/** The value at `path`, then all that is nested in it. An array stands for its elements too. */
export function fieldsOf(shape: Shape, path = ""): Field[] {
  let inner = shape;
  let prefix = path;
  for (; inner.kind === "array"; inner = inner.element) prefix += "[]";
  const members = inner.kind === "object" ? [...inner.fields] : [];
  const nested = members.flatMap(([key, member]) => fieldsOf(member, prefix ? `${prefix}.${key}` : key || '""'));
  return path === "" && shape.kind === "object" && nested.length > 0 ? nested : [{ path, shape }, ...nested];
}

/** What an array holds in the end, or the shape itself. */
export function innermost(shape: Shape): Shape {
  return shape.kind === "array" ? innermost(shape.element) : shape;
}

export function typeLabel(shape: Shape): string {
  if (shape.kind === "array") return `${typeLabel(shape.element)}[]`;
  return shape.kind === "leaf" ? shape.type : shape.kind;
}
