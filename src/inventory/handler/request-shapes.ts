// Turns the keys that a handler reads into parameters: their types, defaults and whether they are required.

import type { Scalar } from "../../analyzers/facts.js";
import { uniqueBy } from "../../workspace/collections.js";
import type { EnumValues, LeafType, ParameterRead, Shape } from "../types.js";
import {
  ALWAYS,
  and,
  type Condition,
  implies,
  NEVER,
  not,
  or,
  overlap,
  restrict,
  unless,
} from "../values/conditions.js";
import { inSomeGameState } from "../values/feasibility.js";
import type { Input, InputType } from "../values/input.js";
import type { Exchange } from "./exchange.js";

function typeOfInput({ readings, type, source, parent }: Input): InputType | null {
  const kinds = new Set(readings);
  // Every URL value is text, so the type that it is converted to takes precedence.
  if (source !== "body" && parent && kinds.size > 1) kinds.delete("string");
  if (kinds.has("number")) kinds.delete("integer");
  return kinds.size > 1 ? null : ([...kinds][0] ?? type);
}

const comparedTexts = ({ comparisons }: Input): string[] => comparisons.map(({ text }) => text).filter(Boolean);
const distinct = (texts: string[]): string[] => uniqueBy(texts, (text) => text.toLowerCase());

/** A handler may take words of its own, such as "all", beside the names of an enum. */
export function enumOfInput(input: Input): EnumValues | undefined {
  const { name = "", values } = input.enum?.values ?? {};
  return values && { name, values: distinct([...values, ...comparedTexts(input)]) };
}

/** What is known of an input only once every path has been evaluated. */
interface InputFacts {
  defaultOf(input: Input): Scalar | undefined;
  choicesOf(input: Input): EnumValues | undefined;
}

export function shapeOfInput(input: Input, facts?: InputFacts): Shape {
  const type = typeOfInput(input);
  const inner = (part: Input | null): Shape => (part ? shapeOfInput(part, facts) : { kind: "unknown" });
  if (!type) return { kind: "unknown" };
  if (type === "array") return { kind: "array", element: inner(input.element) };
  if (type === "object") {
    const fields = new Map([...input.children.values()].map((child) => [child.name, inner(child)]));
    const rest = inner(input.rest);
    return { kind: "object", fields, open: input.open || fields.size === 0, ...(rest.kind !== "unknown" && { rest }) };
  }
  const fallback = asType(facts?.defaultOf(input), type);
  const values = type === "string" && (enumOfInput(input) ?? facts?.choicesOf(input));
  return {
    kind: "leaf",
    type,
    ...(fallback !== undefined && { default: fallback }),
    ...(values && { enum: values }),
    ...(input.embedded && { json: inner(input.embedded) }),
  };
}

/** A default from the query is text even when the value is a number. */
function asType(value: Scalar | undefined, type: LeafType): Scalar | undefined {
  if (value === undefined || value === null) return undefined;
  if (type === "string") return typeof value === "string" ? value : undefined;
  if (type === "bool")
    return typeof value === "string" ? (value ? /^(true|yes|on|[1-9]\d*)$/i.test(value) : undefined) : Boolean(value);
  if (value === "" || typeof value === "boolean" || !Number.isFinite(Number(value))) return undefined;
  return type === "integer" ? Math.trunc(Number(value)) : Number(value);
}

function everyInput(input: Input): Input[] {
  return [input, ...[...input.children.values(), ...(input.element ? [input.element] : [])].flatMap(everyInput)];
}

/** The paths on which the handler accepts the call. A stub only fails, so its last reply is used. */
function acceptedPaths(exchange: Exchange): Condition {
  const accepted = exchange.replies.reduce((sum, reply) => or(sum, reply.success), exchange.unknownReplyPaths);
  const inOneRound = restrict(accepted, (atom) => (atom.isRedundant ? false : undefined));
  if (accepted !== NEVER) return inOneRound === NEVER ? accepted : inOneRound;
  const presence = new Set([exchange.body, exchange.query].flatMap(everyInput).map((input) => input.present.atom));
  const withAllSent = (when: Condition): boolean =>
    restrict(when, (atom) => (presence.has(atom) ? true : undefined)) !== NEVER;
  return exchange.replies.findLast((reply) => withAllSent(reply.when))?.when ?? ALWAYS;
}

/** With approximate conditions, unguarded reads are not trusted; with no conditions, neither are defaults. */
export function readsOf(exchange: Exchange, maxConditionSize: number): ParameterRead[] {
  const accepted = acceptedPaths(exchange);
  const acceptedWithout = (input: Input): Condition => {
    let paths = unless(accepted, input.present);
    for (let above = input.parent; above; above = above.parent) paths = and(paths, above.present);
    return paths;
  };
  // A value that is never used is a default only if the key's absence does not choose another reply.
  const endsAlike = ({ present }: Input): boolean => {
    const outcomes = [exchange.unknownReplyPaths, ...exchange.replies.map(({ success }) => success)];
    const taken = outcomes.filter((paths) => paths !== NEVER);
    return taken.length === 0 || taken.some((paths) => overlap(paths, present) && overlap(paths, not(present)));
  };
  const defaultOf = (input: Input): Scalar | undefined => {
    const { fallback } = input;
    if (maxConditionSize === 0 || !fallback || fallback.hasRival) return undefined;
    const counts = fallback.usedWhenAbsent || (!fallback.usedWhenPresent && endsAlike(input));
    return counts && acceptedWithout(input) !== NEVER ? fallback.value : undefined;
  };
  // A string has a fixed set of values if it is refused when it equals none of those that it is compared with.
  const choicesOf = (input: Input): EnumValues | undefined => {
    const values = distinct(comparedTexts(input));
    if (values.length < 2 || Number.isFinite(maxConditionSize)) return undefined;
    const tests = new Set(input.comparisons.map(({ holds }) => holds.atom));
    const sent = and(and(accepted, input.readOn), input.present);
    return sent !== NEVER && restrict(sent, (atom) => (tests.has(atom) ? false : undefined)) === NEVER
      ? { name: input.name, values }
      : undefined;
  };
  const isRequired = (input: Input): boolean => {
    const without = acceptedWithout(input);
    if (without === NEVER) return true;
    if (input.unguarded === NEVER || Number.isFinite(maxConditionSize) || defaultOf(input) !== undefined) return false;
    // A read that only some requests reach does not make the key required.
    return implies(inSomeGameState(without), inSomeGameState(unless(input.unguarded, input.present)));
  };
  return [exchange.body, exchange.query, exchange.path]
    .flatMap((root) => [...root.children.values()])
    .sort((a, b) => a.order - b.order)
    .map((input) => ({
      name: input.name,
      source: input.source,
      shape: shapeOfInput(input, { defaultOf, choicesOf }),
      required: input.source === "path" || isRequired(input),
      place: input.place,
    }));
}
