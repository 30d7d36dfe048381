import fs from "node:fs";
import { expect, test } from "vitest";
import { loadDiscoveryCache, loadModuleCache, saveDiscoveryCache, scanForRpcs } from "../../src/index.js";
import { fixture, project } from "../support/project.js";
import { rpcSource, wrapperSource } from "../support/snippets.js";

const CLIENT = "Source/Arena/ArenaRpcManager_Client.cpp";

test("the split cache is saved and loaded a module at a time", async () => {
  const p = project(fixture("arena"));
  const location = { root: p.dir, project: "Arena" };
  expect(loadDiscoveryCache(location)).toBeNull();
  expect(saveDiscoveryCache(await scanForRpcs(location), location)).toBe(true);
  expect(loadDiscoveryCache(location)?.modules[0]).toEqual({
    name: "Client",
    cpp_source: CLIENT,
    library: "ArenaRpcLibrary.cs",
    libraries: ["Build/Scripts/ArenaRpcLibrary.cs"],
  });
  expect(loadModuleCache("Client", location)?.rpcs.at(-1)).toEqual({
    name: "UIOpenMenu",
    context: "FrontEnd",
    cpp_file: CLIENT,
    layers: { hook: "found", endpoint: "found", library: "missing" },
    completeness: "substantial",
  });
  expect(loadModuleCache("../Arena/Client", location)).toBeNull();
  expect(p.read(".rpc/discovery/Arena/cpp-findings.md")).toContain("- Registration calls: `RegisterHttpCallback` (5)");
  expect(p.read(".rpc/discovery/Arena/csharp-findings.md")).toContain("`Build/Scripts/ArenaRpcLibrary.cs` (4)");
  expect([p.read(".rpc/discovery/.gitignore"), p.read(".rpc/cache/.gitignore")]).toEqual(["*\n", "*\n"]);
});

test("every module gets a file of its own; stale ones are removed and other projects are left alone", async () => {
  const p = project({
    "A_summary.cpp": rpcSource("A"),
    "B_Core.cpp": rpcSource("B"),
    "C_core.cpp": rpcSource("C"),
    "D_Aux.cpp": rpcSource("D"),
    "E.cs": wrapperSource("E"),
    ".rpc/discovery/Gone.json": "{}",
    ".rpc/discovery/Other/Kept.json": "{}",
  });
  await p.run("discover");
  const modules = loadDiscoveryCache({ root: p.dir })?.modules ?? [];
  expect(modules.map(({ name }) => `${name} ${p.readJson(`.rpc/discovery/${name}.json`).rpcs[0].name}`)).toEqual([
    "Aux_2 D",
    "Core B",
    "core_2 C",
    "summary_2 A",
    "Unregistered E",
  ]);
  expect([p.exists(".rpc/discovery/Gone.json"), p.exists(".rpc/discovery/Other/Kept.json")]).toEqual([false, true]);
});

test.each([
  [".rpc/cache/facts", (text: string) => text.slice(0, -40), /facts was not used: it is damaged/],
  [".rpc/cache/facts", (text: string) => text.replace('"Fly"', '"Fry"'), /facts was not used: it is damaged/],
  [".rpc/cache/facts", (text: string) => text.replace(/cache \w+/, "cache 0").replace('"Fly"', '"Fry"'), /^$/],
  [".rpc/cache/searched", () => "", /searched was not used/],
  [".rpc/discovery/summary.json", () => "{", /summary.json was not used: it is malformed/],
  [".rpc/discovery/summary.json", () => '{ "schema_version": 2 }', /newer rpckit/],
])("a bad %s changes no answer and is replaced", async (file, damage, warning) => {
  const p = project({ "A.cpp": rpcSource("Fly") });
  const { stdout } = await p.run("discover");
  p.write(file, damage(p.read(file)));
  expect(await p.run("discover")).toEqual({ stdout, stderr: expect.stringMatching(warning) });
  expect(await p.run("discover")).toEqual({ stdout, stderr: "" });
});

test("a cache that cannot be written is a warning", async () => {
  const { stdout, stderr } = await project({ "A.cpp": rpcSource("Fly"), ".rpc": "in the way" }).run("discover");
  expect(stdout).toContain("Fly");
  expect(stderr).toMatch(
    /^WARNING: The cache .rpc\/cache\/ could not be written.*\nWARNING: The cache .rpc\/discovery/,
  );
});

test("--no-cache reads and writes none", async () => {
  const p = project({ "A.cpp": rpcSource("Fly"), ".rpc/cache/facts": "damaged" });
  expect((await p.run("discover --no-cache")).stderr).toBe("");
  expect(fs.readdirSync(p.at(".rpc"), { recursive: true })).toHaveLength(2);
});

test("in a confined run, a cache folder that is a link out of the root is not written", async () => {
  const p = project({ "Game/A.cpp": rpcSource("Fly"), "Game/.rpc/config.yaml": "", "Other/keep.json": "{}" });
  for (const name of ["cache", "discovery"]) fs.symlinkSync(p.at("Other"), p.at(`Game/.rpc/${name}`));
  const location = { root: p.at("Game"), confineToRoot: true };
  expect(saveDiscoveryCache(await scanForRpcs(location), location)).toBe(false);
  expect(fs.readdirSync(p.at("Other"))).toEqual(["keep.json"]);
});
