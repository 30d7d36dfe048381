import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { loadDiscoveryCache, mergeDiscoveryResults, scanForRpcs } from "../../src/index.js";
import { compareEngineVersions } from "../../src/workspace/engine-version.js";
import { project, type Tree } from "../support/project.js";
import { rpcSource } from "../support/snippets.js";

const CONFIG = ".rpc/config.yaml";
const BUILD = "Engine/Build/Build.version";
const uproject = (association: unknown) => JSON.stringify({ FileVersion: 3, EngineAssociation: association });
const build = (minor: unknown) => JSON.stringify({ MajorVersion: 5, MinorVersion: minor, PatchVersion: 1 });
const game = (name: string, association: string) => ({
  [`${name}/${name}.uproject`]: uproject(association),
  [`${name}/Source/Rpcs.cpp`]: rpcSource(`Jump${name}`),
});

async function detect(root: string, options = {}) {
  const warnings: string[] = [];
  const { scan_metadata } = await scanForRpcs({ root, ...options, onWarning: (message) => warnings.push(message) });
  return { version: scan_metadata.engine_version, warnings };
}

test.each<[string, Tree, string | null]>([
  ["nothing", {}, null],
  ["an unquoted 5.10", { [CONFIG]: "engine_version: 5.10 # ours" }, "5.10"],
  ["an unquoted 5.0", { [CONFIG]: "engine_version: 5.0" }, "5.0"],
  ["a patch number", { [CONFIG]: "engine_version: 5.6.1" }, "5.6"],
  ["an alias", { [CONFIG]: "conventions: { a: &ours 5.10 }\nengine_version: *ours" }, "5.10"],
  ["an empty key", { [CONFIG]: "engine_version:", [BUILD]: build(6) }, "5.6"],
  [
    "a project's config",
    { [CONFIG]: "engine_version: 5.4", ".rpc/patterns/A/config.yaml": 'engine_version: "5.5"' },
    "5.5",
  ],
  ["any letter case", { "ENGINE/build/Build.Version": '{ "majorversion": 4, "MINORVERSION": 27 }' }, "4.27"],
  ["a BOM", { "Game.UPROJECT": `\ufeff${uproject("5.4")}` }, "5.4"],
  ["UTF-16", { "Game.uproject": Buffer.from(`\ufeff${uproject("5.4")}`, "utf16le") }, "5.4"],
  ["a GUID", { "Game.uproject": uproject("{6B29FC40-CA47-1067-B31D-00DD010662DA}") }, null],
  ["an empty association", { "Game.uproject": uproject("") }, null],
  ["a build's name", { "Game.uproject": uproject("5.4-Studio") }, null],
  ["a number, which may have been 5.10", { "Game.uproject": uproject(5.1) }, null],
  ["a game in a subfolder", game("A", "5.4"), "5.4"],
  ["a game with no hooks yet", { "Games/A/A.uproject": uproject("5.4") }, "5.4"],
  ["an excluded game", { "ThirdParty/A/A.uproject": uproject("5.4") }, null],
  ["a game beside the one with hooks", { ...game("A", "5.4"), "B/B.uproject": uproject("5.5") }, "5.4"],
  ["games that agree", { ...game("A", "5.4"), ...game("B", "5.4.2") }, "5.4"],
  ["games that disagree", { ...game("A", "5.4"), ...game("B", "5.5") }, null],
  ["a game that does not say", { ...game("A", "5.4"), ...game("B", "") }, null],
  ["two projects in one folder", { ...game("A", "5.4"), "A/Next.uproject": uproject("5.5") }, null],
])("%s", async (_, tree, version) => {
  expect(await detect(project(tree).dir)).toEqual({ version, warnings: [] });
});

