// The engine's common structs and constants.

import { typeName } from "../symbols/type-names.js";
import { VERBS } from "../types.js";
import { ALWAYS } from "../values/conditions.js";
import { cellOf, derived, flag, literal, unknown, type Value } from "../values/values.js";
import { ENGINE_CLASS } from "./engine-classes.js";
import { GLOBAL_TYPES } from "./return-types.js";

interface EngineStruct {
  /** In the order that the constructor takes them. */
  members?: [name: string, type: string][];
  construct?: (args: Value[]) => Value | undefined;
}

const sameTyped = (type: string, names: string): EngineStruct => ({
  members: names.split(" ").map((name) => [name, type]),
});
const blankUnlessGiven = (type: string): EngineStruct => ({
  construct: (args) => ({ ...derived(args, type), isBlank: args.length === 0 }),
});
const jsonLeaf = (type: "string" | "number" | "bool"): EngineStruct => ({
  construct: ([value]) => value && { kind: "jsonLeaf", type, value },
});

export const ENGINE_STRUCTS = new Map<string, EngineStruct>([
  [
    "FExternalRpcArgumentDesc",
    {
      members: [
        ["Name", "FString"],
        ["Type", "FString"],
        ["Desc", "FString"],
        ["bIsOptional", "bool"],
      ],
    },
  ],
  [
    "FExternalRouteInfo",
    {
      members: [
        ["RouteName", "FName"],
        ["RoutePath", "FHttpPath"],
        ["RequestVerbs", "EHttpServerRequestVerbs"],
        ["RpcCategory", "FString"],
        ["bAlwaysOn", "bool"],
        ["InputContentType", "FString"],
        ["ExpectedArguments", "TArray<FExternalRpcArgumentDesc>"],
      ],
    },
  ],
  [
    "TPair",
    {
      members: [
        ["Key", "auto"],
        ["Value", "auto"],
      ],
    },
  ],
  ["TTuple", { members: ["Key", "Value", ..."234567"].map((name) => [name, "auto"]) }],
  ["FVector", sameTyped("double", "X Y Z")],
  ["FVector3f", sameTyped("float", "X Y Z")],
  ["FVector3d", sameTyped("double", "X Y Z")],
  ["FVector2D", sameTyped("double", "X Y")],
  ["FVector4", sameTyped("double", "X Y Z W")],
  ["FQuat", sameTyped("double", "X Y Z W")],
  ["FRotator", sameTyped("double", "Pitch Yaw Roll")],
  ["FLinearColor", sameTyped("float", "R G B A")],
  ["FColor", sameTyped("uint8", "R G B A")],
  ["FIntPoint", sameTyped("int32", "X Y")],
  ["FIntVector", sameTyped("int32", "X Y Z")],
  ["FVector2f", sameTyped("float", "X Y")],
  ["FRotator3f", sameTyped("float", "Pitch Yaw Roll")],
  ["FFloatInterval", sameTyped("float", "Min Max")],
  ["FInt32Interval", sameTyped("int32", "Min Max")],
  [
    "FBox",
    {
      members: [
        ["Min", "FVector"],
        ["Max", "FVector"],
        ["IsValid", "bool"],
      ],
    },
  ],
  [
    "FTransform",
    {
      members: [
        ["Rotation", "FQuat"],
        ["Translation", "FVector"],
        ["Scale3D", "FVector"],
      ],
      construct: (args) => derived(args, "FTransform"),
    },
  ],
  ["FGameplayTag", { ...sameTyped("FName", "TagName"), ...blankUnlessGiven("FGameplayTag") }],
  [
    "FGameplayTagContainer",
    {
      ...sameTyped("TArray<FGameplayTag>", "GameplayTags"),
      construct: (args) => derived(args, "FGameplayTagContainer"),
    },
  ],
  ...["FGuid", "FSoftObjectPath", "FSoftClassPath", "FPrimaryAssetId"].map(
    (type) => [type, blankUnlessGiven(type)] as const,
  ),
  ["FJsonValueString", jsonLeaf("string")],
  ["FJsonValueNumber", jsonLeaf("number")],
  ["FJsonValueBoolean", jsonLeaf("bool")],
  ["FJsonValueObject", { construct: ([object]) => object && asJson(object, "FJsonObject") }],
  ["FJsonValueArray", { construct: ([array]) => array && asJson(array, "TArray<FJsonValue>") }],
  ["FJsonValueNull", { construct: () => literal(null) }],
  ["FJsonValueNumberString", { construct: () => unknown("double") }],
  [
    "FHttpServerResponse",
    { construct: ([given]) => (given?.kind === "response" ? given : response(unknown(), given ? unknown() : null)) },
  ],
]);

