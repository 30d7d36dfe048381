// Which class and function get a new hook.
import { expect, test } from "vitest";
import { fixture, type Project, project, type Tree } from "../../support/project.js";
import { cppChanges, style } from "./house-styles.js";

async function placeOf(p: Project, name: string): Promise<string> {
  const { rpcs } = await p.json("discover --json");
  const { registered_in, layers } = rpcs.find((rpc: { name: string }) => rpc.name === name);
  return `${layers.hook.file} ${registered_in}`;
}

test("two classes that fit equally well need --cpp", async () => {
  const p = project(style("table"), style("pasting-macro"));
  expect((await p.run("generate Wave", 2)).stderr).toMatch(/Several places fit.*--cpp Source\/DepotRpcs\.cpp/s);
  await p.run("generate Wave --cpp Source/QuarryRpcs.cpp --write");
  expect(await placeOf(p, "Wave")).toBe("Source/QuarryRpcs.cpp RegisterAlwaysOnHttpCallbacks");
});

test("a subclass's empty function gets the hook, and a local does not shadow its member", async () => {
  const pony: Tree = {
    "Source/PonyRpcs.h": `#include "StableRpcs.h"
class UPonyRpcs : public UStableRpcs
{
	void RegisterServerHttpCallbacks();
	int32 Pace = 0;
};
`,
    "Source/PonyRpcs.cpp": '#include "PonyRpcs.h"\n\nvoid UPonyRpcs::RegisterServerHttpCallbacks()\n{\n}\n',
  };
  const p = project(style("studio-base-class"), pony);
  await p.run("generate Trot pace:int --context Server --write");
  expect(await placeOf(p, "Trot")).toBe("Source/PonyRpcs.cpp RegisterServerHttpCallbacks");
  expect(p.read("Source/PonyRpcs.cpp")).toContain("\tint32 PaceArg = 0;\n");
});

test("a class with the same name in another namespace takes no name from a new handler", async () => {
  const p = project(style("separate-handler-class"), {
    "Source/Outlet.cpp": `#include "MarketRpcs.h"
namespace Outlet
{
class FMarketHandlers : public UExternalRpcRegistrationComponent
{
	bool Wave(const FHttpServerRequest& Request, const FHttpResultCallback& OnComplete) { return false; }
};
}
`,
  });
  await p.run("generate Wave --context Server --write");
  expect(p.read("Source/MarketHandlers.cpp")).toContain("bool FMarketHandlers::Wave(");
});

test("several hooks of one plan share the function that is created for them", async () => {
  const wrapper = (name: string) => `static void ${name}(RpcTarget T) { RpcExecutor.CallRpc(T, "${name}"); }`;
  const p = project(style("route-info-constructor"), {
    "Calls.cs": `class Calls { ${wrapper("Dig")} ${wrapper("Seal")} }`,
  });
  p.edit("Source/WellRpcs.h", "AlwaysOnHttpCallbacks() override", "InGameHttpCallbacks()");
  p.edit("Source/WellRpcs.cpp", "AlwaysOn", "InGame");
  const before = p.sources();
  const { stdout } = await p.run("scaffold Dig Seal --json");
  const hooks = JSON.parse(stdout).changes.filter(({ layer, file }) => layer === "hook" && file.endsWith(".cpp"));
  expect(hooks.map(({ text }) => text).join("\n")).toMatch(/AlwaysOnHttpCallbacks\(\)\n\{\n.*"Dig".*"Seal".*;\n\}$/s);
  const { stderr } = await p.run("scaffold Dig Seal --write");
  expect(stderr).toContain("RegisterAlwaysOnHttpCallbacks is new, and nothing calls it yet.");
  await expect(cppChanges(before, p)).toMatchFileSnapshot("expected/shared-function.diff");
});

