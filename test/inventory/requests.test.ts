import { describe, expect, test } from "vitest";
import { behaviourOf, FILE, hook, link, OK, readsOf, registering, SIGNATURE, spell } from "./support.js";

const BODY = "TSharedPtr<FJsonObject> Json = GetJsonObjectFromRequestBody(Request.Body);";
const FAIL = '{ OnComplete(CreateSimpleResponse(false, TEXT("no"))); return true; }';

/** `!` marks a required key, `@` its source when that is not the body, `...` that there may be more. */
function reads(body: string, below = "", ending = OK) {
  const behaviour = behaviourOf(`${body}\n${ending}`, below);
  const keys = behaviour.reads.map(
    ({ name, source, shape, required }) =>
      `${name}${required ? "!" : ""}${source === "body" ? "" : `@${source}`}:${spell(shape)}`,
  );
  return [...keys, ...(behaviour.readsKnown ? [] : ["..."])].join(" ");
}

test.each([
  BODY,
  "auto Json = GetJsonBody(Request);",
  `FUTF8ToTCHAR Chars(reinterpret_cast<const ANSICHAR*>(Request.Body.GetData()), Request.Body.Num());
   const FString Text = FString::ConstructFromPtrSize(Chars.Get(), Chars.Length());
   TSharedPtr<FJsonObject> Json; if (!FJsonSerializer::Deserialize(TJsonReaderFactory<>::Create(Text), Json) || !Json.IsValid()) ${FAIL}`,
  `TArray<uint8> Bytes; Bytes.Append(Request.Body); Bytes.Add(0); FString Text = UTF8_TO_TCHAR((const char*)Bytes.GetData());
   auto Reader = TJsonReaderFactory<TCHAR>::Create(Text); TSharedPtr<FJsonObject> Json = MakeShared<FJsonObject>(); FJsonSerializer::Deserialize(Reader, Json);`,
  `FString Text; FFileHelper::BufferToString(Text, Request.Body.GetData(), Request.Body.Num());
   TSharedPtr<FJsonObject> Json; FJsonSerializer::Deserialize(TJsonReaderFactory<>::Create(Text), Json);`,
  `FString Text; for (uint8 Byte : Request.Body) { Text.AppendChar(Byte); }
   TSharedPtr<FJsonObject> Json; FJsonSerializer::Deserialize(TJsonReaderFactory<>::Create(Text), Json);`,
  "TSharedPtr<FJsonObject> Json; if (!Parse(Request, OnComplete, Json)) return true;",
])("the body, parsed by %s", (parsing) => {
  const helper = `static bool Parse(const FHttpServerRequest& R, const FHttpResultCallback& OnComplete, TSharedPtr<FJsonObject>& Out) {
    Out = GetJsonBody(R); if (!Out) { OnComplete(CreateSimpleResponse(false)); return false; } return true; }`;
  expect(reads(`${parsing} Use(Json->GetStringField(TEXT("a")));`, helper)).toBe("a!:string");
});

