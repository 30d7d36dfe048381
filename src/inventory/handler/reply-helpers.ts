// Code that may reply for a handler: helpers whose result tells whether they did, and unknown macros.
import type { Expression } from "../../analyzers/facts.js";
import { compare, truth } from "../evaluator/predicates.js";
import type { Run } from "../evaluator/run.js";
import { typeName } from "../symbols/type-names.js";
import { and, type Condition, NEVER, not, or, overlap, unless } from "../values/conditions.js";
import { literal, optionsOf, type Value } from "../values/values.js";
import type { Exchange } from "./exchange.js";

/**
 * A helper that replies and returns a sentinel, such as null or -1, signals that it has replied. Whether its other
 * results can equal the sentinel is not known, so no fault is reported on those paths.
 */
export function callReplyHelper(exchange: Exchange, callHelper: () => Value, run: Run): Value {
  const { progress } = exchange.completion;
  const before = progress.completed;
  const result = callHelper();
  if (progress.completed === before) return result;
  const replied = unless(progress.completed, before);
  const options = optionsOf(result);
  // A struct signals it through its `operator bool` or `IsValid`.
  if (options.every(({ value }) => value.kind === "unknown" && value.fields && !typeName(value.type ?? "").pointer)) {
    const isValid = truth(result, run);
    run.uncertain = or(run.uncertain, and(run.path, or(and(replied, isValid), not(or(replied, isValid)))));
    return result;
  }
  const signals = options.filter(
    ({ when }) => and(when, run.path) !== NEVER && !overlap(unless(run.path, replied), when),
  );
  for (const { when, value } of options) {
    const silent = unless(and(run.path, when), replied);
    if (value.kind !== "unknown" || silent === NEVER) continue;
    for (const signal of signals) run.uncertain = or(run.uncertain, and(silent, looksLike(value, signal.value, run)));
  }
  return result;
}

function looksLike(value: Value, signal: Value, run: Run): Condition {
  const isNegative = signal.kind === "literal" && Number(signal.value) < 0;
  const same = compare("==", value, signal, run);
  return isNegative ? or(same, compare("<", value, literal(0), run)) : same;
}

const MACRO = /^[A-Z][A-Z0-9]*(_[A-Z0-9]+)+$|^[A-Z]{4,}$/;
/** The engine's macros, and a project's own for logging, neither reply nor return. */
const HARMLESS_MACRO =
  /^(UE|TRACE|CSV|LLM|DECLARE|ENQUEUE|MARK|ADD_LATENT|FORCEINLINE)_|(^|_)(SCOPED?|STAT|V?LOG\w*|UNUSED)(_|$)/;

/** An unknown macro that is used as a statement may read the request, reply or return. */
export function checkUnknownMacro(exchange: Exchange, statement: Expression, run: Run): void {
  const word = statement.kind === "call" ? statement.callee : statement;
  const { frame, symbols } = run;
  if (word.kind !== "name" || !MACRO.test(word.name) || HARMLESS_MACRO.test(word.name)) return;
  const isInHandler = frame.isTailCall || frame.function.facts.parameters.some(({ type }) => type.includes("FHttp"));
  if (!isInHandler || run.scope.find(word.name) || symbols.functionsNamed(word.name).length > 0) return;
  run.unresolved.push(run.symbol("function", word.name));
  run.uncertain = or(run.uncertain, run.path);
  exchange.markUnread(
    `The macro ${word.name} is not defined in the scanned files: it may read more parameters, or reply.`,
    run,
  );
}
