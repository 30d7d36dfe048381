// The models of .NET, its JSON libraries and Gauntlet, as the evaluator takes them.
import { invoke } from "../../evaluator/calls.js";
import { classMembers, fieldOf, pairOf, reflectedTypeOf } from "../../evaluator/csharp-classes.js";
import { isSequence, partsOfPair, sequenceOf } from "../../evaluator/csharp-collections.js";
import { chainConstructor, isUntypedNew } from "../../evaluator/csharp-construction.js";
import { convertInCsharp, isNull } from "../../evaluator/csharp-conversion.js";
import {
  callDeclared,
  callMember,
  isComputedMember,
  memberOfObject,
  valueOfField,
} from "../../evaluator/csharp-members.js";
import { mayEnter } from "../../evaluator/invoke.js";
import type { Models } from "../../evaluator/models.js";
import { type Call, implicitCall, type Run } from "../../evaluator/run.js";
import { type Callee, signatureOf } from "../../symbols/overloads.js";
import { typeName } from "../../symbols/type-names.js";
import { not } from "../../values/conditions.js";
import { copyOf, derived, flag, optionsOf, textOf, typeOf, type Value } from "../../values/values.js";
import { ENGINE_MODELS } from "../engine-models.js";
import { constructCollection, sequenceMethod } from "./collections.js";
import { escapeDotnetValue, onlyLooks } from "./escape.js";
import { gauntletReader, jsonFunction, staticOwner } from "./json.js";
import { dotnetMemberType, dotnetReturnType, isDotnetType, TOKEN_TYPE } from "./library-types.js";
import { memberOfType, reflectionMethod } from "./reflection.js";
import { convertPart, elementOfPart, indexPart, loseTrack, memberOfPart, partOf } from "./reply.js";
import { constructSettings } from "./settings.js";
import { convertLeaf, indexText, textMethod } from "./text.js";
import { methodOfPart } from "./tokens.js";

/** A task is treated as its result. */
function taskMethod(call: Call, run: Run): Value | undefined {
  const { name, receiver, args } = call;
  if (/^(ConfigureAwait|GetAwaiter|GetResult|WaitAsync|AsTask)$/.test(name)) return receiver?.value;
  const first = args[0]?.value;
  if (name === "ContinueWith" && receiver && first?.kind === "closure")
    return invoke(first, implicitCall("", [receiver], "value"), run);
  if (name === "Create" && staticOwner(call) === "KeyValuePair") return pairOf(first, args[1]?.value);
  if (!/^(Value)?Task$/.test(staticOwner(call))) return undefined;
  if (name === "Run" && first?.kind === "closure") return invoke(first, implicitCall("", [], "value"), run);
  return name === "FromResult" ? first : undefined;
}

function libraryMethod(call: Call, run: Run): Value | undefined {
  return (
    taskMethod(call, run) ??
    jsonFunction(call, run) ??
    methodOfPart(call, run) ??
    reflectionMethod(call, run) ??
    sequenceMethod(call, run) ??
    textMethod(call, run)
  );
}

function call(made: Call, declared: Callee | null, run: Run): Value | undefined {
  const { name, receiver, args } = made;
  if (!receiver && /^(base|this)$/.test(name)) return chainConstructor(name, args, run);
  const isGauntlets = !declared || /Gauntlet\.RpcLibrary\.cs$/.test(signatureOf(declared).file);
  const read = isGauntlets ? gauntletReader(made, run) : undefined;
  // The project may have a function of that name, in a file that is not loaded.
  if (read && run.options.replies && staticOwner(made) !== "RpcLibrary")
    run.unresolved.push(run.symbol("function", name));
  if (read) return read;
  const { self } = run.frame;
  const onDictionary = !declared && !receiver && self.kind === "dictionary" && { ...made, receiver: { value: self } };
  if (onDictionary) return DOTNET_MODELS.method(onDictionary, run);
  const modelled = declared
    ? (unwrapped(made, declared) ?? callDeclared(made, declared, run))
    : libraryMethod(made, run);
  const result = modelled ?? ENGINE_MODELS.call(made, declared, run);
  if (!result) loseReplies(made, declared, run);
  return result;
}

/** A function from a JSON node to `object` that goes by the node's kind gives the same JSON. It is often recursive. */
function unwrapped({ args: [node, other] }: Call, { definition }: Callee): Value | undefined {
  const { returnType = "", parameters = [], mentions = [] } = definition?.facts ?? {};
  const isUnwrapper =
    /^object\??$/.test(returnType) &&
    TOKEN_TYPE.test(typeName(parameters[0]?.type ?? "").name) &&
    mentions.some((word) => /^(ValueKind|GetValueKind|JTokenType|JValue)$/.test(word));
  if (!isUnwrapper || !node || other || partOf(node.value)) return undefined;
  const { value } = node;
  return value.kind === "unknown" && TOKEN_TYPE.test(value.type ?? "") ? copyOf(value, { type: null }) : value;
}

