import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { CLI, type Project, project } from "../support/project.js";
import { rpcSource } from "../support/snippets.js";

const manyRpcs = (count: number) => Array.from({ length: count }, (_, index) => rpcSource(`Rpc${index}`)).join("");

/** Starts the command line, after a module that prepares the process. */
function start(p: Project, args: string[], prelude = "") {
  p.write("prelude.mjs", prelude);
  const child = spawn(process.execPath, ["--import", pathToFileURL(p.at("prelude.mjs")).href, CLI, ...args], {
    cwd: p.dir,
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) child[name].on("data", (chunk) => (output[name] += chunk));
  return { child, ended: once(child, "close").then(([status, signal]) => ({ status, signal, ...output })) };
}

test("a reader that closes the pipe early, or never reads, does not turn a failed gate into a pass", async () => {
  const p = project({ "A.cpp": manyRpcs(600) });
  const [early, never] = [start(p, ["check", "--format=sarif"]), start(p, ["check"])];
  early.child.stdout.once("data", () => early.child.stdout.destroy());
  never.child.stdout.destroy();
  never.child.stderr.destroy();
  const failed = { status: 1, signal: null, stderr: "" };
  expect(await Promise.all([early.ended, never.ended])).toMatchObject([failed, failed]);
});

test.skipIf(!fs.existsSync("/dev/full"))("output to a full disk is exit 2", () => {
  const full = fs.openSync("/dev/full", "w");
  const cwd = project({ "A.cpp": rpcSource("Fly") }).dir;
  const result = spawnSync(process.execPath, [CLI, "discover"], { cwd, stdio: ["ignore", full], encoding: "utf8" });
  fs.closeSync(full);
  expect(result.status).toBe(2);
  expect(result.stderr).toMatch(/^ERROR: The output could not be written\nIssue: .*the disk is full/);
});

test.skipIf(process.platform === "win32")("a working directory that was deleted is exit 2", async () => {
  const p = project({ "Gone/x": "" });
  const prelude = 'import fs from "node:fs"; process.chdir("Gone"); fs.rmSync("../Gone", { recursive: true });';
  const { status, stderr } = await start(p, ["discover"], prelude).ended;
  expect([status, stderr.split("\n")[0]]).toEqual([2, "ERROR: The working directory no longer exists"]);
});

test.skipIf(process.platform === "win32").each([1, 3, 5])(
  "Ctrl-C before cache file %i is put in place ends the run silently, and the next one is right",
  async (step) => {
    const p = project({ "A_Core.cpp": rpcSource("Fly") });
    await p.run("discover");
    p.write("B_Client.cpp", rpcSource("Dig"));
    const prelude = `import fs from "node:fs"; const { renameSync } = fs; let count = 0;
      fs.renameSync = (...args) => { if (++count === ${step}) process.kill(process.pid, "SIGINT"); renameSync(...args); };`;
    expect(await start(p, ["discover"], prelude).ended).toEqual({
      status: null,
      signal: "SIGINT",
      stdout: "",
      stderr: "",
    });
    expect(await p.run("document Dig")).toEqual({ stdout: expect.stringContaining("/dig"), stderr: "" });
    expect(await p.run("discover")).toEqual({ stdout: expect.stringContaining("2 RPCs"), stderr: "" });
  },
);

test.skipIf(process.platform === "win32")("a search that is killed is exit 2, never an empty answer", async () => {
  const prelude = `import processes from "node:child_process"; import { syncBuiltinESMExports } from "node:module";
    const { spawn } = processes;
    processes.spawn = (...args) => { const child = spawn(...args); child.kill("SIGKILL"); return child; };
    syncBuiltinESMExports();`;
  const result = await start(project({ "A.cpp": rpcSource("Fly") }), ["check", "--allow-empty"], prelude).ended;
  expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(/^ERROR: The search failed/) });
});
