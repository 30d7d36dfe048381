import { describe, expect, test } from "vitest";
import { behaviourOf, bind, FILE, handler, hook, link, registering, spell } from "./support.js";

const JSON_REPLY = `TUniquePtr<FHttpServerResponse> Reply(const FString& Key) {
  auto Json = MakeShared<FJsonObject>(); Json->SetBoolField(Key, true); FString Text;
  FJsonSerializer::Serialize(Json, TJsonWriterFactory<>::Create(&Text));
  return FHttpServerResponse::Create(Text, TEXT("application/json")); }`;
const DONE = 'Reply(TEXT("done"))';
const expand = (code: string) =>
  code
    .replaceAll("DONE", DONE)
    .replace(/FAIL\((\w+)\)/g, 'CreateSimpleResponse(false, TEXT("$1"))')
    .replaceAll("CB", "FHttpResultCallback");

/** `members` go in the handler's class, and `above` before it. */
function behaviour(body: string, members = "", above = "") {
  const header = expand(`${JSON_REPLY}\n${above}\nclass UGameRpcs { ${members} };`);
  return behaviourOf(expand(`${body}`), "", { "Source/Game/GameRpcs.h": header });
}

const WAIT = "struct FWait { int32 Frames = 2; CB Done; };";
const JOB = `class FJob : public FTickableGameObject { CB Done; int32 Left = 3; FJob(const CB& In) : Done(In) {}
  void Tick(float) { if (--Left == 0) Finish(); } void Finish() { Done(DONE); } };`;

