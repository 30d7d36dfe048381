import fs from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import { afterEach, expect, test, vi } from "vitest";
import { DiskTree } from "../../src/workspace/disk-tree.js";
import { fixture, type Project, project } from "../support/project.js";
import { handlerSource, hookSource, rpcSource } from "../support/snippets.js";

afterEach(() => vi.restoreAllMocks());

async function inventoryOf(p: Project, flags = "") {
  const { stdout, stderr } = await p.run(`discover --json ${flags}`);
  const { rpcs, notes, scan_metadata } = JSON.parse(stdout);
  return { rpcs, notes, stderr, files: scan_metadata.files_scanned };
}

test.each([
  ["a loop to the root", { "Source/Arena/Up": "../.." }],
  ["folders that link to each other", { "Source/ToBuild": "../Build", "Build/ToSource": "../Source" }],
  ["links that lead to each other", { "Source/A.cpp": "B.cpp", "Source/B.cpp": "A.cpp" }],
  ["dangling links", { "Source/Gone.cpp": "Nowhere.cpp", "Source/Gone": "../Nowhere/At/All" }],
  ["a second path to a folder", { Alias: "Source/Arena" }],
  ["a second name for a file", { "Another_Server.cpp": "Source/Arena/ArenaRpcManager_Client.cpp" }],
])("%s changes no answer", async (_, links) => {
  const p = project(fixture("arena"));
  const [inventory, gate] = [await inventoryOf(p), await p.run("check", 1)];
  for (const [link, to] of Object.entries(links)) fs.symlinkSync(to, p.at(link));
  expect([await inventoryOf(p), await p.run("check", 1)]).toEqual([inventory, gate]);
});

test("a folder that is named several times, and a root behind a link, count once", async () => {
  const p = project(fixture("arena"));
  const inventory = await inventoryOf(p);
  fs.symlinkSync("Source", p.at("Alias"));
  fs.symlinkSync(".", p.at("Here"));
  expect(await inventoryOf(p, "Alias --path Source/Arena --path . --path Here/Build")).toEqual(inventory);
  expect(await inventoryOf(p, "--root Here")).toEqual(inventory);
});

test("a write through a link changes the file and keeps the link", async () => {
  const p = project(fixture("arena"));
  fs.renameSync(p.at("Build"), p.at("Saved"));
  fs.symlinkSync("Saved", p.at("Build"));
  await p.run("scaffold --all --write");
  await p.run("check");
  expect(fs.readlinkSync(p.at("Build"))).toBe("Saved");
});

test("a config that is a dangling link is an error, not the defaults", async () => {
  const p = project({ "A.cpp": rpcSource("Fly"), ".rpc/keep": "" });
  fs.symlinkSync("Shared.yaml", p.at(".rpc/config.yaml"));
  expect((await p.run("check", 2)).stderr).toContain("it is a link that leads nowhere");
});

const VANISHING = {
  "A/Fly.cpp": rpcSource("Fly"),
  "B/Dig.cpp": hookSource("Dig", "Names::Dig") + handlerSource("Dig"),
  "C/Names.h": 'namespace Names { const FName Dig(TEXT("Dig")); }',
};

test.each([
  ["a file", "B/Dig.cpp", null, []],
  ["its folder", "B", null, []],
  ["its folder, replaced by a file of the same name,", "B", "B", []],
  ["a file, replaced by a folder of the same name,", "B/Dig.cpp", "B/Dig.cpp/x", []],
  ["the file that defines a name", "C/Names.h", null, [expect.stringContaining("B/Dig.cpp:3")]],
])("when %s vanishes between search and reading, the scan goes on", async (_, gone, added, notes) => {
  const p = project(VANISHING);
  const { search } = DiskTree.prototype;
  vi.spyOn(DiskTree.prototype, "search").mockImplementation(async function (this: DiskTree, query) {
    // A match may be read as soon as it is reported, so report it only after it is removed.
    const result = await search.call(this, { ...query, onMatch: undefined });
    if (result.files.some((file) => file.startsWith(gone))) {
      p.remove(gone);
      if (added) p.write(added, "");
    }
    for (const file of result.files) {
      query.onMatch?.(file);
      await nextTurn();
    }
    return result;
  });
  expect(await inventoryOf(p)).toMatchObject({ rpcs: [{ name: "Fly" }], notes, stderr: "" });
});
