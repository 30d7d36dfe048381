// Converts an argument's text to JSON of the type that the RPC expects. It stays text, so long numbers keep every digit.
import { findKey } from "../inventory/parameters.js";
import type { LeafType, Shape } from "../inventory/types.js";
import { enumValuesOf, valueList } from "../operations/enums.js";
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
/** In valid JSON: a string, with its colon if it is a key; a bracket; or another scalar. */
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[[\]{}]|[^\s",[\]{}]+/g;
const EXPECTED: Record<LeafType, string> = {
  string: "a string",
  integer: "a whole number",
  number: "a number",
  bool: "true or false",
};

function expected(shape: Shape): string {
  const values = enumValuesOf(shape);
  if (values) return `a string (one of: ${valueList(values)})`;
  if (shape.kind === "leaf") return EXPECTED[shape.type];
  if (shape.kind === "object") {
    const { fields, rest = UNKNOWN_SHAPE } = shape;
    return fields.size === 0 && rest.kind !== "unknown" ? `an object, each value ${expected(rest)}` : "an object";
  }
  return shape.kind === "array" && shape.element.kind !== "unknown"
    ? `an array, each item ${expected(shape.element)}`
    : "an array";
}

function fieldOf(shape: Shape, key: string): [name: string, shape: Shape] {
  if (shape.kind !== "object") return [key, UNKNOWN_SHAPE];
  const name = findKey(shape.fields.keys(), key) ?? key;
  return [name, shape.fields.get(name) ?? shape.rest ?? UNKNOWN_SHAPE];
}

/** A scalar's JSON with its enum values as they are listed. `key` names it in the error for one that is not. */
function respellScalar(json: string, shape: Shape, key: string): string {
  const values = enumValuesOf(shape);
  const value = parseJson(json);
  if (values) {
    const listed = typeof value === "string" ? findKey(values, value) : undefined;
    if (listed !== undefined) return JSON.stringify(listed);
    throw new ArgumentTypeError(`${key} cannot be ${json}. It takes one of: ${valueList(values)}.`);
  }
  const embedded = shape.kind === "leaf" && shape.json;
  if (!embedded || typeof value !== "string" || parseJson(value) === undefined) return json;
  return JSON.stringify(respellEnums(value, embedded, key));
}

/** Checks every enum value in valid JSON, and gives it the listed spelling. The rest of the text stays as it is. */
function respellEnums(json: string, shape: Shape, key: string): string {
  let current = { shape, key };
  const containers: (typeof current)[] = [];
  return json.replace(TOKEN, (token: string, literal: string, colon: string | undefined) => {
    const container = containers.at(-1) ?? current;
    if (colon) {
      const name = String(parseJson(literal));
      current = { shape: fieldOf(container.shape, name)[1], key: `${container.key}.${name}` };
    } else if (token === "{" || token === "[") {
      containers.push(current);
      // In an object, a key replaces this before any value comes.
      const element = current.shape.kind === "array" ? current.shape.element : UNKNOWN_SHAPE;
      current = { shape: element, key: token === "[" ? `${current.key}[]` : current.key };
    } else if (token === "}" || token === "]") current = containers.pop() ?? current;
    else return respellScalar(token, current.shape, current.key);
    return token;
  });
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
    return respellScalar(json, shape, key);
  }
  const value = parseJson(text);
  if (value === undefined) throw mistyped();
  const json = respellEnums(text.trim(), shape, key);
  if (!fits(value, shape)) throw mistyped();
  return json;
}

/** The items that one pair adds to an array: a JSON array, one JSON item, or a list with commas. */
function itemsJson(pair: KeyValue, array: Shape & { kind: "array" }): string[] {
  const { text, isJson } = pair;
  if (isJson || text.startsWith("[")) return [singleJson(pair, array).slice(1, -1).trim()].filter(Boolean);
  if (array.element.kind === "object") return [singleJson(pair, array.element)];
  const items = text === "" ? [] : text.split(",");
  const keepsSpaces = array.element.kind === "leaf" && array.element.type === "string" && !enumValuesOf(array.element);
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

function fieldsJson(pairs: Pairs, shape: Shape, length: number): string {
  if (shape.kind === "leaf" || shape.kind === "array") {
    throw new ArgumentTypeError(`${pairs[0].key.slice(0, length)} takes ${expected(shape)}, and has no fields.`);
  }
  const groups = groupByName(pairs, ({ key }) => key.slice(length + 1).replace(/\..*/s, ""));
  return objectJson(
    [...groups].map(([key, given]) => {
      const [name, field] = fieldOf(shape, key);
      return [name, valueJson(given, field, length + 1 + key.length)];
    }),
  );
}
