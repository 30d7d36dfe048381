import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { COMMANDS } from "../../src/cli/command-list.js";
import { Terminal } from "../../src/cli/terminal.js";
import { toolVersion } from "../../src/workspace/version.js";
import { CLI, project } from "../support/project.js";
import { rpcSource } from "../support/snippets.js";

test("the exact error for a missing target", async () => {
  expect(await project().run("discover Sorce/Arena", 2)).toEqual({
    stdout: "",
    stderr: `ERROR: Target path not found
Path: Sorce/Arena
Issue: The folder does not exist or cannot be read.
Remediation:
  1. Check the spelling; a relative path starts at the working directory.
  2. Leave the path out to scan the whole workspace.
`,
  });
});

test.each([
  ["", "No command"],
  ["discovr", "Did you mean discover?"],
  ["help nothing", "Unknown command"],
  ["discover --jsno", "Did you mean --json?"],
  ["--root Game discover", "Flags go after the command, as in: rpckit discover --root."],
  ["discover a b", "Too many arguments"],
  ["discover --jobs 0", "1 or more"],
  ["discover --root", "argument missing"],
  ["discover --root Nowhere", "Root not found"],
  ["discover --path Nowhere", "Path: Nowhere"],
  ["discover --project ../up", "Invalid project name"],
])("rpckit %s is exit 2 with a remedy", async (args, said) => {
  const { stdout, stderr } = await project().run(args, 2);
  expect(stdout).toBe("");
  expect(stderr).toMatch(/^ERROR: .*\nIssue: .*\nRemediation:\n {2}1\. /s);
  expect(stderr).toContain(said);
});

test.each(COMMANDS.map(({ name }) => name))("%s has help with examples, and the version", async (name) => {
  const p = project();
  expect((await p.run("--help")).stdout).toContain(`\n  ${name} `);
  expect((await p.run(`${name} --help`)).stdout).toMatch(/Examples:\n {2}.*rpckit /);
  expect((await p.run(`${name} --version`)).stdout).toBe(`${toolVersion()}\n`);
});

test.each([true, false])("progress shows after a while, only on a terminal (terminal: %s)", (isTTY) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const written: string[] = [];
  const stream = { isTTY, write: (text: string) => written.push(text) };
  const terminal = new Terminal({ cwd: ".", env: {}, stdout: stream, stderr: stream });
  terminal.showProgress("Searching");
  expect(written).toEqual([]);
  vi.advanceTimersByTime(400);
  terminal.print("done");
  expect(written).toEqual([...(isTTY ? ["\r\u001b[KSearching (0.4 s)", "\r\u001b[K"] : []), "done\n"]);
});

function start(cwd: string) {
  const child = spawn(process.execPath, [CLI, "discover", "--json"], { cwd });
  let stderr = "";
  child.stderr.on("data", (chunk) => {
    stderr += chunk;
  });
  return { child, ended: once(child, "close").then(([status, signal]) => ({ status, signal, stderr })) };
}

const MANY = { "A.cpp": Array.from({ length: 400 }, (_, index) => rpcSource(`Rpc${index}`)).join("") };

test("several scans at once, one with its pipe closed and one interrupted, leave a valid cache", async () => {
  const p = project(MANY);
  const [plain, closed, interrupted] = [start(p.dir), start(p.dir), start(p.dir)];
  plain.child.stdout.resume();
  closed.child.stdout.destroy();
  interrupted.child.kill("SIGINT");
  const quiet = { status: 0, signal: null, stderr: "" };
  expect(await Promise.all([plain.ended, closed.ended, interrupted.ended])).toEqual([
    quiet,
    quiet,
    { status: null, signal: "SIGINT", stderr: "" },
  ]);
  expect(await p.run("discover")).toEqual({ stdout: expect.stringContaining("400 RPCs"), stderr: "" });
});
