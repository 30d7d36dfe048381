import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { fixture, readTree } from "../support/project.js";
import { rpcSource } from "../support/snippets.js";
import { served } from "./client.js";

const LIBRARY = "Build/Scripts/ArenaRpcLibrary.cs";
const WRITES = [
  ["rpc_scaffold", { names: ["UIOpenMenu"], write: true }],
  ["rpc_generate", { name: "BotJump", write: true }],
  ["rpc_curate", { write: true }],
] as const;

describe("without --allow-write", () => {
  const mcp = served();

  test.each(WRITES)("%s refuses to write, and its preview leaves nothing but the cache", async (tool, args) => {
    mcp.load(fixture("arena"));
    expect(await mcp.error(tool, args)).toContain("--allow-write");
    await mcp.call(tool, { ...args, write: false });
    expect(mcp.sources()).toEqual(fixture("arena"));
    expect(fs.readdirSync(mcp.at(".rpc"))).toEqual(["cache"]);
  });
});

describe("with --allow-write", () => {
  const checkout = `"${process.execPath}" -e "require('fs').chmodSync(process.argv[1], 0o644)"`;
  const mcp = served("--allow-write", "--checkout", checkout);
  const outside = { "../Other/Secret.cpp": rpcSource("Secret"), "../Other/config.yaml": "secret: 1" };
  const expectOutsideUntouched = () =>
    expect(Object.keys(readTree(mcp.at("../Other")))).toEqual(["Secret.cpp", "config.yaml"]);

  test("the annotations say which tools write", async () => {
    const writers = (await mcp.client.listTools()).tools.filter(({ annotations }) => !annotations?.readOnlyHint);
    expect(writers.map(({ name }) => name)).toEqual(["rpc_curate", "rpc_scaffold", "rpc_generate"]);
  });

  test("only a call that asks for it writes, through the user's checkout command", async () => {
    mcp.load(fixture("arena"));
    fs.chmodSync(mcp.at(LIBRARY), 0o444);
    expect((await mcp.call("rpc_scaffold", { all: true })).written).toBe(false);
    expect(mcp.sources()).toEqual(fixture("arena"));
    expect((await mcp.call("rpc_scaffold", { all: true, write: true })).written).toBe(true);
    expect(await mcp.call("rpc_check")).toMatchObject({ passed: true, findings: [] });
    await mcp.call("rpc_curate", { write: true });
    expect(fs.readdirSync(mcp.at(".rpc/patterns/Arena"))).toEqual(["config.yaml", "patterns.yaml"]);
  });

  test("concurrent writes are each applied once", async () => {
    mcp.load(fixture("arena"));
    const names = ["BotJump", "BotDuck", "BotJump"];
    const results = await Promise.all(names.map((name) => mcp.raw("rpc_generate", { name, write: true })));
    expect(results.map(({ isError }) => isError)).toEqual([undefined, undefined, true]);
    expect((await mcp.call("rpc_discover")).completeness).toEqual({ full: 6, substantial: 1 });
  });

  test("no call can name a command, another root or an output file", async () => {
    mcp.load(fixture("arena"));
    expect(await mcp.error("rpc_scaffold", { all: true, checkout: "p4 edit" })).toContain('"checkout"');
    expect(await mcp.error("rpc_discover", { root: ".." })).toContain('"root"');
    expect(await mcp.error("rpc_check", { update_baseline: true })).toContain('"update_baseline"');
  });

  test.each(["..", "absolute", "link"])("no path argument leads out of the root, by %s", async (way) => {
    mcp.load(fixture("arena"), outside);
    // In a folder that is not scanned, so that only the argument can be at fault.
    fs.mkdirSync(mcp.at("Saved"));
    fs.symlinkSync(mcp.at("../Other"), mcp.at("Saved/Out"), "junction");
    const out = way === ".." ? "../Other" : way === "link" ? "Saved/Out" : mcp.at("../Other");
    const calls: [string, Record<string, unknown>][] = [
      ["rpc_discover", { target: out }],
      ["rpc_find", { query: "secret", paths: [out] }],
      ["rpc_document", { name: "Secret", file: `${out}/Secret.cpp` }],
      ["rpc_check", { against: out }],
      ["rpc_check", { against: `${out}/config.yaml` }],
      ["rpc_check", { baseline: `${out}/config.yaml` }],
      ["rpc_curate", { target: out, write: true }],
      ["rpc_scaffold", { all: true, library: `${out}/New.cs`, write: true }],
      ["rpc_generate", { name: "BotJump", cpp: `${out}/New.cpp`, write: true }],
    ];
    for (const [tool, args] of calls) expect(await mcp.error(tool, args)).toContain("outside the root");
    expect(await mcp.error("rpc_curate", { project: out, write: true })).toContain("Invalid project name");
    expectOutsideUntouched();
  });

  test("against takes a revision, and never an option of git", async () => {
    mcp.load(fixture("arena"), outside);
    const git = (...args: string[]) => execFileSync("git", args, { cwd: mcp.at("."), stdio: "pipe" });
    git("init");
    git("add", "--all");
    git("-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "test");
    expect(await mcp.call("rpc_check", { against: "HEAD" })).toMatchObject({ passed: true, findings: [] });
    await mcp.error("rpc_check", { against: `--output=${mcp.at("../Other/out")}` });
    expectOutsideUntouched();
  });

  test.each([
    ["Source/Out", "../Other"],
    ["Source/Out.cpp", "../Other/Secret.cpp"],
    [".rpc", "../Other"],
    [".rpc/patterns", "../Other"],
    [".rpc/config.yaml", "../Other/config.yaml"],
  ])("the link %s, which leads out, is a note, and an error for rpc_check", async (link, destination) => {
    mcp.load(fixture("arena"), outside);
    if (link.startsWith(".rpc/")) fs.mkdirSync(mcp.at(".rpc"));
    fs.symlinkSync(mcp.at(destination), mcp.at(link));
    const summary = await mcp.call("rpc_discover");
    expect(summary.scan_metadata.rpcs_found).toBe(5);
    expect(summary.notes).toEqual([expect.stringContaining(`${link} was not read`)]);
    expect(JSON.stringify(summary)).not.toMatch(/secret/i);
    expect(await mcp.error("rpc_check")).toMatch(/leads out of the root/);
    for (const [tool, args] of WRITES) await mcp.raw(tool, args);
    expectOutsideUntouched();
  });

  test("nothing is written when the documents' folder leads out", async () => {
    mcp.load(fixture("arena"), outside, { ".rpc/config.yaml": "" });
    fs.symlinkSync(mcp.at("../Other"), mcp.at(".rpc/docs"), "junction");
    expect(await mcp.error("rpc_scaffold", { all: true, write: true })).toContain("outside the root");
    expect(mcp.sources()).toEqual(fixture("arena"));
    expectOutsideUntouched();
  });
});
