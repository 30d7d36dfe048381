// Which hooks can never be made together.

import { addTo } from "../../workspace/collections.js";
import type { Resolver } from "../symbols/resolver.js";
import { functionKey } from "../symbols/symbol-table.js";
import type { Hook } from "../types.js";
import { and, type Condition, renewBudget, TooComplex } from "../values/conditions.js";
import { isConsistent } from "../values/feasibility.js";
import { areCompiledApart, type BuildTests, testsAround } from "./preprocessor-conditions.js";

/** More hooks than this under one name or path are not compared pair by pair. */
const LARGEST_GROUP = 200;

function onOnePath(a: Condition, b: Condition): boolean {
  renewBudget();
  try {
    return isConsistent(and(a, b));
  } catch (error) {
    if (error instanceof TooComplex) return true;
    throw error;
  }
}

/** Only hooks that share a name or a path are compared: no one asks about the others. */
export function markExclusions(hooks: ReadonlyMap<Hook, Condition>, symbols: Resolver): void {
  const groups = new Map<string, Hook[]>();
  for (const hook of hooks.keys()) {
    addTo(groups, `name ${hook.name.toLowerCase()}`, hook);
    if (hook.path !== null) addTo(groups, `path ${hook.path.toLowerCase().replace(/\/+$/, "")}`, hook);
  }
  for (const group of groups.values()) {
    if (group.length < 2 || group.length > LARGEST_GROUP) continue;
    const tests = new Map(group.map((hook) => [hook, testsAround(hook.registeredIn, hook.call, symbols)]));
    for (const a of group) {
      for (const b of group) {
        if (a === b || a.excludes.includes(b)) continue;
        const compiledApart = areCompiledApart(tests.get(a) as BuildTests, tests.get(b) as BuildTests);
        const isOtherReading =
          a.registeredIn.facts !== b.registeredIn.facts &&
          functionKey(a.registeredIn) === functionKey(b.registeredIn) &&
          a.call.start === b.call.start;
        if (compiledApart || isOtherReading || !onOnePath(hooks.get(a) as Condition, hooks.get(b) as Condition))
          a.excludes.push(b);
      }
    }
  }
}
