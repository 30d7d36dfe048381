import { shapeDifferences } from "../comparison.js";
import type { ProblemDetail, Rule } from "../model.js";
import type { SurfaceShape } from "../surface.js";

const NO_FIELDS: SurfaceShape = { type: "object", fields: [] };

export const responseFieldChanged: Rule = {
  id: "RPC104",
  name: "response-field-changed",
  severity: "error",
  summary: "A field of the reply was removed or changed type",
  consequence: "Callers read a default value in its place, or fail to parse the reply.",
  *checkChange(was, now): Iterable<ProblemDetail> {
    if (was.reply === null) return;
    const isSimpleResponse = ["succeeded", "value"].every((key) => now.reply?.fields?.some(([other]) => other === key));
    for (const { field, was: from, now: to } of shapeDifferences(was.reply, now.reply ?? NO_FIELDS)) {
      // Engines that take `fatal` send it from CreateSimpleResponse whether or not the code passes it.
      if (to === null && field === "fatal" && isSimpleResponse) continue;
      if (!now.reply_known && (to === null || now.reply === null)) continue;
      const subject = field ? `The field "${field}" in the reply of ${now.name}` : `The reply of ${now.name}`;
      yield {
        ...(field && { parameter: field }),
        reason: `${subject} ${to === null || now.reply === null ? "is no longer sent" : `was ${from} and is now ${to}`}.`,
        fix: "Keep sending it as it was, and add new fields beside it.",
      };
    }
  },
};
