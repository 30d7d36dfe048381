import { expect, test } from "vitest";
import { behaviourOf, bind, FILE, handler, hook, link, registering, SIGNATURE } from "./support.js";

const REPLY = "OnComplete(CreateSimpleResponse(true));";
const helper = (type: string, signal: string, result: string) =>
  `${type} Need(const FHttpResultCallback& OnComplete) { if (!GWorld) { ${REPLY} return ${signal}; } return ${result}; }`;
const faults = (body: string, below = "") =>
  behaviourOf(body.replaceAll("REPLY", REPLY), below).faults.map(({ kind, place }) => `${kind} ${place.line - 2}`);

test.each([
  "const int32 N = Found.Num(); if (N == 0) REPLY else if (N == 1) REPLY else if (N > 1) REPLY return true;",
  "const int32 I = Slots.IndexOfByKey(Id); if (I == INDEX_NONE) REPLY if (I >= 0) REPLY return true;",
  "if (Xs.Num() == 0) { REPLY return true; } for (AActor* X : Xs) { REPLY break; } return true;",
  "int32 N = 0; for (AActor* X : Xs) { if (X->Fits()) { REPLY ++N; break; } } if (N == 0) REPLY return true;",
  "AActor* Hit = nullptr; for (AActor* X : Xs) { if (X->Fits()) { Hit = X; REPLY break; } } if (!Hit) REPLY return true;",
  "int32 I = 0; for (; I < Xs.Num(); ++I) { if (Xs[I].Fits) { REPLY break; } } if (I == Xs.Num()) REPLY return true;",
  "for (int32 Try = 0; Try < 3; ++Try) { if (Attempt()) { REPLY break; } if (Try == 2) REPLY } return true;",
  "bool bDone = false; while (!bDone) { if (Step()) { REPLY bDone = true; } } return true;",
  "Timers.SetTimerForNextTick(FTimerDelegate::CreateUObject(this, &UGameRpcs::Finish, OnComplete)); return true;",
  "static TArray<FHttpResultCallback> Waiting; Waiting.Add(OnComplete); return true;",
  "static TMap<int32, FHttpResultCallback> Waiting; Waiting.Add(1, OnComplete); return true;",
  "static FHttpResultCallback Waiting; Waiting = OnComplete; return true;",
  "static TFunction<void()> Later; Later = [=] { REPLY }; return true;",
  "FSimpleDelegate& Loaded = Loader->OnLoaded(); Loaded.BindLambda([=] { REPLY }); return true;",
  "auto Wait = MakeShared<FWait>(); Waits.Add(Wait); Wait->Done.BindLambda([OnComplete] { REPLY }); return true;",
  "FTimerHandle Timer = Timers.SetTimerForNextTick([=] { REPLY }); if (!Start()) { Timers.ClearTimer(Timer); REPLY } return true;",
  "bSent = false; if (!GWorld) { REPLY bSent = true; } if (!bSent) REPLY return true;",
  "if (!Bots.Contains(Id)) REPLY if (FBot* Bot = Bots.Find(Id)) REPLY return true;",
  "#if UE_BUILD_SHIPPING || UE_BUILD_TEST\nREPLY\n#endif\n#if !UE_BUILD_SHIPPING && !(UE_BUILD_TEST)\nREPLY\n#endif\nreturn true;",
  "#if PLATFORM_MAC\nREPLY\n#endif\n#if PLATFORM_IOS\nREPLY\n#endif\n#if !(PLATFORM_MAC || PLATFORM_IOS)\nREPLY\n#endif\nreturn true;",
  "#if defined WITH_RPC_REGISTRY && WITH_RPC_REGISTRY == 1\nREPLY\n#endif\nreturn true;",
  "RPC_SUCCEED(); return true;",
  "if (!GWorld) { REPLY RPC_BAIL; } REPLY return true;",
  "Call->OnDone.BindLambda([=] { REPLY }); if (!Call->Start()) REPLY return true;",
  "AsyncTask(Thread, [=] { if (Claim()) REPLY }); if (Claim2()) REPLY return true;",
])("finds no fault in %s", (body) => {
  expect(faults(body)).toEqual([]);
});

