import { sameKey, shapeOfDeclaredType } from "../../inventory/parameters.js";
import type { Shape, Wrapper } from "../../inventory/types.js";
import type { ProblemDetail, Rule } from "../model.js";
import { methodName } from "../wrapper-calls.js";

/** Gauntlet compares these exactly. For other spellings only the kind of value can be compared. */
const EXACT_TYPES = ["bool", "int", "float", "double", "string"];

function kindsDiffer(declared: Shape, sent: Shape): boolean {
  if (declared.kind === "object" || declared.kind === "unknown") return false;
  if (sent.kind === "object" || sent.kind === "unknown") return false;
  if (declared.kind === "array") return sent.kind !== "array" || kindsDiffer(declared.element, sent.element);
  if (sent.kind !== "leaf") return true;
  return declared.type !== sent.type && !(declared.type === "number" && sent.type === "integer");
}

function typesDiffer(declared: string, sent: string, transport: Wrapper["transport"]): boolean {
  const shapes = [shapeOfDeclaredType(declared), shapeOfDeclaredType(sent)] as const;
  // A query is all text, and Gauntlet checks none of it.
  if (transport === "query")
    return shapes.every((shape) => shape.kind === "leaf" && shape.type !== "string") && kindsDiffer(...shapes);
  return EXACT_TYPES.includes(declared) ? declared !== sent : kindsDiffer(...shapes);
}

export const argumentType: Rule = {
  id: "RPC009",
  name: "argument-type",
  severity: "warning",
  summary: "An argument's C# type is not the declared one",
  consequence: "Gauntlet's CallRpc warns, and CallRpcAsync throws.",
  *checkCall(wrapper, hook): Iterable<ProblemDetail> {
    for (const { name, type } of hook.descriptors) {
      const sent = wrapper.args.find((arg) => arg.name === name) ?? wrapper.args.find((arg) => sameKey(arg.name, name));
      if (!sent?.type || !typesDiffer(type.toLowerCase(), sent.type, wrapper.transport)) continue;
      yield {
        parameter: name,
        reason: `${methodName(wrapper)} sends "${name}" as ${sent.type}, and ${hook.name} declares it as ${type}.`,
        fix: `Send it as ${type}, or change the descriptor.`,
      };
    }
  },
};
