// What the rules about a wrapper and the hook that it calls have in common.

import type { Hook, Wrapper } from "../inventory/types.js";
import { addTo } from "../workspace/collections.js";
import type { Problem, Project } from "./model.js";

export type CallProblem = Pick<Problem, "parameter" | "reason" | "fix">;

/**
 * Any hook of a name may be the live one when a wrapper calls, and a forwarder may choose between several ways to send.
 * So a problem must hold for each hook and each way.
 */
export function* checkCalls(
  { rpcs }: Project,
  check: (wrapper: Wrapper, hook: Hook) => Iterable<CallProblem>,
): Iterable<Problem> {
  for (const { name, hooks, wrappers } of rpcs) {
    const waysByCall = new Map<string, Wrapper[]>();
    for (const wrapper of wrappers) addTo(waysByCall, `${wrapper.place.file} ${wrapper.call.start}`, wrapper);
    for (const ways of waysByCall.values()) {
      // A way for calls without arguments says nothing about one that has them.
      const withArguments = ways.filter(({ args, argsKnown }) => args.length > 0 || !argsKnown);
      const compared = withArguments.length > 0 ? withArguments : ways;
      const [first = [], ...others] = compared.flatMap((way) => hooks.map((hook) => [...check(way, hook)]));
      for (const problem of first) {
        const holdsForAll = others.every((found) => found.some(({ parameter }) => parameter === problem.parameter));
        if (holdsForAll) yield { ...problem, rpc: name, place: (ways[0] as Wrapper).place };
      }
    }
  }
}

/** A handler's maps ignore the case of keys. */
export function sameKey(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export function methodName({ method }: Wrapper): string {
  return `${method.facts.name}()`;
}
