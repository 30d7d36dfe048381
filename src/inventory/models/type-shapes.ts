// The JSON shape of a C++ type, as the engine's writers, `FJsonObjectConverter` and `FJsonSerializable` give it.
import { isEnum, unresolvedClasses } from "../evaluator/names.js";
import type { Run } from "../evaluator/run.js";
import { isListType, isMapType, isUnresolved, type TypeName, typeName } from "../symbols/type-names.js";
import type { Shape } from "../types.js";
import type { Encoding } from "../values/values.js";
import { lexSpelling } from "./enum-conversions.js";
import { type EnumType, enumOf, looksLikeEnum, type Spelling, shortNames, valuesOf } from "./enums.js";
import { type JsonMember, jsonMembersOf } from "./struct-members.js";

export const UNKNOWN_SHAPE: Shape = { kind: "unknown" };
export const STRING_SHAPE: Shape = { kind: "leaf", type: "string" };
export const openObject = (rest: Shape = UNKNOWN_SHAPE): Shape => ({
  kind: "object",
  fields: new Map(),
  open: true,
  ...(rest.kind !== "unknown" && { rest }),
});

/** Engine types that the converter writes in their text form. */
const EXPORTED_AS_TEXT =
  /^(F(Guid|DateTime|Timespan|Soft(Object|Class)Path|PrimaryAsset(Id|Type)|TopLevelAssetPath|Key|UniqueNetIdRepl|InstancedStruct)|T(SubclassOf|SoftClassPtr|ScriptInterface))$/;
const SERIALIZER_ALIASES = new Map<string, string>(
  Object.entries({ "": "FString", Int: "int32", Int64: "int64", Float: "float" }).flatMap(([suffix, type]) => [
    [`FJsonSerializableArray${suffix}`, `TArray<${type}>`] as const,
    [`FJsonSerializableKeyValueMap${suffix}`, `TMap<FString, ${type}>`] as const,
  ]),
);
const MAX_STRUCT_DEPTH = 8;

/** The converter uses an enum's short names, and the serializer the project's own conversion. */
export function spellingFor(type: EnumType, { by, isRead }: Encoding, run: Run): Spelling | null {
  return by === "converter" ? shortNames(type) : lexSpelling(type, isRead ? "LexFromString" : "LexToString", run);
}

/** With an `encoding`, structs and enums have a shape too. */
export function shapeOfType(written: string, encoding: Encoding | undefined, run: Run, within: string[] = []): Shape {
  const type = typeName(SERIALIZER_ALIASES.get(typeName(written).name) ?? run.qualify(written));
  const inner = (argument = ""): Shape => shapeOfType(argument, encoding, run, within);
  // Engines differ in what they make of an optional property.
  if (encoding?.by === "converter" && written.startsWith("TOptional")) return UNKNOWN_SHAPE;
  if (type.leaf) return { kind: "leaf", type: type.leaf };
  if (isListType(type)) return { kind: "array", element: inner(type.args[0]) };
  if (isMapType(type)) return openObject(inner(type.args[1]));
  if (/^FJsonObject(Wrapper)?$/.test(type.name)) return openObject();
  if (type.vague || type.name === "FJsonValue") return UNKNOWN_SHAPE;
  const className = run.symbols.typeNamed(written, run.frame);
  if (!encoding) {
    // It may be an alias in a file that is not loaded.
    run.unresolved.push(...unresolvedClasses(className, run));
    return UNKNOWN_SHAPE;
  }
  if (isUnresolved(className) ? looksLikeEnum(written) : isEnum(className, run)) {
    const known = enumOf(written, run);
    const spelling = known && spellingFor(known, encoding, run);
    return spelling ? { kind: "leaf", type: "string", enum: valuesOf(known, spelling) } : STRING_SHAPE;
  }
  if (isText(type, className, encoding, run)) return STRING_SHAPE;
  return within.includes(className) || within.length >= MAX_STRUCT_DEPTH
    ? openObject()
    : shapeOfStruct(written, encoding, run, [...within, className]);
}

function isText(type: TypeName, className: string, { by }: Encoding, { symbols, frame }: Run): boolean {
  if (by === "serializer") return type.name === "FDateTime";
  const exportsText = symbols.findFunctions("ExportTextItem", className, frame, null).length > 0;
  return type.pointer || exportsText || EXPORTED_AS_TEXT.test(type.name);
}

export function shapeOfStruct(type: string, encoding: Encoding, run: Run, within: string[] = []): Shape {
  const struct = jsonMembersOf(type, encoding, run);
  if (!struct) return UNKNOWN_SHAPE;
  const fields = struct.members.map((member) => [member.key, shapeOfMember(member, encoding, run, within)] as const);
  return { kind: "object", fields: new Map(fields), open: struct.open };
}

function shapeOfMember({ type, form }: JsonMember, encoding: Encoding, run: Run, within: string[] = []): Shape {
  if (form === "timestamp") return { kind: "leaf", type: "integer" };
  if (form === "rawJson") return openObject();
  if (!form) return shapeOfType(type, encoding, run, within);
  // An instanced object may be of any derived class.
  const instance: Shape = { kind: "object", fields: new Map([["_ClassName", STRING_SHAPE]]), open: true };
  if (isMapType(typeName(type))) return openObject(instance);
  return isListType(typeName(type)) ? { kind: "array", element: instance } : instance;
}
