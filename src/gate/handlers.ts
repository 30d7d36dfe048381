// Helpers for the rules about a handler's body.
import type { Behaviour, CompletionFault, Hook } from "../inventory/types.js";
import type { CheckedProject, Problem } from "./model.js";

/** Null for a handler outside the scanned files, and for a stub, whose body is only a placeholder. */
export function finishedBehaviour({ endpoint }: Hook): Behaviour | null {
  return endpoint.stub ? null : endpoint.behaviour;
}

export function* completionProblems(
  { hooks }: CheckedProject,
  kind: CompletionFault["kind"],
  description: string,
  fix: string,
): Iterable<Problem> {
  for (const { name, endpoint } of hooks) {
    for (const fault of endpoint.behaviour?.faults ?? []) {
      if (fault.kind === kind)
        yield { rpc: name, place: fault.place, reason: `The handler of ${name} ${description}.`, fix };
    }
  }
}
