// What an RPC takes: its descriptors and its handler's reads as one list.
import type { Scalar } from "../analyzers/facts.js";
import type { Descriptor, EnumValues, Hook, LeafType, ParameterRead, ParameterSource, Route, Shape } from "./types.js";

export interface RpcParameter {
  /** As declared, else as first read. */
  name: string;
  /** As written, or for an undeclared one `string`, `int`, `float`, `bool` or `object`, with `[]` for an array. */
  type: string;
  description: string | null;
  declared: boolean;
  /** Always the opposite of `required`. */
  optional: boolean;
  /** Declared and not optional, or undeclared and either read without a guard or refused when absent. */
  required: boolean;
  /** Where it is first read from; null when no read was found. */
  source: ParameterSource | null;
  /** Everywhere it is read from, in reading order. */
  sources: ParameterSource[];
  /** The handler's reads of it, with their places. */
  reads: ParameterRead[];
  /** The declared type where that says something, else the inferred one. A leaf holds `default` too. */
  shape: Shape;
  /** The value that the handler uses when it is absent, in the type of `shape`. */
  default?: Scalar;
}

export type Transport = "body" | "query" | "none";

const UNKNOWN: Shape = { kind: "unknown" };
const TYPE_NAMES: Record<LeafType, string> = { string: "string", integer: "int", number: "float", bool: "bool" };
const DECLARED_LEAVES: [RegExp, LeafType][] = [
  [/^(f?string|str|fname|ftext|text|f?guid)$/, "string"],
  [/^(u?int(8|16|32|64)?(_t)?|integer|u?long|u?short|byte)$/, "integer"],
  [/^(float(32|64)?|double|number|single|decimal|real)$/, "number"],
  [/^bool(ean)?$/, "bool"],
];

/** The descriptors in order, then the keys that only the handler knows, in reading order. Keys ignore case. */
export function parametersOf(route: Route | Hook): RpcParameter[] {
  const readsByKey = new Map<string, ParameterRead[]>();
  for (const read of route.endpoint.behaviour?.reads ?? []) {
    const key = read.name.toLowerCase();
    readsByKey.set(key, [...(readsByKey.get(key) ?? []), read]);
  }
  const descriptors = descriptorsOf(route);
  const parameters = descriptors.map((descriptor) =>
    parameterOf(descriptor.name, descriptor, readsByKey.get(descriptor.name.toLowerCase()) ?? []),
  );
  for (const { name } of descriptors) readsByKey.delete(name.toLowerCase());
  for (const [key, reads] of readsByKey) parameters.push(parameterOf(reads[0]?.name ?? key, null, reads));
  return parameters;
}

/** How the handler takes its arguments. If that is not known, a GET takes the query and other verbs a body. */
export function transportOf(route: Route | Hook): Transport {
  const { behaviour } = route.endpoint;
  if (behaviour?.readsBody) return "body";
  if (behaviour?.readsQuery) return "query";
  // A declared parameter with no known read may be read by code that was not followed.
  if (parametersOf(route).some(({ source }) => source === null) && !behaviour?.readsKnown) {
    return route.verbs?.[0] === "GET" ? "query" : "body";
  }
  return behaviour?.reads.length ? "query" : "none";
}

/** What a descriptor's type says, in the spellings of C++, C# and JSON. `object` gives an open object. */
export function shapeOfDeclaredType(written: string): Shape {
  const type = written.toLowerCase().replace(/\bconst\b|\b(system|std)(\.|::)|[\s&?]/g, "");
  const array = /^(?:(.*)\[\]|\[(.*)\]|(?:t?array|i?list|t?set|vector)(?:<(.*)>)?)$/.exec(type);
  if (array) return { kind: "array", element: shapeOfDeclaredType(array[1] ?? array[2] ?? array[3] ?? "") };
  if (/^(object|json|f?jsonobject)$/.test(type)) return { kind: "object", fields: new Map(), open: true };
  const leaf = DECLARED_LEAVES.find(([pattern]) => pattern.test(type));
  return leaf ? { kind: "leaf", type: leaf[1] } : UNKNOWN;
}

/** A shape as one of the types that descriptors and `generate` use. */
export function typeNameOf(shape: Shape): string {
  if (shape.kind === "array") return `${shape.element.kind === "leaf" ? typeNameOf(shape.element) : "object"}[]`;
  return shape.kind === "leaf" ? TYPE_NAMES[shape.type] : "object";
}

function descriptorsOf(route: Route | Hook): Descriptor[] {
  return "descriptors" in route ? route.descriptors : [];
}

function parameterOf(name: string, descriptor: Descriptor | null, reads: ParameterRead[]): RpcParameter {
  const sources = [...new Set(reads.map(({ source }) => source))];
  const inferred = inferredShape(reads);
  const bare = descriptor ? preferDeclared(shapeOfDeclaredType(descriptor.type), inferred) : inferred;
  const fallback = bare.kind === "leaf" ? defaultOf(reads, bare.type) : {};
  const required = descriptor ? !descriptor.optional : reads.some((read) => read.required);
  return {
    name,
    type: descriptor?.type ?? typeNameOf(bare),
    description: descriptor?.description || null,
    declared: descriptor !== null,
    optional: !required,
    required,
    source: sources[0] ?? null,
    sources,
    reads,
    shape: bare.kind === "leaf" ? { kind: "leaf", type: bare.type, ...contentOf(bare, bare.type), ...fallback } : bare,
    ...fallback,
  };
}

/** A type from the body takes precedence. A value from the URL is at least a string. */
function inferredShape(reads: ParameterRead[]): Shape {
  const typed = reads.filter(({ shape }) => shape.kind !== "unknown");
  const best = typed.find(({ source }) => source === "body") ?? typed[0];
  if (best) return best.shape;
  return reads.some(({ source }) => source !== "body") ? { kind: "leaf", type: "string" } : UNKNOWN;
}

/** What a leaf is known to hold. That is true only of values of the type that it was inferred with. */
function contentOf(shape: Shape, type: LeafType): { enum?: EnumValues; json?: Shape } {
  if (shape.kind !== "leaf" || shape.type !== type) return {};
  return { ...(shape.enum && { enum: shape.enum }), ...(shape.json && { json: shape.json }) };
}

function preferDeclared(declared: Shape, inferred: Shape): Shape {
  if (declared.kind === "leaf") return { ...declared, ...contentOf(inferred, declared.type) };
  if (declared.kind !== "array") return inferred.kind === "unknown" ? declared : inferred;
  const element = inferred.kind === "array" ? inferred.element : UNKNOWN;
  return { kind: "array", element: preferDeclared(declared.element, element) };
}

function defaultOf(reads: ParameterRead[], type: LeafType): { default?: Scalar } {
  for (const { shape } of reads) {
    if (shape.kind !== "leaf" || shape.default === undefined) continue;
    const value = convert(shape.default, type);
    if (value !== undefined) return { default: value };
  }
  return {};
}

/** A query's default is text even when the declared type is a number. Undefined when it does not convert. */
function convert(value: Scalar, type: LeafType): Scalar | undefined {
  if (value === null) return undefined;
  const text = String(value);
  if (type === "string") return text;
  if (type === "bool") return /^(true|1)$/i.test(text) ? true : /^(false|0)$/i.test(text) ? false : undefined;
  return text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** A handler's maps ignore the case of keys. */
export const sameKey = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** The engine ignores the case of a map's keys and of an enum's names. An exact match comes first. */
export function findKey(keys: Iterable<string>, key: string): string | undefined {
  const all = [...keys];
  return all.find((other) => other === key) ?? all.find((other) => sameKey(other, key));
}
