// The fixed set of values that a string may have, for documents, search and calls.
import type { Scalar } from "../analyzers/facts.js";
import { findKey } from "../inventory/parameters.js";
import type { Shape } from "../inventory/types.js";

/** Null for any other shape, and for an enum that travels as its number: its names are not what is sent. */
export function enumValuesOf(shape: Shape): string[] | null {
  return shape.kind === "leaf" && shape.type === "string" && shape.enum?.values.length ? shape.enum.values : null;
}

/** `A, B`. A value that would be lost or misread in such a list is quoted. */
export function valueList(values: string[]): string {
  return values.map((value) => (/^$|,|^\s|\s$/.test(value) ? JSON.stringify(value) : value)).join(", ");
}

/** The description, then the shape's values as a sentence of their own. */
export function describeWithValues(description: string | null, shape: Shape): string | null {
  const values = enumValuesOf(shape);
  if (!values) return description;
  const text = (description ?? "").replace(/[\s,:;]+$/, "");
  const stop = text === "" || /[.!?。！？…]["')]*$/.test(text) ? "" : ".";
  return `${text}${stop} One of: ${valueList(values)}.`.trimStart();
}

/** A leaf's default. An enum's must be among its values to be sent, and gets their spelling. */
export function sendableDefault(shape: Shape & { kind: "leaf" }): Scalar | undefined {
  const values = enumValuesOf(shape);
  return values && shape.default !== undefined ? findKey(values, String(shape.default)) : shape.default;
}
