import fs from "node:fs";
import { expect, test } from "vitest";
import { DiskTree } from "../../src/workspace/disk-tree.js";
import { openWorkspace, type WorkspaceOptions } from "../../src/workspace/workspace.js";
import { type Project, project } from "../support/project.js";

const filesOf = (...names: string[]) => Object.fromEntries(names.map((name) => [name, "word"]));

async function search(p: Project, options: WorkspaceOptions = {}) {
  const workspace = await openWorkspace({ root: p.dir, ...options });
  return new DiskTree(workspace, workspace.scope).search({ words: ["word"], patterns: ["word"] });
}
const found = async (p: Project, options?: WorkspaceOptions) => (await search(p, options)).files;

test("built-in excludes apply in any letter case, and some are ordinary folders below Source", async () => {
  const kept = [
    ".hidden/A.H",
    "B.CPP",
    "Plugins/P/source/M/Saved/C.inl",
    "Source/Engine/D.cs",
    "Source/G/Content/E.cc",
  ];
  const dropped = ["ENGINE/Source/A.cpp", "Source/G/thirdparty/B.cpp", "Source/Intermediate/C.h", "Saved/D.h", "E.txt"];
  const p = project(filesOf(...kept, ...dropped), { ".gitignore": "*", ".ignore": "*" });
  expect(await found(p)).toEqual(kept);
  expect(await found(p, { includeEngine: true })).toContain("ENGINE/Source/A.cpp");
});

test("excludes never apply to the scanned folder or its parents", async () => {
  const p = project(filesOf("Engine/Old/A.cpp", "Engine/Old/Sub/Old/B.cpp", "Engine/Old/Binaries/C.cpp", "D.cpp"));
  expect(await found(p, { target: "Engine/Old", excludes: ["Old/"] })).toEqual(["Engine/Old/A.cpp"]);
  expect(await found(p, { paths: ["Engine/Old/Sub"] })).toEqual(["D.cpp", "Engine/Old/Sub/Old/B.cpp"]);
});

test("a Source folder above the root has no effect", async () => {
  const p = project(filesOf("Source/Work/Engine/A.cpp", "Source/Work/B.cpp"));
  expect(await found(p, { root: p.at("Source/Work") })).toEqual(["B.cpp"]);
});

test.each([
  [["Old/"], ["S/A.gen.cpp", "S/{x}/D.cpp"]],
  [["/Old"], ["S/A.gen.cpp", "S/Old/C.cpp", "S/{x}/D.cpp"]],
  [
    ["S\\Old\\", "*.gen.cpp"],
    ["Old/B.cpp", "S/{x}/D.cpp"],
  ],
  [
    ["./S/*", "!S/Old"],
    ["Old/B.cpp", "S/Old/C.cpp"],
  ],
  [["{x}/", "[O]ld/", "[unclosed"], ["S/A.gen.cpp"]],
  [["*.cpp", "!ThirdParty/", "![E].cpp"], ["ThirdParty/E.cpp"]],
])("excludes %j are gitignore syntax", async (excludes, expected) => {
  const p = project(filesOf("Old/B.cpp", "S/A.gen.cpp", "S/Old/C.cpp", "S/{x}/D.cpp", "ThirdParty/E.cpp"));
  expect(await found(p, { excludes })).toEqual(expected);
});

test("more excludes than fit on a command line still apply", async () => {
  const excludes = Array.from({ length: 3000 }, (_, index) => `Generated${index}/`);
  expect(await found(project(filesOf("A.cpp", "Generated2999/B.cpp")), { excludes })).toEqual(["A.cpp"]);
});

function linked() {
  const p = project(filesOf("Game/Source/A.cpp", "Game/Saved/Kept/B.cpp", "Shared/C.cpp"));
  const links = { Loop: "..", Twin: "A.cpp", "Twin.cpp": "A.cpp", "Gone.cpp": "Nowhere", "Self.cpp": "Self.cpp" };
  for (const [name, to] of Object.entries({ ...links, In: "../Saved/Kept", Out: "../../Shared" })) {
    fs.symlinkSync(to, p.at(`Game/Source/${name}`));
  }
  return p;
}

test("links are followed, and a file counts once under its real path", async () => {
  const p = linked();
  expect(await search(p, { root: p.at("Game") })).toEqual({
    files: ["../Shared/C.cpp", "Saved/Kept/B.cpp", "Source/A.cpp"],
    problems: [],
  });
});

test("in a confined run, a link that leads out is reported and not followed", async () => {
  const p = linked();
  expect(await search(p, { root: p.at("Game"), confineToRoot: true })).toMatchObject({
    files: ["Saved/Kept/B.cpp", "Source/A.cpp"],
    problems: [{ kind: "outside-root", file: "Source/Out" }],
  });
});

test("in a confined run, neither options nor config lead out", async () => {
  const p = linked();
  const confined = { root: p.at("Game"), confineToRoot: true };
  for (const options of [{ target: ".." }, { target: "Source/Out" }, { paths: [p.at("Shared")] }]) {
    await expect(openWorkspace({ ...confined, ...options })).rejects.toThrow("outside the root");
  }
  for (const folder of ["../Shared", "../*"]) {
    p.write("Game/.rpc/config.yaml", `search_config: { base_paths: "${folder}" }`);
    await expect(openWorkspace(confined)).rejects.toThrow("outside the root");
  }
});

test("the root: settings, then a .uproject, then the working directory; a target outside becomes it", async () => {
  const p = project(filesOf("W/Game/Source/A.cpp", "Other/B.cpp"));
  const rootFrom = async (options = {}) => (await openWorkspace({ cwd: p.at("W/Game/Source"), ...options })).root;
  expect(await rootFrom()).toBe(p.at("W/Game/Source"));
  p.write("W/Game/Game.uproject", "{}");
  p.write("W/Game/Source/.rpc/cache/facts", "");
  expect(await rootFrom()).toBe(p.at("W/Game"));
  p.write("W/.rpc/baseline.json", "{}");
  expect(await rootFrom()).toBe(p.at("W"));
  expect(await rootFrom({ root: ".." })).toBe(p.at("W/Game"));
  expect(await rootFrom({ target: "../../../Other" })).toBe(p.at("Other"));
});

test("build rules are not counted as C#", async () => {
  const p = project(filesOf("Source/Game.Target.cs", "Source/Game/Game.Build.cs", "Saved/A.cs"));
  const workspace = await openWorkspace({ root: p.dir });
  const tree = new DiskTree(workspace, workspace.scope);
  expect(await tree.hasCSharp()).toBe(false);
  p.write("Build/Test.cs", "");
  expect(await tree.hasCSharp()).toBe(true);
});
