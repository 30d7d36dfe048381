import { parametersOf, sameKey } from "../../inventory/parameters.js";
import { pathParameterNames } from "../../operations/operation.js";
import { didYouMean } from "../advice.js";
import { finishedBehaviour } from "../handlers.js";
import type { ProblemDetail, Rule } from "../model.js";
import { methodName } from "../wrapper-calls.js";

export const unknownArgument: Rule = {
  id: "RPC008",
  name: "unknown-argument",
  severity: "warning",
  summary: "A wrapper sends a key that is neither declared nor read",
  consequence: "The value is silently dropped, and the test runs with the handler's default.",
  *checkCall(wrapper, hook): Iterable<ProblemDetail> {
    if (!hook.descriptorsKnown || !finishedBehaviour(hook)?.readsKnown) return;
    const known = parametersOf(hook).map(({ name }) => name);
    for (const { name } of wrapper.args) {
      if ([...known, ...pathParameterNames(hook.path)].some((key) => sameKey(key, name))) continue;
      yield {
        parameter: name,
        reason: `${methodName(wrapper)} sends "${name}", which ${hook.name} neither declares nor reads.${didYouMean(name, known)}`,
        fix: "Correct or remove the key, or read it in the handler.",
      };
    }
  },
};
