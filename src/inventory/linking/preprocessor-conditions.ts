// The preprocessor conditions under which a piece of code is compiled.
import { armCondition, exclusiveGroupOf } from "../../analyzers/arm-condition.js";
import type { Expression, Span } from "../../analyzers/facts.js";
import type { Resolver } from "../symbols/resolver.js";
import { nameOf, walk } from "../symbols/walk.js";
import type { FunctionPlace } from "../types.js";

/** Each test that must hold, or fail. */
export type PreprocessorConditions = Map<string, boolean>;

function record(test: Expression, holds: boolean, tests: PreprocessorConditions): void {
  if (test.kind === "unary") record(test.operand, !holds, tests);
  else tests.set(test.kind === "name" ? test.name : JSON.stringify(test), holds);
  // All parts of a true `&&` hold, and none of a false `||`.
  if (test.kind === "binary" && holds === (test.operator === "&&"))
    for (const part of test.operands) record(part, holds, tests);
}

/** Those around the call, and around the call of its function where there is just one. */
export function conditionsAround(enclosing: FunctionPlace, call: Span, symbols: Resolver): PreprocessorConditions {
  const tests: PreprocessorConditions = new Map();
  const caller = onlyCallOf(enclosing, symbols);
  for (const { file, start } of [{ file: enclosing.file, start: call.start }, ...(caller ? [caller] : [])]) {
    const arms = symbols.factsOf(file)?.arms ?? [];
    for (const arm of arms.filter((each) => each.start <= start && start < each.end)) {
      for (const earlier of arms)
        if (earlier.group === arm.group && earlier.start < arm.start) record(armCondition(earlier), false, tests);
      if (arm.condition) record(armCondition(arm), true, tests);
    }
  }
  return tests;
}

function onlyCallOf({ facts: { name } }: FunctionPlace, symbols: Resolver): { file: string; start: number } | null {
  const [user, other] = symbols.usersOf(name);
  if (!user || other) return null;
  const starts: number[] = [];
  walk(user.facts.body ?? [], (node) => {
    if (node.kind === "call" && nameOf(node.callee) === name) starts.push(node.start);
  });
  return starts.length === 1 ? { file: user.file, start: starts[0] as number } : null;
}

export function areExclusive(a: PreprocessorConditions, b: PreprocessorConditions): boolean {
  const hasAlternative = (test: string): boolean =>
    exclusiveGroupOf(test) !== null &&
    [...b].some(([other, holds]) => holds && other !== test && exclusiveGroupOf(other) === exclusiveGroupOf(test));
  return [...a].some(([test, holds]) => b.get(test) === !holds || (holds && hasAlternative(test)));
}
