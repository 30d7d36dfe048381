// The shape that a wrapper expects of a reply: from the types that it reads into, and the keys that it asks for.
import type { Expression, Statement } from "../../../analyzers/facts.js";
import type { ClassMember } from "../../evaluator/csharp-classes.js";
import type { Run } from "../../evaluator/run.js";
import { ancestorsOf } from "../../evaluator/templates.js";
import { hasModifier, ownerOf } from "../../symbols/symbol-table.js";
import { displayType, isListType, isMapType, typeName } from "../../symbols/type-names.js";
import { someNode } from "../../symbols/walk.js";
import type { KeyUse, ResponseClass, Shape } from "../../types.js";
import type { ReadNode, Serializer } from "../../values/reply-part.js";
import { openObject, STRING_SHAPE, UNKNOWN_SHAPE } from "../type-shapes.js";
import { type ContractMember, contractOf } from "./contracts.js";
import { leafShape } from "./leaves.js";
import { TOKEN_TYPE } from "./library-types.js";
import { mergeShapes } from "./merge-shapes.js";
import { MAX_JSON_DEPTH, MAX_JSON_OBJECTS, shapeOfToken } from "./serialize.js";

export function shapeOfReadType(
  type: string,
  serializer: Serializer,
  run: Run,
  within: string[] = [],
  budget = { objects: MAX_JSON_OBJECTS },
): Shape {
  const leaf = leafShape(type, serializer, run);
  if (leaf?.kind === "leaf" && leaf.enum && (serializer.library !== "system" || leaf.type === "string"))
    return { ...leaf, enum: { ...leaf.enum, takesEither: true } };
  if (leaf) return leaf;
  const { name, vague } = typeName(type);
  if (TOKEN_TYPE.test(name)) return shapeOfToken(name);
  if (vague && !run.symbols.isType(type, run.frame)) return UNKNOWN_SHAPE;
  if (within.includes(type) || within.length > MAX_JSON_DEPTH || budget.objects-- <= 0) return openObject();
  const inner = (part: string | undefined, settings = serializer): Shape =>
    shapeOfReadType(part ?? "", settings, run, container ? within : [...within, type], budget);
  const container = ancestorsOf(type, run)
    .map((it) => typeName(it.type))
    .find((it) => isListType(it) || isMapType(it));
  if (container && isListType(container)) return { kind: "array", element: inner(container.args[0]) };
  if (container) {
    const rest = inner(container.args[1]);
    return { kind: "object", fields: new Map(), open: true, ...(rest.kind !== "unknown" && { rest }) };
  }
  const contract = contractOf(type, serializer, "read", run);
  if (!contract) return UNKNOWN_SHAPE;
  const fields = new Map<string, Shape>();
  const keys: KeyUse = { optional: [], ...(serializer.ignoresCase && { ignoresCase: true }) };
  for (const member of contract.members) {
    if (member.key === null) continue;
    fields.set(member.key, member.isCustom ? UNKNOWN_SHAPE : inner(member.type, member.serializer));
    if (
      typeName(member.type).pointer ||
      member.parameter?.default ||
      member.omitsByAttribute ||
      isFilledByCode(member, run)
    )
      keys.optional.push(member.key);
  }
  return { kind: "object", fields, open: contract.open, keys };
}

/** The top level of a class that a whole reply is read into. */
export function responseOf(written: string, serializer: Serializer, run: Run): ResponseClass {
  const type = displayType(written);
  const qualified = run.qualify(written);
  const element = isListType(typeName(qualified)) ? (typeName(qualified).args[0] ?? "") : qualified;
  const isDeclared = run.symbols.isClass(run.symbols.typeNamed(element, run.frame));
  const contract =
    isDeclared && !leafShape(element, serializer, run) ? contractOf(element, serializer, "read", run) : null;
  if (!contract) return { type, members: null };
  // A key that an attribute gives, and that is not known, cannot be compared at all.
  const own = contract.members.filter(
    (member) =>
      member.declared &&
      !isFilledByCode(member, run) &&
      (member.key !== null || serializer.members(member.name) === null),
  );
  const members = own.map(({ key, name, declared }) => ({
    name: key ?? name,
    type: (declared as ClassMember).facts.type,
  }));
  return { type, members, ...(own.some(({ key }) => key === null) && { mayRespell: true }) };
}

/** Set by the code that reads the reply, or by the class itself other than as an initial value. */
function isFilledByCode({ declared, parameter }: ContractMember, run: Run): boolean {
  if (!declared || parameter || hasModifier(declared, /^readonly$/)) return false;
  const member = declared.facts;
  return run.symbols.writersOf(member.name).some(({ facts }) => {
    if (ownerOf(facts) === ownerOf(member)) return facts.name !== ownerOf(member) || facts.parameters.length > 0;
    const readsReply = run.frame.stack.includes(facts) || facts.mentions.includes("DeserializeObject");
    const setsMember = (node: Expression | Statement): boolean =>
      node.kind === "assign" && node.target.kind === "member" && node.target.name === member.name;
    return readsReply && someNode(facts.body ?? [], setsMember);
  });
}

/** Null when nothing of it is read. */
export function shapeOfReads(node: ReadNode): Shape | null {
  const typed = mergeShapes(node.shapes, "both");
  const json = node.embedded && shapeOfReads(node.embedded);
  const element = node.element && shapeOfReads(node.element);
  const object = objectOfKeys(node, typed);
  const isArray = element || (node.container === "array" && !object);
  const array: Shape | null = isArray ? { kind: "array", element: element ?? UNKNOWN_SHAPE } : null;
  const shape = mergeShapes([typed, object, array, json && { kind: "leaf", type: "string", json }], "both");
  if (shape?.kind === "object" && node.open) return { ...shape, open: true };
  if (shape) return shape;
  if (node.isReadAsText && node.parent) return STRING_SHAPE;
  return node.isAsked || node.isParsed || node.open ? UNKNOWN_SHAPE : null;
}

function objectOfKeys(node: ReadNode, typed: Shape | null): Shape | null {
  const fields = new Map<string, Shape>();
  const keys: KeyUse = { optional: [], ...(node.ignoresCase && { ignoresCase: true }) };
  for (const [key, child] of node.fields) {
    const shape = shapeOfReads(child);
    if (!shape) continue;
    fields.set(key, shape);
    // What a class says of its member stands.
    if (child.isOptional || child.tests.has("truthynull") || !child.isAsked) keys.optional.push(key);
    if (child.isReadAsText && child.shapes.length === 0) keys.readAsText = [...(keys.readAsText ?? []), key];
  }
  const rest = node.rest && shapeOfReads(node.rest);
  if (fields.size === 0 && !node.rest && (typed || node.container !== "object")) return null;
  const open = node.rest !== undefined || fields.size === 0;
  return { kind: "object", fields, open, ...(rest && rest.kind !== "unknown" && { rest }), keys };
}
