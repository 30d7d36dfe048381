// The values that expressions evaluate to. An unknown value records the symbols that could make it known.
import type { Enumerator, LambdaExpression, Scalar, Span } from "../../analyzers/facts.js";
import type { TemplateArguments } from "../symbols/specialisations.js";
import type { VariablePlace } from "../symbols/symbol-table.js";
import type { EnumValues, FunctionPlace, Place, Shape, UnresolvedSymbol, Verb } from "../types.js";
import { ALWAYS, type Condition } from "./conditions.js";
import type { Frame, LocalScope } from "./frames.js";
import type { Input } from "./input.js";
import type { ReplyPart } from "./reply-part.js";

/** Where the literal of a name or a path is, while the call that it was passed to is running. */
export interface SourceSite {
  place: Place;
  function: FunctionPlace;
  /** Null for a row of a table, which is no call. */
  call: Span | null;
  frame: Frame;
}

interface Numeric {
  /** It is an integer that was cast to `double`. */
  isWhole?: boolean | undefined;
}

export interface Literal extends Numeric {
  kind: "literal";
  value: Scalar;
  type?: string | undefined;
  /** It is not written in the code, such as the value of a default-constructed `FString`. */
  implicit?: boolean | undefined;
  /** For a string: the enum that it spells a value of. */
  enum?: EnumValues | undefined;
  site?: SourceSite | undefined;
}

/** How a struct is turned into JSON, or filled from it. */
export interface Encoding {
  by: "converter" | "serializer";
  /** The converter is told to write its keys as the members are spelt. */
  keepsCase?: boolean;
  isRead?: boolean;
}

/** Bits of `Unknown.origin`. */
export const FROM_PARAMETER = 1;
export const FROM_INPUT = 2;
export const FROM_RAW_INPUT = 4;

export interface Unknown extends Numeric {
  kind: "unknown";
  type: string | null;
  /** How it is written, so that two tests of it can be recognised as one. */
  text: string;
  origin: number;
  /** Names whose definitions might make the value or its type known. */
  unresolved: readonly UnresolvedSymbol[];
  /** The tests made on it so far. Copies share them. */
  tests: Map<string, Condition> | null;
  /** The type is the engine's usual one; a project class that is not loaded yet may differ. */
  isTypeAssumed?: boolean | undefined;
  /** It represents the JSON that is made of a value of `type`. */
  encoding?: Encoding | undefined;
  enum?: Literal["enum"];
  /** For a constant whose enum is known. */
  enumerator?: { entry: Enumerator; entries: Enumerator[] };
  /** A name that is not a known variable: a qualified one in C++, such as an enumerator, or any in C#. */
  symbol?: boolean | undefined;
  /** Its lower bound in practice; 1 for a non-null pointer. It only rules out faults, and never skips code. */
  minimum?: number | undefined;
  /** For a string: its known parts, with a `HOLE` for each other one. */
  template?: string | undefined;
  /** Present for a struct that the evaluated code built, whose members are followed. */
  fields?: Map<string, Cell> | undefined;
  /** It is default-constructed, and so not valid. */
  isBlank?: boolean;
  /** Members that are not in `fields` still have their initial values. */
  isUnmodified?: boolean | undefined;
  site?: SourceSite | undefined;
  /** Where it was read from: a member or a global, which may be `within` an object; or an element `within` a container. */
  location?: { variable?: VariablePlace; within?: Unknown | undefined } | undefined;
  /** For a container: the one value that is known to be in it. */
  element?: Value | undefined;
  /** For C#: the part of a reply that it is, or is computed from. */
  replyOf?: ReplyPart | undefined;
  /** For C#: what it is in JSON, where its type does not say. */
  shape?: Shape | undefined;
}

export const HOLE = { string: "\u0001", integer: "\u0002", number: "\u0003", bool: "\u0004" } as const;

export interface GuardedValue {
  when: Condition;
  value: Value;
}

export interface Item extends GuardedValue {
  /** Where it is written, for the row of a table. */
  place?: Place | undefined;
  frame?: Frame | undefined;
  /** In a braced initialiser: the variable that it names, which a member may refer to. */
  cell?: Cell | undefined;
}

export interface List {
  kind: "list";
  type: string | null;
  items: Item[];
  /** Designated members, while the list is still a braced initialiser. */
  labels?: (string | null)[] | undefined;
  /** It may hold more than `items`. */
  open: boolean;
  /** An item was added in a loop, so the count is not known. */
  repeats: boolean;
}

export interface Entry extends Item {
  /** Null when the key is not known. */
  key: string | null;
  isInLoop?: boolean;
}

/** A JSON object that is being built, a `TMap` or a C# dictionary. */
export interface Dictionary {
  kind: "dictionary";
  type: string;
  entries: Entry[];
  /** What it held before its `entries`, when that came from a struct or from external code. */
  base?: Unknown | undefined;
  open: boolean;
}

export interface Closure {
  kind: "closure";
  lambda: LambdaExpression;
  scope: LocalScope;
  frame: Frame;
}

interface FunctionReference {
  kind: "function";
  name: string;
  /** The full name of the class or namespace that is written before it. */
  owner: string | null;
  frame: Frame;
  templateArguments?: TemplateArguments | undefined;
}

export interface Delegate {
  kind: "delegate";
  target: Value;
  /** The object of a method. */
  object?: Value | undefined;
  payload: Value[];
  /** It is known to be a request handler. */
  isHandler: boolean;
  /** It passed through `CreateRouteHandle`. */
  guarded: boolean;
}

