import { parametersOf, type RpcParameter, sameKey } from "../../inventory/parameters.js";
import type { Hook, Wrapper } from "../../inventory/types.js";
import { nearNames } from "../../workspace/near-names.js";
import type { ProblemDetail, Rule } from "../model.js";
import { methodName } from "../wrapper-calls.js";

/** For a handler that reads both the body and the query. Other handlers are left to wrong-transport. */
function isMisplaced({ reads, sources }: RpcParameter, { transport }: Wrapper, { endpoint, verbs }: Hook): boolean {
  const { readsBody, readsQuery, readsKnown } = endpoint.behaviour ?? {};
  if (!transport || !readsBody || !readsQuery || !readsKnown || sources.includes(transport)) return false;
  if (transport === "body" && verbs?.includes("GET")) return false;
  return reads.some((read) => read.required && read.source !== "path");
}

export const missingArgument: Rule = {
  id: "RPC007",
  name: "missing-argument",
  severity: "error",
  summary: "A wrapper never sends a required parameter",
  consequence: "Gauntlet warns or throws, and the handler rejects the call or continues with an empty value.",
  *checkCall(wrapper, hook): Iterable<ProblemDetail> {
    if (!wrapper.argsKnown) return;
    const keys = wrapper.args.map(({ name }) => name);
    const parameters = parametersOf(hook);
    const unknownKeys = keys.filter((key) => !parameters.some(({ name }) => sameKey(name, key)));
    for (const parameter of parameters) {
      const { name, declared, required, sources } = parameter;
      // A descriptor that could not be read may make it optional, and a path parameter is not an argument.
      if (!required || (!declared && (!hook.descriptorsKnown || sources.includes("path")))) continue;
      const sent = keys.find((key) => key === name) ?? keys.find((key) => sameKey(key, name));
      const neverSends = `${methodName(wrapper)} never sends "${name}", which ${hook.name} requires`;
      if (sent === undefined) {
        const [typo] = nearNames(name, unknownKeys);
        const fix = typo === undefined ? `Add "${name}" to the arguments` : `Rename "${typo}" to "${name}"`;
        yield { parameter: name, reason: `${neverSends}.`, fix: `${fix}, or make the parameter optional.` };
      } else if (sent !== name && declared && wrapper.transport === "body") {
        const reason = `${neverSends}: Gauntlet looks for a declared argument by its exact name.`;
        yield { parameter: name, reason, fix: `Rename "${sent}" to "${name}".` };
      } else if (isMisplaced(parameter, wrapper, hook)) {
        const reason = `${neverSends} in the ${sources[0]}: the wrapper puts it in the ${wrapper.transport}.`;
        yield { parameter: name, reason, fix: `Read "${name}" from the ${wrapper.transport} in the handler.` };
      }
    }
  },
};
