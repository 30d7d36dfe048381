import fs from "node:fs";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { applyPlan, planScaffold } from "../../src/index.js";
import { fixture, type Project, project } from "../support/project.js";

const LIBRARY = "Build/Scripts/HarborCalls.cs";

async function expectRefusal(p: Project, args: string, title: string): Promise<string> {
  const before = p.sources();
  const { stdout, stderr } = await p.run(`${args} --write`, 2);
  expect(stderr.split("\n")[0]).toBe(`ERROR: ${title}`);
  expect(stdout).toBe("");
  expect(p.sources()).toEqual(before);
  expect(p.exists(".rpc/docs")).toBe(false);
  return stderr;
}

test.each([
  ["generate 2Fast", "Invalid name"],
  ["generate Load-Cargo", "Invalid name"],
  [`generate ${"L".repeat(101)}`, "Invalid name"],
  ["generate Load ship", "Invalid parameter"],
  ["generate Load a-b:int", "Invalid parameter"],
  ["generate Load ship:int Ship:string", "Invalid parameter"],
  ["generate Load tags:string[] --verb GET", "Invalid parameter"],
  ["generate Load ship:text", "Invalid type"],
  ["generate Load ship:int[][]", "Invalid type"],
  ["generate Load --returns total:long", "Invalid type"],
  ["generate Load --returns total:int=1", "Invalid reply field"],
  ["generate Load n:int=1.5", "Invalid default"],
  ["generate Load n:int=2147483648", "Invalid default"],
  ["generate Load n:int=", "Invalid default"],
  ["generate Load n:float=1e39", "Invalid default"],
  ["generate Load n:bool=yes", "Invalid default"],
  ["generate Load n:int[]=1", "Invalid default"],
  ["generate Load --context Lobby", "Invalid context"],
  ["generate Load --verb OPTIONS", "Invalid verb"],
  ["generate Load --route load", "Invalid route"],
  ["generate Load --route /ships/{id}", "Invalid route"],
  ["generate dockship", "Name is taken"],
  ["generate ListRegisteredRpcs", "Name is taken"],
  ["generate Load --route /Harbor/DockShip/", "Route is taken"],
  ["generate Load --library Source/Harbor/Calls.cpp", "Unusable file for --library"],
  ["generate Load --library Intermediate/Calls.cs", "Unusable file for --library"],
  ["scaffold DockShp", "RPC not found"],
  ["scaffold --all --layers wrapper", "Invalid layers"],
])("%s is refused: %s", async (args, title) => {
  await expectRefusal(project(fixture("harbor")), args, title);
});

test("a read-only file is named", async () => {
  const p = project(fixture("harbor"));
  fs.chmodSync(p.at(LIBRARY), 0o444);
  expect(await expectRefusal(p, "generate Load", "File is read-only")).toContain(LIBRARY);
});

test("text that a file's code page cannot hold", async () => {
  const p = project(fixture("harbor"));
  p.write(LIBRARY, iconv.encode(`// café\n${p.read(LIBRARY)}`, "windows-1252"));
  expect(await expectRefusal(p, "generate Load flag:string=⛵", "Text does not fit the file's encoding")).toContain(
    LIBRARY,
  );
});

test("a file that changed since it was read", async () => {
  const p = project(fixture("harbor"));
  const plan = await planScaffold({ root: p.dir, generate: { name: "Load" } });
  p.edit(LIBRARY, "Berth = 1", "Berth = 2");
  const before = p.sources();
  await expect(applyPlan(plan)).rejects.toThrow("File changed since it was read");
  expect(p.sources()).toEqual(before);
});

test("hooks of two games", async () => {
  const games = ["harbor", "arena"].flatMap((game) =>
    Object.entries(fixture(game)).map(([file, bytes]) => [`${game}/${file}`, bytes]),
  );
  await expectRefusal(project(Object.fromEntries(games)), "generate Load", "The scope contains several games");
});
