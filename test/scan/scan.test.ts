import fs from "node:fs";
import iconv from "iconv-lite";
import { expect, test, vi } from "vitest";
import { mergeDiscoveryResults, ScanSession, scanForRpcs } from "../../src/index.js";
import type { ScanOptions } from "../../src/scan/model.js";
import { scan } from "../../src/scan/scan.js";
import { DiskTree } from "../../src/workspace/disk-tree.js";
import { openWorkspace } from "../../src/workspace/workspace.js";
import { spell } from "../inventory/support.js";
import { fixture, type Project, project } from "../support/project.js";
import { handlerSource, hookSource, rpcSource, SIGNATURE, wrapperSource } from "../support/snippets.js";

/** Scans, and counts the passes over the tree and the files parsed. */
async function observe(p: Project, options: ScanOptions = {}, prepare = (_: DiskTree) => {}) {
  const workspace = await openWorkspace({ root: p.dir });
  const tree = new DiskTree(workspace, workspace.scope);
  prepare(tree);
  const search = vi.spyOn(tree, "search");
  let parsed = 0;
  const onProgress = ({ stage }: { stage: string }) => {
    if (stage === "parse") parsed++;
  };
  const result = await scan(workspace, { tree, onProgress, ...options });
  const names = result.inventory.rpcs.map(({ name }) => name);
  return { ...result, names, parsed, passes: search.mock.calls.length, paths: [...result.files.keys()] };
}

const FAR_NAME = {
  "Source/Game/Rpcs.cpp": hookSource("Warp", "Names::Travel") + handlerSource("Warp"),
  "Source/Far/Names.h": 'namespace Names { inline const FName Travel(TEXT("WarpPlayer")); }',
  "Source/Far/User.cpp": "void Use() { Log(Names::Travel); }",
};

test("a name defined in a distant file costs a second pass once, and files that only use it are not parsed", async () => {
  const p = project(FAR_NAME);
  const paths = ["Source/Far/Names.h", "Source/Game/Rpcs.cpp"];
  expect(await observe(p)).toMatchObject({ names: ["WarpPlayer"], paths, parsed: 2 });
  expect(await observe(p)).toMatchObject({ names: ["WarpPlayer"], paths, parsed: 0, passes: 1 });
  p.edit("Source/Far/Names.h", "WarpPlayer", "WarpPlayes");
  expect(await observe(p)).toMatchObject({ names: ["WarpPlayes"], paths, parsed: 1, passes: 1 });
});

test("names that the last run searched for add no file to this one", async () => {
  const p = project(FAR_NAME);
  await observe(p);
  p.write("Source/Game/Rpcs.cpp", rpcSource("Warp"));
  expect((await observe(p)).paths).toEqual(["Source/Game/Rpcs.cpp"]);
});

test("includes, their sources and a C# file's folder are tried before the tree", async () => {
  const p = project({
    "Source/Game/Private/Qa/Rpcs.cpp": `#include "qa\\rpcs.h"\n${hookSource("Warp", "Travel")}${handlerSource("Warp")}`,
    "Source/Game/Public/Qa/Rpcs.h": '#include "Names.h"',
    "Source/Game/Public/Names.h": "extern const FName Travel;",
    "Source/Game/Private/Names.cpp": 'const FName Travel(TEXT("WarpPlayer"));',
    "Source/Other/Names.cpp": 'const FName Travel(TEXT("Wrong"));',
    "Build/Calls.cs": wrapperSource("Warp", "Names.Travel"),
    "Build/Names.cs": 'static class Names { public const string Travel = "WarpPlayer"; }',
  });
  const { names, paths, inventory } = await observe(p);
  expect([names, inventory.rpcs[0]?.wrappers.length]).toEqual([["WarpPlayer"], 1]);
  expect(paths).not.toContain("Source/Other/Names.cpp");
});

test("an edit of a header's macro reaches the unchanged files that use it", async () => {
  const p = project({
    "Source/Game/Names.h": '#define RPC_NAME TEXT("First")\n',
    "Source/Game/Rpcs.cpp": `#include "Names.h"\n${hookSource("Warp", "RPC_NAME")}${handlerSource("Warp")}`,
  });
  expect(await observe(p)).toMatchObject({ names: ["First"], parsed: 2 });
  p.edit("Source/Game/Names.h", "First", "Other");
  expect((await observe(p)).names).toEqual(["Other"]);
});

test.each([
  ["utf-8", true, "\r\n"],
  ["utf-16le", false, "\r\n"],
  ["utf-16be", false, "\n"],
  ["utf-16be", true, "\r"],
  ["shift_jis", false, "\r\n"],
])("%s (BOM: %s) with %j gives the same answer", async (encoding, addBOM, lineEnd) => {
  const tree = Object.entries({ ...fixture("harbor"), ...FAR_NAME });
  const saved = (save: (text: string) => string | Buffer) =>
    project(Object.fromEntries(tree.map(([file, text]) => [file, save(`// 機能\n${text}`)]))).dir;
  const plain = await scanForRpcs({ root: saved((text) => text) });
  const root = saved((text) => iconv.encode(text.replace(/\r?\n/g, lineEnd), encoding, { addBOM }));
  expect(plain.rpcs).toHaveLength(5);
  expect((await scanForRpcs({ root })).rpcs).toEqual(plain.rpcs);
});