describe("the body's fields", () => {
  test.each([
    ['Json->GetIntegerField("i"); Json->GetNumberField("n"); Json->GetBoolField("b");', "i!:integer n!:number b!:bool"],
    [
      'int32 I = Json->GetNumberField("i"); auto J = static_cast<int64>(Json->GetNumberField("j")); float F = Json->GetNumberField("f");',
      "i!:integer j!:integer f!:number",
    ],
    [
      'int32 I; double D; FString S; Json->TryGetNumberField("i", I); Json->TryGetNumberField("d", D); Json->TryGetStringField("s", S);',
      "i:integer d:number s:string",
    ],
    ['TArray<FString> L; Json->TryGetStringArrayField("l", L);', "l:[string]"],
    ['for (const auto& V : Json->GetArrayField("l")) { Use(V->AsNumber()); }', "l!:[number]"],
    [
      'const TArray<TSharedPtr<FJsonValue>>* L = nullptr; if (Json->TryGetArrayField("l", L)) for (auto& V : *L) Ids.Add((int32)V->AsNumber());',
      "l:[integer]",
    ],
    [
      'const auto& L = Json->GetArrayField("l"); for (int32 I = 0; I < L.Num(); ++I) Use(L[I]->AsObject()->GetBoolField("on"));',
      "l!:[{on:bool}]",
    ],
    [
      'const TSharedPtr<FJsonObject>* At; if (Json->TryGetObjectField("at", At)) { double X = 1; (*At)->TryGetNumberField("x", X); Use(X); }',
      "at:{x:number=1}",
    ],
    ['Store(Json->GetObjectField("extra"));', "extra!:{...}"],
    ['if (Json->HasField("flag")) Go(); if (Json->HasTypedField<EJson::Boolean>("b")) Go();', "flag:unknown b:bool"],
    ['Json->GetStringField("PlayerID"); Json->GetStringField("playerId");', "PlayerID!:string"],
    ['FString S; double D; if (!Json->TryGetStringField("v", S)) Json->TryGetNumberField("v", D);', "v:unknown"],
    ['for (const TCHAR* Key : { TEXT("x"), TEXT("y") }) Use(Json->GetNumberField(Key));', "x!:number y!:number"],
    ["Json->GetStringField(KeyFromDisk());", "..."],
    ["for (const auto& Pair : Json->Values) Apply(Pair.Key);", "..."],
    ['Json->GetStringField("a"); Vendor::Apply(Json);', "a!:string ..."],
    ["Vendor::Inspect(Request);", "..."],
  ])("%s", (code, expected) => {
    expect(reads(BODY + code)).toBe(expected);
  });
});

describe("defaults and what is required", () => {
  test.each([
    ['int32 N = -3; Json->TryGetNumberField("n", N); Use(N);', "n:integer=-3"],
    ['float N = 2.5f; if (Json->HasField("n")) { N = Json->GetNumberField("n"); } Use(N);', "n:number=2.5"],
    ['Use(Json->HasField("s") ? Json->GetStringField("s") : TEXT("d"));', 's:string="d"'],
    ['FString S; if (!Json->TryGetStringField("s", S)) { S = TEXT("d"); } Use(S);', 's:string="d"'],
    ['FString S = Json->GetStringField("s"); if (S.IsEmpty()) S = Fallback; Use(S);', 's:string="far"'],
    ['bool B = true; if (Json.IsValid()) Json->TryGetBoolField("b", B); if (B) Go();', "b:bool=true"],
    [
      'int32 N = 5; if (Json->HasField("n")) N = FMath::Clamp(Json->GetIntegerField("n"), 1, 9); Use(N);',
      "n:integer=5",
    ],
    ['float F = 1.5f; double D = 0; if (Json->TryGetNumberField("f", D)) F = (float)D; Use(F);', "f:number=1.5"],
    [
      'double V = 0; if (Json->TryGetNumberField("x", V)) SetX(V); if (Json->TryGetNumberField("y", V)) SetY(V);',
      "x:number y:number",
    ],
    ['int32 N = Current(); Json->TryGetNumberField("n", N); Use(N);', "n:integer"],
    [`Use(Maybe(Json, "a").Get(4)); if (!Maybe(Json, "b").IsSet()) ${FAIL}`, "a:integer=4 b!:integer"],
    ['Use(Query(Request, "f", 1.5f), Query<int32>(Request, "n", 2));', "f@query:number=1.5 n@query:integer=2"],
    ['Use(ReadInt(Json, "a"), ReadInt(Json, "b", 9));', "a:integer=7 b:integer=9"],
    [`int32 N = 0; if (!Json->TryGetNumberField("n", N)) ${FAIL}`, "n!:integer"],
    [`int32 N = -1; Json->TryGetNumberField("n", N); if (N < 0) ${FAIL}`, "n!:integer"],
    [`int32 N = 1; Json->TryGetNumberField("n", N); if (N < 0) ${FAIL}`, "n:integer=1"],
    [`FString S; Json->TryGetStringField("s", S); if (S.Len() == 0) ${FAIL}`, "s!:string"],
    [`if (!Json->HasField("a") && !Json->HasField("b")) ${FAIL}`, "a:unknown b:unknown"],
    ['if (Json->GetStringField("mode") == "x") Use(Json->GetNumberField("x"));', "mode!:string x:number"],
    ['if (GWorld) Use(Json->GetNumberField("x"));', "x!:number"],
    ['FString S; if (!Need(Json, "s", S, OnComplete)) return true;', "s!:string"],
    ['AsyncTask(ENamedThreads::GameThread, [Json] { Use(Json->GetBoolField("late")); });', "late!:bool"],
  ])("%s", (code, expected) => {
    const helpers = `static const FString Fallback = TEXT("far");
      TOptional<int32> Maybe(TSharedPtr<FJsonObject> From, const TCHAR* Key) { int32 V; if (From->TryGetNumberField(Key, V)) return V; return {}; }
      template <typename T> T Query(const FHttpServerRequest& R, const TCHAR* Key, T Default) { if (auto* S = R.QueryParams.Find(Key)) { T V; LexFromString(V, **S); return V; } return Default; }
      static int32 ReadInt(const TSharedPtr<FJsonObject>& From, const FString& Key, int32 Default = 7) { int32 V; return From->TryGetNumberField(Key, V) ? V : Default; }
      static bool Need(TSharedPtr<FJsonObject> From, const TCHAR* Key, FString& Out, const FHttpResultCallback& Done) {
        if (From->TryGetStringField(Key, Out)) return true; Done(CreateSimpleResponse(false)); return false; }`;
    expect(reads(BODY + code, helpers)).toBe(expected);
  });

  test("a stub's failure changes nothing", () => {
    const code = `${BODY} FString S; if (!Json || !Json->TryGetStringField("s", S)) ${FAIL} int32 N = 3; Json->TryGetNumberField("n", N);`;
    expect(reads(code, "", FAIL)).toBe("s!:string n:integer=3");
  });

  test("dozens of optional parameters, each checked later", () => {
    const keys = Array.from({ length: 60 }, (_, n) => `k${n}`);
    const code =
      keys.map((key) => `int32 ${key} = 1; Json->TryGetNumberField("${key}", ${key});`).join("\n") +
      keys.map((key) => `if (${key} < 0) ${FAIL}`).join("\n");
    expect(reads(BODY + code)).toBe(keys.map((key) => `${key}:integer=1`).join(" "));
  });
});

