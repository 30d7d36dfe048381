import { type ChangeRule, checkChanges, shapeDifferences } from "../comparison.js";
import type { ProblemDetail } from "../model.js";
import type { SurfaceHook, SurfaceShape } from "../surface.js";

const NO_FIELDS: SurfaceShape = { type: "object", fields: [] };

function* changedFields(was: SurfaceHook, now: SurfaceHook): Iterable<ProblemDetail> {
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
}

export const responseFieldChanged: ChangeRule = {
  id: "RPC104",
  name: "response-field-changed",
  severity: "error",
  summary: "A field of the reply was removed or changed type",
  consequence: "Callers read a default value in its place, or fail to parse the reply.",
  check: (comparison) => checkChanges(comparison, changedFields),
};
