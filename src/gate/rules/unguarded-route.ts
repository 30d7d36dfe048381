import { REGISTER_FUNCTIONS } from "../../inventory/models/rpc-functions.js";
import type { Hook } from "../../inventory/types.js";
import { indexBy } from "../../workspace/collections.js";
import type { Problem, Rule } from "../model.js";

/** A function or a binding outside the scanned files may add the check itself. */
function isCertainlyUnguarded({ guarded, via, endpoint }: Hook): boolean {
  return !guarded && REGISTER_FUNCTIONS.has(via) && endpoint.uncertainty !== "binding";
}

export const unguardedRoute: Rule = {
  id: "RPC020",
  name: "unguarded-route",
  severity: "warning",
  summary: "A hook skips the auth-token check that its class uses",
  consequence: "The RPC answers callers who do not have the game's secret.",
  *checkProject({ hooks }): Iterable<Problem> {
    const byClass = indexBy(hooks, (hook) => hook.registeredIn.facts.scope.join("::") || hook.endpoint.className);
    for (const [owner, classHooks] of byClass) {
      const guarded = classHooks.filter((hook) => hook.guarded).length;
      if (!owner || guarded * 2 <= classHooks.length) continue;
      for (const { name, place } of classHooks.filter(isCertainlyUnguarded)) {
        yield {
          rpc: name,
          place,
          reason: `${name} skips the auth-token check that ${guarded} of the ${classHooks.length} hooks of ${owner} have.`,
          fix: "Wrap its handler in CreateRouteHandle(...).",
        };
      }
    }
  },
};
