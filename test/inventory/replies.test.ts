import { describe, expect, test } from "vitest";
import { behaviourOf, OK, spell } from "./support.js";

const SEND = 'OnComplete(FHttpServerResponse::Create(Text, TEXT("application/json"))); return true;';
const WRITER = "FString Text; TSharedRef<TJsonWriter<>> W = TJsonWriterFactory<>::Create(&Text);";
const SEND_OBJECT = `void Send(const FHttpResultCallback& Done, const TSharedRef<FJsonObject>& Object, int32 Status = 200) {
  FString Text; FJsonSerializer::Serialize(Object, TJsonWriterFactory<TCHAR, TCondensedJsonPrintPolicy<TCHAR>>::Create(&Text));
  auto Response = FHttpServerResponse::Create(Text, "application/json"); Response->Code = (EHttpServerResponseCodes)Status; Done(MoveTemp(Response)); }`;
const OBJECT = "auto O = MakeShared<FJsonObject>();";

const written = (code: string, below = "") =>
  spell(behaviourOf(`${WRITER} W->WriteObjectStart(); ${code} W->WriteObjectEnd(); W->Close(); ${SEND}`, below).reply);
const built = (code: string, below = "") =>
  spell(behaviourOf(`${OBJECT} ${code} Send(OnComplete, O); return true;`, SEND_OBJECT + below).reply);

describe("a writer", () => {
  test.each([
    [
      'W->WriteObjectStart("o"); W->WriteValue("a", 1); W->WriteObjectEnd(); W->WriteValue("b", true);',
      "{o:{a:integer} b:bool}",
    ],
    ['W->WriteArrayStart("l"); for (auto& X : Xs) W->WriteValue(1.5); W->WriteArrayEnd();', "{l:[number]}"],
    ['W->WriteArrayStart("l"); W->WriteArrayEnd();', "{l:[unknown]}"],
    ['if (A) W->WriteValue("x", 1); else { W->WriteValue("x", 2.5); W->WriteValue("y", "s"); }', "{x:number y:string}"],
    ['if (A) W->WriteNull("x"); else W->WriteValue("x", "s"); W->WriteNull("n");', "{x:string n:unknown}"],
    ['if (A) W->WriteValue("x", 1); else W->WriteValue("x", "s");', "{x:unknown}"],
    [
      'W->WriteIdentifierPrefix("p"); W->WriteArrayStart(); W->WriteValue(1); W->WriteArrayEnd(); W->WriteValue("q", 1);',
      "{p:[integer] q:integer}",
    ],
    ['for (auto& P : Stats) W->WriteValue(P.Key, 1); W->WriteValue("n", 1);', "{n:integer *:integer}"],
    ['Vendor::Write(W); W->WriteValue("n", 1);', "{n:integer ...}"],
    [
      'auto Put = [&W](const TCHAR* Key, float V) { W->WriteValue(Key, V); }; Put(TEXT("a"), 1); Put(TEXT("b"), 2);',
      "{a:number b:number}",
    ],
    [
      'bool bFirst = true; for (auto& X : Xs) { if (!bFirst) W->WriteValue("more", true); bFirst = false; }',
      "{more:bool}",
    ],
    ['if (!Find()) Spawn(); if (Find()) W->WriteValue("found", true);', "{found:bool}"],
    [
      'TArray<int32> A, B; for (auto& X : Xs) { if (X.IsA()) A.Add(1); else B.Add(1); } if (A.Num() > 0 && B.Num() > 0) W->WriteValue("both", true);',
      "{both:bool}",
    ],
    [
      'AActor *A = nullptr, *B = nullptr; for (auto* X : Xs) { if (X->Red()) A = X; else B = X; } if (A && B) W->WriteValue("both", true);',
      "{both:bool}",
    ],
    ['struct { int32 N = 0; } S; for (auto& X : Xs) S.N++; if (S.N > 5) W->WriteValue("many", true);', "{many:bool}"],
    ['FString Mode = "a"; GConfig->GetString("s", Mode); if (Mode == "b") W->WriteValue("b", true);', "{b:bool}"],
    ['bool bHit = false; Trace(bHit); if (bHit) W->WriteValue("hit", 1);', "{hit:integer}"],
    [
      '#if WITH_EDITOR\nW->WriteValue("e", 1);\n#else\nW->WriteValue("g", 1);\n#endif\n'.replace(/^/, "\n"),
      "{e:integer g:integer}",
    ],
    [
      `if (!Pawn) { W->WriteValue("why", "x"); W->WriteObjectEnd(); W->Close(); auto R = FHttpServerResponse::Create(Text, ""); R->Code = EHttpServerResponseCodes::NotFound; OnComplete(MoveTemp(R)); return true; } W->WriteValue("ok", 1);`,
      "{ok:integer}",
    ],
  ])("%s", (code, expected) => {
    expect(written(code)).toBe(expected);
  });

  test("a helper that calls itself ends", () => {
    const helper =
      'void Node(TJsonWriter<>& W, USceneComponent* C) { W.WriteValue("name", C->GetName()); W.WriteObjectStart("child"); Node(W, C->Next); W.WriteObjectEnd(); }';
    expect(written("Node(*W, Root);", helper)).toBe("{name:string child:{...}}");
  });
});

