// Notes on what the JSON document's schemas cannot show: a map's values, and JSON that is held as text.
import type { LeafType, Shape } from "../inventory/types.js";
import { enumValuesOf, valueList } from "./enums.js";
import { fieldsOf, innermost } from "./fields.js";

const LEAF_PHRASES: Record<LeafType, string> = {
  string: "a string",
  integer: "an integer",
  number: "a number",
  bool: "true or false",
};

const hasMembers = (shape: Shape): boolean => shape.kind === "object" && (shape.fields.size > 0 || Boolean(shape.rest));

/** `with the keys: rang, at.x`: the paths that end in a value. Null when none is known. */
function keysPhrase(shape: Shape): string | null {
  const keys = fieldsOf(shape).flatMap(({ path, shape: field }) => {
    if (path === "" || hasMembers(innermost(field))) return [];
    const values = enumValuesOf(innermost(field));
    return values ? `${path} (one of: ${valueList(values)})` : path;
  });
  return keys.length > 0 ? `with the keys: ${keys.join(", ")}` : null;
}

/** Completes "each value is". Null when the type is unknown. */
function valuePhrase(shape: Shape): string | null {
  if (shape.kind === "unknown") return null;
  if (shape.kind === "leaf") {
    const values = enumValuesOf(shape);
    return values ? `one of: ${valueList(values)}` : LEAF_PHRASES[shape.type];
  }
  if (shape.kind === "array") {
    const element = valuePhrase(shape.element);
    return element ? `an array in which each element is ${element}` : "an array";
  }
  // A map inside a map has a note of its own.
  if (shape.rest) return "a map";
  const keys = keysPhrase(shape);
  return keys ? `an object ${keys}` : "an object";
}

/** `subject` names the field that has this shape, as in `reply field "scores"`. */
export function* contentNotes(subject: string, shape: Shape): Iterable<string> {
  const inner = innermost(shape);
  const start = `${inner === shape ? "The" : "Each element of the"} ${subject}`;
  if (inner.kind === "object" && inner.rest) {
    const value = valuePhrase(inner.rest);
    const keys = inner.fields.size > 0 ? "the keys that are not listed" : "its keys";
    const each = inner.fields.size > 0 ? "each of their values" : "each value";
    yield `${start} is a map: ${keys} are chosen at run time${value ? `, and ${each} is ${value}` : ""}.`;
  }
  if (inner.kind === "leaf" && inner.json) {
    const keys = keysPhrase(inner.json);
    const json = innermost(inner.json);
    const more = keys && json.kind === "object" && json.open && !json.rest ? " It may have more." : "";
    yield `${start} holds JSON as text${keys ? `, ${keys}` : ""}.${more}`;
  }
}
