// The gate never passes by accident.
import fs from "node:fs";
import { expect, test } from "vitest";
import { checkRpcs } from "../../src/index.js";
import { fixture, project } from "../support/project.js";
import { rpcSource } from "../support/snippets.js";
import { brief, CPP, findingsIn, game } from "./game.js";

test("the correct sample passes strictly, and the function gives what the command prints", async () => {
  const p = project(fixture("harbor"));
  const printed = await p.json("check --strict --format json");
  expect(printed).toMatchObject({ schema_version: 1, findings: [], summary: { rpcs: 4, errors: 0, warnings: 0 } });
  expect(await checkRpcs({ root: p.dir })).toEqual(printed);
});

test("finding no RPC exits 2 unless that is allowed", async () => {
  const p = project(game({}));
  const { stdout, stderr } = await p.run("check --exclude Source/ --exclude Build/ --update-baseline", 2);
  expect([stdout, p.exists(".rpc/baseline.json")]).toEqual(["", false]);
  expect(stderr).toMatch(/^ERROR: No RPC was found.*--allow-empty/s);
  await p.run("check --exclude Source/ --exclude Build/ --allow-empty");
});

test.for([
  ["past a limit", `${rpcSource("Deep")}int X = ${"(".repeat(600)}1${")".repeat(600)};`],
  ["too large", rpcSource("Big").padEnd(17 * 1024 * 1024)],
  ["unparseable around a registration", 'class { ) RegisterHttpCallback(TEXT("Lost"), ] ; @@ ('],
])("a file that is %s exits 2", async ([, text]) => {
  const p = project(game({}), { "Source/Game/Odd.cpp": text });
  expect((await p.run("check --allow-empty", 2)).stderr).toContain("File: Source/Game/Odd.cpp");
  await p.run("check --exclude Odd.cpp");
});

test.skipIf(process.platform === "win32" || process.getuid?.() === 0)("an unreadable file exits 2", async () => {
  const p = project(game({}), { "Source/Game/Locked.cpp": "" });
  fs.chmodSync(p.at("Source/Game/Locked.cpp"), 0);
  expect((await p.run("check", 2)).stderr).toContain("Locked.cpp could not be read");
});

test("a link that leaves the root under confineToRoot is an error", async () => {
  const p = project(game({}));
  fs.symlinkSync(project({ "Far.cpp": rpcSource("Far") }).dir, p.at("Source/Far"), "junction");
  await expect(checkRpcs({ root: p.dir, confineToRoot: true })).rejects.toThrow("Source/Far");
});

test("other syntax errors do not matter", async () => {
  const tree = game({});
  expect(await findingsIn({ ...tree, [CPP]: `${tree[CPP]}\nvoid Other() { int = = 3; }\n` })).toEqual([]);
});

test("several games exit 2", async () => {
  const p = project({ "A/A.uproject": "", "A/A.cpp": rpcSource("A"), "B/B.uproject": "", "B/B.cpp": rpcSource("B") });
  expect((await p.run("check", 2)).stderr).toContain("Narrow the scope");
});

test("files under Engine/ get no findings, and a game's own Engine folder does", async () => {
  const tree = { ...game({}), "Engine/Source/A.cpp": rpcSource("A"), "Source/Game/Engine/B.cpp": rpcSource("B") };
  const findings = await findingsIn(tree, { includeEngine: true });
  expect(brief(findings)).toEqual(["RPC003 B"]);
});

test.for([
  [["--update-baseline", "--prune-baseline"]],
  [["--against", ""]],
  [["--write-snapshot", CPP]],
  [["--write-snapshot", ".rpc/baseline.json"]],
  [["--format", "xml"]],
  [["--json", "--format", "sarif"]],
  [["--min-completeness", "missing"]],
])("%j is bad usage", async ([flags]) => {
  expect((await project(game({})).run(["check", ...flags], 2)).stderr).toMatch(/^ERROR: Bad usage/);
});
