// The resolver needs files that hold no RPC code. These tests show that the scan finds them.
import { expect, test } from "vitest";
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
