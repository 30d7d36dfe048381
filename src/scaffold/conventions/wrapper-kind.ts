// The kinds of wrapper. Each has its own template.
import { transportOf } from "../../inventory/parameters.js";
import { typeName } from "../../inventory/symbols/type-names.js";
import type { ClassPlace, Shape, Wrapper } from "../../inventory/types.js";
import type { ProjectIndex } from "../project-index.js";

export interface WrapperKind {
  /** `bare` sends no arguments. */
  sends: "bare" | "body" | "query";
  async: boolean;
  /** Whether it reads the reply into a class of its own. */
  typed: boolean;
}

/** The fields of the engine's simple response. */
export const SIMPLE_FIELD = /^(succeeded|value|fatal)$/i;

export function hasOwnFields(reply: Shape | null): boolean {
  if (reply?.kind === "array") return hasOwnFields(reply.element);
  return reply?.kind === "object" && [...reply.fields.keys()].some((key) => !SIMPLE_FIELD.test(key));
}

export function isTyped({ response }: Wrapper): boolean {
  if (!response) return false;
  const { leaf, vague, name } = typeName(response.type);
  const isGeneral = leaf !== null || vague || /Simple|^J(Object|Token)$|Dictionary/.test(name);
  return response.members?.length ? response.members.some((member) => !SIMPLE_FIELD.test(member.name)) : !isGeneral;
}

export function kindOfWrapper(wrapper: Wrapper, { scan }: ProjectIndex): WrapperKind {
  const hook = scan.inventory.rpcs.find(({ name }) => name === wrapper.name)?.hooks[0];
  const transport = wrapper.transport ?? (hook && transportOf(hook) === "query" ? "query" : "body");
  return { sends: wrapper.args.length === 0 ? "bare" : transport, async: wrapper.async, typed: isTyped(wrapper) };
}

export function responseClassOf(wrapper: Wrapper, { csharp }: ProjectIndex): ClassPlace | undefined {
  const type = wrapper.response?.type ?? "";
  return isTyped(wrapper) ? csharp.partsOf(csharp.typeNamed(type, wrapper.method))[0] : undefined;
}