/** Something that the caller sent: the body, the query, or a value in them. */
export interface InputValue extends Numeric {
  kind: "input";
  input: Input;
  type: string;
  /** It comes directly from its getter, so a conversion determines its type. */
  fresh?: boolean | undefined;
  tests: Map<string, Condition> | null;
}

/** A JSON writer's place in what it writes. */
export interface Cursor {
  kind: "cursor";
  container: List | Dictionary;
  parent: Value | null;
  /** Set by `WriteIdentifierPrefix` for the next value. */
  key?: Value | undefined;
}

export type Value =
  | Literal
  | Unknown
  | List
  | Dictionary
  | Closure
  | FunctionReference
  | Delegate
  | InputValue
  | Cursor
  /** Different values on different paths. Options exclude each other and do not nest. */
  | { kind: "choice"; options: GuardedValue[] }
  | { kind: "flag"; when: Condition }
  | { kind: "verbs"; verbs: Verb[] }
  | { kind: "request" }
  | { kind: "callback" }
  | { kind: "writer"; cursor: Cell }
  /** A string that holds JSON: each of the list's items is a whole document. */
  | { kind: "jsonText"; documents: List }
  /** A value that is written to JSON as the given type, whatever it is in C++. */
  | { kind: "jsonLeaf"; type: "string" | "number" | "bool"; value: Value }
  | { kind: "response"; fields: Map<string, Cell> };

export type ValueOf<K extends Value["kind"]> = Extract<Value, { kind: K }>;

/** A variable. */
export interface Cell {
  value: Value;
  type: string;
  /** The paths on which it exists. */
  declaredOn: Condition;
  /** It has a name in some scope, so a struct that has it as a member only refers to it. */
  isLocal?: boolean;
  /** The paths on which its object was moved to another owner. */
  movedOn?: Condition;
}

const NONE_UNRESOLVED: readonly UnresolvedSymbol[] = [];
const MAX_UNRESOLVED = 12;
let nextSerial = 0;

export function unknown(type: string | null = null, text = `?${nextSerial++}`): Unknown {
  return { kind: "unknown", type, text, origin: 0, unresolved: NONE_UNRESOLVED, tests: null };
}

export const literal = (value: Scalar, type?: string): Literal => ({ kind: "literal", value, type });
export const implicit = (value: Scalar): Literal => ({ kind: "literal", value, implicit: true });
export const flag = (when: Condition): Value => ({ kind: "flag", when });
export const emptyList = (type: string | null): List => ({
  kind: "list",
  type,
  items: [],
  open: false,
  repeats: false,
});
export const emptyDictionary = (type: string): Dictionary => ({ kind: "dictionary", type, entries: [], open: false });
export const cellOf = (value: Value, type = "auto", declaredOn = ALWAYS): Cell => ({ value, type, declaredOn });

export const jsonTextOf = (document: Value): Value => ({
  kind: "jsonText",
  documents: { ...emptyList(null), items: [{ when: ALWAYS, value: document }] },
});

export function optionsOf(value: Value): GuardedValue[] {
  return value.kind === "choice" ? value.options : [{ when: ALWAYS, value }];
}

/** An unknown that is computed from `sources`, and inherits their origin and their unresolved symbols. */
export function derived(sources: readonly Value[], type: string | null, text?: string): Unknown {
  const result = unknown(type, text);
  const inherit = (source: Value): void => {
    if (source.kind === "choice") for (const option of source.options) inherit(option.value);
    else if (source.kind === "input" || source.kind === "request") result.origin |= FROM_INPUT;
    else if (source.kind === "literal") result.site ??= source.site;
    else if (source.kind === "unknown") {
      result.origin |= source.origin;
      result.site ??= source.site;
      result.replyOf ??= source.replyOf;
      if (source.unresolved.length > 0 && result.unresolved.length < MAX_UNRESOLVED)
        result.unresolved = [...result.unresolved, ...source.unresolved];
    }
  };
  for (const source of sources) inherit(source);
  return result;
}

/** The same value under another type or site. */
export function copyOf(value: Unknown, changes: Partial<Unknown>): Unknown {
  value.tests ??= new Map();
  return { ...value, ...changes };
}

export function stringOf(value: Value | undefined): string | null {
  return value?.kind === "literal" && typeof value.value === "string" ? value.value : null;
}

const MAX_TEXT_LENGTH = 400;

export function textOf(value: Value): string {
  if (value.kind === "unknown")
    return value.text.length > MAX_TEXT_LENGTH ? value.text.slice(-MAX_TEXT_LENGTH) : value.text;
  if (value.kind === "literal") return `'${value.value}'`;
  if (value.kind === "input") return `input ${value.input.source} ${value.input.name}`;
  return value.kind === "choice"
    ? value.options
        .slice(0, 3)
        .map((option) => textOf(option.value))
        .join("|")
    : value.kind;
}

/** The type as the source language would write it, when it is known. */
export function typeOf(value: Value): string | null {
  switch (value.kind) {
    case "literal":
      if (value.value === null) return null;
      return (
        value.type ?? (typeof value.value === "string" ? "string" : typeof value.value === "boolean" ? "bool" : "int")
      );
    case "unknown":
    case "list":
    case "dictionary":
    case "input":
      return value.type;
    case "flag":
      return "bool";
    case "jsonText":
      return "FString";
    case "choice": {
      const types = value.options.map((option) => typeOf(option.value));
      return types.find((type) => type === "double" || type === "float") ?? types.find((type) => type !== null) ?? null;
    }
    default:
      return null;
  }
}