describe("an object", () => {
  test.each([
    [
      'O->SetStringField("s", X); O->SetNumberField("n", Y); O->SetNumberField("i", Xs.Num()); O->SetBoolField("b", Z);',
      "{s:string n:number i:integer b:bool}",
    ],
    [
      'TSharedPtr<FJsonObject> In = MakeShareable(new FJsonObject); O->SetObjectField("in", In); In->SetNumberField("x", 1.0);',
      "{in:{x:number}}",
    ],
    [
      'TArray<TSharedPtr<FJsonValue>> L; for (auto& X : Xs) L.Add(MakeShared<FJsonValueString>(X)); O->SetArrayField("l", L);',
      "{l:[string]}",
    ],
    [
      'TArray<TSharedPtr<FJsonValue>> L; L.Add(MakeShareable(new FJsonValueObject(Point()))); O->SetArrayField("l", L);',
      "{l:[{x:integer}]}",
    ],
    [
      'O->SetField("v", MakeShared<FJsonValueBoolean>(true)); O->SetArrayField("l", { MakeShared<FJsonValueNumber>(0.5) });',
      "{v:bool l:[number]}",
    ],
    [
      'O->SetObjectField("far", Vendor::Describe()); O->SetArrayField("list", Vendor::List());',
      "{far:{...} list:[unknown]}",
    ],
    [
      'auto Unsent = MakeShared<FJsonObject>(); Unsent->SetBoolField("never", true); O->SetBoolField("gone", true); O->RemoveField("gone");',
      "{}",
    ],
    [
      'O->SetObjectField("stats", FJsonObjectConverter::UStructToJsonObject(FStats()));',
      "{stats:{killId:integer at:{pitch:number yaw:number roll:number}}}",
    ],
    [
      'FStats S; FJsonObjectConverter::UStructToJsonObject(FStats::StaticStruct(), &S, O); O->SetBoolField("b", true);',
      "{killId:integer at:{pitch:number yaw:number roll:number} b:bool}",
    ],
    [
      `if (A) { ${OBJECT} O->SetStringField("error", "x"); Send(OnComplete, O, 404); return true; } O->SetBoolField("b", true);`,
      "{b:bool}",
    ],
    [
      `if (A) { ${OBJECT} O->SetStringField("other", "x"); Send(OnComplete, O, 201); return true; } O->SetBoolField("b", true);`,
      "{other:string b:bool}",
    ],
  ])("%s", (code, expected) => {
    const below = `TSharedPtr<FJsonObject> Point() { ${OBJECT} O->SetNumberField("x", 1); return O; } struct FStats { UPROPERTY() int32 KillID; UPROPERTY() FRotator At; };`;
    expect(built(code, below)).toBe(expected);
  });
});

