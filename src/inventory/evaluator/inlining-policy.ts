// Decides which calls are inlined. Game logic mostly is not, and its results are summarised when it is.

import { isListType, isMapType, isOutParameter, typeName } from "../symbols/type-names.js";
import type { FunctionPlace } from "../types.js";
import { and, atomCount, type Condition, isLargerThan, not, or, restrict } from "../values/conditions.js";
import { derived, FROM_INPUT, FROM_RAW_INPUT, flag, optionsOf, typeOf, type Value } from "../values/values.js";
import { containsCallback, partsOf } from "./callbacks.js";
import { declaredType } from "./names.js";
import { truth } from "./predicates.js";
import type { Call, Run } from "./run.js";

/** A result with more conditions or values than this is summarised as unknown. */
const MAX_RESULT_PARTS = 3;
/** In characters. Shorter functions often parse or check a parameter. */
const MIN_GAME_LOGIC_LENGTH = 1000;

const valuesOf = ({ receiver, args }: Call): Value[] =>
  [...(receiver ? [receiver] : []), ...args].flatMap((arg) => optionsOf(arg.value).map((option) => option.value));

function isTracked(value: Value): boolean {
  if (value.kind !== "unknown") return value.kind !== "literal" && value.kind !== "flag";
  return (
    value.fields !== undefined ||
    value.element !== undefined ||
    (value.origin & FROM_RAW_INPUT) !== 0 ||
    value.replyOf !== undefined
  );
}

const isPlain = (value: Value): boolean =>
  value.kind === "input" ? typeName(value.type).leaf !== null : /^(literal|flag|unknown)$/.test(value.kind);

function isGameLogic({ facts }: FunctionPlace, call: Call, run: Run): boolean {
  const types = [facts.returnType, ...facts.parameters.map(({ type }) => type)];
  if (facts.end - facts.start < MIN_GAME_LOGIC_LENGTH || types.some(run.models.isTrackedType)) return false;
  const isData = (value: Value): boolean => isPlain(value) && (value.kind === "input" || !isTracked(value));
  return /^(void|bool)$/.test(facts.returnType) && valuesOf(call).every(isData);
}

/** A function is inlined only if it takes or returns a value that the analysis tracks. */
export function shouldInline(definition: FunctionPlace, call: Call, run: Run): boolean {
  if (run.observer.isHelper?.(definition) || run.isProbing) return true;
  if (isGameLogic(definition, call, run)) {
    run.hasMetGameLogic = true;
    if (run.skipsGameLogic) return false;
  }
  if (valuesOf(call).some(isTracked)) return true;
  const { returnType, parameters, body } = definition.facts;
  const type = typeName(declaredType(definition, run));
  if (type.vague || type.leaf === "string" || run.models.isTrackedType(returnType)) return true;
  const isOutput = (written: string): boolean => written.includes("String") || run.models.isTrackedType(written);
  if (parameters.some((parameter) => isOutParameter(parameter.type) && isOutput(parameter.type))) return true;
  // Tables and one-line getters may supply the arguments of a registration.
  return (
    run.seeksArguments &&
    (isListType(type) || isMapType(type) || (body?.length === 1 && !type.leaf && type.name !== "void"))
  );
}

/** Replaces a complex result by an unknown, if the function was given only plain values. */
export function summariseResult(inline: () => Value, call: Call, run: Run): Value {
  const lastAtom = atomCount();
  const result = inline();
  if (!run.tracksEffects || (result.kind !== "choice" && result.kind !== "flag")) return result;
  const given = valuesOf(call);
  const options = optionsOf(result);
  if (!given.every(isPlain) || options.some(({ value }) => !/^(literal|flag|unknown)$/.test(value.kind))) return result;
  // The result of a method of a request's context tells what it has read, and whether it has replied.
  const hasRequest = (value: Value): boolean =>
    partsOf(value).some((part) =>
      optionsOf(part.value).some((it) => it.value.kind === "input" && !it.value.input.parent),
    );
  if ([result, ...given].some((value) => containsCallback(value) || hasRequest(value))) return result;
  const type = typeOf(result);
  const isComplex =
    typeName(type ?? "").leaf === "bool"
      ? isLargerThan(truth(result, run), MAX_RESULT_PARTS)
      : options.length > MAX_RESULT_PARTS;
  if (!isComplex) return result;
  const summary = derived(given, type, `${call.name}()`);
  summary.origin &= FROM_INPUT;
  if (typeName(type ?? "").leaf !== "bool") return summary;
  // What the caller has tested, such as whether a key is there, may decide the result whatever the function tests.
  const possible = (paths: Condition): Condition =>
    restrict(paths, (atom) => (atom.serial > lastAtom ? "either" : undefined));
  const holds = truth(result, run);
  return flag(and(possible(holds), or(not(possible(not(holds))), truth(summary, run))));
}