describe("a stored callback is followed to the code that calls it", () => {
  test.each([
    ["a member", "Pending = OnComplete;", "CB Pending; void OnShot() { Pending(DONE); }"],
    [
      "a member that is moved out",
      "Pending = OnComplete;",
      "CB Pending; void OnShot() { if (!Pending) return; CB Local = MoveTemp(Pending); Pending.Reset(); Local(DONE); }",
    ],
    [
      "an optional",
      "Pending.Emplace(OnComplete);",
      "TOptional<CB> Pending; void OnShot() { if (Pending.IsSet()) { (*Pending)(DONE); Pending.Reset(); } }",
    ],
    [
      "a map",
      "Moves.Add(Start(), OnComplete);",
      "TMap<int32, CB> Moves; void OnMoved(int32 Id) { if (CB* Found = Moves.Find(Id)) { (*Found)(DONE); Moves.Remove(Id); } }",
    ],
    [
      "an array of pairs",
      "Waiting.Emplace(3, OnComplete);",
      "TArray<TPair<int32, CB>> Waiting; void OnShot() { for (auto& [Id, Done] : Waiting) Done(DONE); }",
    ],
    [
      "an array of tuples",
      "Waiting.Add(MakeTuple(3, Name, OnComplete));",
      "TArray<TTuple<int32, FName, CB>> Waiting; void OnShot() { for (auto& It : Waiting) It.Get<2>()(DONE); }",
    ],
    [
      "a map, by index",
      "Moves[Start()] = OnComplete;",
      "TMap<int32, CB> Moves; void OnMoved(int32 Id) { CB Found; if (Moves.RemoveAndCopyValue(Id, Found)) Found(DONE); }",
    ],
    [
      "a map's pairs",
      "Moves.Emplace(1, OnComplete);",
      "TMap<int32, CB> Moves; void Flush() { for (auto& [Id, Done] : Moves) Done(DONE); Moves.Empty(); }",
    ],
    [
      "a map's iterator",
      "Moves.Add(1, OnComplete);",
      "TMap<int32, CB> Moves; void Flush() { for (auto It = Moves.CreateIterator(); It; ++It) { It.Value()(DONE); It.RemoveCurrent(); } }",
    ],
    [
      "an array in a map",
      "Waiters.FindOrAdd(Name).Add(OnComplete);",
      "TMap<FName, TArray<CB>> Waiters; void Fire(FName N) { TArray<CB> All; Waiters.RemoveAndCopyValue(N, All); for (const CB& Each : All) Each(DONE); }",
    ],
    [
      "a queue",
      "Queue.Enqueue(OnComplete);",
      "TQueue<CB> Queue; void Tick() { CB Next; while (Queue.Dequeue(Next)) Next(DONE); }",
    ],
    [
      "an array of structs, after a countdown",
      "Waits.Add({ 2, OnComplete });",
      "TArray<FWait> Waits; void Tick() { for (int32 I = Waits.Num() - 1; I >= 0; --I) { if (--Waits[I].Frames > 0) continue; Waits[I].Done(DONE); Waits.RemoveAt(I); } }",
    ],
    [
      "a struct that is filled in place",
      "FWait& Wait = Waits.AddDefaulted_GetRef(); Wait.Done = OnComplete;",
      "TArray<FWait> Waits; void Tick() { Waits.RemoveAll([](FWait& W) { W.Done(DONE); return true; }); }",
    ],
    ["a struct member", "Shot.Done = OnComplete;", "FWait Shot; void OnShot() { Shot.Done(DONE); }"],
    [
      "a shared struct that gets it once stored",
      "auto Wait = MakeShared<FWait>(); Waits.Add(Wait); Wait->Done = OnComplete;",
      "TArray<TSharedPtr<FWait>> Waits; void Tick() { for (auto& W : Waits) W->Done(DONE); }",
    ],
    [
      "a helper whose caller makes the reply",
      "Pending = OnComplete;",
      "CB Pending; void Finish(TUniquePtr<FHttpServerResponse> R) { Pending(MoveTemp(R)); } void OnShot() { Finish(DONE); }",
    ],
    [
      "a helper that gives it back",
      "Moves.Add(1, OnComplete);",
      "TMap<int32, CB> Moves; CB Take(int32 Id) { return Moves.FindAndRemoveChecked(Id); } void OnMoved(int32 Id) { Take(Id)(DONE); }",
    ],
    [
      "a lambda whose caller makes the reply",
      "Finish = [OnComplete](TUniquePtr<FHttpServerResponse> R) { OnComplete(MoveTemp(R)); };",
      "TFunction<void(TUniquePtr<FHttpServerResponse>)> Finish; void OnShot() { Finish(DONE); }",
    ],
    ["an object that ticks", "new FJob(OnComplete);", ""],
    ["an object that a member keeps", "Job = MakeShared<FJob>(OnComplete);", "TSharedPtr<FJob> Job;"],
    [
      "another object's member",
      "UProxy* Proxy = NewObject<UProxy>(); Proxy->Answer = OnComplete; Proxy->Start();",
      "}; class UProxy { CB Answer; void OnEnd() { Answer(DONE); }",
    ],
  ])("%s", (_, body, members) => {
    const found = behaviour(`${body} return true;`, members, WAIT + JOB);
    expect({ ...found, reply: spell(found.reply) }).toMatchObject({
      reply: "{done:bool}",
      replyKnown: true,
      faults: [],
      notes: [],
    });
  });

  test("every reader adds its failures, and one reader's fields reach another's reply", () => {
    const found = behaviour(
      "if (Wait) Wait->Done(FAIL(Replaced)); Wait = MakeShared<FReport>(); Wait->Done = OnComplete; return true;",
      `TSharedPtr<FReport> Wait; void Stop() { Wait->Done(FAIL(Stopped)); }
       void OnEnd() { FString Text; FJsonSerializer::Serialize(Wait->Json, TJsonWriterFactory<>::Create(&Text)); Wait->Done(FHttpServerResponse::Create(Text, "application/json")); }
       void OnStep() { Wait->Json->SetNumberField("step", 1); }`,
      "struct FReport { CB Done; TSharedRef<FJsonObject> Json = MakeShared<FJsonObject>(); };",
    );
    expect([spell(found.reply), found.failures]).toEqual(["{step:integer}", ["Replaced", "Stopped"]]);
  });

  test("one that nothing calls is unknown, with a note and a search for its readers", () => {
    const found = behaviour("Pending = OnComplete; return true;", "CB Pending;");
    expect(found).toMatchObject({
      reply: { kind: "unknown" },
      notes: ["The callback is kept in Pending, and no call of it was found."],
      unsure: [{ cause: "unread", line: 3 }],
    });
    const source = registering(hook("It"), handler("OnIt", "Pending = OnComplete; return true;"));
    expect(link({ [FILE]: `class UGameRpcs { FHttpResultCallback Pending; };${source}` }).unresolved).toContain(
      "uses Pending",
    );
  });

  test("a reader that only fails leaves the success unknown", () => {
    const found = behaviour(
      "Pending = OnComplete; return true;",
      "CB Pending; void Stop() { Pending(FAIL(Stopped)); }",
    );
    expect(found).toMatchObject({ reply: { kind: "unknown" }, failures: ["Stopped"] });
  });

  test("a reader that replies twice is a fault", () => {
    const members = "CB Pending; void OnShot(bool bOk) { if (!bOk) Pending(FAIL(No)); Pending(DONE); }";
    expect(behaviour("Pending = OnComplete; return true;", members).faults).toMatchObject([
      { kind: "completes-twice" },
    ]);
  });
});

