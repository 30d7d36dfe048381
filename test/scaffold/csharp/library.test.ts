import { expect, test } from "vitest";
import { applyPlan } from "../../../src/index.js";
import { fixture, type Project, project } from "../../support/project.js";
import { harborWith, planOf } from "./libraries.js";

const library = (head: string, rpc: string) => `using Gauntlet;

namespace Docks
{
	public class ${head}
	{
		public static void ${rpc}(RpcTarget game) { RpcExecutor.CallRpc(game, "${rpc}"); }
	}
}
`;

async function filesOf(p: Project, args: string): Promise<string[]> {
  const changes: { layer: string; file: string }[] = (await p.json(`${args} --json`)).changes;
  return [...new Set(changes.filter(({ layer }) => layer === "library").map(({ file }) => file))];
}

test("a project with no library gets one, and passes the gate", async () => {
  const p = harborWith({});
  const { stderr } = await p.run("scaffold RingBell --write");
  expect(stderr).toContain("Build/Scripts/HarborRpcLibrary.cs is new.");
  expect(p.read("Build/Scripts/HarborRpcLibrary.cs")).toBe(`using System.Net.Http;
using Gauntlet;

namespace HarborAutomation
{
	public static class HarborRpcLibrary
	{
		public static HttpResponseMessage RingBell(RpcTarget target)
		{
			return RpcExecutor.CallRpc(target, "RingBell");
		}
	}
}
`);
  await p.run("scaffold --all --write");
  await p.run("check --strict");
  expect(await p.json("scaffold --all --write --json")).toMatchObject({ written: false, changes: [] });
});

test("a new library has a file-scoped namespace if its neighbour has", async () => {
  const p = harborWith("file-scoped");
  await applyPlan(await planOf(p, "Wave", { library: "Build/Scripts/More.cs" }));
  expect(p.read("Build/Scripts/More.cs")).toContain("\nnamespace Harbor.Automation;\n\npublic static class More\n{\n");
});

test.each(["Bells : UnrealTestNode<UnrealTestConfiguration>", "BellTests"])(
  "class %s gets no wrapper",
  async (head) => {
    const p = harborWith({ "Tests/Bells.cs": library(head, "RingBell") });
    expect(await filesOf(p, "generate Wave")).toEqual(["Build/Scripts/Tests/HarborRpcLibrary.cs"]);
    const { stderr } = await p.run("generate Wave --library Build/Scripts/Tests/Bells.cs", 2);
    expect(stderr).toContain("ERROR: No place for the wrapper");
  },
);

test("an interface gets no wrapper", async () => {
  const p = harborWith({ "IRpcClient.cs": "public interface IRpcClient { }\n" });
  expect((await p.run("generate Wave --library Build/Scripts/IRpcClient.cs", 2)).stderr).toContain("No place");
});

test("a wrapper joins those of its own context", async () => {
  const p = harborWith({ "World.cs": library("World", "RingBell"), "Ships.cs": library("Ships", "DockShip") });
  expect(await filesOf(p, "scaffold SetTide")).toEqual(["Build/Scripts/World.cs"]);
  expect(await filesOf(p, "generate Sail --context InGame")).toEqual(["Build/Scripts/Ships.cs"]);
});

test("between equally good libraries, the flag or the config decides", async () => {
  const p = harborWith({ "A.cs": library("A", "RingBell"), "B.cs": library("B", "SetTide") });
  const before = p.sources();
  const { stderr } = await p.run("generate Wave --write", 2);
  expect(stderr).toContain("Places: Build/Scripts/A.cs, Build/Scripts/B.cs");
  expect(stderr).toContain("Pass --library FILE");
  expect(p.sources()).toEqual(before);
  p.write(".rpc/config.yaml", "conventions: { wrapper: { library: Build/Scripts/B.cs } }\n");
  expect(await filesOf(p, "generate Wave")).toEqual(["Build/Scripts/B.cs"]);
  expect(await filesOf(p, "generate Wave --library Build/Scripts/A.cs")).toEqual(["Build/Scripts/A.cs"]);
});

test("a wrapper goes after a region that has its own topic", async () => {
  const p = harborWith("documented");
  await p.run("generate Wave --write");
  expect(p.read("Build/Scripts/Library.cs")).toMatch(/#endregion\n\n\t\t\/\/\/ <summary>\n\t\t\/\/\/ Wave\.[^#]*$/);
});

test("--all skips a likely typo, and naming it does not", async () => {
  const p = project(fixture("harbor"), { "Build/Scripts/Bells.cs": library("Bells", "RingBel") });
  expect(await p.json("scaffold --all --json")).toMatchObject({
    changes: [],
    skipped: [{ rpc: "RingBel", reason: expect.stringContaining("close to RingBell") }],
  });
  const changes: { layer: string }[] = (await p.json("scaffold RingBel --layers hook,endpoint --json")).changes;
  expect(changes.map(({ layer }) => layer)).toEqual(["hook", "endpoint", "endpoint"]);
});
