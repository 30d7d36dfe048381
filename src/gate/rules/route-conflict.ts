import { sameKey } from "../../inventory/parameters.js";
import type { Hook, Verb } from "../../inventory/types.js";
import { conflictingHooks } from "../hook-conflicts.js";
import { type Problem, placeText, type Rule } from "../model.js";
import { pathError, routeKey } from "../route-paths.js";

const usablePath = ({ path }: Hook): string | null => (path === null || pathError(path) ? null : routeKey(path));
const sharedVerb = (a: Hook, b: Hook): Verb | undefined => a.verbs?.find((verb) => b.verbs?.includes(verb));
const conflict = (a: Hook, b: Hook): boolean => !sameKey(a.name, b.name) && sharedVerb(a, b) !== undefined;

export const routeConflict: Rule = {
  id: "RPC005",
  name: "route-conflict",
  severity: "error",
  summary: "Two RPCs share a path and a verb",
  consequence: "The router rejects the second binding, and the game crashes at the next request for /listrpcs.",
  *checkProject({ hooks }): Iterable<Problem> {
    for (const [earlier, later] of conflictingHooks(hooks, usablePath, conflict)) {
      const route = `${sharedVerb(earlier, later)} ${later.path}`;
      yield {
        rpc: later.name,
        rival: earlier.name,
        place: later.place,
        cause: `taken ${usablePath(later)}`,
        reason: `${later.name} is bound to ${route}, which ${earlier.name} already has at ${placeText(earlier.place)}.`,
        fix: "Give one of the two another path or verb.",
      };
    }
  },
};