/** The evaluator lets only containers escape, so parts of a reply are seen to here. */
function loseReplies(made: Call, declared: Callee | null, run: Run): void {
  const { name, receiver, args, typeArguments } = made;
  const values = [...(receiver ? [receiver] : []), ...args].flatMap(({ value }) => optionsOf(value));
  const parts = values.flatMap(({ value }) => partOf(value) ?? []);
  if (parts.length === 0 || (declared?.definition ? mayEnter(declared.definition.facts, run) : onlyLooks(name))) return;
  const mayParse = typeArguments.length > 0 || /Parse|Json|Deserial|Read|Unwrap/.test(name);
  const isWorthSearch = parts.some(
    ({ form, node }) => form === "token" || !node.parent || /^value$/i.test(node.parent.key ?? ""),
  );
  const isOfLibrary = isDotnetType(staticOwner(made)) || (receiver && isSequence(receiver.value));
  if (run.options.replies && !isOfLibrary && (mayParse || isWorthSearch))
    run.unresolved.push(run.symbol("function", name));
  for (const part of parts) loseTrack(part);
}

function libraryMember(object: Value, name: string, run: Run): Value | undefined {
  const written = typeOf(object) ?? "";
  const type = typeName(written);
  if (name === "HasValue" && !classMembers(written, run).some((it) => it.name === name))
    return flag(not(isNull(object, run)));
  if (name === "Result" && /Task</.test(written)) return object;
  if (name === "Value" && (object.kind === "literal" || (object.kind === "unknown" && object.shape))) return object;
  // A `JProperty` or a `JsonProperty`.
  if (name === "Name" && /Pair$/.test(type.name)) return fieldOf(object, "Key");
  if (name === "RootElement" && object.kind === "dictionary") return object;
  if (/^(Keys|Values)$/.test(name) && isSequence(object) && object.kind !== "list") {
    const list = sequenceOf(object, run);
    const items = list.items.map((item) => ({
      ...item,
      value: partsOfPair(item.value)[Number(name === "Values")] as Value,
    }));
    return { ...list, items, type: `List<${type.args[Number(name === "Values")] ?? "object"}>` };
  }
  if (name === "Count" && object.kind === "dictionary") return derived([object], "int");
  const known = written && !run.symbols.isType(written, run.frame) ? dotnetMemberType(type.name, name) : null;
  return known ? derived([object], known, `${textOf(object)}.${name}`) : undefined;
}

export const DOTNET_MODELS: Models = {
  ...ENGINE_MODELS,
  call,
  method: (made, run) => libraryMethod(made, run) ?? ENGINE_MODELS.method(made, run),
  member: (object, name, run) =>
    memberOfPart(object, name, run) ??
    memberOfType(object, name, run) ??
    memberOfObject(object, name, run) ??
    libraryMember(object, name, run),
  isComputed: (object, name, run) =>
    reflectedTypeOf(object) !== null ||
    /^(HasValue|Result)$/.test(name) ||
    (name === "Name" && fieldOf(object, "Key") !== undefined) ||
    isComputedMember(object, name, run),
  variable: valueOfField,
  index: (object, key, run) =>
    indexPart(object, key, run) ?? indexText(object, key) ?? callMember(object, "get_Item", [key], run),
  assignIndex: (object, key, value, run) => callMember(object, "set_Item", [key, value], run),
  element: elementOfPart,
  convert: (value, type, run) =>
    convertPart(value, type, run) ?? convertLeaf(value, type, run) ?? convertInCsharp(value, type, run),
  construct(type, args) {
    const isReader = /^(Stream|String|JsonText)Reader$|^MemoryStream$/.test(type.name) && partOf(args[0]);
    return isReader ? args[0] : (constructSettings(type, args) ?? constructCollection(type, args));
  },
  escape: escapeDotnetValue,
  parameterPattern: (value) =>
    isUntypedNew(value) ? /^(?!(object|string|int|bool|params)\b)/ : ENGINE_MODELS.parameterPattern(value),
  isLibraryType: (name) => isDotnetType(name) || ENGINE_MODELS.isLibraryType(name),
  memberType: (owner, name) => dotnetMemberType(owner, name) ?? ENGINE_MODELS.memberType(owner, name),
  returnType: (made) => dotnetReturnType(made) ?? ENGINE_MODELS.returnType(made),
};
