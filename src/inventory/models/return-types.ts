// What the engine's common functions return. What is not here is looked up in the project's headers, or stays unknown.
import type { Call } from "../evaluator/run.js";
import { isListType, isMapType, typeName } from "../symbols/type-names.js";
import { textOf, typeOf, unknown } from "../values/values.js";

function byName(rows: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(rows).flatMap(([type, names]) => names.split(/\s+/).map((name): [string, string] => [name, type])),
  );
}

/** Methods that give the same type on every engine class that has them. */
const METHOD_TYPES = byName({
  FString: `GetName GetPathName GetFullName GetActorLabel GetActorNameOrLabel GetMapName GetPlayerName GetHumanReadableName ToString
    ToCompactString ToIso8601 ToLower ToUpper TrimStart TrimEnd TrimStartAndEnd Left Right Mid LeftChop RightChop Replace
    GetStringField AsString GetNameStringByValue GetString Trim Substring ToLowerInvariant ToUpperInvariant
    GetAuthoredNameStringByValue GetValueOrBitfieldAsString GetFullGroupName GetAssetName GetLongPackageName GetAssetPathString
    GetPlainNameString ToStringSimple ToHex ToHttpDate TrimQuotes TrimChar Reverse LeftPad RightPad GetBranch GetNickname
    LowLevelGetRemoteAddress LowLevelGetNetworkNumber`,
  FText: "GetDisplayNameText GetDisplayNameTextByValue GetDisplayNameTextByIndex",
  FName: "GetFName GetTagName GetLongPackageFName GetCollisionProfileName GetAttachSocketName",
  int32: `Num Len GetUniqueID GetPlayerId GetIntegerField GetInt GetActorCount GetChangelist
    GetMajor GetMinor GetPatch GetYear GetMonth GetDay GetDayOfYear GetHour GetMinute GetSecond GetMillisecond GetDays GetHours
    GetMinutes NumEnums GetControllerId GetInstanceCount GetResponseCode GetCurrentSeed GetInitialSeed GetObjectArrayNum
    GetObjectArrayNumMinusAvailable GetAllocatedSize GetCompressedPing RemoveAll`,
  int64: "GetTicks ToUnixTimestamp FileSize TotalSize GetValueByNameString GetValueByName GetMaxEnumValue",
  double: `Size Size2D SizeSquared GetTimeSeconds GetRealTimeSeconds GetDeltaSeconds GetDistanceTo GetTotalSeconds
    GetTotalMilliseconds GetTotalMicroseconds GetTotalMinutes GetTotalHours GetTotalDays GetNumberField AsNumber GetFloat GetScore GetPingInMilliseconds GetLifeSpan GetGameTimeSinceCreation`,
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
    FPaths::ProjectSavedDir FPaths::ConvertRelativePathToFull UGameplayStatics::GetCurrentLevelName FPlatformProcess::ComputerName
    GetFullNameSafe BytesToHex BytesToString FString::JoinBy FString::Printf FString::Chr FString::ChrN FString::ConstructFromPtrSize
    FMD5::HashAnsiString FMD5::HashBytes FApp::GetName FApp::GetBranchName FApp::GetBuildDate FApp::GetSessionName FApp::GetSessionOwner
    FApp::GetInstanceName FApp::GetGraphicsRHI FCommandLine::Get FCommandLine::GetOriginal FPaths::GetCleanFilename FPaths::GetExtension
    FPaths::GetPath FPaths::ChangeExtension FPaths::CreateTempFilename FPaths::MakeValidFileName FPaths::EngineDir FPaths::ProjectContentDir
    FPaths::ProjectLogDir FPaths::ProjectConfigDir FPaths::ScreenShotDir FPaths::ProfilingDir FPaths::GetProjectFilePath
    FPackageName::GetShortName FPackageName::GetLongPackagePath FPackageName::ObjectPathToPackageName UWorld::RemovePIEPrefix
    FPlatformProcess::UserName FPlatformProcess::ExecutableName FPlatformProperties::PlatformName FPlatformProperties::IniPlatformName
    FPlatformMisc::GetCPUBrand FPlatformMisc::GetCPUVendor FPlatformMisc::GetPrimaryGPUBrand FPlatformMisc::GetOSVersion
    FPlatformMisc::GetLoginId FPlatformMisc::GetDeviceId FPlatformMisc::GetEnvironmentVariable FGenericPlatformHttp::UrlEncode
    FPlatformHttp::UrlEncode FName::NameToDisplayString UGameplayStatics::GetPlatformName UKismetSystemLibrary::GetEngineVersion
    UKismetSystemLibrary::GetDisplayName UKismetSystemLibrary::GetObjectName UKismetSystemLibrary::GetPathName UKismetSystemLibrary::GetGameName`,
  FText:
    "FText::Format FText::AsNumber FText::AsPercent FText::AsMemory FText::AsDateTime FText::GetEmpty UEnum::GetDisplayValueAsText",
  int64: `FMath::RoundToInt64 FMath::FloorToInt64 FMath::CeilToInt64 FMath::TruncToInt64 FPlatformTime::Cycles FPlatformTime::Cycles64
    UKismetSystemLibrary::GetFrameCount`,
  int32: `FMath::RoundToInt FMath::FloorToInt FMath::CeilToInt FMath::TruncToInt FMath::RoundToInt32 FMath::FloorToInt32 FMath::CeilToInt32
    FMath::TruncToInt32 FMath::RandHelper FMath::FloorLog2 FMath::CountBits FPlatformMisc::NumberOfCores GetTypeHash HashCombine
    FPlatformMisc::NumberOfCoresIncludingHyperthreads FPlatformTLS::GetCurrentThreadId FCrc::MemCrc32 FCrc::StrCrc32 FCString::Strlen
    Algo::Count Algo::CountIf UGameplayStatics::GetNumPlayerControllers UGameplayStatics::GetNumPlayerStates
    FNetworkVersion::GetLocalNetworkVersion FEngineVersion::CompatibleChangelist FMath::Rand FPlatformProcess::GetCurrentProcessId`,
  double: `FPlatformTime::Seconds FApp::GetDeltaTime FApp::GetCurrentTime FVector::Dist FVector::Distance FVector::Dist2D FVector::DistSquared
    FVector::DotProduct FMath::Sqrt FMath::FRand FMath::FRandRange FMath::Sin FMath::Cos FMath::Pow FMath::RoundToFloat FMath::RoundToDouble FMath::Fmod
    FMath::RadiansToDegrees FMath::DegreesToRadians FPlatformTime::ToMilliseconds FPlatformTime::ToMilliseconds64 FPlatformTime::ToSeconds64
    UGameplayStatics::GetGlobalTimeDilation UGameplayStatics::GetRealTimeSeconds UGameplayStatics::GetWorldDeltaSeconds UGameplayStatics::GetTimeSeconds`,
  bool: "FMath::IsNearlyEqual FMath::IsNearlyZero FPaths::FileExists IsRunningDedicatedServer IsInGameThread UGameplayStatics::IsGamePaused",
  "UWorld*": "GetWorld",
  "APawn*": "UGameplayStatics::GetPlayerPawn",
  "APlayerController*": "UGameplayStatics::GetPlayerController",
  FDateTime: "FDateTime::Now FDateTime::UtcNow",
  FGuid: "FGuid::NewGuid FApp::GetInstanceId FApp::GetSessionId",
  FPlatformMemoryStats: "FPlatformMemory::GetStats",
  FPlatformMemoryConstants: "FPlatformMemory::GetConstants",
});

export const GLOBAL_TYPES = byName({
  int64: "GFrameCounter GFrameNumber GGameThreadTime GRenderThreadTime GGPUFrameTime",
  double: "GAverageFPS GAverageMS GStartTime",
  bool: "GIsEditor GIsClient GIsServer GIsAutomationTesting",
});

/** Functions whose result has the type of their first argument. */
const KEEPS_TYPE = /^FMath::(RandRange|DivideAndRound\w+|Square|Sign|Wrap|Lerp|Max3|Min3)$/;

/** Functions that give an object of the class that is their type argument. */
const RETURNS_TYPE_ARGUMENT =
  /^(Cast(Checked)?|NewObject|(Load|Find)Object|SpawnActor\w*|Get(Mutable)?Default|(Find|Get)ComponentByClass|Get\w*Subsystem|Get(Pawn|Owner|Controller|(Auth)?GameMode|GameState|PlayerState|GameInstance)\w*)$/;

export function engineReturnType({ name, qualifier, receiver, typeArguments, args }: Call): string | null {
  if (typeArguments[0] && RETURNS_TYPE_ARGUMENT.test(name)) return `${typeArguments[0]}*`;
  if (receiver && textOf(receiver.value) === "TimeSpan" && name.startsWith("From")) return "TimeSpan";
  if (args[0] && KEEPS_TYPE.test(`${qualifier}::${name}`)) return typeOf(args[0].value);
  if (qualifier === "Algo" && /Accumulate$/.test(name))
    return typeOf(args[name === "Accumulate" ? 1 : 2]?.value ?? unknown());
  const isInherited = !qualifier && /^Get(Actor|F?Name|PathName)/.test(name);
  const ofFunction = receiver ? undefined : FUNCTION_TYPES.get(qualifier ? `${qualifier}::${name}` : name);
  if (ofFunction || (!receiver && !isInherited)) return ofFunction ?? null;
  const type = typeName((receiver && typeOf(receiver.value)) ?? "");
  if (isListType(type) && /^(Last|Top|Pop)$/.test(name)) return type.args[0] ?? null;
  if (isListType(type) && /^(IndexOf\w*|Find)$/.test(name)) return "int32";
  if (isListType(type) && name === "FindByPredicate" && type.args[0]) return `${type.args[0]}*`;
  if (isMapType(type) && /^Find(Ref|Checked|OrAdd)?$/.test(name) && type.args[1])
    return name === "Find" ? `${type.args[1]}*` : type.args[1];
  if (/^GetNum[A-Z]/.test(name)) return "int32";
  // Unreal's coding standard has a function that returns a bool ask a question.
  return METHOD_TYPES.get(name) ?? (/^(Is|Has|Can|Should|Was|Contains)[A-Z]/.test(name) ? "bool" : null);
}