describe("the URL", () => {
  test.each([
    ['Use(Request.QueryParams["a"], Request.QueryParameters.FindRef("b"));', "a!@query:string b@query:string"],
    ['Use(*Request.QueryParams.Find("a"));', "a!@query:string"],
    ['const FString* P = Request.QueryParams.Find("a"); Use(P ? *P : TEXT("any"));', 'a@query:string="any"'],
    [
      'const auto& Q = Request.QueryParams; float F = Q.Contains("f") ? FCString::Atof(*Q["f"]) : 0.5f;',
      "f@query:number=0.5",
    ],
    [
      'const bool B = GetQueryParam(Request, "b", "true").ToBool(); Use(FCString::Atoi(*GetQueryParam(Request, "n", TEXT("4"))));',
      "b@query:bool=true n@query:integer=4",
    ],
    ['int32 N = FCString::Atoi(*GetQueryParam(Request, "n", TEXT("10"))); Use(N);', "n@query:integer=10"],
    ['float F = FCString::Atof(*GetQueryParam(Request, "f", TEXT("2.50"))); Use(F);', "f@query:number=2.5"],
    ['bool B = GetQueryParam(Request, "b", TEXT("false")).ToBool(); Use(B);', "b@query:bool=false"],
    ['Use(FCString::ToBool(*GetQueryParam(Request, "b", TEXT("true"))));', "b@query:bool=true"],
    ['int32 N = FCString::Atoi(*GetQueryParam(Request, "n", TEXT("2.5"))); Use(N);', "n@query:integer=2"],
    ['FString M = GetQueryParam(Request, "m", TEXT("Fast")).ToLower(); Use(M);', 'm@query:string="Fast"'],
    ['int64 N = 2; if (auto* P = Request.QueryParams.Find("n")) LexFromString(N, **P); Use(N);', "n@query:integer=2"],
    [
      `double D = 0; auto* P = Request.QueryParams.Find("d"); if (!P || !LexTryParseString(D, **P)) ${FAIL}`,
      "d!@query:number",
    ],
    [`const FString S = GetQueryParam(Request, "s"); if (S.IsEmpty()) ${FAIL}`, "s!@query:string"],
    [
      'const FString S = Request.QueryParams.FindRef("n"); Use(S.IsEmpty() ? 8 : FCString::Atoi(*S));',
      "n@query:integer=8",
    ],
    ['Use(FCString::Atoi(*Request.PathParams.FindRef("id")));', "id!@path:integer"],
    ["for (const auto& Pair : Request.QueryParams) Use(Pair.Key);", "..."],
  ])("%s", (code, expected) => {
    expect(reads(code)).toBe(expected);
  });
});