test("an oversized file is a gap only if it contains RPC code", async () => {
  const p = project({ "A.cpp": rpcSource("Small"), "Big.cpp": rpcSource("Big"), "Data.cpp": "int Table[] = {" });
  for (const file of ["Big.cpp", "Data.cpp"]) fs.truncateSync(p.at(file), 17 << 20);
  const { names, inventory } = await observe(p);
  expect(names).toEqual(["Small"]);
  expect(inventory.gaps).toMatchObject([{ kind: "limit", file: "Big.cpp" }]);
  expect(inventory.notes).toContainEqual(expect.stringMatching(/Big\.cpp.*16 MB/));
});

test("an unreadable file is a warning and a note; one that vanished is neither", async () => {
  const p = project({ "A.cpp": rpcSource("A"), "Gone.cpp": rpcSource("Gone"), "Locked.cpp": rpcSource("Locked") });
  const result = await observe(p, {}, (tree) => {
    const read = tree.read.bind(tree);
    tree.read = (file) => {
      if (file === "Locked.cpp") throw Object.assign(new Error(), { code: "EBUSY" });
      if (file === "Gone.cpp") fs.rmSync(p.at(file), { force: true });
      return read(file);
    };
  });
  const message = "Locked.cpp could not be read: another program has locked it. Any RPC code there is left out.";
  expect(result).toMatchObject({ names: ["A"], warnings: [message] });
  expect(result.inventory.gaps).toEqual([{ kind: "unreadable", file: "Locked.cpp", line: null, message }]);
});

test("an overlay replaces and adds files, and leaves the disk alone", async () => {
  const p = project({ "A.cpp": rpcSource("Old") });
  const overlay = new Map([
    ["A.cpp", rpcSource("New")],
    ["Build/Calls.cs", wrapperSource("New")],
  ]);
  const { inventory } = await observe(p, { overlay });
  expect(inventory.rpcs).toMatchObject([{ name: "New", wrappers: [{ place: { file: "Build/Calls.cs" } }] }]);
  expect((await observe(p)).names).toEqual(["Old"]);
});

test("a caller's extra symbols load their files", async () => {
  const p = project({ "Calls.cs": wrapperSource("Fly"), "T/Test.cs": "class T { void Run() { FlyCalls.Fly(A); } }" });
  const symbol = { kind: "uses", name: "Fly", owner: null, language: "csharp", from: "Calls.cs" } as const;
  expect((await observe(p, { extraSymbols: () => [symbol] })).paths).toEqual(["Calls.cs", "T/Test.cs"]);
});

test("a session keeps facts without the disk cache, and sees every edit", async () => {
  const p = project({ "A.cpp": rpcSource("One"), "B.cpp": rpcSource("Two") });
  const session = new ScanSession();
  await observe(p, { session });
  p.remove(".rpc");
  p.write("A.cpp", rpcSource("Uno"));
  expect(await observe(p, { session })).toMatchObject({ names: ["Two", "Uno"], parsed: 1 });
  await session.close();
});

test("scans of the C++ and of the C# merge into the scan of both", async () => {
  const { dir: root } = project(fixture("arena"));
  const [whole, csharp, cpp] = await Promise.all([
    scanForRpcs({ root }),
    scanForRpcs({ root, target: "Build" }),
    scanForRpcs({ root, target: "Source" }),
  ]);
  expect(whole.rpcs).toHaveLength(5);
  expect(mergeDiscoveryResults(csharp, cpp)).toMatchObject({ rpcs: whole.rpcs, call_forms: whole.call_forms });
  expect(mergeDiscoveryResults([whole, cpp], csharp.rpcs).rpcs).toEqual(whole.rpcs);
});

test("a method is looked for by its class, so other classes' methods with the same name are not read", async () => {
  const reply = (value: string) =>
    `TSharedRef<FJsonObject> Reply = MakeShared<FJsonObject>(); Reply->SetNumberField(TEXT("health"), ${value});
    FString Text; FJsonSerializer::Serialize(Reply, TJsonWriterFactory<>::Create(&Text));
    OnComplete(FHttpServerResponse::Create(Text, TEXT("application/json"))); return true;`;
  const p = project({
    "Source/Game/Rpcs.cpp": `${hookSource("Warp")}
      bool UGameRpcs::OnWarp(${SIGNATURE}) { UHero* Hero = Find(); ${reply("Hero->GetHealth()")} }`,
    "Source/Far/Hero.h": "class UHero { int32 GetHealth() const; };",
    "Source/Far/Foe.h": "class UFoe { float GetHealth() const; UHero* Target; };",
  });
  const read: string[] = [];
  const watch = (tree: DiskTree) => {
    const real = tree.read.bind(tree);
    tree.read = (file) => (read.push(file) ? real(file) : null);
  };
  const { inventory } = await observe(p, { replies: true }, watch);
  expect(spell(inventory.rpcs[0].endpoint.behaviour.reply)).toBe("{health:integer}");
  expect(read).not.toContain("Source/Far/Foe.h");
  expect(await observe(p, { replies: true, keysOnly: true })).toMatchObject({ paths: ["Source/Game/Rpcs.cpp"] });
});
