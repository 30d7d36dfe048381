// Windows' rules, tested on any system. The tables of root-relative paths are in workspace/paths.test.ts.
import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { gameOf } from "../../src/workspace/games.js";
import { folderAbove, pathCandidates } from "../../src/workspace/paths.js";
import { parseUnreadablePaths } from "../../src/workspace/ripgrep.js";
import { anchoredExclude, Scope } from "../../src/workspace/scope.js";
import { CHECKOUT, fixture, project, readTree } from "../support/project.js";
import { rpcSource } from "../support/snippets.js";

vi.mock("node:child_process", async (original) => {
  const real = await original<typeof import("node:child_process")>();
  return { ...real, spawn: vi.fn(real.spawn), spawnSync: vi.fn(real.spawnSync) };
});
afterEach(() => vi.restoreAllMocks());

test.each([
  ["Source\\Arena\\", "C:\\Work\\Source\\Arena"],
  ["..\\Tools/Qa", "C:\\Tools\\Qa"],
  ["\\Tools", "C:\\Tools"],
  ["d:/Game", "d:\\Game"],
  ['My Game"', "C:\\Work\\My Game"],
  ["\\\\host\\share\\Game", "\\\\host\\share\\Game"],
])("typed in C:\\Work, %s may mean %s", (given, meant) => {
  expect(pathCandidates(given, "C:\\Work", path.win32)).toContain(meant);
});

test.each([
  ["c:\\work\\Source\\Old\\", "/Source/Old/"],
  ["C:/Work/Old", "/Old"],
  ["C:\\Workshop\\Old", "C:/Workshop/Old"],
  ["\\Work\\Old", "/Work/Old"],
])("in C:\\Work, the exclude %s is %s", (given, pattern) => {
  expect(new Scope(["."], [anchoredExclude(given, "C:\\Work", path.win32)], false).excludes).toEqual([pattern]);
});

test.each([
  ["D:/Game/Source/A.cpp", ["D:/Game/Source", "D:/Game", "D:/"]],
  ["//host/share/Game/A.cpp", ["//host/share/Game", "//host/share"]],
  ["../Game/A.cpp", ["../Game", ".."]],
])("the walk up from %s ends", (file, expected) => {
  const above = (at: string): string[] => [folderAbove(at) ?? []].flat().flatMap((up) => [up, ...above(up)]);
  expect(above(file)).toEqual(expected);
  const game = gameOf(file, (folder) => (folder.endsWith("Game") ? ["G.uproject"] : []));
  expect(game).toBe(file.replace(/Game.*/, "Game/G.uproject"));
});

test.each(["D:/Engine/Qa", "D:/", "//host/share/Qa"])("%s, on another drive, has its excludes", (folder) => {
  const scope = new Scope([".", folder], ["old\\"], false);
  const files = ["A.CPP", "OLD/A.cpp", "binaries/A.cpp"].map((file) => `${folder.replace(/\/$/, "")}/${file}`);
  expect(files.map((file) => scope.includes(file))).toEqual([true, false, false]);
  expect(scope.startingPoints()).toEqual([".", folder]);
});

test("ripgrep's errors are told apart by number, in any language", () => {
  const stderr = [
    "rg: ./Weg.cpp: Das System kann die angegebene Datei nicht finden. (os error 2)",
    "rg: D:/Qa/A.cpp: Der Prozess kann nicht auf die Datei zugreifen. (os error 32)",
  ].join("\r\n");
  expect(parseUnreadablePaths(stderr, "win32").map(({ file }) => file)).toEqual(["D:/Qa/A.cpp"]);
});

const locked = (code: string) => () => {
  throw Object.assign(new Error(code), { code });
};

test("a cache file that a virus scanner locks for a moment is still replaced", async () => {
  const p = project({ "A.cpp": rpcSource("Fly") });
  vi.spyOn(fs, "renameSync").mockImplementationOnce(locked("EPERM")).mockImplementationOnce(locked("EBUSY"));
  expect((await p.run("discover")).stderr).toBe("");
  expect(p.readJson(".rpc/discovery/A.json").rpcs).toMatchObject([{ name: "Fly" }]);
});

test("a config that stays locked is exit 2, and is unchanged", async () => {
  const p = project({ ".rpc/config.yaml": "# ours\n" });
  vi.spyOn(fs, "renameSync").mockImplementation(locked("EBUSY"));
  vi.spyOn(Atomics, "wait").mockReturnValue("timed-out");
  expect((await p.run("discover --save", 2)).stderr).toContain("another program has locked it");
  expect(readTree(p.at(".rpc"))).toEqual({ "config.yaml": Buffer.from("# ours\n") });
});

test("hundreds of folders and excludes reach ripgrep and git in short command lines, with no shell", async () => {
  const folders = Array.from({ length: 400 }, (_, index) => `Plugins/${"Game Feature ".repeat(7)}${index}/Source`);
  const config = {
    base_paths: [".", "Plugins/*/Source"],
    additional_excludes: ["Plugins/", ...folders.map((it) => `X${it}`)],
  };
  const p = project(fixture("arena"), Object.fromEntries(folders.map((folder) => [`${folder}/A.h`, ""])), {
    [`${folders.at(-1)}/A.cpp`]: rpcSource("Last"),
    ".rpc/config.yaml": JSON.stringify({ search_config: config }),
  });
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], ["commit", "-m", "First"]]) {
    expect(spawnSync("git", [...identity, ...args], { cwd: p.dir }).status).toBe(0);
  }
  vi.clearAllMocks();
  expect((await p.json("check --against HEAD --format json")).summary.rpcs).toBe(6);
  const calls = [...vi.mocked(spawn).mock.calls, ...vi.mocked(spawnSync).mock.calls];
  expect(calls.length).toBeGreaterThan(4);
  for (const [program, args, options] of calls) {
    expect([program, ...(args as string[])].map((word) => `"${word}"`).join(" ").length).toBeLessThan(32_767);
    expect(options).toMatchObject({ windowsHide: true });
    expect(options).not.toHaveProperty("shell");
  }
});

test("no source starts a shell", () => {
  const users = Object.entries(readTree(path.join(CHECKOUT, "src"))).filter(([, text]) =>
    text.includes("child_process"),
  );
  expect(users.length).toBeGreaterThan(0);
  for (const [file, text] of users) expect(text.toString(), file).not.toMatch(/(?<![.\w])exec(Sync)?\b|\bshell:/);
});