/** A value at the moment it goes into JSON: an array is copied, and an unknown is at least an object or an array. */
export function asJson(value: Value, type: string): Value {
  if (value.kind === "list") return { ...value, items: [...value.items] };
  return value.kind === "unknown" && !value.type ? { ...value, type } : value;
}

export function response(status: Value, body: Value | null, contentType?: Value): Value {
  const fields = new Map([["Code", cellOf(status)]]);
  if (body) fields.set("Body", cellOf(body));
  if (contentType) fields.set("ContentType", cellOf(contentType));
  return { kind: "response", fields };
}

const STATUS_CODES = new Map(
  Object.entries({
    Ok: 200,
    Created: 201,
    Accepted: 202,
    Partial: 203,
    NoContent: 204,
    ResetContent: 205,
    PartialContent: 206,
    BadRequest: 400,
    Denied: 401,
    Forbidden: 403,
    NotFound: 404,
    BadMethod: 405,
    RequestTimeout: 408,
    Conflict: 409,
    TooManyRequests: 429,
    ServerError: 500,
    NotSupported: 501,
    ServiceUnavail: 503,
  }),
);
/** The status for a name that is not listed above. Every success status is listed. */
export const SOME_FAILURE = 599;

export function engineConstant(qualified: string): Value | undefined {
  if (/^#(WITH_RPC_REGISTRY(==1)?|defined\(WITH_RPC_REGISTRY\))$/.test(qualified)) return flag(ALWAYS);
  if (qualified[0] === "#") return undefined;
  if (qualified === "INDEX_NONE") return literal(-1, "int32");
  if (GLOBAL_TYPES.has(qualified)) return unknown(GLOBAL_TYPES.get(qualified), qualified);
  if (qualified === "NAME_None") return unknown("FName", qualified);
  if (qualified === "NullOpt" || qualified === "std::nullopt") return literal(null);
  const [, verb, status] = /(?:^|::)VERB_([A-Z]+)$|^EHttp(?:Server)?ResponseCodes::(\w+)$/.exec(qualified) ?? [];
  if (verb) return { kind: "verbs", verbs: VERBS.filter((known) => known === verb) };
  return status ? literal(STATUS_CODES.get(status) ?? SOME_FAILURE, "int32") : undefined;
}

/** Engine classes are never looked for in the project, and hold no handlers. */
export function isEngineType(name: string): boolean {
  return ENGINE_STRUCTS.has(name) || ENGINE_CLASS.test(name) || name === "[]" || typeName(name).leaf !== null;
}

export function engineMemberType(owner: string, name: string): string | null {
  const member = ENGINE_STRUCTS.get(owner)?.members?.find(([known]) => known === name)?.[1];
  if (member) return member === "auto" ? null : member;
  if (ENGINE_STRUCTS.has(owner) && /^(Zero|One|Up|Forward|Right|Identity|White|Black)/.test(name)) return owner;
  if (
    /^(string|int|long|float|double|TimeSpan|CancellationToken)$/.test(owner) &&
    /^(Empty|None|Zero|M(in|ax)Value)$/.test(name)
  )
    return owner;
  if (/^FPlatformMemory(Stats|Constants)$/.test(owner) && /Physical|Virtual/.test(name)) return "int64";
  if (owner === "FHitResult")
    return /^(Location|Normal|Impact(Point|Normal))$/.test(name) ? "FVector" : name === "Distance" ? "float" : null;
  // Unreal's coding standard gives the prefix `b` to bools alone.
  return /^b[A-Z]/.test(name) && isEngineType(owner) ? "bool" : null;
}
