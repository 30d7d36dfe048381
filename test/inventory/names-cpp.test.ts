import { describe, expect, test } from "vitest";
import { behaviourOf, bind, handler, link, OK, POST, SIGNATURE, spell } from "./support.js";

const names = (space: string, value: string) =>
  `namespace Game { namespace ${space} { const FName Key(TEXT("${value}")); inline FName Menu() { return TEXT("${value}"); } struct FIds { static constexpr const TCHAR* Id = TEXT("${value}"); }; } }\n`;
const DECLARED = { "Legacy.h": names("Legacy", "Old"), "Current.h": names("Current", "New") };
const register = (name: string, before = "") =>
  `void UGameRpcs::Register() { ${before} RegisterHttpCallback(${name}, FHttpPath("/it"), ${POST}, ${bind("OnIt")}); }\n`;

/** The names that are registered, with `?` for each that is unknown. */
function registered(code: string, others: Record<string, string> = {}) {
  const { rpcs, gaps } = link({ "Game.cpp": code + handler("OnIt"), ...DECLARED, ...others });
  return [...rpcs.map(({ name }) => name), ...gaps.map(() => "?")].join(" ");
}

describe.each(["Key", "Menu()", "FIds::Id"])("a name that two namespaces have: %s", (name) => {
  test.each([
    ["using namespace Game::Current;", "", "New"],
    ["using namespace Game; using namespace Current;", "", "New"],
    ["using namespace Game;", "Current::", "New"],
    ["namespace Legacy = Game::Current;", "Legacy::", "New"],
    [`using Game::Current::${name.replace(/\W.*/, "")};`, "", "New"],
    ["using namespace Game::Legacy;", "::Game::Current::", "New"],
    ["using namespace Game::Legacy; using namespace Game::Current;", "", "?"],
    ["", "", "?"],
  ])("%s %s", (usings, qualifier, expected) => {
    expect(registered(`${usings}\n${register(qualifier + name)}`)).toBe(expected);
    expect(registered(register(qualifier + name, usings))).toBe(expected);
  });

  test("the enclosing namespace comes before a directive", () => {
    expect(registered(`using namespace Game::Legacy; namespace Game::Current { ${register(name)} }`)).toBe("New");
  });

  test("a directive in another function or file does not count", () => {
    const elsewhere = { "Other.cpp": "using namespace Game::Legacy;", "Other.h": "using namespace Game::Legacy;" };
    expect(registered(`void Other() { using namespace Game::Legacy; }\n${register(name)}`, elsewhere)).toBe("?");
  });

  test("a directive in an included header counts", () => {
    const headers = { "Public/Game.h": "using namespace Game::Current;", "Other.h": "using namespace Game::Legacy;" };
    expect(registered(`#include "Game.h"\n${register(name)}`, headers)).toBe("New");
  });

  test("a member that is defined outside its namespace sees that namespace", () => {
    const header = { "Rpcs.h": "namespace Game::Current { class UGameRpcs { void Register(); }; }" };
    expect(registered(`using Game::Current::UGameRpcs;\n${register(name)}`, header)).toBe("New");
  });
});

test("an alias belongs to its class", () => {
  const header = `class UGameRpcs { using FNames = Game::Current::FIds; void Register(); };
    class UOther { typedef Game::Legacy::FIds FNames; };`;
  expect(registered(register("FNames::Id"), { "Rpcs.h": header })).toBe("New");
  expect(registered(register("UOther::FNames::Id"), { "Rpcs.h": header })).toBe("Old");
});

test("a leading :: skips the class's own member", () => {
  const header =
    'const FName Own(TEXT("Global")); class UGameRpcs { static constexpr const TCHAR* Own = TEXT("Member"); };';
  expect(["Own", "::Own"].map((name) => registered(register(name), { "Rpcs.h": header }))).toEqual([
    "Member",
    "Global",
  ]);
});

test("two functions' local structs of one name are different types", () => {
  const table = (fn: string, fields: string, row: string) => `void UGameRpcs::${fn}() {
    struct FRow { ${fields} }; const FRow Rows[] = { { ${row} } };
    for (const FRow& Row : Rows) RegisterHttpCallback(Row.Name, FHttpPath(Row.Path), ${POST}, ${bind("OnIt")}); }\n`;
  const first = table("One", "FName Name; FString Path;", 'TEXT("A"), TEXT("/a")');
  expect(registered(first + table("Two", "FString Path; FName Name;", 'TEXT("/b"), TEXT("B")'))).toBe("A B");
});

test("classes of one name in two namespaces keep their own handlers", () => {
  const manager = (space: string) => `namespace ${space} {
    struct FRpcs { void Register(); bool OnIt(${SIGNATURE}); };
    void FRpcs::Register() { RegisterHttpCallback(TEXT("${space}"), FHttpPath("/${space}"), ${POST}, FHttpRequestHandler::CreateRaw(this, &FRpcs::OnIt)); }
    bool FRpcs::OnIt(${SIGNATURE}) { Request.QueryParams.Find(TEXT("of${space}")); ${OK} } }\n`;
  const { rpcs } = link({ "Game.cpp": manager("A") + manager("B") });
  expect(rpcs.map(({ endpoint }) => endpoint?.behaviour?.reads.map(({ name }) => name))).toEqual([["ofA"], ["ofB"]]);
});

