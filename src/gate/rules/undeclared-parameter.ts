import { parametersOf } from "../../inventory/parameters.js";
import { didYouMean } from "../advice.js";
import { type ProblemDetail, placeText, type Rule } from "../model.js";

export const undeclaredParameter: Rule = {
  id: "RPC011",
  name: "undeclared-parameter",
  severity: "warning",
  summary: "The handler reads a parameter that is not declared",
  consequence: "The game's list of RPCs leaves the parameter out, and Gauntlet does not check it.",
  *checkHook(hook): Iterable<ProblemDetail> {
    if (!hook.descriptorsKnown || hook.descriptors.length === 0) return;
    const parameters = parametersOf(hook);
    const unread = parameters.filter(({ reads }) => reads.length === 0).map(({ name }) => name);
    for (const { name, declared, reads, sources } of parameters) {
      // The path declares its own parameters.
      if (declared || !reads[0] || sources.includes("path")) continue;
      yield {
        parameter: name,
        place: reads[0].place,
        reason: `The handler of ${hook.name} reads "${name}", which its registration does not declare.${didYouMean(name, unread)}`,
        fix: `Correct the key, or add an FExternalRpcArgumentDesc for it at ${placeText(hook.place)}.`,
      };
    }
  },
};
