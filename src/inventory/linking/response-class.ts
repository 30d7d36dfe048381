// The class that a wrapper reads its reply into, and the keys that it expects.

import type { LinkEnvironment } from "../evaluator/run.js";
import { isEngineType } from "../models/types.js";
import { ownerOf, type Program, type VariablePlace } from "../symbols/program.js";
import { isListType, isMapType, typeName } from "../symbols/type-names.js";
import { walk } from "../symbols/walk.js";
import type { ClassPlace, FunctionPlace, UnresolvedSymbol, Wrapper } from "../types.js";
import type { Send } from "./sends.js";

const NOT_FROM_JSON =
  /^(const|computed|readonly|keyUnknown|JsonIgnore|JsonExtensionData|NonSerialized|IgnoreDataMember)$/;

export function responseOf(
  send: Send,
  { program, options }: LinkEnvironment,
  unresolved: UnresolvedSymbol[],
): Wrapper["response"] {
  // Two classes for one reply are for different outcomes, and which is which cannot be told.
  const [type, other] = send.responseTypes;
  if (!type || other) return null;
  const method = send.function;
  const spelt = program.withoutAlias(type);
  const written = isListType(typeName(spelt)) ? (typeName(spelt).args[0] ?? "") : spelt;
  const element = typeName(written);
  const unknownMembers = { type, members: null };
  if (element.leaf || element.vague || isMapType(element) || /^J(Object|Array|Token)$/.test(element.name))
    return unknownMembers;
  const wanted = options.replies ? program.lineageOf(element.name).unseen.filter((name) => !isEngineType(name)) : [];
  unresolved.push(
    ...wanted.map(
      (name): UnresolvedSymbol => ({ kind: "type", name, owner: null, language: "csharp", from: method.file }),
    ),
  );
  const lineage = lineageMeant(written, method, program);
  const attributes = lineage.flatMap(({ facts }) => facts.modifiers);
  if (lineage.length === 0 || attributes.includes("JsonConverter")) return unknownMembers;
  const fields = lineage.flatMap((part) => program.fieldsIn(part));
  const members = fields
    .filter(({ facts }, index) => fields.findIndex((field) => field.facts.name === facts.name) === index)
    .filter((field) => isReadFromJson(field, attributes) && !isFilledByCode(field, method, program))
    .map(({ facts }) => ({ name: facts.jsonName ?? facts.name, type: facts.type }));
  const mayRespell = send.typesReadWithSettings.has(type) || attributes.includes("JsonObject");
  return { type, members, ...(mayRespell && { mayRespell }) };
}

/** The parts of a class, then of its bases. Namesakes such as `Response` are common, so the scope decides. */
function lineageMeant(written: string, from: FunctionPlace, program: Program): ClassPlace[] {
  const lineage = new Set(classMeant(written, from.file, from.facts.scope, program));
  for (const { file, facts } of lineage)
    for (const base of facts.bases) for (const part of classMeant(base, file, facts.scope, program)) lineage.add(part);
  return [...lineage];
}

/** Empty when the class is out of sight, or when two could be meant. */
function classMeant(written: string, file: string, scope: string[], program: Program): ClassPlace[] {
  const spelt = program.withoutAlias(written);
  const qualifiers = spelt.replace(/<.*/, "").split(".").slice(0, -1);
  const imports = program.files.get(file)?.imports ?? [];
  const bases = program.lineageOf(scope.at(-1) ?? "").names;
  const nearness = ({ facts }: ClassPlace): number => {
    const path = facts.scope.join(".");
    if (qualifiers.length > 0) return Number(`.${path}`.endsWith(`.${qualifiers.join(".")}`));
    if (facts.scope.every((part, index) => part === scope[index])) return 2 + facts.scope.length;
    return bases.includes(facts.scope.at(-1) ?? "") ? 1 + scope.length : Number(imports.includes(path));
  };
  const namesakes = program.classesNamed(typeName(spelt).name);
  const best = namesakes.reduce((most, place) => Math.max(most, nearness(place)), 0);
  const meant = namesakes.filter((place) => nearness(place) === best);
  return meant.length === 1 || meant.every(({ facts }) => facts.modifiers.includes("partial")) ? meant : [];
}

function isReadFromJson({ facts: { jsonName, modifiers } }: VariablePlace, classAttributes: string[]): boolean {
  if (modifiers.some((modifier) => NOT_FROM_JSON.test(modifier))) return false;
  if (jsonName !== undefined || modifiers.includes("JsonProperty") || modifiers.includes("DataMember")) return true;
  // Under these attributes, only members that are marked may count.
  return modifiers.includes("public") && !classAttributes.some((name) => /^(DataContract|JsonObject)$/.test(name));
}

/** Set by the code that reads the reply, or by the class itself other than as a first value. */
function isFilledByCode({ facts: member }: VariablePlace, wrapper: FunctionPlace, program: Program): boolean {
  return program.changersOf(member.name).some((changer) => {
    const { facts } = changer;
    if (ownerOf(facts) === ownerOf(member)) return facts.name !== ownerOf(member) || facts.parameters.length > 0;
    const readsReply = facts === wrapper.facts || facts.mentions.includes("DeserializeObject");
    return readsReply && setsMember(changer, member.name);
  });
}

function setsMember({ facts }: FunctionPlace, name: string): boolean {
  let found = false;
  walk(facts.body ?? [], (node) => {
    found ||= node.kind === "assign" && node.target.kind === "member" && node.target.name === name;
  });
  return found;
}
