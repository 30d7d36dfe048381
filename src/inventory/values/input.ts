// Symbolic input: the tree of keys that a handler reads from its request.
import type { Scalar } from "../../analyzers/facts.js";
import type { EnumValues, LeafType, ParameterSource, Place } from "../types.js";
import { ALWAYS, and, type Condition, NEVER, newAtom, or, overlap, unless } from "./conditions.js";
import { type GuardedValue, type InputValue, optionsOf, stringOf, type Value } from "./values.js";

export type InputType = LeafType | "object" | "array";

export interface Input {
  name: string;
  source: ParameterSource;
  /** Null for the body, the query and the path themselves. */
  parent: Input | null;
  place: Place;
  /** Counts up in reading order. */
  order: number;
  /** The caller sent it. */
  present: Condition;
  /** The paths on which it is read without a check that it is present. */
  unguarded: Condition;
  /** The paths on which the handler sets it itself. */
  supplied: Condition;
  /** The type that it is first read or tested as, and that of every reading. */
  type: InputType | null;
  readings: InputType[];
  /** By name in lower case, as Unreal's maps ignore case. */
  children: Map<string, Input>;
  element: Input | null;
  /** Any value of an object whose keys are walked. */
  rest: Input | null;
  /** The JSON object that a string is parsed as. */
  embedded: Input | null;
  /** The enum that a string is looked up in, and the text of one of its constants. */
  enum: { values: EnumValues; textOf(constant: Value): string | undefined } | null;
  /** The texts that a string is compared with, and the paths on which it is read. */
  comparisons: { text: string; holds: Condition }[];
  readOn: Condition;
  /** It may have keys that are not among `children`. */
  open: boolean;
  fallback: Fallback | null;
}

/** What a variable holds when the key is absent, and whether the code uses that value. */
interface Fallback {
  value: Scalar;
  usedWhenAbsent: boolean;
  usedWhenPresent: boolean;
  usedOn: Condition;
  /** Other paths go on with another value, so there is no one default. */
  hasRival: boolean;
}

let nextOrder = 0;

export function newInput(
  name: string,
  source: ParameterSource,
  parent: Input | null,
  place: Place,
  present?: Condition,
): Input {
  return {
    name,
    source,
    parent,
    place,
    order: nextOrder++,
    present: present ?? (source === "path" ? ALWAYS : newAtom({ fromInput: true })),
    unguarded: NEVER,
    supplied: NEVER,
    type: parent ? null : "object",
    readings: [],
    children: new Map(),
    element: null,
    rest: null,
    embedded: null,
    enum: null,
    comparisons: [],
    readOn: NEVER,
    open: false,
    fallback: null,
  };
}

export function childOf(parent: Input, name: string, place: Place): Input {
  let child = parent.children.get(name.toLowerCase());
  if (!child) {
    child = newInput(name, parent.source, parent, place);
    parent.children.set(name.toLowerCase(), child);
    parent.type ??= "object";
  }
  return child;
}

export function elementOf(array: Input): Input {
  array.element ??= newInput(`${array.name}[]`, array.source, array, array.place, ALWAYS);
  return array.element;
}

export function restOf(object: Input): Input {
  object.rest ??= newInput(`${object.name}.*`, object.source, object, object.place, ALWAYS);
  return object.rest;
}

export function readAs(input: Input, type: InputType, when: Condition): void {
  input.readOn = or(input.readOn, when);
  input.type ??= type;
  input.readings.push(type);
}

/** The number that was just read goes straight into an integer. */
export function refineNumber(input: Input): void {
  if (input.readings.at(-1) === "number") input.readings[input.readings.length - 1] = "integer";
}

export function inputValue(input: Input, type: string, fresh = false): InputValue {
  return { kind: "input", input, type, fresh, tests: null };
}

/** What a caller would send to get this constant. */
function asDefault(input: Input, value: Value): Scalar | undefined {
  if (value.kind === "literal" && (value.implicit || value.value === null)) return undefined;
  if (input.enum && stringOf(value) === null) return input.enum.textOf(value);
  return value.kind === "literal" ? value.value : undefined;
}

/** The one constant that a variable holds in place of an input on these paths, and the paths on which it does. */
function standIn(
  input: Input,
  options: readonly GuardedValue[],
  within: Condition,
): { value: Scalar; when: Condition } | null {
  let absent = within;
  // One key may be looked for in both the query and the body.
  for (const { value } of options)
    if (value.kind === "input" && value.input.name.toLowerCase() === input.name.toLowerCase())
      absent = unless(absent, value.input.present);
  for (let above = input.parent; above?.parent; above = above.parent) absent = and(absent, above.present);
  const [first, ...others] = options.filter((option) => overlap(option.when, absent)).map((option) => option.value);
  const value = first && asDefault(input, first);
  const isSame = (other: Value): boolean =>
    (other.kind === "literal" && !input.enum ? other.value : asDefault(input, other)) === value;
  return value !== undefined && others.every(isSame) ? { value, when: absent } : null;
}

const inputsIn = (options: readonly GuardedValue[]): Input[] =>
  options.flatMap(({ value }) => (value.kind === "input" && value.input.parent ? [value.input] : []));

/** A parameter's default is the one constant that a variable holds in its place when it is absent. */
export function noteDefaults(options: readonly GuardedValue[], within: Condition): void {
  for (const input of inputsIn(options)) {
    const found = standIn(input, options, within);
    if (found) propose(input, found.value, found.when);
  }
}

function propose(input: Input, value: Scalar, when: Condition): Fallback {
  const { fallback } = input;
  if (fallback?.value === value) return fallback;
  // A later value on the same paths replaces the earlier one. On other paths, there are two.
  const hasRival =
    fallback !== null && (fallback.hasRival || (fallback.usedOn !== NEVER && !overlap(fallback.usedOn, when)));
  input.fallback = { value, usedWhenAbsent: false, usedWhenPresent: false, usedOn: NEVER, hasRival };
  return input.fallback;
}

/** An initial value that is always overwritten before its use, as in a scratch variable, is not a default. */
export function noteUse(value: Value, path: Condition): void {
  if (value.kind !== "choice" && value.kind !== "input") return;
  const options = optionsOf(value);
  for (const input of inputsIn(options)) {
    if (!input.fallback) continue;
    const found = standIn(input, options, path);
    if (found) {
      // A conversion changes the spelling: "10" has become 10 in `Atoi(*GetQueryParam(Request, "n", "10"))`.
      const [before, now] = [input.fallback.value, found.value].map((each) => String(each).toLowerCase());
      const isConverted = typeof found.value !== typeof input.fallback.value || before === now;
      const fallback = isConverted ? input.fallback : propose(input, found.value, found.when);
      fallback.usedOn = or(fallback.usedOn, found.when);
    }
    const isInPlay = options.some(
      ({ when, value: other }) =>
        asDefault(input, other) === input.fallback?.value ||
        (other.kind === "literal" && !overlap(when, input.present)),
    );
    input.fallback[isInPlay ? "usedWhenAbsent" : "usedWhenPresent"] = true;
  }
}