describe("handlers that share a variable", () => {
  const repliesOf = (save: string, load: string, members: string) => {
    const handlers = handler("OnSave", `${save} return true;`) + handler("OnLoad", `${load} return true;`);
    const hooks = hook("Save", bind("OnSave")) + hook("Load", bind("OnLoad"));
    const source = expand(`${JSON_REPLY} class UGameRpcs { ${members} };\n${registering(hooks, handlers)}`);
    return link({ [FILE]: source }).rpcs.map(({ endpoint }) => spell(endpoint?.behaviour?.reply ?? null));
  };
  const readers = `CB Pending; void Saved() { Pending(Reply("saved")); } void Loaded() { Pending(Reply("loaded")); }`;

  test("each has the replies of the code that it starts", () => {
    const start = (name: string) => `Game->OnEnd.AddUObject(this, &UGameRpcs::${name}); Pending = OnComplete;`;
    expect(repliesOf(start("Saved"), start("Loaded"), readers)).toEqual(["{loaded:bool}", "{saved:bool}"]);
  });

  test("also through helpers that store and complete by id", () => {
    const start = (key: string) => `int32 Id = Park(OnComplete); Game->Run([this, Id] { End(Id, Reply("${key}")); });`;
    const members = `TMap<int32, CB> Parked; int32 Park(const CB& Done) { Parked.Add(++Last, Done); return Last; }
      void End(int32 Id, TUniquePtr<FHttpServerResponse> R) { Parked.FindAndRemoveChecked(Id)(MoveTemp(R)); }`;
    expect(repliesOf(start("saved"), start("loaded"), members)).toEqual(["{loaded:bool}", "{saved:bool}"]);
  });

  test("replies that cannot be told apart are unknown", () => {
    expect(repliesOf("Pending = OnComplete;", "Pending = OnComplete;", readers)).toEqual(["unknown", "unknown"]);
  });
});