test.each([
  `${BODY} FOrder Order; FJsonObjectConverter::JsonObjectToUStruct(Json.ToSharedRef(), &Order);`,
  `${BODY} FOrder Order; FJsonObjectConverter::JsonObjectToUStruct(Json.ToSharedRef(), FOrder::StaticStruct(), &Order, 0, 0);`,
  "FOrder Order; const FString Text(UTF8_TO_TCHAR(Request.Body.GetData())); FJsonObjectConverter::JsonObjectStringToUStruct<FOrder>(Text, &Order);",
])("a struct's properties are the keys: %s", (code) => {
  const struct = `USTRUCT() struct FOrder { GENERATED_BODY()
    UPROPERTY() FString PlayerID; UPROPERTY(meta = (A = "b")) int32 Count = 2; UPROPERTY() bool bRush{ true };
    UPROPERTY() TArray<FName> Tags; UPROPERTY() FVector At; UPROPERTY() EKind Kind; float Hidden; };`;
  expect(reads(`${code} if (Order.PlayerID.IsEmpty()) ${FAIL} Place(Order);`, struct)).toBe(
    "playerId!:string count:integer=2 bRush:bool=true tags:[string] at:{x:number y:number z:number} kind:string",
  );
});

test("what a shared binding reads for itself is a note", () => {
  const binding = `[this](${SIGNATURE}) { if (Request.QueryParams.FindRef("token") != Secret) ${FAIL} return OnIt(Request, OnComplete); }`;
  expect(link({ [FILE]: registering(hook("It", binding)) }).rpcs[0].endpoint?.behaviour).toMatchObject({
    reads: [],
    readsQuery: false,
    notes: [expect.stringContaining("token")],
  });
});

describe("a helper that gives an empty object for an empty body", () => {
  const PARSE = `TSharedRef<FJsonObject> Parse(const FHttpServerRequest& Request) {
    if (Request.Body.Num() > 0) { auto It = GetJsonObjectFromRequestBody(Request.Body); if (It.IsValid()) return It.ToSharedRef(); }
    return MakeShared<FJsonObject>(); }`;

  test.each([
    ['Use(Parse(Request)->GetStringField("a"));', "a!:string"],
    ['if (!Parse(Request)->HasTypedField<EJson::Object>("a")) REFUSE', "a!:{...}"],
    ['auto It = Parse(Request); Use(It->HasField("a") ? It->GetBoolField("a") : false);', "a:bool=false"],
    ['double A; if (!Parse(Request)->TryGetNumberField("a", A)) A = 0.25; Use(A);', "a:number=0.25"],
  ])("%s", (code, expected) => {
    expect(readsOf(code, PARSE)).toBe(expected);
  });
});

test.each([
  ['Limit = 2.0; Body->TryGetNumberField("a", Limit);', "a:number=2"],
  ['if (bReset) Limit = 2.0; Body->TryGetNumberField("a", Limit);', "a:number"],
  ['Limit = 2.0; Limit = Far(); Body->TryGetNumberField("a", Limit);', "a:number"],
  [
    'for (auto It = Body->GetObjectField("a")->Values.CreateConstIterator(); It; ++It) Use(It.Value()->AsBool());',
    "a!:{*:bool}",
  ],
])("a member's default, or a map: %s", (code, expected) => {
  expect(readsOf(code)).toBe(expected);
});

test("an initial value that is never used is no default where the key's absence chooses another reply", () => {
  expect(readsOf(`bool bOn = false; if (!Body->TryGetBoolField("on", bOn)) { ${OK} }`)).toBe("on:bool");
});
