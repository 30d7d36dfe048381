import { didYouMean, scaffoldCommand } from "../advice.js";
import type { Problem, Rule } from "../model.js";

export const missingHook: Rule = {
  id: "RPC001",
  name: "missing-hook",
  severity: "error",
  summary: "Nothing registers the name",
  consequence:
    "Gauntlet does not find the name in the game's list, and CallRpc returns null with only a verbose log line.",
  *checkProject({ rpcs, hooks: registered, gaps }): Iterable<Problem> {
    const names = registered.map(({ name }) => name);
    const gap = gaps.find(({ kind }) => kind === "hook-name");
    const caveat = gap ? ` It may be the hook at ${gap.file}:${gap.line}, whose name could not be determined.` : "";
    for (const { name, hooks, endpoint, wrappers } of rpcs) {
      if (hooks.length > 0) continue;
      const common = { rpc: name, cause: "unregistered" };
      const hint = didYouMean(name, names) + caveat;
      for (const { place, method } of wrappers) {
        const reason = `${method.facts.name}() sends "${name}", which nothing registers.${hint}`;
        yield { ...common, place, reason, fix: `Correct the name, or add the hook: ${scaffoldCommand(name)}` };
      }
      if (wrappers.length > 0 || !endpoint?.body) continue;
      yield {
        ...common,
        place: endpoint.body,
        reason: `Nothing registers the handler ${endpoint.handler}, so there is no RPC "${name}".${hint}`,
        fix: `Delete the handler, or add the hook: ${scaffoldCommand(name)}`,
      };
    }
  },
};
