import type { Verb } from "../../inventory/types.js";
import type { ProblemDetail, Rule } from "../model.js";
import { pathError } from "../route-paths.js";

function verbError(verbs: Verb[]): string | null {
  if (verbs.length > 1) return `several verbs (${verbs.join(", ")})`;
  return verbs.length === 0 ? "no verb" : verbs[0] === "OPTIONS" ? "only the verb OPTIONS" : null;
}

export const unusableRoute: Rule = {
  id: "RPC006",
  name: "unusable-route",
  severity: "error",
  summary: "The path or the verbs are invalid",
  consequence:
    "The engine asserts on a path that it rejects, and Gauntlet gets 405 from a route without exactly one verb.",
  *checkHook({ name, path, verbs }): Iterable<ProblemDetail> {
    const badPath = path === null ? null : pathError(path);
    const badVerbs = verbs && verbError(verbs);
    if (!badPath && !badVerbs) return;
    const reasons = [
      badPath && `The engine rejects the path "${path}" of ${name}: it ${badPath}.`,
      badVerbs && `${name} has ${badVerbs}, so the game lists its verb as UNKNOWN and Gauntlet's call gets 405.`,
    ];
    const fixes = [
      badPath && "Write a path such as /area/name, in ASCII, with :id for a path parameter.",
      badVerbs && "Register it with exactly one of GET, POST, PUT, PATCH and DELETE.",
    ];
    yield { reason: reasons.filter(Boolean).join(" "), fix: fixes.filter(Boolean).join(" ") };
  },
};
