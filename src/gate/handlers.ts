// Helpers for the rules about a handler's body.
import type { Behaviour, CompletionFault, Hook } from "../inventory/types.js";
import type { Rule } from "./model.js";

/** Null for a handler outside the scanned files, and for a stub, whose body is only a placeholder. */
export function finishedBehaviour({ endpoint }: Hook): Behaviour | null {
  return endpoint.stub ? null : endpoint.behaviour;
}

/** A check that reports one kind of fault. `description` follows "The handler of <name>". */
export function completionCheck(
  kind: CompletionFault["kind"],
  { description, fix }: { description: string; fix: string },
): Rule["checkHook"] {
  return ({ name, endpoint }) =>
    (endpoint.behaviour?.faults ?? [])
      .filter((fault) => fault.kind === kind)
      .map(({ place }) => ({ place, reason: `The handler of ${name} ${description}.`, fix }));
}