test.each([
  ["1", "integer"],
  ["-1.f", "number"],
  ["Count / 2", "integer"],
  ["Count * 0.5f", "number"],
  ["Count > 0 && Far()", "bool"],
  ["!Far()", "bool"],
  ["(int64)Far()", "integer"],
  ["static_cast<float>(Count)", "number"],
  ["static_cast<double>(Count)", "integer"],
  ["GetNameSafe(Far())", "string"],
  ["(double)Count / 2", "number"],
  ["FString::SanitizeFloat(1.f)", "string"],
  ['Far() ? TEXT("a") : TEXT("b")', "string"],
  ['TEXT("id") + Far()', "string"],
  ["Far()->GetName()", "string"],
  ["Far()->GetActorLocation().Z", "number"],
  ["(Pawn->GetActorLocation() - Pawn->GetVelocity()).X", "number"],
  ["Wallet->GetCoins()", "integer"],
  ["Wallet->Rate", "number"],
  ["Wallet->Num()", "number"],
  ["Wallet->Items[0].Label", "string"],
  ["Wallet->Items.Num()", "integer"],
  ["Wallet->Id", "integer"],
  ["Wallet->Names", "[string]"],
  ["Cast<UWallet>(Far())->IsOpen()", "bool"],
  ["UWallet::Get().GetCoins()", "integer"],
  ["FMath::Max(Count, 1)", "integer"],
  ["Member", "bool"],
  ["Far()", "unknown"],
  ["Far() + 1", "unknown"],
  ["Wallet->Missing", "unknown"],
])("the type of %s is %s", (expression, type) => {
  const below = `using FId = uint32; struct FItem { FText Label; }; class UPurse { public: bool IsOpen() const; }; class UGameRpcs { bool Member; TObjectPtr<UWallet> Wallet; };
    class UWallet : public UPurse { public: static UWallet& Get(); int64 GetCoins() const; float Num() const; double Rate = 1; FId Id; TArray<FItem> Items; TArray<FString> Names; };`;
  expect(written(`const int32 Count = Far(); APawn* Pawn = Far(); W->WriteValue("v", ${expression});`, below)).toBe(
    `{v:${type}}`,
  );
});

test.each([
  [OK, "{succeeded:bool value:string}"],
  [
    'OnComplete(CreateSimpleResponse(true, TEXT("{\\"a\\":1}"), false)); return true;',
    "{succeeded:bool value:string<{a:integer}> fatal:bool}",
  ],
  ["OnComplete(FHttpServerResponse::Ok()); return true;", "nothing"],
  ["OnComplete(CreateSimpleResponse(false)); return true;", "nothing"],
  [
    `FString Text = FString::Printf(TEXT("{\\"n\\":%d,\\"s\\":\\"%s\\",\\"f\\":%.2f,\\"b\\":%s}"), N, *S, F, B ? TEXT("true") : TEXT("false")); ${SEND}`,
    "{n:integer s:string f:number b:bool}",
  ],
  [`FString Text; FStats S = Far(); FJsonObjectConverter::UStructToJsonObjectString(S, Text); ${SEND}`, "{n:integer}"],
  [`FString Text = Vendor::Dump(); ${SEND}`, "unknown"],
  [
    "Tick([OnComplete, Frames = 0]() mutable { if (++Frames < 10) return; OnComplete(CreateSimpleResponse(true)); }); return true;",
    "{succeeded:bool value:string}",
  ],
  [
    "struct FJob { bool bDone = false; }; auto Job = MakeShared<FJob>(); Tick([=] { if (Job->bDone) OnComplete(CreateSimpleResponse(true)); }); return true;",
    "{succeeded:bool value:string}",
  ],
  ["Pending.Add(OnComplete); return true;", "unknown"],
  [
    "Timers.SetTimer(Handle, FTimerDelegate::CreateLambda([Done = OnComplete] { Done(CreateSimpleResponse(true)); }), 1.f, false); return true;",
    "{succeeded:bool value:string}",
  ],
  [
    "Timers.SetTimerForNextTick(FTimerDelegate::CreateUObject(this, &ThisClass::Finish, OnComplete)); return true;",
    "{succeeded:bool value:string}",
  ],
])("%s sends %s", (body, expected) => {
  const below =
    "struct FStats { UPROPERTY() int32 N; }; void UGameRpcs::Finish(FHttpResultCallback Done) { Done(CreateSimpleResponse(true)); }";
  expect(spell(behaviourOf(body, below).reply)).toBe(expected);
});

