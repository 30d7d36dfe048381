// The types of common engine names. What is not here is looked up in the project's headers, or stays unknown.
import type { Call } from "../evaluator/run.js";
import { isListType, isMapType, typeName } from "../symbols/type-names.js";
import { VERBS } from "../types.js";
import { ALWAYS } from "../values/conditions.js";
import { cellOf, flag, literal, textOf, typeOf, unknown, type Value } from "../values/values.js";

interface EngineStruct {
  /** In the order that the constructor takes them. */
  members?: [name: string, type: string][];
  construct?: (args: Value[]) => Value | undefined;
}

const sameTyped = (type: string, names: string): EngineStruct => ({
  members: names.split(" ").map((name) => [name, type]),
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
  ["FBox", sameTyped("FVector", "Min Max")],
  ["FJsonValueString", jsonLeaf("string")],
  ["FJsonValueNumber", jsonLeaf("number")],
  ["FJsonValueBoolean", jsonLeaf("bool")],
  ["FJsonValueObject", { construct: ([object]) => object && asJson(object, "FJsonObject") }],
  ["FJsonValueArray", { construct: ([array]) => array && asJson(array, "TArray<FJsonValue>") }],
  ["FJsonValueNull", { construct: () => literal(null) }],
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

export function response(status: Value, body: Value | null): Value {
  const fields = new Map([["Code", cellOf(status)]]);
  if (body) fields.set("Body", cellOf(body));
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
  if (qualified === "NAME_None") return unknown("FName", qualified);
  if (qualified === "NullOpt" || qualified === "std::nullopt") return literal(null);
  const [, verb, status] = /(?:^|::)VERB_([A-Z]+)$|^EHttp(?:Server)?ResponseCodes::(\w+)$/.exec(qualified) ?? [];
  if (verb) return { kind: "verbs", verbs: VERBS.filter((known) => known === verb) };
  return status ? literal(STATUS_CODES.get(status) ?? SOME_FAILURE, "int32") : undefined;
}

const ENGINE_TYPE =
  /^(T[A-Z]\w+|F(Http|Json|Platform|Generic|Timer|Tickable)\w+|F(C?String|Name|Text|Math|Paths|App|Guid|DateTime|Timespan|Transform|HitResult|AssetData|FileHelper|GameplayTag\w*|Memory|Parse|Module\w+)|I(Http\w+|Console\w+|ModuleInterface|FileManager)|U(Object|Class|Enum|World|Level|Engine|Package|GameInstance|LocalPlayer|CheatManager\w*|GameplayStatics|Kismet\w+|BlueprintFunctionLibrary|ExternalRpc\w+|(Actor|Scene|Primitive|StaticMesh|Game\w*)Component|(Engine|Editor|World|TickableWorld|GameInstance|LocalPlayer)?Subsystem)|A(Actor|Pawn|Character|Info|HUD|(AI|Player)?Controller|PlayerState|Game(Mode|State)(Base)?)|std|Super|object|Object|string|Math|Console|JsonConvert|Log|I?Disposable)$/;

/** Engine classes are never looked for in the project, and hold no handlers. */
export function isEngineType(name: string): boolean {
  return ENGINE_STRUCTS.has(name) || ENGINE_TYPE.test(name) || name === "[]" || typeName(name).leaf !== null;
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
  if (owner === "FHitResult")
    return /^(Location|Normal|Impact(Point|Normal))$/.test(name) ? "FVector" : name === "Distance" ? "float" : null;
  // Unreal's coding standard gives the prefix `b` to bools alone.
  return /^b[A-Z]/.test(name) && isEngineType(owner) ? "bool" : null;
}

function byName(rows: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(rows).flatMap(([type, names]) => names.split(/\s+/).map((name): [string, string] => [name, type])),
  );
}

/** Methods that give the same type on every engine class that has them. */
const METHOD_TYPES = byName({
  FString: `GetName GetPathName GetFullName GetActorLabel GetActorNameOrLabel GetMapName GetPlayerName GetHumanReadableName ToString
    ToCompactString ToIso8601 ToLower ToUpper TrimStart TrimEnd TrimStartAndEnd Left Right Mid LeftChop RightChop Replace
    GetStringField AsString GetNameStringByValue GetString Trim Substring ToLowerInvariant ToUpperInvariant`,
  FName: "GetFName GetTagName",
  int32: "Num Len GetUniqueID GetPlayerId GetNumPlayers GetNumPlayerControllers GetIntegerField GetInt GetActorCount",
  int64: "GetTicks ToUnixTimestamp",
  double: `Size Size2D SizeSquared GetTimeSeconds GetRealTimeSeconds GetDeltaSeconds GetDistanceTo GetTotalSeconds
    GetTotalMilliseconds GetNumberField AsNumber GetFloat GetScore GetPingInMilliseconds GetLifeSpan GetGameTimeSinceCreation`,
  bool: `IsValid IsEmpty IsSet IsNone IsA IsHidden IsPaused IsValidIndex IsNearlyZero IsZero IsActive IsVisible IsFalling IsNumeric
    IsLocallyControlled IsPlayerControlled IsLocalController IsGameWorld IsPlayInEditor IsBound HasAuthority HasBegunPlay
    ActorHasTag HasTag HasField Contains Equals StartsWith EndsWith GetBoolField AsBool GetBool ToBool`,
  FVector:
    "GetActorLocation GetActorScale3D GetActorForwardVector GetActorRightVector GetActorUpVector GetVelocity GetComponentLocation GetComponentScale GetRelativeLocation GetRelativeScale3D GetSafeNormal GetLocation GetScale3D GetTranslation GetCameraLocation",
  FRotator:
    "GetActorRotation GetControlRotation GetComponentRotation GetRelativeRotation GetCameraRotation GetViewRotation Rotator Rotation",
  FTransform: "GetActorTransform GetComponentTransform",
  "UWorld*": "GetWorld",
  "UClass*": "GetClass",
  "AActor*": "GetOwner",
  "APawn*": "GetPawn",
  "AController*": "GetController",
  "APlayerController*": "GetFirstPlayerController",
});

const FUNCTION_TYPES = byName({
  FString: `GetNameSafe GetPathNameSafe LexToString FString::SanitizeFloat FString::FromInt FString::FormatAsNumber FString::Format FString::Join
    UEnum::GetValueAsString FApp::GetProjectName FApp::GetBuildVersion FBase64::Encode FPaths::Combine FPaths::GetBaseFilename FPaths::ProjectDir
    FPaths::ProjectSavedDir FPaths::ConvertRelativePathToFull UGameplayStatics::GetCurrentLevelName FPlatformProcess::ComputerName`,
  int32: `FMath::RoundToInt FMath::FloorToInt FMath::CeilToInt FMath::TruncToInt FMath::RoundToInt32 FMath::FloorToInt32 FMath::CeilToInt32
    FMath::Rand FPlatformProcess::GetCurrentProcessId`,
  double: `FPlatformTime::Seconds FApp::GetDeltaTime FApp::GetCurrentTime FVector::Dist FVector::Distance FVector::Dist2D FVector::DistSquared
    FVector::DotProduct FMath::Sqrt FMath::FRand FMath::FRandRange FMath::Sin FMath::Cos FMath::Pow FMath::RoundToFloat UGameplayStatics::GetTimeSeconds`,
  bool: "FMath::IsNearlyEqual FMath::IsNearlyZero FPaths::FileExists IsRunningDedicatedServer IsInGameThread UGameplayStatics::IsGamePaused",
  "UWorld*": "GetWorld",
  "APawn*": "UGameplayStatics::GetPlayerPawn",
  "APlayerController*": "UGameplayStatics::GetPlayerController",
  FDateTime: "FDateTime::Now FDateTime::UtcNow",
  FGuid: "FGuid::NewGuid",
});

/** Functions that give an object of the class that is their type argument. */
const RETURNS_TYPE_ARGUMENT =
  /^(Cast(Checked)?|NewObject|(Load|Find)Object|SpawnActor\w*|Get(Mutable)?Default|(Find|Get)ComponentByClass|Get\w*Subsystem|Get(Pawn|Owner|Controller|(Auth)?GameMode|GameState|PlayerState|GameInstance)\w*)$/;

export function engineReturnType({ name, qualifier, receiver, typeArguments }: Call): string | null {
  if (typeArguments[0] && RETURNS_TYPE_ARGUMENT.test(name)) return `${typeArguments[0]}*`;
  if (receiver && textOf(receiver.value) === "TimeSpan" && name.startsWith("From")) return "TimeSpan";
  const isInherited = !qualifier && /^Get(Actor|F?Name|PathName)/.test(name);
  if (!receiver && !isInherited) return FUNCTION_TYPES.get(qualifier ? `${qualifier}::${name}` : name) ?? null;
  const type = typeName((receiver && typeOf(receiver.value)) ?? "");
  if (isListType(type) && /^(Last|Top|Pop)$/.test(name)) return type.args[0] ?? null;
  if (isListType(type) && /^(IndexOf\w*|Find)$/.test(name)) return "int32";
  if (isListType(type) && name === "FindByPredicate" && type.args[0]) return `${type.args[0]}*`;
  if (isMapType(type) && /^Find(Ref|Checked|OrAdd)?$/.test(name) && type.args[1])
    return name === "Find" ? `${type.args[1]}*` : type.args[1];
  return METHOD_TYPES.get(name) ?? null;
}
