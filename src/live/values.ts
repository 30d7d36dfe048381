// Converts an argument's text to JSON of the type that the RPC expects. It stays text, so long numbers keep every digit.
import type { LeafType, Shape } from "../inventory/types.js";
import { isMapValue } from "../workspace/yaml-value.js";
import { parseJson } from "./reply.js";

/** One `key=value` or `key:=json`. */
export interface KeyValue {
  key: string;
  text: string;
  isJson: boolean;
}

/** The pairs given for one name. */
export type Pairs = [KeyValue, ...KeyValue[]];

/** A value of the wrong type. The message is a sentence for the user. */
export class ArgumentTypeError extends Error {}

const UNKNOWN_SHAPE: Shape = { kind: "unknown" };
const EXPECTED: Record<LeafType, string> = {
  string: "a string",
  integer: "a whole number",
  number: "a number",
  bool: "true or false",
};

function expected(shape: Shape): string {
  if (shape.kind === "leaf") return EXPECTED[shape.type];
  if (shape.kind === "object") return "an object";
  return shape.kind === "array" && shape.element.kind !== "unknown"
    ? `an array, each item ${expected(shape.element)}`
    : "an array";
}

/** The engine's maps ignore the case of their keys. An exact match comes first. */
export function findKey(keys: Iterable<string>, key: string): string | undefined {
  const all = [...keys];
  return all.find((other) => other === key) ?? all.find((other) => other.toLowerCase() === key.toLowerCase());
}

function fieldOf(shape: Shape, key: string): [name: string, shape: Shape] {
  const fields = shape.kind === "object" ? shape.fields : new Map<string, Shape>();
  const name = findKey(fields.keys(), key) ?? key;
  return [name, fields.get(name) ?? UNKNOWN_SHAPE];
}

function fits(value: unknown, shape: Shape): boolean {
  if (shape.kind === "unknown") return true;
  if (shape.kind === "array") return Array.isArray(value) && value.every((item) => fits(item, shape.element));
  if (shape.kind === "object") {
    return isMapValue(value) && Object.entries(value).every(([key, field]) => fits(field, fieldOf(shape, key)[1]));
  }
  if (shape.type === "integer") return Number.isInteger(value);
  return shape.type === "number"
    ? Number.isFinite(value)
    : typeof value === (shape.type === "bool" ? "boolean" : "string");
}

function leafJson(text: string, type: LeafType): string | null {
  if (type === "string") return JSON.stringify(text);
  if (type === "bool") return /^(true|1)$/i.test(text) ? "true" : /^(false|0)$/i.test(text) ? "false" : null;
  if (/^[+-]?\d+$/.test(text)) return String(BigInt(text));
  if (type === "integer" || !/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) return null;
  if (!Number.isFinite(Number(text))) return null;
  return parseJson(text) === undefined ? String(Number(text)) : text;
}

function singleJson({ key, text, isJson }: KeyValue, shape: Shape): string {
  const mistyped = (): ArgumentTypeError => new ArgumentTypeError(`${key} takes ${expected(shape)}, not "${text}".`);
  if (!isJson && shape.kind === "unknown") return JSON.stringify(text);
  if (!isJson && shape.kind === "leaf") {
    const json = leafJson(text, shape.type);
    if (json === null) throw mistyped();
    return json;
  }
  if (!fits(parseJson(text), shape)) throw mistyped();
  return text.trim();
}

/** The items that one pair adds to an array: a JSON array, one JSON item, or a list with commas. */
function itemsJson(pair: KeyValue, array: Shape & { kind: "array" }): string[] {
  const { text, isJson } = pair;
  if (isJson || text.startsWith("[")) return [singleJson(pair, array).slice(1, -1).trim()].filter(Boolean);
  if (array.element.kind === "object") return [singleJson(pair, array.element)];
  const items = text === "" ? [] : text.split(",");
  const keepsSpaces = array.element.kind === "leaf" && array.element.type === "string";
  return items.map((item) => singleJson({ ...pair, text: keepsSpaces ? item : item.trim() }, array.element));
}

export function objectJson(members: [name: string, json: string][]): string {
  return `{${members.map(([name, json]) => `${JSON.stringify(name)}:${json}`).join(",")}}`;
}

/**
 * The JSON of all the pairs for one parameter. Where a pair's key is longer than `length`, as `target.x` is than
 * `target`, it names a field.
 */
export function valueJson(pairs: Pairs, shape: Shape, length: number): string {
  const [first] = pairs;
  if (pairs.every(({ key }) => key.length > length)) return fieldsJson(pairs, shape, length);
  if (pairs.some(({ key }) => key.length > length)) {
    throw new ArgumentTypeError(`${first.key.slice(0, length)} is given both whole and by its fields.`);
  }
  if (shape.kind === "array") return `[${pairs.flatMap((pair) => itemsJson(pair, shape)).join(",")}]`;
  if (pairs.length === 1) return singleJson(first, shape);
  if (shape.kind === "unknown") return `[${pairs.map((pair) => singleJson(pair, shape)).join(",")}]`;
  throw new ArgumentTypeError(`${first.key} is given ${pairs.length} times, but takes one value.`);
}

/** Groups the pairs by name, ignoring case, under the first spelling. */
export function groupByName(pairs: KeyValue[], nameOf: (pair: KeyValue) => string): Map<string, Pairs> {
  const groups = new Map<string, Pairs>();
  for (const pair of pairs) {
    const name = findKey(groups.keys(), nameOf(pair)) ?? nameOf(pair);
    const earlier = groups.get(name);
    groups.set(name, earlier ? [...earlier, pair] : [pair]);
  }
  return groups;
}

function fieldsJson(pairs: KeyValue[], shape: Shape, length: number): string {
  const groups = groupByName(pairs, ({ key }) => key.slice(length + 1).replace(/\..*/s, ""));
  return objectJson(
    [...groups].map(([key, given]) => {
      const [name, field] = fieldOf(shape, key);
      return [name, valueJson(given, field, length + 1 + key.length)];
    }),
  );
}
