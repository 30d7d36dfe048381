import { describe, expect, test } from "vitest";
import { analyze } from "../../src/analyzers/analyze.js";
import { link, POST } from "./support.js";

const KIOSK = {
  "Kiosk.h": "class FKiosk { public: void Route(FName Name, const FString& Path); }; class FStall : public FKiosk {};",
  "Kiosk.cpp": `void FKiosk::Route(FName Name, const FString& Path)
    { Registry->RegisterNewRoute(Name, FHttpPath(Path), ${POST}, FHttpRequestHandler::CreateStatic(&Serve)); }
    void FKiosk::Open() { Route(TEXT("Sell"), TEXT("/sell")); }`,
  "Pointer.h":
    "class FBus { public: void Route(int A, int B); }; class FPointer : public FVendorBase { FBus* Bus; FKiosk* Kiosk; };",
};
const BROKEN = '(TEXT("Buy") TEXT("/buy") @ 1 2,, );';
const gapsIn = (code: string, others: Record<string, string> = KIOSK, file = "Input.cpp") =>
  link({ ...others, [file]: code }).gaps.map(({ kind }) => kind);

describe("a C++ call", () => {
  const CASES: [string, string, boolean][] = [
    ["FPointer", "FEventBus::Route<FReply>", false],
    ["FPointer", "FBus::Route", false],
    ["FPointer", "Bus->Route", false],
    ["FPointer", "this->Bus->Route", false],
    ["FPointer", "FVendorBus Local; Local.Route", false],
    ["FPointer", "Route", false],
    ["FBus", "Route", false],
    ["FKiosk", "Route", true],
    ["FStall", "Route", true],
    ["FStall", "this->Route", true],
    ["FStall", "FKiosk::Route", true],
    ["FPointer", "Kiosk->Route", true],
    ["FPointer", "using FShop = FStall; FShop* Shop = Find(); Shop->Route", true],
    ["FPointer", "Vendor::Find()->Route", true],
  ];

  test.each(CASES)("that did not parse, in %s: %s", (owner, callee, isLost) => {
    expect(gapsIn(`void ${owner}::Press() { ${callee}${BROKEN} }`)).toEqual(isLost ? ["lost-call"] : []);
  });

  test.each(CASES)("that is never reached, in %s: %s", (owner, callee, isMissed) => {
    expect(gapsIn(`void ${owner}::Press() { return; ${callee}(TEXT("Buy"), TEXT("/buy")); }`)).toEqual(
      isMissed ? ["hook-name"] : [],
    );
  });

  test.each(CASES.slice(0, -1))("that parsed, in %s: %s", (owner, callee, registers) => {
    const { rpcs, gaps } = link({
      ...KIOSK,
      "Input.cpp": `void ${owner}::Press() { ${callee}(TEXT("Buy"), TEXT("/buy")); }`,
    });
    expect([rpcs.some(({ name }) => name === "Buy"), gaps]).toEqual([registers, []]);
  });
});

test.each([
  ["with no other class's Route", "", ["Buy", "Sell"], []],
  ["with another class's Route", "struct FMap { void Route(FName From, FString To); };", ["Sell"], ["hook-name"]],
])("a parsed call on an object of unknown class, %s", (_, other, names, kinds) => {
  const code = `${other} void Press() { Vendor::Find()->Route(TEXT("Buy"), TEXT("/buy")); }`;
  const { rpcs, gaps } = link({ ...KIOSK, "Pointer.h": "", "Input.cpp": code });
  expect([rpcs.map(({ name }) => name), gaps.map(({ kind }) => kind)]).toEqual([names, kinds]);
});

test("a call after an unknown macro, which parses as a variable, is lost", () => {
  expect(gapsIn('void FKiosk::More() { QA_ONLY Route(TEXT("Buy"), TEXT("/buy")); }')).toEqual(["lost-call"]);
});

test("a local variable with a helper's name is no use of it", () => {
  const code = "void FMystery::Press() { int32 Route = 1; Use(Route); }";
  expect(link({ ...KIOSK, "Input.cpp": code }).unresolved).not.toContain("type FMystery");
});

test("a class whose header is not scanned may derive from the helper's", () => {
  expect(gapsIn(`void FMystery::Press() { Route${BROKEN} }`)).toEqual(["lost-call"]);
});

test("a call in a function that another one swallowed is lost", () => {
  const code = `void FBus::Press() { if (A) { \n}\nvoid FStall::Open() { Route${BROKEN} }\n}`;
  expect(gapsIn(code)).toEqual(["lost-call"]);
});

test.each([
  ["virtual bool RegisterNewRoute(Plug& plug, int port) const = 0;", []],
  ["FHandle RegisterRPC(const FName Name, int port);", []],
  ['SOME_MACRO RegisterRPC(TEXT("Buy"), Path);', ["lost-call"]],
  ["SOME_MACRO RegisterRPC(Name, Path);", ["lost-call"]],
  ["SOME_MACRO RegisterRPC(*Name, Path);", ["lost-call"]],
])("a declaration is no call: %s", (text, expected) => {
  // An unknown macro after `class` makes the parser read the class as a function.
  const code = `class VENDOR_LINK IBoard : public Kit::Maker<IBoard> { public: IBoard() = default;
    struct VENDOR_LINK Plug { virtual ~Plug(); }; ${text} };`;
  expect(
    analyze(code, "cpp")
      .unparsedCalls.map(({ name }) => name)
      .join(),
  ).toContain("Register");
  expect(gapsIn(code, {})).toEqual(expected);
});

test("a local lambda counts only if it registers", () => {
  const code = (callee: string) => `void FKiosk::More() {
    auto Add = [this](FName Name) { Route(Name, TEXT("/x")); }; auto Log = [](FName Name) { Print(Name); };
    Add(TEXT("Fine")); ${callee}${BROKEN} }`;
  expect(gapsIn(code("Add"))).toContain("lost-call");
  expect(gapsIn(code("Log"))).toEqual([]);
});

describe("a C# call that did not parse", () => {
  const LIBRARY = {
    "Rpc.cs": `namespace Game { static class Rpc { public static void Send(string name) => RpcExecutor.CallRpc(Target, name); }
      interface IClient { void Post(string name); }
      class Client : IClient { public void Post(string name) => RpcExecutor.CallRpc(Target, name); }
      class Mail { public void Send(string text) {} public void Post(string text) {} } }`,
  };
  test.each([
    ["Rpc.Send", true],
    ["R.Send", true],
    ["client.Post", true],
    ["Find().Post", true],
    ["RpcExecutor.CallRpc", true],
    ["Telemetry.Send", false],
    ["Find().Send", false],
    ["mail.Post", false],
    ["Send", false],
  ])("%s", (callee, isLost) => {
    const code = `using R = Game.Rpc; namespace Game { class Calls { void Open(IClient client, Mail mail) { ${callee}("A" "B"); } } }`;
    expect(analyze(code, "csharp").unparsedCalls).toHaveLength(1);
    expect(gapsIn(code, LIBRARY, "Calls.cs").includes("lost-call")).toBe(isLost);
  });
});