test("failures give their messages", () => {
  const { failures } = behaviourOf(`
    if (A) { OnComplete(FHttpServerResponse::Error(EHttpServerResponseCodes::BadRequest, TEXT("code"), TEXT("Bad zone"))); return true; }
    if (B) { OnComplete(CreateSimpleResponse(false, FString::Printf(TEXT("No actor %s here"), *Name))); return true; }
    if (C) { OnComplete(FHttpServerResponse::Error(EHttpServerResponseCodes::NotFound)); return true; }
    const bool bOk = Go(); OnComplete(CreateSimpleResponse(bOk, bOk ? TEXT("Done") : TEXT("Stuck"))); return true;`);
  expect(failures).toEqual(["Bad zone", "No actor … here", "status 404, with no message", "Stuck"]);
});

test("branches in a row and long chains merge instead of multiplying", () => {
  const branches = Array.from({ length: 80 }, (_, n) => `if (Has(${n})) W->WriteValue("k${n}", ${n});`).join("\n");
  expect(written(branches).split(" ")).toHaveLength(80);
  const chain = Array.from({ length: 3000 }, (_, n) => `if (Mode == "m${n}") { ${OK} }`).join(" else ");
  expect(behaviourOf(`FString Mode = Far();\n${chain}\n${OK}`)).toMatchObject({
    faults: [],
    notes: [],
    replyKnown: true,
  });
});

test.each([
  ['O->SetStringField("a", "x"); O->SetBoolField("b", true); O->SetNumberField("a", 1);', "{a:integer b:bool}"],
  ['O->SetStringField("a", "x"); if (Flag) O->SetNumberField("a", 1);', "{a:unknown}"],
  [
    `TArray<TSharedPtr<FJsonValue>> All;
    Algo::Transform(Names, All, [](const FString& Name) { return MakeShared<FJsonValueString>(Name); });
    O->SetArrayField("all", All);`,
    "{all:[string]}",
  ],
])("%s", (code, expected) => {
  expect(built(code)).toBe(expected);
});

test.each([
  ["FTCHARToUTF8 Bytes(*Text); R->Body.Append((const uint8*)Bytes.Get(), Bytes.Length());", "{a:integer}"],
  [
    `auto Utf8 = StringCast<UTF8CHAR>(*Text); TArray<uint8> Bytes;
    Bytes.Append(reinterpret_cast<const uint8*>(Utf8.Get()), Utf8.Length()); R->Body = MoveTemp(Bytes);`,
    "{a:integer}",
  ],
  ["Vendor::Fill(*R, Text);", "unknown"],
  ["", "nothing"],
])("a response filled by hand: %s", (fill, expected) => {
  const text = `${WRITER} W->WriteObjectStart(); W->WriteValue("a", 1); W->WriteObjectEnd(); W->Close();`;
  const body = `${text} auto R = MakeUnique<FHttpServerResponse>(); ${fill} OnComplete(MoveTemp(R)); return true;`;
  expect(spell(behaviourOf(body).reply)).toBe(expected);
});

test("a bit of a struct is a bool", () => {
  const body = `FFlags Flags; FString Text; FJsonObjectConverter::UStructToJsonObjectString(Flags, Text); ${SEND}`;
  const struct =
    "struct FFlags { UPROPERTY() uint8 bOn : 1; UPROPERTY() uint32 bOff:1 = false; UPROPERTY() uint8 Level; };";
  expect(spell(behaviourOf(body, struct).reply)).toBe("{bOn:bool bOff:bool level:integer}");
});
