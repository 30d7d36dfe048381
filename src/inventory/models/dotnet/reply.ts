// Follows a reply through C# code: as text, as parsed JSON, and as the objects that it is read into.
import { getOrCompute } from "../../../workspace/collections.js";
import { classMembers, isGetter, pairOf } from "../../evaluator/csharp-classes.js";
import { isEnumType } from "../../evaluator/csharp-conversion.js";
import { distribute } from "../../evaluator/guarded-values.js";
import type { Run } from "../../evaluator/run.js";
import { isUnbound } from "../../evaluator/templates.js";
import { isListType, isMapType, typeName } from "../../symbols/type-names.js";
import { ReadNode, type ReplyPart, type Serializer } from "../../values/reply-part.js";
import { copyOf, literal, stringOf, typeOf, type Unknown, unknown, type Value } from "../../values/values.js";
import { contractOf } from "./contracts.js";
import { TEXT_TYPE, TOKEN_TYPE } from "./library-types.js";
import { responseOf, shapeOfReadType } from "./read-shapes.js";
import { NEWTONSOFT } from "./settings.js";

type Part = Omit<ReplyPart, "tests">;

export function valueOfPart(part: Part, type: string | null, tests = part.node.tests): Unknown {
  return { ...unknown(type), tests, replyOf: { ...part, tests } };
}

/** Null for a value that is no part of a reply, or is only computed from one. */
export function partOf(value: Value | undefined): ReplyPart | null {
  return value?.kind === "unknown" && value.replyOf && value.replyOf.tests === value.tests ? value.replyOf : null;
}

export const replyMessage = (node: ReadNode): Unknown =>
  valueOfPart({ node, form: "text", serializer: NEWTONSOFT }, "HttpResponseMessage");

export function tokenOf(
  node: ReadNode,
  { serializer, isDynamic }: Pick<Part, "serializer" | "isDynamic">,
  type?: string,
): Unknown {
  const usual = isDynamic ? null : serializer.library === "system" ? "JsonNode" : "JToken";
  return valueOfPart({ node, form: "token", serializer, isDynamic }, type ?? usual);
}

function childOf(node: ReadNode, key: string | null): ReadNode {
  if (key !== null) return getOrCompute(node.fields, key, () => new ReadNode(node, key));
  node.rest ??= new ReadNode(node);
  return node.rest;
}

function elementNode(node: ReadNode): ReadNode {
  node.element ??= new ReadNode(node);
  return node.element;
}

export function embeddedNode(node: ReadNode): ReadNode {
  node.embedded ??= new ReadNode(node);
  return node.embedded;
}

/** Reads a value into a type, and gives the result. */
export function readInto(node: ReadNode, written: string, serializer: Serializer, run: Run): Value {
  const type = run.qualify(written);
  const { name, vague, pointer } = typeName(type);
  node.isParsed = true;
  if (isUnbound(written, run) || (vague && !/^(object|dynamic)$/.test(name) && !run.symbols.isType(type, run.frame))) {
    node.open = true;
    return unknown();
  }
  if (!node.parent && !vague && !TOKEN_TYPE.test(name)) node.classes.set(type, responseOf(written, serializer, run));
  if (TOKEN_TYPE.test(name) || /^(object|dynamic)$/.test(name))
    node.container ??= name.endsWith("Object") ? "object" : name.endsWith("Array") ? "array" : undefined;
  else {
    node.isOptional ||= pointer;
    if (run.options.replies) node.shapes.push(shapeOfReadType(type, serializer, run));
  }
  return valueAs(node, type, serializer, run);
}

/** What a value of the reply is once it has a C# type. */
function valueAs(node: ReadNode, type: string, serializer: Serializer, run: Run): Value {
  const { name, leaf, vague } = typeName(type);
  if (leaf === "string") return valueOfPart({ node: embeddedNode(node), form: "text", serializer }, type, node.tests);
  if (leaf || TEXT_TYPE.test(name) || isEnumType(type, run)) return unknown(type);
  if (TOKEN_TYPE.test(name)) return tokenOf(node, { serializer }, type);
  if (vague && !run.symbols.isType(type, run.frame))
    return tokenOf(node, { serializer, isDynamic: name === "dynamic" });
  return valueOfPart({ node, form: "object", serializer }, type);
}

