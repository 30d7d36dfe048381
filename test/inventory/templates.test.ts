import { describe, expect, test } from "vitest";
import { FILE, link, OK, POST, readsOf, replyOf, SIGNATURE, spell } from "./support.js";

describe("a template that registers", () => {
  const TYPES = `USTRUCT() struct FGrant { UPROPERTY() FString Item; static constexpr const TCHAR* Rpc = TEXT("GiveItem"); };
    USTRUCT() struct FGranted { UPROPERTY() int32 Total; };`;
  const serve = (name: string, result: string) => `RegisterHttpCallback(${name}, FHttpPath("/it"), ${POST},
    FHttpRequestHandler::CreateLambda([=](${SIGNATURE}) { TIn In; FJsonObjectConverter::JsonObjectToUStruct(GetJsonBody(Request).ToSharedRef(), &In);
      ${result} FString Text; FJsonObjectConverter::UStructToJsonObjectString(Out, Text); OnComplete(FHttpServerResponse::Create(Text, "application/json")); return true; }));`;

  test.each([
    [
      `template <class TIn, class TOut> void Add(bool (URpcs::*Fn)(const TIn&, TOut&)) { ${serve("TIn::StaticStruct()->GetFName()", "TOut Out; (this->*Fn)(In, Out);")} }`,
      "Add(&URpcs::Grant);",
      "Grant",
    ],
    [
      `template <class TIn, class TOut> void Add() { ${serve("TIn::Rpc", "TOut Out;")} }`,
      "Add<FGrant, FGranted>();",
      "GiveItem",
    ],
    [
      `template <class TIn, class TOut> void Inner() { ${serve("StaticStruct<TIn>()->GetName()", "TOut Out;")} } template <class T> void Add() { Inner<T, FGranted>(); }`,
      "Add<FGrant>();",
      "Grant",
    ],
    [
      `template <class TIn, class TOut> struct TRoute { void Add() { ${serve("TIn::Rpc", "TOut Out;")} } };`,
      "TRoute<FGrant, FGranted> Route; Route.Add();",
      "GiveItem",
    ],
    [
      `template <class T> struct TOf; template <> struct TOf<FGranted> { using FOut = FGrant; static constexpr auto Rpc = TEXT("Other"); };
       template <> struct TOf<FGrant> { using FOut = FGranted; static constexpr auto Rpc = TEXT("Give"); };
       template <class TIn> void Add() { ${serve("TOf<TIn>::Rpc", "typename TOf<TIn>::FOut Out;")} }`,
      "Add<FGrant>();",
      "Give",
    ],
    [
      `template <class T> static FName NameOf() { return TEXT("Unnamed"); } template <> FName NameOf<FGrant>() { return TEXT("Give"); }
       template <class TIn> void Add() { ${serve("NameOf<TIn>()", "FGranted Out;")} }`,
      "Add<FGrant>();",
      "Give",
    ],
    [
      `template <class TIn> struct TRoute { static void Add() { ${serve("TIn::Rpc", "FGranted Out;")} } };`,
      "TRoute<FGrant>::Add();",
      "GiveItem",
    ],
  ])("%#", (helper, call, name) => {
    const source = `${TYPES}\nclass URpcs { bool Grant(const FGrant& In, FGranted& Out) { return true; } ${helper.replaceAll("\n", " ")}\nvoid RegisterInGameHttpCallbacks() {\n${call} } };`;
    const { rpcs, notes } = link({ [FILE]: source });
    const [hook] = rpcs[0]?.hooks ?? [];
    const behaviour = hook?.endpoint.behaviour;
    expect([rpcs.map((rpc) => rpc.name), notes, hook?.context, hook?.place.line]).toEqual([[name], [], "InGame", 5]);
    expect([behaviour?.reads.map((read) => read.name), spell(behaviour?.reply ?? null)]).toEqual([
      ["item"],
      "{total:integer}",
    ]);
  });

  const hooksOf = (source: string) => {
    const { rpcs, notes } = link({ [FILE]: source });
    return [
      ...rpcs.map(
        ({ name, endpoint }) => `${name} ${endpoint?.handler} ${endpoint?.behaviour?.reads.map((it) => it.name)}`,
      ),
      ...notes,
    ];
  };
  const register = (name: string, handler: string) =>
    `RegisterHttpCallback(${name}, FHttpPath("/it"), ${POST}, FHttpRequestHandler::CreateStatic(${handler}));`;

  test("with arguments that are values", () => {
    const source = `enum class ERpc { Dive, Rise };
      FName NameOf(ERpc Rpc) { switch (Rpc) { case ERpc::Dive: return TEXT("Dive"); case ERpc::Rise: return TEXT("Rise"); } }
      bool OnDive(${SIGNATURE}) { ${OK} }
      template <ERpc Rpc, auto Handler> void Add() { ${register("NameOf(Rpc)", "Handler")} }
      void AddAll() { Add<ERpc::Dive, &OnDive>(); }`;
    expect(hooksOf(source)).toEqual(["Dive OnDive "]);
  });

  test("with a handler that is a template, or a member of one", () => {
    const serve = `bool Serve(${SIGNATURE}) { Use(Request.QueryParams.FindRef(T::Key)); ${OK} }`;
    const source = `template <class T> struct TBase { static ${serve} static void Add() { ${register("T::Key", "&TBase::Serve")} } };
      struct FA : TBase<FA> { static constexpr auto Key = TEXT("a"); }; struct FB { static constexpr auto Key = TEXT("b"); };
      namespace Free { template <class T> ${serve} }
      void AddAll() { FA::Add(); TBase<FB>::Add(); ${register('"c"', "&Free::template Serve<FB>")} }`;
    expect(hooksOf(source)).toEqual(["a Serve a", "b Serve b", "c Serve b"]);
  });
});