describe("code that runs later", () => {
  test.each([
    "Start(FOnEnd::CreateUObject(this, &UGameRpcs::OnEnd, OnComplete));",
    "Game->Ended.AddUObject(this, &UGameRpcs::OnEnd, OnComplete);",
    "Call->OnProcessRequestComplete().BindUObject(this, &UGameRpcs::OnEnd, OnComplete);",
    "Find().Next([OnComplete](bool) { OnComplete(DONE); });",
    "Async(Pool, [] { return DONE; }).Next([OnComplete](auto Made) { OnComplete(MoveTemp(Made)); });",
    "Async(Pool, [] { return DONE; }).Then([OnComplete](TFuture<FMade> Made) { OnComplete(Made.Consume()); });",
    "auto P = MakeShared<TPromise<FMade>>(); P->GetFuture().Next([OnComplete](auto Made) { OnComplete(MoveTemp(Made)); }); Run([P] { P->SetValue(DONE); });",
    "FTimerHandle Timer; Timers.SetTimer(Timer, [OnComplete] { OnComplete(DONE); }, 1.f, false);",
    "Ticker.AddTicker(FTickerDelegate::CreateLambda([OnComplete, Left = 3](float) mutable { if (--Left > 0) return true; OnComplete(DONE); return false; }));",
    "auto Wait = MakeShared<FWait>(); Wait->Done = OnComplete; Ticker.AddTicker(FTickerDelegate::CreateLambda([Wait](float) { if (--Wait->Frames > 0) return true; Wait->Done(DONE); return false; }));",
    "TWeakObjectPtr<APawn> Weak = Pawn(); AsyncTask(Thread, [Weak, OnComplete] { if (!Weak.IsValid()) return; OnComplete(DONE); });",
    "TWeakObjectPtr<UGameRpcs> Weak(this); AsyncTask(Thread, [=] { if (Weak != nullptr) OnComplete(DONE); });",
    'auto Json = MakeShared<FJsonObject>(); Timers.SetTimerForNextTick([=] { FString Text; FJsonSerializer::Serialize(Json, TJsonWriterFactory<>::Create(&Text)); OnComplete(FHttpServerResponse::Create(Text, "application/json")); }); Json->SetBoolField("done", true);',
    "AsyncTask(Thread, [Self = MakeWeakObjectPtr(this), OnComplete] { if (auto* It = Self.Get()) It->OnEnd(true, OnComplete); });",
  ])("%s", (body) => {
    const found = behaviour(`${body} return true;`, "void OnEnd(bool bOk, CB Done) { Done(DONE); }", WAIT);
    expect([spell(found.reply), found.faults, found.notes]).toEqual(["{done:bool}", [], []]);
  });

  test.each([
    ["Find().Next([OnComplete](bool bFound) { if (!bFound) return; OnComplete(DONE); });", "never-completes"],
    ["AsyncTask(Thread, [=] { AsyncTask(Thread, [=] { if (GWorld) OnComplete(DONE); }); });", "never-completes"],
    [
      "Ticker.AddTicker(FTickerDelegate::CreateLambda([=](float) { if (GWorld) OnComplete(DONE); return false; }));",
      "never-completes",
    ],
    [
      "Ticker.AddTicker(FTickerDelegate::CreateLambda([=](float) { if (GWorld) OnComplete(DONE); return true; }));",
      "completes-twice",
    ],
    [
      "FTimerHandle Timer; Timers.SetTimer(Timer, [=] { OnComplete(DONE); }, 1.f, false); OnComplete(DONE);",
      "completes-twice",
    ],
    ["if (Bots.IsEmpty()) OnComplete(DONE); for (ABot* Bot : Bots) OnComplete(DONE);", "completes-twice"],
  ])("%s %s", (body, kind) => {
    expect(behaviour(`${body} return true;`).faults).toMatchObject([{ kind }]);
  });

  test.each([
    "Timers.SetTimer(Timeout, [=] { OnComplete(FAIL(Late)); }, 5.f, false); AsyncTask(Thread, [=] { Timers.ClearTimer(Timeout); OnComplete(DONE); });",
    "auto Wait = MakeShared<FWait>(); AsyncTask(Thread, [=] { if (Wait->Frames == 2) { Wait->Frames = 0; OnComplete(DONE); } }); if (Wait->Frames == 2) { Wait->Frames = 0; OnComplete(DONE); }",
    "bool bFound = false; for (ABot* Bot : Bots) if (Bot->Id == Wanted) { bFound = true; OnComplete(DONE); } if (!bFound) OnComplete(FAIL(None));",
    "Game->Run([=] { if (GWorld) OnComplete(DONE); });",
  ])("is unsure, and reports no fault: %s", (body) => {
    const { faults, unsure } = behaviour(`${body} return true;`, "", WAIT);
    expect([faults, unsure.length > 0]).toEqual([[], true]);
  });

  test("is sure of a task that always replies", () => {
    expect(behaviour("AsyncTask(Thread, [=] { OnComplete(DONE); }); return true;").unsure).toEqual([]);
  });
});

