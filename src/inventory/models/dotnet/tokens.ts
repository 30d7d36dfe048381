// The methods that walk through a reply: those of messages and streams, `JToken`, `JsonNode` and `JsonElement`.

import { convert } from "../../evaluator/conversion.js";
import { distribute, store } from "../../evaluator/guarded-values.js";
import { truth } from "../../evaluator/predicates.js";
import type { Call, Run } from "../../evaluator/run.js";
import { isMapType, typeName } from "../../symbols/type-names.js";
import { newAtom } from "../../values/conditions.js";
import type { ReplyPart } from "../../values/reply-part.js";
import { copyOf, flag, literal, stringOf, textOf, type Unknown, unknown, type Value } from "../../values/values.js";
import { askFor, embeddedNode, indexPart, partOf, readInto, tokenOf, valueOfPart } from "./reply.js";

/** `GetInt32`, `TryGetGuid` and the like, by what follows `Get`. */
const GETTER = /^(Try)?Get(String|Boolean|S?Byte|U?Int(?:16|32|64)|Single|Double|Decimal|Guid|DateTime(?:Offset)?)$/;
const READS_TEXT =
  /^(ReadAs(String|Stream|ByteArray)(Async)?|ReadToEnd(Async)?|Trim\w*|ToString|EnsureSuccessStatusCode)$/;
const PATH_STEP = /\[\s*'([^']*)'\s*\]|(\[(?:\*|-?\d+|\?\(.*?\))\])|([\w-]+)|(\.\.|\*)/g;

export function methodOfPart(call: Call, run: Run): Value | undefined {
  const value = call.receiver?.value;
  const part = partOf(value);
  if (!part || value?.kind !== "unknown") return undefined;
  if (part.form === "text") {
    const type = /Stream/.test(call.name)
      ? "Stream"
      : /Byte/.test(call.name)
        ? "byte[]"
        : call.name.startsWith("Ensure")
          ? value.type
          : "string";
    return READS_TEXT.test(call.name) ? copyOf(value, { type }) : undefined;
  }
  if (part.form === "token") {
    const { callee } = call.expression ?? {};
    if (callee?.kind === "member" && callee.isConditional) part.node.isOptional = true;
    return byKey(part, value, call, run) ?? readToken(part, value, call, run);
  }
  return isMapType(typeName(value.type ?? "")) ? byKey(part, value, call, run) : undefined;
}

function byKey(
  part: ReplyPart,
  object: Unknown,
  { name, args, typeArguments: [type] }: Call,
  run: Run,
): Value | undefined {
  const [key] = args;
  if (!key) return undefined;
  if (args.some(({ value }) => /IgnoreCase$/.test(textOf(value)))) part.node.ignoresCase = true;
  const child = (isOptional: boolean): Value =>
    distribute(indexPart(object, key.value, run) ?? unknown(), run, (value) => {
      const text = stringOf(key.value);
      const node = text === null ? undefined : part.node.fields.get(text);
      if (node && isOptional) node.isOptional = true;
      return value;
    });
  if (/^(TryGet(Property|Value|PropertyValue)|ContainsKey)$/.test(name)) {
    const found = child(true);
    const out = args.at(-1)?.cell;
    if (out && args.length > 1) store(out, convert(found, out.type, run), run);
    return flag(partOf(found) ? truth(found, run) : newAtom());
  }
  if (/^SelectTokens?$/.test(name)) return selectPath(part, key.value, name.endsWith("s"), run);
  if (!/^(GetProperty|GetValue(OrDefault)?|Value|Property)$/.test(name)) return undefined;
  const found = child(name.endsWith("Default"));
  return type
    ? distribute(found, run, (token) => readInto((partOf(token) as ReplyPart).node, type, part.serializer, run))
    : found;
}

function selectPath(start: ReplyPart, path: Value, isMany: boolean, run: Run): Value {
  let part = start;
  if (run.options.replies) run.demand(path);
  for (const [, quoted, position, plain, wildcard] of (stringOf(path) ?? "*").matchAll(PATH_STEP)) {
    if (wildcard || position?.includes("?")) part.node.open = true;
    if (wildcard) return unknown();
    part = partOf(askFor(part, position ? unknown("int") : literal(quoted ?? plain ?? ""), run)) as ReplyPart;
  }
  const token = tokenOf(part.node, part);
  return isMany
    ? { kind: "list", type: "List<JToken>", items: [{ when: newAtom(), value: token }], open: false, repeats: true }
    : token;
}

function readToken(
  part: ReplyPart,
  token: Unknown,
  { name, args, typeArguments: [type] }: Call,
  run: Run,
): Value | undefined {
  const { node, serializer } = part;
  const [, tries, got] = GETTER.exec(name) ?? [];
  const read = got?.replace(/^S?Byte$/, "int") ?? (/^(Value|GetValue|TryGetValue)$/.test(name) ? type : undefined);
  if (read) {
    const value = readInto(node, read, serializer, run);
    if (args[0]?.cell) store(args[0].cell, value, run);
    return tries || name.startsWith("Try") ? unknown("bool") : value;
  }
  if (/^(Values|GetValues)$/.test(name) && type && args.length === 0)
    return readInto(node, `List<${type}>`, serializer, run);
  if (/^(AsObject|EnumerateObject|Properties)$/.test(name)) return readInto(node, "JObject", serializer, run);
  if (/^(AsArray|EnumerateArray|Children|GetArrayLength)$/.test(name)) {
    node.container ??= "array";
    return name === "GetArrayLength" ? unknown("int") : tokenOf(node, part, "JArray");
  }
  if (/^(AsValue|Clone|DeepClone)$/.test(name)) return token;
  if (/^(GetRawText|ToJsonString)$/.test(name)) return valueOfPart({ node, form: "text", serializer }, "string");
  if (name !== "ToString") return /^(Dispose|GetValueKind)$/.test(name) ? unknown() : undefined;
  node.isReadAsText = true;
  // The text of a string is its content, and the `value` of a simple response is a string.
  const isString = node.key?.toLowerCase() === "value" && !node.parent?.parent;
  return valueOfPart({ node: isString ? embeddedNode(node) : node, form: "text", serializer }, "string", node.tests);
}
