import { parametersOf } from "../../inventory/parameters.js";
import { didYouMean } from "../advice.js";
import { type Problem, placeText, type Rule } from "../model.js";

export const undeclaredParameter: Rule = {
  id: "RPC011",
  name: "undeclared-parameter",
  severity: "warning",
  summary: "The handler reads a parameter that is not declared",
  consequence: "The game's list of RPCs leaves the parameter out, and Gauntlet does not check it.",
  *check({ hooks }): Iterable<Problem> {
    for (const hook of hooks) {
      if (!hook.descriptorsKnown || hook.descriptors.length === 0) continue;
      const parameters = parametersOf(hook);
      const unread = parameters.filter(({ reads }) => reads.length === 0).map(({ name }) => name);
      for (const { name, declared, reads, sources } of parameters) {
        // The path declares its own parameters.
        if (declared || !reads[0] || sources.includes("path")) continue;
        yield {
          rpc: hook.name,
          parameter: name,
          place: reads[0].place,
          reason: `The handler of ${hook.name} reads "${name}", which its registration does not declare.${didYouMean(name, unread)}`,
          fix: `Correct the key, or add an FExternalRpcArgumentDesc for it at ${placeText(hook.place)}.`,
        };
      }
    }
  },
};
