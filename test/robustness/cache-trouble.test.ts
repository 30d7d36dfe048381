import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { temporaryPrefix } from "../../src/workspace/safe-write.js";
import { fixture, type Project, project, readTree } from "../support/project.js";
import { rpcSource, wrapperSource } from "../support/snippets.js";

afterEach(() => vi.restoreAllMocks());

const SOURCES = { "A_Core.cpp": rpcSource("Fly"), "A.cs": wrapperSource("Fly") };
const systemError = (code: string) => Object.assign(new Error(code), { code });
const cacheFiles = (p: Project) => Object.keys(readTree(p.at(".rpc"))).map((file) => `.rpc/${file}`);

async function outputsOf(p: Project) {
  const runs = [await p.run("document Fly"), await p.run("check"), await p.run("discover")];
  return { stdout: runs.map(({ stdout }) => stdout), stderr: runs.map(({ stderr }) => stderr).join("") };
}

test.each([
  ["emptied", () => ""],
  ["cut short", (bytes: Buffer) => bytes.subarray(0, bytes.length >> 1)],
  ["zeroed by a power cut", (bytes: Buffer) => Buffer.alloc(bytes.length)],
  ["replaced by other JSON", () => '{ "modules": [null], "rpcs": [7] }'],
])("any cache file that is %s changes no answer, and discover repairs it", async (_, damage) => {
  const p = project(SOURCES);
  const { stdout } = await outputsOf(p);
  const files = cacheFiles(p).filter((file) => !/\.(?:md|gitignore)$/.test(file));
  expect(files.length).toBeGreaterThan(3);
  for (const file of files) {
    p.write(file, damage(fs.readFileSync(p.at(file))));
    expect(await outputsOf(p), file).toEqual({ stdout, stderr: expect.stringMatching(/^(WARNING: The cache .*\n)*$/) });
    expect(await outputsOf(p), file).toEqual({ stdout, stderr: "" });
  }
});

test.skipIf(process.platform === "win32")("a pipe in place of any cache file is not waited for", async () => {
  const p = project(SOURCES);
  const { stdout } = await outputsOf(p);
  for (const file of cacheFiles(p).filter((file) => !file.endsWith(".gitignore"))) {
    fs.rmSync(p.at(file));
    execFileSync("mkfifo", [p.at(file)]);
    expect(await outputsOf(p), file).toEqual({ stdout, stderr: expect.stringMatching(/^(WARNING: .* a pipe.*\n)*$/) });
    expect(await outputsOf(p), file).toEqual({ stdout, stderr: "" });
  }
});

test.each([
  ["writeFileSync", "ENOSPC", "the disk is full"],
  ["openSync", "EROFS", "the disk is read-only"],
  ["mkdirSync", "EACCES", "permission denied"],
] as const)("when %s fails with %s, the answer is fresh and the old cache stays intact", async (call, code, cause) => {
  const p = project(SOURCES);
  await p.run("discover");
  p.write("B.cpp", rpcSource("Dig"));
  const before = readTree(p.at(".rpc"));
  const real = fs[call] as (...args: unknown[]) => never;
  vi.spyOn(fs, call).mockImplementation((...args: unknown[]) => {
    if (call === "openSync" && args[1] !== "wx") return real(...args);
    throw systemError(code);
  });
  const { stdout, stderr } = await p.run("discover");
  vi.restoreAllMocks();
  expect(stdout).toContain("2 RPCs");
  expect(stderr).toMatch(new RegExp(`^(WARNING: The cache \\S+ could not be written: ${cause}.*\n){2}$`));
  expect(readTree(p.at(".rpc"))).toEqual(before);
});

test("a killed run's temporary file is removed once it is old", async () => {
  const [old, recent] = ["old", "recent"].map((name) => `.rpc/cache/${temporaryPrefix(1)}${name}.tmp`);
  const p = project(SOURCES, { [old]: "", [recent]: "" });
  fs.utimesSync(p.at(old), 1, 1);
  await p.run("discover");
  expect([p.exists(old), p.exists(recent)]).toEqual([false, true]);
});

test("scans of different scopes at once each give their own answer", async () => {
  const p = project(fixture("arena"));
  const lines = ["discover", "discover Source", "discover Build", "document --all", "document LoginUser"];
  const stdoutOf = async (line: string) => (await p.run(line)).stdout;
  const alone = await Promise.all(lines.map((line) => stdoutOf(`${line} --no-cache`)));
  for (const round of ["cold", "warm"]) expect(await Promise.all(lines.map(stdoutOf)), round).toEqual(alone);
});

test.each([
  [".rpc/config.yaml", "discover --save", "check", "version: 1"],
  [".rpc/baseline.json", "check --update-baseline", "check", '"schema_version": 1'],
  ["old.json", "check --write-snapshot old.json", "check --against old.json", '"schema_version": 1'],
])("%s carries its format's version, and a newer one is refused", async (file, write, read, version) => {
  const p = project(SOURCES);
  await p.run(write);
  await p.run(read);
  p.edit(file, version, version.replace("1", "2"));
  expect((await p.run(read, 2)).stderr).toMatch(/^ERROR: File is from a newer rpckit\n/);
});