test.each([
  ["an inline namespace", "namespace A { inline namespace V2 { using Game::Current::Key; } }", "A::Key", "New"],
  ["a directive inside a namespace", "namespace A { using namespace Game::Current; }", "A::Key", "New"],
  ["two bases", "class UGameRpcs : Game::Legacy::FIds, Game::Current::FIds {};", "Id", "?"],
  [
    "a using in the class",
    "class UGameRpcs : Game::Legacy::FIds, Game::Current::FIds { using Game::Current::FIds::Id; };",
    "Id",
    "New",
  ],
  [
    "specialisations",
    'template <class T> struct TOf { static FName N() { return TEXT("A"); } }; template <> struct TOf<int> { static FName N() { return TEXT("B"); } };',
    "TOf<int>::N()",
    "B",
  ],
  [
    "the namespace of an argument",
    'FName Of(int I) { return TEXT("A"); } namespace N { struct FS {}; FName Of(FS S) { return TEXT("B"); } }',
    "Of(N::FS())",
    "B",
  ],
  ...[
    ["EMode::On", "EMode"],
    ["nullptr", "UObject*"],
    ['TEXT("x")', "const TCHAR*"],
    ['FName(TEXT("x"))', "FName"],
  ].map(([argument, type]) => [
    `the overload for ${argument}`,
    `enum class EMode { On }; FName Of(int X) { return TEXT("A"); } FName Of(const FString& X) { return TEXT("A"); } FName Of(${type} X) { return TEXT("B"); }`,
    `Of(${argument})`,
    "B",
  ]),
])("%s", (_, header, name, expected) => {
  expect(registered(`#include "Rpcs.h"\n${register(name)}`, { "Rpcs.h": header })).toBe(expected);
});

test("a call of another class's register function does not count for this one", () => {
  const classes = "class UGameRpcs { void Register(); }; class UOther { void Register(); };";
  const uncalled = (type: string) =>
    link({ "Game.cpp": `${classes} ${register('TEXT("It")')} void Boot(${type}* It) { It->Register(); }` })
      .uncalledRegistrations.length;
  expect(["UOther", "UGameRpcs", "UVendor"].map(uncalled)).toEqual([1, 0, 0]);
});

describe("overloads", () => {
  const put = (type: string, setter: string) =>
    `void Put(TSharedPtr<FJsonObject> To, ${type} Value) { To->Set${setter}Field(TEXT("it"), Value); }`;
  const replyWith = (value: string, overloads: string) =>
    spell(
      behaviourOf(
        `auto Json = MakeShared<FJsonObject>(); Put(Json, ${value}); FString Text;
        FJsonSerializer::Serialize(Json, TJsonWriterFactory<>::Create(&Text));
        OnComplete(FHttpServerResponse::Create(Text, TEXT("application/json"))); return true;`,
        overloads,
      ).reply,
    );

  test("an argument of unknown type leaves the result unknown", () => {
    const overloads = put("const FString&", "String") + put("bool", "Bool");
    expect(["true", 'FString(TEXT("a"))', "Vendor::Get()"].map((value) => replyWith(value, overloads))).toEqual([
      "{it:bool}",
      "{it:string}",
      "{it:unknown}",
    ]);
  });

  test("a call that dozens of overloads fit is not followed", () => {
    const overloads = (count: number) =>
      Array.from({ length: count }, (_, index) => put(`F${index}`, "String")).join("");
    expect([2, 30].map((count) => replyWith("Vendor::Get()", overloads(count)))).toEqual(["{it:string}", "{...}"]);
  });

  test("a template takes what no overload takes exactly", () => {
    const overloads = `struct FA {}; struct FB {}; ${put("FA", "String")} template <typename T> ${put("T", "Bool")}`;
    expect(["FA()", "FB()"].map((value) => replyWith(value, overloads))).toEqual(["{it:string}", "{it:bool}"]);
  });
});

test.each([
  ["TBase<T>", 'const FName Key(TEXT("Global"));', "Global"],
  ["TBase<T>", "", "Base"],
  ["TBase<int>", 'const FName Key(TEXT("Global"));', "Base"],
])("a template's base %s comes last if it depends on a parameter: %s", (base, global, expected) => {
  const code = `${global} template <class T> struct TBase { static constexpr const TCHAR* Key = TEXT("Base"); };
    template <class T> struct TRpcs : ${base} {
      void Register() { RegisterHttpCallback(Key, FHttpPath("/it"), ${POST}, Handler); } };`;
  expect(link({ "Game.cpp": code }).rpcs.map(({ name }) => name)).toEqual([expected]);
});

test.each([1, 3, 30])("%i overloads of LexFromString for other types do not hide the engine's", (count) => {
  const overload = (_: unknown, index: number) =>
    `void LexFromString(E${index}& Out, const TCHAR* Text) { Out = Parse(Text); }`;
  const body = `int32 N = 2; if (auto* P = Request.QueryParams.Find("n")) LexFromString(N, **P); Use(N); ${OK}`;
  const { reads } = behaviourOf(body, Array.from({ length: count }, overload).join("\n"));
  expect(reads.map(({ shape }) => spell(shape))).toEqual(["integer=2"]);
});

test("a project's own LexToString for a number is the one that runs", () => {
  const code = 'namespace Ids { FString LexToString(int32 Id) { return TEXT("Own"); } }';
  expect(registered(code + register("*Ids::LexToString(3)"))).toBe("Own");
});

test("a binding is followed when the scan has loaded the engine's delegate class", () => {
  const create = (type: string) => `static TDelegate CreateUObject(${type} Object, FMethod Method) { return Make(); }`;
  const { rpcs } = link({
    "Engine/Source/Runtime/Core/Public/Delegate.h": `struct TDelegate { ${create("FA*")} ${create("FB*")} };`,
    "Game.cpp": `using FHttpRequestHandler = TDelegate;\n${register('TEXT("It")')}${handler("OnIt")}`,
  });
  expect(rpcs.map(({ endpoint }) => [endpoint?.status, endpoint?.handler])).toEqual([["found", "OnIt"]]);
});
