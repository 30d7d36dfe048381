import { nearNames } from "../../workspace/near-names.js";
import { type Problem, placeText, type Rule } from "../model.js";

export const rpcRemoved: Rule = {
  id: "RPC101",
  name: "rpc-removed",
  severity: "error",
  summary: "An RPC is no longer registered",
  consequence: "Tests on other branches, and tools outside this tree, get null when they call it.",
  *checkVersions({ before, after, rpcs }): Iterable<Problem> {
    const added = [...after.keys()].filter((name) => !before.has(name));
    for (const [name, hooks] of before) {
      if (after.has(name)) continue;
      const [renamed] = nearNames(name, added);
      const caller = rpcs.find((rpc) => rpc.name === name)?.wrappers[0];
      const reason = [
        `${name} is no longer registered.`,
        renamed !== undefined && `"${renamed}" is new, and may be its new name.`,
        caller && `${caller.method.facts.name}() still sends it at ${placeText(caller.place)}.`,
      ];
      for (const hook of hooks) {
        yield {
          rpc: name,
          place: hook,
          earlierCode: hook.code,
          cause: "removed",
          reason: reason.filter(Boolean).join(" "),
          fix: "Keep the name registered until its callers have been updated, or accept the change with --update-baseline.",
        };
      }
    }
  },
};
