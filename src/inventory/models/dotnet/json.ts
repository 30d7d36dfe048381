// The functions of Newtonsoft and System.Text.Json that write and parse JSON, and Gauntlet's readers.
import { reflectedTypeOf } from "../../evaluator/csharp-classes.js";
import { isNull, nullWhen } from "../../evaluator/csharp-conversion.js";
import { staticTypeOf } from "../../evaluator/dispatch.js";
import { distribute } from "../../evaluator/guarded-values.js";
import type { Argument, Call, Run } from "../../evaluator/run.js";
import { isMapType, lastPart, typeName } from "../../symbols/type-names.js";
import { and } from "../../values/conditions.js";
import type { Serializer } from "../../values/reply-part.js";
import {
  copyOf,
  type Dictionary,
  derived,
  jsonTextOf,
  literal,
  optionsOf,
  textOf,
  typeOf,
  unknown,
  type Value,
} from "../../values/values.js";
import { UNKNOWN_SHAPE } from "../type-shapes.js";
import { enumNamed, enumShape } from "./leaves.js";
import { TOKEN_TYPE } from "./library-types.js";
import { asWritten } from "./naming.js";
import { partOf, readInto } from "./reply.js";
import { shapeOfJson } from "./sent-shapes.js";
import { toJson } from "./serialize.js";
import { NEWTONSOFT, SYSTEM, serializerFrom, WEB } from "./settings.js";

/** The class that a static method is called on, or nothing for a call on an object. */
export function staticOwner({ receiver }: Call): string {
  const value = receiver?.value;
  return value?.kind === "unknown" && value.symbol && !value.type ? lastPart(value.text) : "";
}

const valuesOf = (args: Argument[]): Value[] => args.map(({ value }) => value);

export function jsonFunction(call: Call, run: Run): Value | undefined {
  const { name, args, receiver, typeArguments } = call;
  const owner = staticOwner(call);
  const usual = /^Json(Serializer|Node|Object|Document|Element)$/.test(owner) ? SYSTEM : NEWTONSOFT;
  const [first, ...rest] = args;
  if (owner === "JsonSerializer" && /^Create(Default)?$/.test(name)) return first?.value ?? literal(null);
  if (
    first &&
    /^(JsonConvert\.SerializeObject|J\w+\.FromObject|JsonSerializer\.Serialize\w*)$/.test(`${owner}.${name}`)
  ) {
    const isByOwnType = rest.some(({ value }) => typeOf(value) === "Type");
    const declared = isByOwnType ? "" : run.qualify(typeArguments[0] ?? staticTypeOf(first, run));
    const json = toJson(first.value, declared, serializerFrom(valuesOf(rest), usual, run), run);
    const isText = /^Serialize(Object|ToUtf8Bytes)?$/.test(name);
    return isText ? jsonTextOf(json) : json;
  }
  if (first && TOKEN_TYPE.test(owner) && /^(Parse|Load|ReadFrom)(Async)?$/.test(name))
    return deserialize(first.value, owner, usual, run);
  if (first && owner === "JsonConvert" && name === "DeserializeAnonymousType")
    return readAnonymous(first.value, rest[0]?.value, run);
  const isStatic = /^Json(Convert|Serializer)$/.test(owner);
  if (!receiver || !/^(Deserialize(Object|Async)?|ToObject|ReadFromJsonAsync|ReadAsAsync)$/.test(name))
    return owner && first ? parseText(owner, call, run) : undefined;
  // Newtonsoft's `JsonSerializer` is an object that holds the settings, and takes the text.
  const isSerializer = name === "Deserialize" && !isStatic && first && !isJson(receiver.value);
  const [source, ...settings] = valuesOf(isStatic ? args : isSerializer ? [first, receiver] : [receiver, ...args]);
  if (!source || !isJson(source))
    return isStatic && typeArguments[0] ? unknown(run.qualify(typeArguments[0])) : undefined;
  const type =
    typeArguments[0] ??
    args.map(({ value }) => reflectedTypeOf(value)).find(Boolean) ??
    (name === "DeserializeObject" && args.length === 1 ? "object" : "");
  const library =
    name === "ReadFromJsonAsync"
      ? WEB
      : isStatic
        ? usual
        : name === "Deserialize" && !isSerializer
          ? SYSTEM
          : NEWTONSOFT;
  return deserialize(source, type, serializerFrom(settings, library, run), run);
}

const isJson = (source: Value): boolean =>
  optionsOf(source).some(
    ({ value }) =>
      /^(jsonText|dictionary|list)$/.test(value.kind) || (value.kind === "unknown" && (value.replyOf || value.shape)),
  );

function deserialize(source: Value, type: string, serializer: Serializer, run: Run): Value {
  return distribute(source, run, (value) => {
    if (value.kind === "literal" && !value.value) return undefined;
    const part = partOf(value);
    if (part && part.form !== "object") return readInto(part.node, type, serializer, run);
    // It was changed on the way, so what is read from it cannot be placed.
    if (value.kind === "unknown" && value.replyOf) value.replyOf.node.open = true;
    const json = value.kind === "jsonText" ? (value.documents.items[0]?.value ?? value) : value;
    return distribute(json, run, (option) => fromJson(option, run.qualify(type), serializer, run));
  });
}

