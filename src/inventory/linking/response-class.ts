// The class that a wrapper reads its reply into, and the keys that it expects.
import type { Expression, Statement } from "../../analyzers/facts.js";
import type { LinkEnvironment } from "../evaluator/run.js";
import { isEngineType } from "../models/types.js";
import type { Resolver } from "../symbols/resolver.js";
import { ownerOf, type VariablePlace } from "../symbols/symbol-table.js";
import { isListType, isMapType, isUnresolved, typeName } from "../symbols/type-names.js";
import { someNode } from "../symbols/walk.js";
import type { FunctionPlace, UnresolvedSymbol, Wrapper } from "../types.js";
import type { Send } from "./sends.js";

const NOT_FROM_JSON =
  /^(const|computed|readonly|keyUnknown|JsonIgnore|JsonExtensionData|NonSerialized|IgnoreDataMember)$/;

export function responseOf(
  send: Send,
  { symbols, options }: LinkEnvironment,
  unresolved: UnresolvedSymbol[],
): Wrapper["response"] {
  // Two classes for one reply are for different outcomes, which cannot be matched to them.
  const [first, other] = send.responseTypes;
  if (!first || other) return null;
  const [qualified, { written: type, hasSettings }] = first;
  const method = send.function;
  const written = isListType(typeName(qualified)) ? (typeName(qualified).args[0] ?? "") : qualified;
  const element = typeName(written);
  const unknownMembers = { type, members: null };
  if (element.leaf || element.vague || isMapType(element) || /^J(Object|Array|Token)$/.test(element.name))
    return unknownMembers;
  const className = symbols.typeNamed(written, method);
  const missing = options.replies ? symbols.missingClassesOf(className).filter((name) => !isEngineType(name)) : [];
  unresolved.push(...missing.map((name) => symbols.symbol("type", name, method.file)));
  const lineage = symbols.lineageOf(className);
  const attributes = lineage.flatMap((name) => symbols.partsOf(name)).flatMap(({ facts }) => facts.modifiers);
  if (isUnresolved(className) || attributes.includes("JsonConverter")) return unknownMembers;
  const fields = lineage.flatMap((name) => symbols.fieldsOf(name, method.file));
  const members = fields
    .filter(({ facts }, index) => fields.findIndex((field) => field.facts.name === facts.name) === index)
    .filter((field) => isReadFromJson(field, attributes) && !isFilledByCode(field, method, symbols))
    .map(({ facts }) => ({ name: facts.jsonName ?? facts.name, type: facts.type }));
  const mayRespell = hasSettings || attributes.includes("JsonObject");
  return { type, members, ...(mayRespell && { mayRespell }) };
}

function isReadFromJson({ facts: { jsonName, modifiers } }: VariablePlace, classAttributes: string[]): boolean {
  if (modifiers.some((modifier) => NOT_FROM_JSON.test(modifier))) return false;
  if (jsonName !== undefined || modifiers.includes("JsonProperty") || modifiers.includes("DataMember")) return true;
  // Under these attributes, only members that are marked may count.
  return modifiers.includes("public") && !classAttributes.some((name) => /^(DataContract|JsonObject)$/.test(name));
}

/** Set by the code that reads the reply, or by the class itself other than as an initial value. */
function isFilledByCode({ facts: member }: VariablePlace, wrapper: FunctionPlace, symbols: Resolver): boolean {
  return symbols.writersOf(member.name).some((writer) => {
    const { facts } = writer;
    if (ownerOf(facts) === ownerOf(member)) return facts.name !== ownerOf(member) || facts.parameters.length > 0;
    const readsReply = facts === wrapper.facts || facts.mentions.includes("DeserializeObject");
    const setsMember = (node: Expression | Statement): boolean =>
      node.kind === "assign" && node.target.kind === "member" && node.target.name === member.name;
    return readsReply && someNode(facts.body ?? [], setsMember);
  });
}
