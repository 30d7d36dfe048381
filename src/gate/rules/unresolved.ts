import type { Gap } from "../../inventory/types.js";
import { groupBy } from "../../workspace/collections.js";
import { type Problem, placeText, type Rule } from "../model.js";

function unresolvedName({ file, line, message }: Gap): Problem {
  const place = { file, line: line ?? 1 };
  const text = message.replace(`${placeText(place)}: `, "");
  return {
    rpc: null,
    place,
    reason: text.charAt(0).toUpperCase() + text.slice(1),
    fix: "Write the name as a literal or a constant, or add the folder that defines it with --path.",
  };
}

export const unresolved: Rule = {
  id: "RPC017",
  name: "unresolved",
  severity: "warning",
  summary: "A name or a handler could not be determined",
  consequence: "The code may be correct, but the gate cannot check that RPC.",
  *checkProject({ gaps, hooks }): Iterable<Problem> {
    const unnamed = gaps.filter(({ kind }) => kind === "hook-name" || kind === "sent-name").map(unresolvedName);
    yield* unnamed;
    const reported = new Set(unnamed.map(({ place }) => placeText(place)));
    const unbound = hooks.filter(({ endpoint }) => endpoint.uncertainty === "binding");
    for (const [first, ...others] of groupBy(unbound, ({ place }) => placeText(place))) {
      if (!first || reported.has(placeText(first.place))) continue;
      const rpcs = [...new Set([first, ...others].map(({ name }) => name))];
      yield {
        rpc: rpcs.length === 1 ? first.name : null,
        rpcs,
        place: first.place,
        reason: `The handler of ${rpcs.join(", ")} could not be determined, so it is not checked.`,
        fix: "Bind it with FHttpRequestHandler::CreateUObject or a lambda, or add the folder that builds it with --path.",
      };
    }
  },
};