test("a project without RPC code is told to name a file, and gets its first manager there", async () => {
  const p = project(fixture("meadow"));
  expect((await p.run("generate BotWave", 2)).stderr).toContain("--cpp Source/Meadow/MeadowRpcManager.cpp");
  const request = "generate BotWave times:int=1 --verb GET --returns waved:bool --cpp Source/Meadow/MeadowRpcs.cpp";
  const { stderr } = await p.run(`${request} --write`);
  expect(stderr).toMatch(/Meadow\.Build\.cs.*"ExternalRpcRegistry", "HTTPServer", "Json".*UMeadowRpcs::Start\(\);/s);
  await expect(cppChanges(fixture("meadow"), p)).toMatchFileSnapshot("expected/first-manager.diff");
});

test("a handler of another class is not bound when no object of it is available", async () => {
  const p = project(style("separate-handler-class"));
  p.edit("Source/MarketRpcs.h", "\tFMarketHandlers Handlers;\n", "");
  p.write(
    "Source/MarketRpcs.cpp",
    `#include "MarketRpcs.h"
#define ROUTE(Name) RegisterHttpCallback(TEXT(#Name), FHttpPath(TEXT("/" #Name)), EHttpServerRequestVerbs::VERB_POST, FHttpRequestHandler::CreateRaw(Stalls(), &FMarketHandlers::Name))
void UMarketRpcs::RegisterAlwaysOnHttpCallbacks()
{
	ROUTE(OpenStall);
}
`,
  );
  expect((await p.run("generate Wave")).stdout).toContain("+\tROUTE(Wave);\n");
  expect((await p.run("generate Haggle price:int", 2)).stderr).toContain("No object for the handler");
});

test("new includes stay inside the guard that the project keeps its HTTP headers in", async () => {
  const p = project(style("no-hooks-yet"));
  const include = '#include "ExternalRpcRegistrationComponent.h"\n';
  p.edit("Source/FieldRpcs.h", include, `#if WITH_RPC_REGISTRY\n${include}#endif\n`);
  await p.run("generate Wave --write");
  expect(p.read("Source/FieldRpcs.cpp")).toContain(`#include "FieldRpcs.h"

#if WITH_RPC_REGISTRY
#include "HttpPath.h"
#include "HttpRequestHandler.h"
#include "HttpServerRequest.h"
#include "HttpServerResponse.h"
#endif
`);
});

test("a message about the query is not used for the body", async () => {
  const p = project(style("helper-with-descriptors"));
  p.edit("Source/CliffRpcs.cpp", "The query lacks metres", "metres is missing from the query");
  expect((await p.run("generate Climb pitch:int --verb GET")).stdout).toContain('"pitch is missing from the query"');
  expect((await p.run("generate Climb pitch:int")).stdout).toContain('"pitch is missing or has the wrong type"');
});

test.each([
  ["constants", "Canal", 'FName(TEXT("Wave"))'],
  ["table", "Depot", 'FHttpPath(TEXT("/depot/Wave"))'],
])("a hook in another file uses nothing that only its example's file sees: %s", async (name, game, plain) => {
  const p = project(style(name));
  const [source, server] = [`Source/${game}Rpcs.cpp`, `void U${game}Rpcs::RegisterServerHttpCallbacks()\n{\n}\n`];
  p.write(`Source/${game}Rpcs_Server.cpp`, `#include "${game}Rpcs.h"\n\n${server}`);
  if (name === "constants") p.edit(source, server, "");
  else {
    p.edit(`Source/${game}Rpcs.h`, "};", "\tvoid RegisterServerHttpCallbacks();\n};");
    const hook = `RegisterHttpCallback(TEXT("OpenGate"), FHttpPath(Root + TEXT("/OpenGate")), EHttpServerRequestVerbs::VERB_POST, FHttpRequestHandler::CreateUObject(this, &ThisClass::OpenGate));`;
    p.edit(source, /struct FRow.*?\n\t\}\n(?=\})/s, `${hook}\n`);
    p.edit(source, "\nvoid ", '\nstatic const FString Root = TEXT("/depot");\n\nvoid ');
  }
  const { stderr } = await p.run("generate Wave --context Server --write");
  expect(stderr).not.toContain("WARNING");
  expect(p.read(`Source/${game}Rpcs_Server.cpp`)).toContain(plain);
});
