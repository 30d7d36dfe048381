// Which calls are followed. Game logic is not, and what little of it is followed is kept from entangling the rest.

import { isListType, isMapType, isOutParameter, typeName } from "../symbols/type-names.js";
import type { FunctionPlace } from "../types.js";
import { isLargerThan } from "../values/conditions.js";
import { derived, FROM_INPUT, FROM_RAW_INPUT, optionsOf, typeOf, type Value } from "../values/values.js";
import { declaredType } from "./names.js";
import { truth } from "./predicates.js";
import type { Call, Run } from "./run.js";

/** A predicate with more parts than this, or a text with more values, is as good as unknown. */
const MOST_PARTS = 3;
/** In characters. Shorter functions often parse or check a parameter. */
const MIN_GAME_LOGIC_LENGTH = 1000;

const valuesOf = ({ receiver, args }: Call): Value[] =>
  [...(receiver ? [receiver] : []), ...args].flatMap((arg) => optionsOf(arg.value).map((option) => option.value));

function matters(value: Value): boolean {
  if (value.kind !== "unknown") return value.kind !== "literal" && value.kind !== "flag";
  return value.fields !== undefined || (value.origin & FROM_RAW_INPUT) !== 0 || value.replyOf !== undefined;
}

const isPlain = (value: Value): boolean =>
  value.kind === "input" ? typeName(value.type).leaf !== null : /^(literal|flag|unknown)$/.test(value.kind);

function isGameLogic({ facts }: FunctionPlace, call: Call, run: Run): boolean {
  const types = [facts.returnType, ...facts.parameters.map(({ type }) => type)];
  if (facts.end - facts.start < MIN_GAME_LOGIC_LENGTH || types.some(run.models.isTrackedType)) return false;
  const isData = (value: Value): boolean => isPlain(value) && (value.kind === "input" || !matters(value));
  return /^(void|bool)$/.test(facts.returnType) && valuesOf(call).every(isData);
}

/** Only what takes or gives something that an RPC is made of. */
export function shouldInline(definition: FunctionPlace, call: Call, run: Run): boolean {
  if (isGameLogic(definition, call, run)) {
    run.hasMetGameLogic = true;
    if (run.skipsGameLogic) return false;
  }
  if (run.observer.isHelper?.(definition) || valuesOf(call).some(matters)) return true;
  const { returnType, parameters, body } = definition.facts;
  const type = typeName(declaredType(definition, run));
  if (type.vague || type.leaf === "string" || run.models.isTrackedType(returnType)) return true;
  const isTracked = (written: string): boolean => written.includes("String") || run.models.isTrackedType(written);
  if (parameters.some((parameter) => isOutParameter(parameter.type) && isTracked(parameter.type))) return true;
  // Tables, and getters of one line, may give what a registration is made of.
  return (
    run.seeksArguments &&
    (isListType(type) || isMapType(type) || (body?.length === 1 && !type.leaf && type.name !== "void"))
  );
}

/** Forgets how an intricate verdict or label came about, when the function was given nothing but plain values. */
export function simplified(result: Value, call: Call, run: Run): Value {
  if (!run.tracksEffects || (result.kind !== "choice" && result.kind !== "flag")) return result;
  const given = valuesOf(call);
  const options = optionsOf(result);
  if (!given.every(isPlain) || options.some(({ value }) => !/^(literal|flag|unknown)$/.test(value.kind))) return result;
  const type = typeOf(result);
  const isIntricate =
    typeName(type ?? "").leaf === "bool" ? isLargerThan(truth(result, run), MOST_PARTS) : options.length > MOST_PARTS;
  if (!isIntricate) return result;
  const blurred = derived(given, type, `${call.name}()`);
  blurred.origin &= FROM_INPUT;
  return blurred;
}
