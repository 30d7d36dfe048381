// Finds hooks that exclude each other, so that they are never registered together.
import { addTo } from "../../workspace/collections.js";
import type { Resolver } from "../symbols/resolver.js";
import { functionKey } from "../symbols/symbol-table.js";
import type { Hook } from "../types.js";
import { and, type Condition, renewBudget, TooComplex } from "../values/conditions.js";
import { isFeasible } from "../values/feasibility.js";
import { areExclusive, conditionsAround, type PreprocessorConditions } from "./preprocessor-conditions.js";

/** More hooks than this under one name or path are not compared pair by pair. */
const MAX_GROUP_SIZE = 200;

function canBothHold(a: Condition, b: Condition): boolean {
  renewBudget();
  try {
    return isFeasible(and(a, b));
  } catch (error) {
    if (error instanceof TooComplex) return true;
    throw error;
  }
}

/** Only hooks that share a name or a path are compared, as only those can conflict. */
export function markExclusions(hooks: ReadonlyMap<Hook, Condition>, symbols: Resolver): void {
  const groups = new Map<string, Hook[]>();
  for (const hook of hooks.keys()) {
    addTo(groups, `name ${hook.name.toLowerCase()}`, hook);
    if (hook.path !== null) addTo(groups, `path ${hook.path.toLowerCase().replace(/\/+$/, "")}`, hook);
  }
  for (const group of groups.values()) {
    if (group.length < 2 || group.length > MAX_GROUP_SIZE) continue;
    const tests = new Map(group.map((hook) => [hook, conditionsAround(hook.registeredIn, hook.call, symbols)]));
    for (const a of group) {
      for (const b of group) {
        if (a === b || a.excludes.includes(b)) continue;
        const isCompiledSeparately = areExclusive(
          tests.get(a) as PreprocessorConditions,
          tests.get(b) as PreprocessorConditions,
        );
        const isOtherVariant =
          a.registeredIn.facts !== b.registeredIn.facts &&
          functionKey(a.registeredIn) === functionKey(b.registeredIn) &&
          a.call.start === b.call.start;
        if (
          isCompiledSeparately ||
          isOtherVariant ||
          !canBothHold(hooks.get(a) as Condition, hooks.get(b) as Condition)
        )
          a.excludes.push(b);
      }
    }
  }
}
