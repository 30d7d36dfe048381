import { sameKey } from "../../inventory/parameters.js";
import { isListType, typeName } from "../../inventory/symbols/type-names.js";
import type { Shape } from "../../inventory/types.js";
import { didYouMean } from "../advice.js";
import { finishedBehaviour } from "../handlers.js";
import type { ProblemDetail, Rule } from "../model.js";
import { methodName } from "../wrapper-calls.js";

/** Null when there may be other keys. */
function keysOf(shape: Shape | null, isList: boolean): string[] | null {
  if (shape === null) return [];
  const read = isList && shape.kind === "array" ? shape.element : shape;
  return read.kind === "object" && !read.open && !read.rest ? [...read.fields.keys()] : null;
}

export const responseMismatch: Rule = {
  id: "RPC018",
  name: "response-mismatch",
  severity: "warning",
  summary: "A response class has a member that no reply has",
  consequence: "The member keeps its default, so the test reads 0, false or null.",
  *checkCall(wrapper, hook): Iterable<ProblemDetail> {
    const behaviour = finishedBehaviour(hook);
    const { type = "", members, mayRespell } = wrapper.response ?? {};
    if (!members || !behaviour?.replyKnown || !behaviour.succeeds) return;
    // The engine itself answers with these, as for a route that it does not know.
    if (members.every(({ name }) => /^error(Code|Message)$/i.test(name))) return;
    const { reply, failureReply } = behaviour;
    const isList = isListType(typeName(type));
    const sent = keysOf(reply, isList);
    const onFailure = failureReply?.kind === "leaf" ? [] : keysOf(failureReply, isList);
    if (!sent || !onFailure) return;
    const keys = [...sent, ...onFailure];
    // Newer engines add this to every CreateSimpleResponse.
    if (keys.includes("succeeded") && keys.includes("value")) keys.push("fatal");
    const normalise = (key: string): string => (mayRespell ? key.replace(/[_-]/g, "") : key);
    for (const { name } of members) {
      if (keys.some((key) => sameKey(normalise(key), normalise(name)))) continue;
      yield {
        parameter: name,
        reason: `${methodName(wrapper)} reads the reply into ${type}, but no reply of ${hook.name} has "${name}".${didYouMean(name, sent)}`,
        fix: `Rename or remove the member, or send it. A success reply has ${sent.join(", ") || "no fields"}.`,
      };
    }
  },
};