describe("a template in a handler", () => {
  test("the members of a class template have the types of its arguments", () => {
    const types = `struct FPot { int32 Size; }; template <class HeldType> struct TResult { HeldType Value; static HeldType& Get(); };
      struct FKiln : TResult<FPot> {}; TResult<FPot> Fire();`;
    const code = ["Fire().Value", "TResult<FPot>::Get()", "FKiln::Get()"].map(
      (pot, at) => `Json->SetNumberField("n${at}", ${pot}.Size);`,
    );
    expect(replyOf(code.join(""), types)).toBe("{n0:integer n1:integer n2:integer}");
  });

  test.each([
    ["float", "number"],
    ["FString", "string"],
    ["TArray<FString>", "[string]"],
  ])("the specialisation for %s", (type, shape) => {
    const types = `template <class T> struct TJson { static TSharedPtr<FJsonValue> Of(T It) { return MakeShared<FJsonValueNumber>(It); } };
      template <> struct TJson<FString> { static TSharedPtr<FJsonValue> Of(FString It); };
      TSharedPtr<FJsonValue> TJson<FString>::Of(FString It) { return MakeShared<FJsonValueString>(It); }
      template <class T> struct TJson<TArray<T>> { static TSharedPtr<FJsonValue> Of(TArray<T> All) {
        TArray<TSharedPtr<FJsonValue>> Out; for (T It : All) Out.Add(TJson<T>::Of(It)); return MakeShared<FJsonValueArray>(Out); } };`;
    expect(replyOf(`Json->SetField("it", TJson<${type}>::Of(Far()));`, types)).toBe(`{it:${shape}}`);
  });

  test("a reader that chooses its getter by the type", () => {
    const read = `template <typename T> T Read(const TSharedPtr<FJsonObject>& Json, const TCHAR* Key) {
      if constexpr (std::is_same_v<T, FString>) return Json->GetStringField(Key);
      else if constexpr (std::is_same_v<T, bool>) return Json->GetBoolField(Key);
      else return static_cast<T>(Json->GetNumberField(Key)); }`;
    expect(readsOf('Use(Read<FString>(Body, "a"), Read<bool>(Body, "b"), Read<int32>(Body, "c"));', read)).toBe(
      "a!:string b!:bool c!:integer",
    );
  });
});
