import { conflictingHooks } from "../hook-conflicts.js";
import { type Problem, placeText, type Rule } from "../model.js";

export const duplicateName: Rule = {
  id: "RPC004",
  name: "duplicate-name",
  severity: "warning",
  summary: "A name is registered twice",
  consequence: "The second registration replaces the first or is skipped, so one handler never runs.",
  *checkProject({ hooks }): Iterable<Problem> {
    for (const [earlier, { name, place }] of conflictingHooks(hooks, (hook) => hook.name.toLowerCase())) {
      const spelling = earlier.name === name ? "" : ` as "${earlier.name}" (the registry ignores case)`;
      yield {
        rpc: name,
        rival: earlier.name,
        place,
        cause: "registered twice",
        reason: `"${name}" is already registered at ${placeText(earlier.place)}${spelling}, and both can be active at once.`,
        fix: "Rename or remove one of the two.",
      };
    }
  },
};