/** A cast of a token reads it. */
export function convertPart(value: Value, type: string, run: Run): Value | undefined {
  const part = partOf(value);
  const { name, vague, leaf } = typeName(type);
  if (part?.form !== "token") return undefined;
  if (name === "dynamic") return tokenOf(part.node, { ...part, isDynamic: true });
  if (vague || (isListType(typeName(type)) && !part.isDynamic)) return value;
  const isRead = leaf || TEXT_TYPE.test(name) || TOKEN_TYPE.test(name) || part.isDynamic || isEnumType(type, run);
  return isRead ? readInto(part.node, type, part.serializer, run) : value;
}

export function askFor(part: Part, key: Value | undefined, run: Run): Value {
  if (run.options.replies) run.demand(key);
  return distribute(key ?? unknown(), run, (option) => {
    const { leaf } = typeName(typeOf(option) ?? "");
    const isPosition = leaf === "integer" || (leaf === null && part.node.container === "array");
    const child = isPosition ? elementNode(part.node) : childOf(part.node, stringOf(option));
    child.isAsked = true;
    return tokenOf(child, part);
  });
}

export function indexPart(value: Value, key: Value, run: Run): Value | undefined {
  const part = partOf(value);
  if (part?.form === "token") return askFor(part, key, run);
  const type = typeName(typeOf(value) ?? "");
  if (part?.form !== "object" || !isMapType(type)) return undefined;
  return distribute(askFor(part, key, run), run, (token) => {
    const { node } = partOf(token) as ReplyPart;
    const held = type.args[1] ?? "object";
    return typeName(held).vague
      ? valueAs(node, held, part.serializer, run)
      : readInto(node, held, part.serializer, run);
  });
}

export function elementOfPart(value: Value, run: Run): Value | undefined {
  const part = partOf(value);
  if (!part || part.form === "text") return undefined;
  const { node, serializer } = part;
  const type = typeName(typeOf(value) ?? "");
  if (part.form === "object" && isListType(type))
    return valueAs(elementNode(node), type.args[0] ?? "", serializer, run);
  if (part.form === "object" && !isMapType(type)) return undefined;
  if (part.form === "token" && !type.name.endsWith("Object")) return askFor(part, unknown("int"), run);
  const held = valueAs(childOf(node, null), type.args[1] ?? "JToken", serializer, run);
  return pairOf(unknown("string"), held);
}

const TOKEN_PROPERTY = /^(Count|HasValues|Type|ValueKind|Path|Length)$/;

export function memberOfPart(value: Value, name: string, run: Run): Value | undefined {
  const part = partOf(value);
  if (!part || value.kind !== "unknown") return undefined;
  const { node, form, serializer } = part;
  if (form === "text")
    return name === "Content" ? copyOf(value, { type: "HttpContent" }) : name === "Result" ? value : undefined;
  if (form === "token") {
    if (name === "Count") node.container ??= "array";
    if (TOKEN_PROPERTY.test(name) && (!part.isDynamic || name === "Count"))
      return unknown(name === "Count" ? "int" : null);
    if (part.isDynamic && !(name === "Value" && node.parent)) return askFor(part, literal(name), run);
    if (/^(First|Last)$/.test(name)) return askFor(part, unknown("int"), run);
    if (/^(RootElement|Result|Value)$/.test(name)) return value;
    node.open = true;
    return undefined;
  }
  const type = value.type ?? "";
  const declared = classMembers(type, run).find((member) => member.name === name);
  if (declared && isGetter(declared)) return undefined;
  const member = run.options.replies
    ? contractOf(type, serializer, "read", run)?.members.find((it) => it.name === name)
    : undefined;
  if (member?.key && !member.isCustom) return valueAs(childOf(node, member.key), member.type, member.serializer, run);
  return name === "Result" && !declared ? value : undefined;
}

/** A token goes to code that is not followed, which may read any of it. So may the text of a whole reply. */
export function loseTrack({ node, form }: ReplyPart): void {
  if (form === "token" || (form === "text" && !node.parent)) node.open = true;
}
