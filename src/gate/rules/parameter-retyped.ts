import { findParameter, shapeDifferences } from "../comparison.js";
import type { ProblemDetail, Rule } from "../model.js";
import type { SurfaceParameter } from "../surface.js";

/** Without a descriptor, text from the URL may represent any type, and any number may be read as a double. */
function mayBeSameType({ declared_type, in_url, outline }: SurfaceParameter, other: SurfaceParameter): boolean {
  if (declared_type !== null) return false;
  if (in_url && outline.type === "string") return other.in_url ?? false;
  return other.declared_type !== null && outline.type === "number" && other.outline.type === "integer";
}

/** What changed, as the end of a sentence. */
function describeTypeChange(was: SurfaceParameter, now: SurfaceParameter): string | null {
  const [from, to] = [was, now].map(({ declared_type }) => declared_type?.toLowerCase());
  // Gauntlet distinguishes double from float, though JSON has one type for both.
  if ([from, to].sort().join() === "double,float") return `was ${from} and is now ${to}`;
  if (mayBeSameType(was, now) || mayBeSameType(now, was)) return null;
  const changed = [...shapeDifferences(was.outline, now.outline)].find((difference) => difference.now !== null);
  if (!changed) return null;
  if (changed.field) return `had ${changed.was} at ${changed.field} and now has ${changed.now}`;
  return from && to && from !== to ? `was ${from} and is now ${to}` : `was ${changed.was} and is now ${changed.now}`;
}

export const parameterRetyped: Rule = {
  id: "RPC103",
  name: "parameter-retyped",
  severity: "error",
  summary: "A parameter's type changed",
  consequence: "Gauntlet warns or throws for callers that send the earlier type, or the handler misreads the value.",
  *checkChange(was, now): Iterable<ProblemDetail> {
    for (const parameter of now.parameters) {
      const earlier = findParameter(was, parameter.name);
      const change = earlier && describeTypeChange(earlier, parameter);
      if (!change) continue;
      yield {
        parameter: parameter.name,
        reason: `The parameter "${parameter.name}" of ${now.name} ${change}.`,
        fix: "Keep its type, and add an optional parameter with the new type.",
      };
    }
  },
};
