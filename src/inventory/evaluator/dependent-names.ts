// Names that a template takes from its type argument, such as `TRequest::Name`.
import { copyOf, FROM_PARAMETER, type Value } from "../values/values.js";
import { withSite } from "./lists.js";
import type { Run } from "./run.js";

/** If `written` starts with a type parameter, its value is supplied by the call that names the type. */
export function fromTypeParameter(written: string, value: Value, run: Run): Value {
  if (!run.seeksArguments) return value;
  const { frame, symbols } = run;
  const [head = ""] = written.split("::");
  const bound = frame.typeArguments.get(head);
  if (bound) return bound.site ? withSite(value, bound.site) : value;
  if (value.kind !== "unknown") return value;
  const ofClass = frame.facts.scope.length > 0 ? symbols.partsOf(symbols.scopeOf(frame))[0]?.facts.typeParameters : [];
  const isParameter = frame.function.facts.typeParameters?.includes(head) || ofClass?.includes(head);
  return isParameter ? copyOf(value, { origin: value.origin | FROM_PARAMETER, unresolved: [] }) : value;
}