/** The second half of a round trip. */
function fromJson(json: Value, type: string, serializer: Serializer, run: Run): Value {
  const target = typeName(type);
  const isToken = TOKEN_TYPE.test(target.name) || target.vague;
  if (isToken && (json.kind === "dictionary" || json.kind === "list")) return json;
  if (json.kind === "dictionary" && isMapType(target)) return asDictionary(json, type, serializer, run);
  const keepsShape = json.kind === "unknown" && json.shape && isToken;
  return keepsShape ? copyOf(json, { type: null }) : derived([json], target.vague ? null : type);
}

function asDictionary(json: Dictionary, type: string, { library, converted }: Serializer, run: Run): Dictionary {
  const held = typeName(type).args[1] ?? "object";
  const { leaf, vague } = typeName(held);
  // System.Text.Json leaves an `object` as the element that it parsed, unless a converter takes it.
  const staysElement = vague && library === "system" && converted.length === 0;
  const entries = json.entries.map((entry) => {
    const shape = shapeOfJson([{ when: and(run.path, entry.when), value: entry.value }]) ?? UNKNOWN_SHAPE;
    // Which numeric type a number comes back as is up to the library.
    const kept = shape.kind === "leaf" && (shape.type === "string" || shape.type === "bool") ? shape.type : null;
    const value = unknown(staysElement ? "JsonElement" : vague ? kept : held);
    if (!leaf || (shape.kind === "leaf" && shape.type === leaf)) value.shape = shape;
    return { ...entry, value: nullWhen(isNull(entry.value, run), value) };
  });
  return { ...json, type, entries };
}

function readAnonymous(text: Value, template: Value | undefined, run: Run): Value | undefined {
  const part = partOf(text);
  if (!part || !template) return undefined;
  const shape = shapeOfJson([{ when: run.path, value: toJson(template, "", NEWTONSOFT, run) }]) ?? UNKNOWN_SHAPE;
  const ignoringCase = (inner: typeof shape): typeof shape => {
    if (inner.kind === "array") return { ...inner, element: ignoringCase(inner.element) };
    if (inner.kind !== "object") return inner;
    const fields = new Map([...inner.fields].map(([key, field]) => [key, ignoringCase(field)]));
    return { ...inner, fields, keys: { optional: [], ignoresCase: true } };
  };
  part.node.shapes.push(ignoringCase(shape));
  return unknown();
}

/** `int.Parse`, `Enum.Parse`, `Convert.ToInt32` and `Encoding.GetString`, of a part of a reply. */
function parseText(owner: string, { name, args, typeArguments }: Call, run: Run): Value | undefined {
  const text = args.find(({ value }) => partOf(value))?.value;
  const part = partOf(text);
  if (!part || text?.kind !== "unknown" || part.form === "object") return undefined;
  if (name === "GetString" && /^(UTF8|ASCII|Default)$/.test(owner)) return copyOf(text, { type: "string" });
  const { node, serializer } = part;
  const isString = node.parent?.embedded === node;
  if (owner === "Enum" && /Parse$/.test(name)) {
    const type = typeArguments[0] ?? reflectedTypeOf(args[0]?.value) ?? args.at(-1)?.cell?.type ?? "";
    const place = enumNamed(run.qualify(type), run);
    if (place) (isString ? node.parent : node)?.shapes.push(enumShape(place, asWritten));
    else if (run.options.replies && !typeName(type).vague) run.unresolved.push(run.symbol("type", typeName(type).name));
    return undefined;
  }
  const type = owner === "Convert" ? /^To(\w+)$/.exec(name)?.[1] : name === "Parse" ? owner : undefined;
  return type && typeName(type).leaf && node.parent && !isString ? readInto(node, type, serializer, run) : undefined;
}

/** The readers of Gauntlet's `RpcLibrary`. */
export function gauntletReader({ name, args, typeArguments: [type] }: Call, run: Run): Value | undefined {
  if (!/^(GetResponseAs(String|Object)|GetSimpleResponse|ValidateResponse)$/.test(name)) return undefined;
  const message = args.find(({ value }) => optionsOf(value).some((option) => partOf(option.value)))?.value;
  if (!message) return undefined;
  const throws = (args.find(({ label }) => label === "bExceptionOnFailure") ?? args[2])?.value;
  return distribute(message, run, (value) => {
    const node = partOf(value)?.node;
    if (!node || value.kind !== "unknown") return undefined;
    if (name === "GetResponseAsString") return copyOf(value, { type: "string" });
    if (name === "ValidateResponse" && !type) return unknown("bool");
    node.needsWasSuccessful ||= name === "ValidateResponse" && throws !== undefined && textOf(throws) === "'true'";
    return readInto(node, type ?? "SimpleResponse", serializerFrom([], NEWTONSOFT, run), run);
  });
}