test.each([
  ["APawn*", "nullptr", "*PawnIterator", "!Got"],
  ["int32", "INDEX_NONE", "Slot()", "Got < 0"],
  ["TOptional<int32>", "NullOpt", "Slot()", "!Got.IsSet()"],
  ["FContext", "FContext()", "FContext(GWorld)", "!Got"],
  ["Outcome", "Replied", "GoOn", "Got == Replied"],
  ["FString", 'TEXT("")', "Label()", "Got.IsEmpty()"],
])("a helper that gives %s says with %s that it has replied", (type, signal, result, test) => {
  const need = helper(type, signal, result);
  expect(faults(`${type} Got = Need(OnComplete); if (${test}) return true; REPLY return true;`, need)).toEqual([]);
  expect(faults(`${type} Got = Need(OnComplete); if (${test}) return false; REPLY return true;`, need)).toEqual([
    "completes-then-declines 1",
  ]);
  expect(faults("Need(OnComplete);\nREPLY return true;", need)).toEqual(["completes-twice 2"]);
});

test.each([
  ["if (!GWorld) REPLY\nAsyncTask(Thread, [=] {\nREPLY });\nreturn true;", "completes-twice 3"],
  ["FSoftObjectPath Path(Name);\nif (!Path.IsValid()) return true;\nREPLY return true;", "never-completes 2"],
  ["for (int32 I = 0; I < 4; ++I) { if (Fits(I)) { REPLY return true; } }\nreturn true;", "never-completes 2"],
  ["do { if (Stuck()) { REPLY return true; } } while (More());\nREPLY return false;", "completes-then-declines 2"],
  ["if (bBusy) return true;\nbBusy = true; REPLY return true;", "never-completes 1"],
  ["#if WITH_A || WITH_B\nREPLY\n#endif\n#if !WITH_A\nREPLY\n#endif\nreturn true;", "completes-twice 5"],
  ["AsyncTask(Thread, [=] { REPLY });\nREPLY\nreturn true;", "completes-twice 2"],
  [
    "for (TActorIterator<APawn> It(GWorld); It; ++It) { if (It->Fits()) { REPLY return true; } }\nreturn true;",
    "never-completes 2",
  ],
  [
    "if (Xs.IsEmpty()) { REPLY return true; } for (AActor* X : Xs) { if (X->Fits()) { REPLY break; } }\nreturn true;",
    "never-completes 2",
  ],
  [
    'SCOPE_CYCLE_COUNTER(STAT_It); GAME_LOG(TEXT("it")); UE_LOG(LogTemp, Log, TEXT("it"));\nreturn true;',
    "never-completes 2",
  ],
])("finds the fault in %s", (body, fault) => {
  expect(faults(body)).toEqual([fault]);
});

test("an empty virtual method stands for its overrides", () => {
  const mover = "class IMover { virtual void Move(const FHttpResultCallback& Done) {} };";
  expect(faults("IMover* Mover = Find(); Mover->Move(OnComplete); return true;", mover)).toEqual([]);
});

test("a build without the registration has no fault", () => {
  const body = `#if WITH_CHEATS\n${REPLY}\n#endif\nreturn true;`;
  const { rpcs } = link({ [FILE]: registering(`#if WITH_CHEATS\n${hook("It")}\n#endif`, handler("OnIt", body)) });
  expect(rpcs[0]?.endpoint?.behaviour?.faults).toEqual([]);
});

test("an unknown macro is searched for, and may read the request", () => {
  const { rpcs, unresolved } = link({
    [FILE]: registering(hook("It"), handler("OnIt", `RPC_READ(id); ${REPLY} return true;`)),
  });
  expect(rpcs[0]?.endpoint?.behaviour?.readsKnown).toBe(false);
  expect(unresolved).toContain("function RPC_READ");
});

test.each([" = 0;", " PURE_VIRTUAL(UGameRpcs::OnIt, return false;);"])(
  "a handler that ends in%s has its bodies elsewhere",
  (end) => {
    const header = `class G_API UGameRpcs : public UObject { virtual bool OnIt(${SIGNATURE})${end} };`;
    const { rpcs } = link({ [FILE]: registering(hook("It", bind("OnIt")), ""), "Source/Game/GameRpcs.h": header });
    expect(rpcs[0]?.endpoint).toMatchObject({ status: "missing", uncertainty: "inherited" });
  },
);
