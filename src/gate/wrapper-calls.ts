// Helpers for the rules that compare a wrapper with the hook that it calls.
import type { Hook, Wrapper } from "../inventory/types.js";
import { groupBy } from "../workspace/collections.js";
import type { CheckedProject, Problem, ProblemDetail } from "./model.js";

/**
 * Any hook of a name may be the active one when a wrapper calls, and a forwarder may choose between several ways to
 * send (variants). So a problem is reported only if it applies to every hook and every variant.
 */
export function* checkCalls(
  project: CheckedProject,
  check: (wrapper: Wrapper, hook: Hook, project: CheckedProject) => Iterable<ProblemDetail>,
): Iterable<Problem> {
  for (const { name, hooks, wrappers } of project.rpcs) {
    for (const variants of groupBy(wrappers, ({ place, call }) => `${place.file} ${call.start}`)) {
      // A variant for calls without arguments says nothing about a call that has them.
      const withArguments = variants.filter(({ args, argsKnown }) => args.length > 0 || !argsKnown);
      const compared = withArguments.length > 0 ? withArguments : variants;
      const [first = [], ...others] = compared.flatMap((variant) =>
        hooks.map((hook) => [...check(variant, hook, project)]),
      );
      for (const problem of first) {
        const appliesToAll = others.every((found) => found.some(({ parameter }) => parameter === problem.parameter));
        if (appliesToAll) yield { rpc: name, place: (variants[0] as Wrapper).place, ...problem };
      }
    }
  }
}

export function methodName({ method }: Wrapper): string {
  return `${method.facts.name}()`;
}
