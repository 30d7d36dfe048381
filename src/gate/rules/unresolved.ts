import type { Gap, Hook } from "../../inventory/types.js";
import { addTo } from "../../workspace/collections.js";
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
  *check({ gaps, hooks }): Iterable<Problem> {
    const unnamed = gaps.filter(({ kind }) => kind === "hook-name" || kind === "sent-name").map(unresolvedName);
    yield* unnamed;
    const unbound = new Map<string, Hook[]>();
    for (const hook of hooks) if (hook.endpoint.uncertainty === "binding") addTo(unbound, placeText(hook.place), hook);
    for (const { place } of unnamed) unbound.delete(placeText(place));
    for (const [first, ...others] of unbound.values()) {
      if (!first) continue;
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
