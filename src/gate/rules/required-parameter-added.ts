import { findParameter } from "../comparison.js";
import type { ProblemDetail, Rule } from "../model.js";

export const requiredParameterAdded: Rule = {
  id: "RPC102",
  name: "required-parameter-added",
  severity: "error",
  summary: "A parameter is new and required, or became required",
  consequence: "Callers that were written for the earlier version are rejected.",
  *checkChange(was, now): Iterable<ProblemDetail> {
    for (const { name, required, declared_type } of now.parameters) {
      const earlier = findParameter(was, name);
      // If the earlier reads are unknown it may always have been required, but a new descriptor is a new requirement.
      const wasAbsent = was.descriptors_known && (was.reads_known || declared_type !== null);
      if (!required || !(earlier ? earlier.required === false : wasAbsent)) continue;
      yield {
        parameter: name,
        reason: `${now.name} now requires "${name}", which ${earlier ? "was optional" : "is new"}.`,
        fix: "Make it optional, with a default that keeps the earlier behaviour.",
      };
    }
  },
};
