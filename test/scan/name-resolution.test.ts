// The resolver needs files that hold no RPC code. These tests show that the scan finds them.
import { expect, test } from "vitest";
import { POST } from "../inventory/support.js";
import { fixture, type Project, project } from "../support/project.js";

const names = (space: string, value: string) =>
  `namespace ${space} { public static class Names { public const string Menu = "${value}"; } }`;
const CALLS =
  "namespace Tests { static class MenuCalls { static void Open(RpcTarget T) { RpcExecutor.CallRpc(T, Names.Menu); } } }";
const wrapped = async (p: Project) => {
  const { rpcs } = await p.json("discover --json");
  return rpcs
    .filter((rpc) => rpc.layers.library.callsites.some(({ method_name }) => method_name === "Open"))
    .map(({ name }) => name);
};

const TWO_PROJECTS = {
  "Tests/Tests.csproj": "<Project />",
  "Tests/Properties/Usings.cs": "global using Current;",
  "Tests/Menus/Calls.cs": CALLS,
  "Tests/Menus/Legacy.cs": names("Legacy", "OldMenu"),
  "Tools/Tools.csproj": "<Project />",
  "Tools/Usings.cs": "global using Names = Legacy.Names;",
  "Shared/Deep/Current.cs": names("Current", "UIOpenMenu"),
};

test("a global using is found, and applies to its own project alone", async () => {
  const p = project(fixture("arena"), TWO_PROJECTS);
  expect(await wrapped(p)).toEqual(["UIOpenMenu"]);
  p.remove("Tools/Tools.csproj");
  expect(await wrapped(p)).toEqual(["OldMenu"]);
});

test("a class in the enclosing namespace is found, though a using supplies one too", async () => {
  const p = project({
    "Tests/Calls.cs": `using Legacy; ${CALLS} ${names("Legacy", "OldMenu")}`,
    "Far/Away/Names.cs": names("Tests", "UIOpenMenu"),
  });
  expect(await wrapped(p)).toEqual(["UIOpenMenu"]);
});

test("a C++ constant in another module hides one in an outer namespace", async () => {
  const p = project({
    "Source/Game/Private/Legacy.h": 'namespace Game { const FName Ping(TEXT("Old")); }',
    "Plugins/Qa/Source/Qa/Public/Wire.h": 'namespace Game::Qa { const FName Ping(TEXT("New")); }',
    "Source/Game/Private/Rpcs.cpp": `#include "Legacy.h"\n#include "Wire.h"
      namespace Game::Qa { void Go() { Registry->RegisterNewRoute(Ping, FHttpPath("/p"), EHttpServerRequestVerbs::VERB_GET, Handler); } }`,
  });
  expect((await p.json("discover --json")).rpcs.map(({ name }) => name)).toEqual(["New"]);
});

test("no file is parsed for a function that only uses another function of a helper's name", async () => {
  const p = project({
    "Source/Game/Rpcs.h": "class UGameRpcs { void Route(FName Name); };",
    "Source/Game/Rpcs.cpp": `#include "Rpcs.h"
      void UGameRpcs::Route(FName Name) { RegisterHttpCallback(Name, FHttpPath("/p"), ${POST}, Handler); }
      void UGameRpcs::Go() { Route(TEXT("Ping")); }`,
    "Source/Input/Router.cpp": `struct FEvent { int Id; };
      namespace Input { struct FRouter { void Route(FEvent Event) {} void Tick() { Route(FEvent()); } }; }`,
  });
  const scanned = async () => (await p.json("discover --json")).scan_metadata.files_scanned;
  const before = await scanned();
  p.write("Plugins/Audio/Source/Audio/Event.h", "namespace Audio { struct FEvent {}; }");
  expect(await scanned()).toBe(before);
});

test("a qualified name is confirmed only in files that have its qualifier", async () => {
  const enumeration = (name: string) => `namespace ${name} { enum Type { First }; }`;
  const p = project({
    "Source/Game/Rpcs.cpp": `${enumeration("EMode")} ${enumeration("ESide")}
      namespace Game { void Go(EMode::Type Mode) { RegisterHttpCallback(TEXT("Ping"), FHttpPath("/p"), ${POST}, Handler); } }`,
  });
  for (let index = 0; index < 12; index++) p.write(`Plugins/P/Source/P/E${index}.h`, enumeration(`EOther${index}`));
  expect((await p.json("discover --json")).scan_metadata.files_scanned).toBe(1);
});

test("of many files that declare a known C++ name, only those that may hide it are parsed", async () => {
  const constant = (space: string) => `namespace ${space} { const FName Ping(TEXT("${space}")); }`;
  const p = project({
    "Source/Game/Rpcs.cpp": `#include "Old.h"\n#include "Wire.h"
      namespace Game::Qa { void Go() { RegisterHttpCallback(Ping, FHttpPath("/p"), ${POST}, Handler); } }`,
    "Source/Game/Old.h": constant("Game"),
    "Plugins/Qa/Source/Qa/Public/Wire.h": constant("Game::Qa"),
  });
  for (let index = 0; index < 12; index++) p.write(`Plugins/P/Source/P/${index}.h`, constant(`Other${index}`));
  const { rpcs, scan_metadata } = await p.json("discover --json");
  expect([rpcs.map(({ name }) => name), scan_metadata.files_scanned]).toEqual([["Game::Qa"], 3]);
});

test.each([
  ["Ping", 'const FName Ping(TEXT("%"));'],
  ["Ping()", 'inline FName Ping() { return TEXT("%"); }'],
  ["FIds::Id", 'struct FIds { static constexpr const TCHAR* Id = TEXT("%"); };'],
])("a loaded %s that is not in scope is not taken for one that many files declare", async (use, declaration) => {
  const inSpace = (space: string) => `namespace ${space} { ${declaration.replace("%", space)} }`;
  const p = project({
    "Source/Game/Rpcs.cpp": `#include "Old.h"\n#include "Wire.h"
      void Go() { RegisterHttpCallback(${use}, FHttpPath("/p"), ${POST}, Handler); }`,
    "Source/Game/Old.h": inSpace("Legacy"),
    "Plugins/Qa/Source/Qa/Public/Wire.h": declaration.replace("%", "Right"),
  });
  for (let index = 0; index < 60; index++) p.write(`Plugins/P/Source/P/${index}.h`, inSpace(`Other${index}`));
  expect((await p.json("discover --json")).rpcs.map(({ name }) => name)).toEqual(["Right"]);
});

test("the engine is not searched for the callers of a game's helper", async () => {
  const p = project({
    "Build/Calls.cs": `class Calls { static void Get(RpcTarget T, string Name) => RpcExecutor.CallRpc(T, Name);
      static void Open(RpcTarget T) => Get(T, "UIOpenMenu"); }`,
    "Engine/Source/Programs/Tool.cs": "class Tool { void Run() { Get(1); } }",
  });
  const { rpcs, scan_metadata } = await p.json("discover --json --include-engine");
  expect([rpcs.map(({ name }) => name), scan_metadata.files_scanned]).toEqual([["UIOpenMenu"], 1]);
});