test("each source overrides the next, whatever is cached", async () => {
  const p = project(game("A", "5.3"));
  const versions = async () => [
    (await p.json("discover --json")).scan_metadata.engine_version,
    p.readJson(".rpc/discovery/summary.json").scan_metadata.engine_version,
  ];
  expect(await versions()).toEqual(["5.3", "5.3"]);
  p.write("A/A.uproject", uproject("5.4"));
  expect(await versions()).toEqual(["5.4", "5.4"]);
  p.write(BUILD, build(6));
  expect(await versions()).toEqual(["5.6", "5.6"]);
  p.write(CONFIG, "engine_version: 5.10\n");
  await p.run("discover A --save");
  expect(await versions()).toEqual(["5.10", "5.10"]);
});

test("the scope chooses among games", async () => {
  const p = project(game("A", "5.4"), game("B", "5.5"), { "B/Scripts/Calls.cs": "" });
  expect((await detect(p.dir, { target: "A" })).version).toBe("5.4");
  expect((await detect(p.dir, { target: "B/Scripts" })).version).toBe("5.5");
});

test.each([
  [{ [BUILD]: "{ MajorVersion" }, "5.4", `${BUILD}: it is not a valid JSON object`],
  [{ [BUILD]: build(null) }, "5.4", `${BUILD}: its MajorVersion and MinorVersion`],
  [{ [`${BUILD}/x`]: "" }, "5.4", `${BUILD}: it is not a file`],
  [{ "A/A.uproject": '{ "EngineAssociation": "5.4",' }, null, "A/A.uproject: it is not a valid JSON object"],
])("%j is a warning, and the next source is used", async (tree, version, warning) => {
  const found = await detect(project(game("A", "5.4"), tree).dir);
  expect(found).toEqual({ version, warnings: [expect.stringContaining(warning)] });
});

describe("a run that must stay inside the root", () => {
  const confined = { confineToRoot: true };

  test("does not see the engine or the project above it", async () => {
    const p = project(game("A", "5.4"));
    expect((await detect(p.at("A/Source"))).version).toBe("5.4");
    expect(await detect(p.at("A/Source"), confined)).toEqual({ version: null, warnings: [] });
    p.write(BUILD, build(6));
    expect((await detect(p.at("A"))).version).toBe("5.6");
    expect(await detect(p.at("A"), confined)).toEqual({ version: "5.4", warnings: [] });
  });

  test.skipIf(process.platform === "win32")("follows no link that leads out", async () => {
    const p = project({ "Root/Source/Rpcs.cpp": rpcSource("Jump"), [`Out/${BUILD}`]: build(6) }, game("Out", "5.4"));
    fs.symlinkSync(p.at("Out/Engine"), p.at("Root/Engine"));
    fs.symlinkSync(p.at("Out/Out.uproject"), p.at("Root/Game.uproject"));
    expect((await detect(p.at("Root"))).version).toBe("5.6");
    const { version, warnings } = await detect(p.at("Root"), confined);
    expect(version).toBeNull();
    expect(warnings).toContainEqual(expect.stringContaining("from Game.uproject: it is a link that leads out"));
  });
});

test("a split cache without the key opens", async () => {
  const p = project(game("A", "5.4"));
  await p.run("discover");
  p.edit(".rpc/discovery/summary.json", /,\s*"engine_version": "5.4"/, "");
  expect(loadDiscoveryCache({ root: p.dir })?.modules).toHaveLength(1);
  expect((await p.run("document JumpA")).stderr).toBe("");
});

test("merged scans have the version that they agree on", async () => {
  const p = project(game("A", "5.4"), game("B", "5.5"), game("C", ""), { "Scripts/Calls.cs": "" });
  const merged = async (...targets: string[]) => {
    const reports = await Promise.all(targets.map((target) => scanForRpcs({ root: p.dir, target, cache: false })));
    return mergeDiscoveryResults(...reports).scan_metadata.engine_version;
  };
  expect([await merged("Scripts", "A"), await merged("A", "B"), await merged("A", "C")]).toEqual(["5.4", null, null]);
});

test("versions compare as numbers", () => {
  const sorted = [
    { major: 4, minor: 27 },
    { major: 5, minor: 9 },
    { major: 5, minor: 10 },
  ];
  expect(sorted.toReversed().sort(compareEngineVersions)).toEqual(sorted);
});
