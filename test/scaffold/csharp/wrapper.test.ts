import { describe, expect, test } from "vitest";
import { applyPlan, planScaffold } from "../../../src/index.js";
import { fixture, type Project, project } from "../../support/project.js";
import { csharpOf, flush, harborWith, planOf } from "./libraries.js";

const harbor = () => project(fixture("harbor"));
const CPP = "Source/Harbor/Private/HarborAutomation.cpp";
const generated = async (p: Project, request: string) => csharpOf(await planOf(p, request));
const signatureOf = (csharp: string) => /^public .*\(.*/m.exec(csharp)?.[0];
const classesOf = (csharp: string) => csharp.slice(csharp.indexOf("public class"));

describe("parameters", () => {
  test("each type and default has its C#, the optional ones last", async () => {
    const request = 'Load a:float=1.5 b:int=-3 c:string=x"\\y d:bool=TRUE e:object f:int[] g:object[]=[] h:float=2';
    expect(signatureOf(await generated(harbor(), request))).toBe(
      'public static HttpResponseMessage Load(RpcTarget Target, object E, int[] F, float A = 1.5f, int B = -3, string C = "x\\"\\\\y", bool D = true, object[] G = null, float H = 2f)',
    );
  });

  test("a keyword is escaped, a local's name is avoided, and the keys stay", async () => {
    const p = project(fixture("forge"));
    const generate = { name: "Load", parameters: ["class:string", "args:int", "response:bool", "max_count:int"] };
    expect(csharpOf(await planScaffold({ root: p.dir, generate }))).toBe(
      flush(`
        public bool Load(string @class, int argsValue, bool responseValue, int maxCount) {
          var args = new Dictionary<string, object> { ["class"] = @class, ["args"] = argsValue, ["response"] = responseValue, ["max_count"] = maxCount };
          var response = RpcExecutor.CallRpc(_target, nameof(Load), InArgs: args);
          return response.IsSuccessStatusCode;
        }`),
    );
  });

  test("two keys that map to the same identifier get different names", async () => {
    expect(signatureOf(await generated(harbor(), "Load ship_id:int shipId:int target:int"))).toBe(
      "public static HttpResponseMessage Load(RpcTarget Target, int ShipId, int ShipIdValue, int TargetValue)",
    );
  });

  test("an existing handler gives its transport, its defaults and its reply", async () => {
    const p = harborWith("scenarios");
    p.edit("Build/Scripts/Library.cs", /RpcExecutor.CallRpc\(game, "DockShip".*/, "");
    expect(csharpOf(await planScaffold({ root: p.dir, all: true })).match(/^public .*|RpcExecutor.*/gm)).toEqual([
      'public static CountCratesResponse CountCrates(RpcTarget game, string cargo = "any")',
      'RpcExecutor.CallRPCWithUrlParams(game, "CountCrates", args);',
      "public static void DockShip(RpcTarget game, string ship, int berth = 1)",
      'RpcExecutor.CallRpc(game, "DockShip", InArgs: args);',
      "public class CountCratesResponse",
    ]);
  });
});

test("a method's name that is taken is not overloaded", async () => {
  const p = harborWith("scenarios");
  expect(signatureOf(await generated(p, "Ring"))).toBe("public static HttpResponseMessage RingRpc(RpcTarget game)");
});

test("CallRpcAsync is used only where the project has it", async () => {
  const options = { library: "Build/Scripts/New.cs" };
  const calls = async (p: Project) => /await .*/.exec(csharpOf(await planOf(p, "Sail async", options)))?.[0];
  expect(await calls(harbor())).toBe('await Task.Run(() => RpcExecutor.CallRpc(Target, "Sail"));');
  expect(await calls(harborWith("partial-class"))).toBe(
    'await RpcExecutor.CallRpcAsync(target, "Sail", new Dictionary<string, object>());',
  );
});

describe("response classes", () => {
  test("each field is a member, and a name that is not free carries its key", async () => {
    const csharp = await generated(harbor(), "Load -> ids:int[],extra:object,max_count:int,toString:bool");
    expect(classesOf(csharp)).toBe(
      flush(`
        public class LoadResponse
        {
          public int[] Ids { get; set; }

          public Dictionary<string, object> Extra { get; set; }

          [JsonProperty("max_count")]
          public int MaxCount { get; set; }

          [JsonProperty("toString")]
          public bool ToStringValue { get; set; }
        }`),
    );
  });

  test("a nested object gets a class of its own", async () => {
    const p = harborWith("base-library");
    const crate = 'auto Crate = MakeShared<FJsonObject>(); Crate->SetStringField(TEXT("label"), FString());';
    p.edit(CPP, "FString Text;", `${crate} Reply->SetObjectField(TEXT("top"), Crate); FString Text;`);
    expect(classesOf(csharpOf(await planScaffold({ root: p.dir, names: ["CountCrates"] })))).toBe(
      flush(`
        public class CountCratesResponse
        {
          public int Count { get; set; }
          public CountCratesTop Top { get; set; }
        }

        public class CountCratesTop
        {
          public string Label { get; set; }
        }`),
    );
  });

  test("the simple reply gets none", async () => {
    expect(await generated(harbor(), "Load -> succeeded:bool,value:string")).not.toContain("class");
  });

  test("a client that shows no way to read a reply gets the class and advice", async () => {
    const plan = await planOf(harborWith("own-client"), "GetTime -> hour:int");
    expect(signatureOf(csharpOf(plan))).toBe("public static void GetTime(AutomationRpcClient client)");
    expect(plan.advice).toEqual([
      "No wrapper shows how the client returns a reply, so GetTime does not read it into GetTimeResponse yet.",
    ]);
  });
});

describe("using lines", () => {
  const usingsAfter = async (p: Project, file: string, request: string) => {
    await applyPlan(await planOf(p, request, { library: `Build/Scripts/${file}` }));
    return p.read(`Build/Scripts/${file}`).split("namespace")[0];
  };

  test("those that are missing are inserted in order", async () => {
    expect(await usingsAfter(harbor(), "HarborCalls.cs", "Load -> n:int async")).toBe(
      "using System;\nusing System.Collections.Generic;\nusing System.Net.Http;\nusing System.Threading.Tasks;\nusing Gauntlet;\nusing Newtonsoft.Json;\n\n",
    );
  });

  test("the first ones go below a file's header", async () => {
    const p = harborWith({ "Calls.cs": "// Copyright\n\nnamespace Harbor\n{\n\tpublic static class Calls { }\n}\n" });
    expect(await usingsAfter(p, "Calls.cs", "Wave")).toBe(
      "// Copyright\n\nusing System.Net.Http;\nusing Gauntlet;\n\n",
    );
  });

  test.each([
    ["own-client", "using System.Collections.Generic;\nusing Arena.Automation;\n\n"],
    ["extension-helper", "using Gauntlet;\nusing Studio.Net;\n\n"],
  ])("a form from %s brings its namespaces to another file", async (library, expected) => {
    expect(await usingsAfter(harborWith(library), "New.cs", "Wave")).toBe(expected);
  });
});