describe("code that runs when a scope ends", () => {
  const GUARD = `class FGuard { CB Done; bool bSent = false; public:
    explicit FGuard(const CB& In) : Done(In) {} ~FGuard() { if (!bSent) Send(FAIL(Dropped)); }
    void Send(TUniquePtr<FHttpServerResponse> R) { bSent = true; Done(MoveTemp(R)); } void Dismiss() { bSent = true; } };
    class FLogged : public FGuard { public: FLogged(const CB& In) : FGuard(In) {} };
    class FElsewhere { CB Done; public: FElsewhere(const CB& In) : Done(In) {} ~FElsewhere(); };
    struct FAnswer { const CB& Done; const bool& bOk; ~FAnswer() { Done(bOk ? DONE : FAIL(Dropped)); } };
    template <typename TFunc> struct TFinally { TFunc Func; TFinally(TFunc In) : Func(MoveTemp(In)) {} ~TFinally() { Func(); } };
    FGuard MakeGuard(const CB& In) { FGuard Guard(In); return Guard; }`;
  const EARLY = "if (!GWorld) return true;";

  test.each([
    `bool bOk = false; ON_SCOPE_EXIT { OnComplete(bOk ? DONE : FAIL(Dropped)); }; ${EARLY} bOk = true;`,
    `auto Made = FAIL(Dropped); { ON_SCOPE_EXIT { OnComplete(MoveTemp(Made)); }; ON_SCOPE_EXIT { if (GWorld) Made = DONE; }; }`,
    `FGuard Guard(OnComplete); ${EARLY} Guard.Send(DONE);`,
    `FGuard Guard = MakeGuard(OnComplete); ${EARLY} Guard.Dismiss(); OnComplete(DONE);`,
    `auto Guard = MakeShared<FGuard>(OnComplete); ${EARLY} AsyncTask(Thread, [Guard] { Guard->Send(DONE); });`,
    `FGuard Guard(OnComplete); ${EARLY} AsyncTask(Thread, [Moved = MoveTemp(Guard)]() mutable { Moved.Send(DONE); });`,
    `FLogged Guard(OnComplete); ${EARLY} Guard.Send(DONE);`,
    `bool bOk = false; FAnswer Answer{ OnComplete, bOk }; ${EARLY} bOk = true;`,
    `bool bOk = false; TFinally Finally([&] { OnComplete(bOk ? DONE : FAIL(Dropped)); }); ${EARLY} bOk = true;`,
  ])("%s", (body) => {
    const found = behaviour(`${body} return true;`, "", GUARD);
    expect([spell(found.reply), found.failures, found.faults, found.notes]).toEqual([
      "{done:bool}",
      ["Dropped"],
      [],
      [],
    ]);
  });

  test.each([
    [`${EARLY} ON_SCOPE_EXIT { OnComplete(DONE); }; return true;`, "never-completes"],
    ["ON_SCOPE_EXIT { OnComplete(DONE); }; return GWorld != nullptr;", "completes-then-declines"],
    ["ON_SCOPE_EXIT { OnComplete(DONE); }; if (!GWorld) OnComplete(FAIL(No)); return true;", "completes-twice"],
    ["FGuard Guard(OnComplete); if (GWorld) OnComplete(DONE); return true;", "completes-twice"],
    ["FGuard Guard(OnComplete); if (GWorld) Guard.Dismiss(); return true;", "never-completes"],
  ])("%s %s", (body, kind) => {
    expect(behaviour(body, "", GUARD).faults).toMatchObject([{ kind }]);
  });

  test("a destructor that is not scanned may reply", () => {
    expect(behaviour("FElsewhere Guard(OnComplete); return true;", "", GUARD)).toMatchObject({
      faults: [],
      notes: ["The reply is left to ~FElsewhere, whose body is not followed."],
    });
  });
});

test("a ticker that goes on after it has started a task replies twice", () => {
  const body = `Ticker.AddTicker(FTickerDelegate::CreateLambda([=](float) { AsyncTask(Thread, [=] { OnComplete(DONE); }); return true; })); return true;`;
  expect(behaviour(body).faults).toMatchObject([{ kind: "completes-twice" }]);
});

test.each([
  [
    "First = OnComplete; Second = OnComplete;",
    "CB First; CB Second; void OnA() { First(DONE); } void OnB() { Second(DONE); }",
  ],
  ["Far().Add(TPair(1, OnComplete));", ""],
  ["Far().Add(MakeTuple(1, OnComplete));", ""],
])("it is not known how often %s replies", (body, members) => {
  const { faults, unsure } = behaviour(`${body} return true;`, members);
  expect([faults, unsure.length]).toEqual([[], 1]);
});

test("the result of a context's method tells whether it has replied", () => {
  const context = `class FContext { TSharedPtr<FJsonObject> Json; CB Done; public:
    FContext(const FHttpServerRequest& Request, const CB& In) : Json(GetJsonBody(Request)), Done(In) {}
    bool Require(const TCHAR* Key, int32& Out) {
      if (Json && Json->TryGetNumberField(Key, Out) && Out > 0 && Out < 9 && IsOpen()) return true;
      Done(FAIL(Missing)); return false; } };`;
  const body =
    'FContext It(Request, OnComplete); int32 Id; if (It.Require(TEXT("id"), Id)) OnComplete(DONE); return true;';
  expect(behaviour(body, "", context)).toMatchObject({
    faults: [],
    unsure: [],
    reads: [{ name: "id", required: true }],
  });
});
