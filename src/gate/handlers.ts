// What the rules about a handler's body have in common.
import type { Behaviour, CompletionFault, Hook } from "../inventory/types.js";
import type { Problem, Project } from "./model.js";

/** Null for a handler that is out of sight, and for a stub, whose body says nothing yet. */
export function finishedBehaviour({ endpoint }: Hook): Behaviour | null {
  return endpoint.stub ? null : endpoint.behaviour;
}

export function* completionProblems(
  { hooks }: Project,
  kind: CompletionFault["kind"],
  what: string,
  fix: string,
): Iterable<Problem> {
  for (const { name, endpoint } of hooks) {
    for (const fault of endpoint.behaviour?.faults ?? []) {
      if (fault.kind === kind) yield { rpc: name, place: fault.place, reason: `The handler of ${name} ${what}.`, fix };
    }
  }
}
