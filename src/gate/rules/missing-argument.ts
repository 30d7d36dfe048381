import { parametersOf, type RpcParameter } from "../../inventory/parameters.js";
import type { Hook, Wrapper } from "../../inventory/types.js";
import { nearNames } from "../../workspace/near-names.js";
import type { Rule } from "../model.js";
import { type CallProblem, checkCalls, methodName, sameKey } from "../wrapper-calls.js";

/** A handler that reads only one place is left to the rule about transports. */
function needsOtherPlace({ reads, sources }: RpcParameter, { transport }: Wrapper, { endpoint, verbs }: Hook): boolean {
  const { readsBody, readsQuery, readsKnown } = endpoint.behaviour ?? {};
  if (!transport || !readsBody || !readsQuery || !readsKnown || sources.includes(transport)) return false;
  return (
    !(transport === "body" && verbs?.includes("GET")) && reads.some((read) => read.required && read.source !== "path")
  );
}

function* unsent(wrapper: Wrapper, hook: Hook): Iterable<CallProblem> {
  if (!wrapper.argsKnown) return;
  const keys = wrapper.args.map(({ name }) => name);
  const parameters = parametersOf(hook);
  const strays = keys.filter((key) => !parameters.some(({ name }) => sameKey(name, key)));
  for (const parameter of parameters) {
    const { name, declared, required, sources } = parameter;
    // A descriptor that could not be read may make it optional, and a part of the path is no argument.
    if (!required || (!declared && (!hook.descriptorsKnown || sources.includes("path")))) continue;
    const sent = keys.find((key) => key === name) ?? keys.find((key) => sameKey(key, name));
    const never = `${methodName(wrapper)} never sends "${name}", which ${hook.name} requires`;
    if (sent === undefined) {
      const [typo] = nearNames(name, strays);
      const fix = typo === undefined ? `Add "${name}" to the arguments` : `Rename "${typo}" to "${name}"`;
      yield { parameter: name, reason: `${never}.`, fix: `${fix}, or make the parameter optional.` };
    } else if (sent !== name && declared && wrapper.transport === "body") {
      const reason = `${never}: Gauntlet looks for a declared argument by its exact name.`;
      yield { parameter: name, reason, fix: `Rename "${sent}" to "${name}".` };
    } else if (needsOtherPlace(parameter, wrapper, hook)) {
      const reason = `${never} in the ${sources[0]}: it goes in the ${wrapper.transport}.`;
      yield { parameter: name, reason, fix: `Read "${name}" from the ${wrapper.transport} in the handler.` };
    }
  }
}

export const missingArgument: Rule = {
  id: "RPC007",
  name: "missing-argument",
  severity: "error",
  summary: "A wrapper never sends a required parameter",
  consequence: "Gauntlet warns or throws, and the handler refuses the call or goes on with an empty value.",
  check: (project) => checkCalls(project, unsent),
};
