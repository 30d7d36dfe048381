import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { afterEach, describe, expect, test, vi } from "vitest";
import { applyPlan, recoverScaffold, undoScaffold } from "../../../src/index.js";
import { type Project, project } from "../../support/project.js";
import { planFor, SOURCES, snapshot, widePlan } from "./plans.js";

const WRITER = fileURLToPath(new URL("interrupted-writer.mjs", import.meta.url));
const HALF_WAY = 11;

afterEach(() => vi.restoreAllMocks());

/** Whether the signal came before the writer had finished. */
function interrupt(p: Project, action: "write" | "undo", signal: string, step: number): boolean {
  const input = JSON.stringify(action === "write" ? widePlan(p) : { root: p.dir });
  const result = spawnSync(process.execPath, [WRITER, action, signal, String(step)], { input, encoding: "utf8" });
  expect(result.stderr).toBe("");
  return result.status !== 0;
}

async function bothSides() {
  const p = project(SOURCES);
  const before = snapshot(p);
  await applyPlan(widePlan(p));
  return { before, after: snapshot(p) };
}

function failure(code: string): Error {
  return Object.assign(new Error(code), { code, syscall: "write" });
}

/** Makes the given functions of `fs` fail with `code` on the calls that `fails` picks, counted together from 1. */
function sabotage(names: (keyof typeof fs)[], code: string, fails: (call: number) => boolean) {
  let calls = 0;
  for (const name of names as "renameSync"[]) {
    const real = fs[name];
    vi.spyOn(fs, name).mockImplementation((...args) => {
      if (fails(++calls)) throw failure(code);
      return real(...args);
    });
  }
}

/** Tries a write that fails at its first step, then its second, until one succeeds. Returns the number of failures. */
async function failAtEachStep(breakAt: (step: number) => void, cause: string): Promise<number> {
  const { before, after } = await bothSides();
  for (let step = 1; ; step++) {
    const p = project(SOURCES);
    const plan = widePlan(p);
    breakAt(step);
    const error = await applyPlan(plan).then(() => null, String);
    vi.restoreAllMocks();
    expect(snapshot(p), `step ${step}`).toEqual(error ? before : after);
    if (!error) return step - 1;
    expect(error).toContain(cause);
    expect(p.exists(".rpc/journal/pending.json")).toBe(false);
  }
}

describe("a write that fails changes nothing", () => {
  test("when the disk fills up at any step and stays full", async () => {
    const fill = (step: number) =>
      sabotage(["mkdirSync", "writeFileSync", "fsyncSync"], "ENOSPC", (call) => call >= step);
    expect(await failAtEachStep(fill, "the disk is full")).toBeGreaterThan(15);
  });

  test("when any one rename fails", async () => {
    const refuse = (step: number) => sabotage(["renameSync"], "EROFS", (call) => call === step);
    expect(await failAtEachStep(refuse, "the disk is read-only")).toBeGreaterThan(5);
  });
});

test("renames that fail for a moment are tried again", async () => {
  const { after } = await bothSides();
  const p = project(SOURCES);
  sabotage(["renameSync"], "EBUSY", (call) => call % 2 === 1);
  await applyPlan(widePlan(p));
  expect(snapshot(p)).toEqual(after);
});

test("a rollback that fails too says so, and --undo finishes it", async () => {
  const p = project(SOURCES);
  const before = snapshot(p);
  sabotage(["renameSync"], "EIO", (call) => call > 3);
  await expect(applyPlan(widePlan(p))).rejects.toThrow("A write could not be rolled back");
  vi.restoreAllMocks();
  expect((await p.run("scaffold --undo")).stdout).toBe("Restored Source/A.cpp\n");
  expect(snapshot(p)).toEqual(before);
});

describe("a kill", () => {
  test("at any step of a write is rolled back, and its lock blocks nothing", async () => {
    const { before, after } = await bothSides();
    let torn = 0;
    for (let step = 1, killed = true; killed; step++) {
      const p = project(SOURCES);
      killed = interrupt(p, "write", "SIGKILL", step);
      if ((await recoverScaffold({ root: p.dir })).length > 0) torn++;
      expect(snapshot(p), `step ${step}`).toEqual(p.exists(".rpc/journal/last.json") ? after : before);
      await applyPlan(planFor(p, { "Source/A.h": "next\n" }));
      expect(fs.readdirSync(p.at(".rpc/journal")).filter((name) => /\.lock|pending/.test(name))).toEqual([]);
    }
    expect(torn).toBe(4);
  });

  test("at any step of an undo loses nothing", async () => {
    for (let step = 1, killed = true; killed; step++) {
      const p = project(SOURCES);
      const before = p.sources();
      await applyPlan(widePlan(p));
      killed = interrupt(p, "undo", "SIGKILL", step);
      await undoScaffold({ root: p.dir }).catch((error) => expect(error.title).toBe("Nothing to undo"));
      expect(p.sources(), `step ${step}`).toEqual(before);
    }
  });

  test("leaves the write before it to be undone next", async () => {
    const p = project(SOURCES);
    const original = snapshot(p);
    await applyPlan(planFor(p, { "Source/A.cpp": "first\n" }));
    const first = snapshot(p);
    interrupt(p, "write", "SIGKILL", HALF_WAY - 1);
    expect(p.read("Source/A.cpp")).toContain("body");
    await undoScaffold({ root: p.dir });
    expect(snapshot(p)).toEqual(first);
    await undoScaffold({ root: p.dir });
    expect(snapshot(p)).toEqual(original);
  });

  test("is not rolled back over later work", async () => {
    const p = project(SOURCES);
    interrupt(p, "write", "SIGKILL", HALF_WAY);
    p.edit("Source/A.cpp", "body", "my work");
    const edited = snapshot(p);
    await expect(applyPlan(planFor(p, { "Other.cs": "x" }))).rejects.toThrow("cannot be rolled back");
    expect(snapshot(p)).toEqual(edited);
  });
});

test.skipIf(process.platform === "win32")("Ctrl-C ends the process once the write is complete", async () => {
  const p = project(SOURCES);
  expect(interrupt(p, "write", "SIGINT", HALF_WAY)).toBe(true);
  expect(snapshot(p)).toEqual((await bothSides()).after);
  expect(fs.readdirSync(p.at(".rpc/journal")).sort()).toEqual([".gitignore", "last.json"]);
});

describe("a second writer", () => {
  test("is refused while a lock is held, and goes ahead once it is old", async () => {
    const lock = ".rpc/journal/elsewhere-1-0.lock";
    const p = project(SOURCES, { [lock]: "" });
    const before = snapshot(p);
    await expect(applyPlan(widePlan(p))).rejects.toMatchObject({
      title: "Another rpckit is writing",
      details: { Lock: lock },
    });
    expect(snapshot(p)).toEqual(before);
    fs.utimesSync(p.at(lock), 0, 0);
    expect(await applyPlan(widePlan(p))).toMatchObject({ written: true });
  });

  test("waits for a running process that holds the lock", async () => {
    const p = project(SOURCES);
    interrupt(p, "write", "SIGKILL", HALF_WAY);
    const [dead = ""] = fs.readdirSync(p.at(".rpc/journal")).filter((name) => name.endsWith(".lock"));
    const live = `.rpc/journal/${dead.replace(/-\d+-/, `-${process.ppid}-`)}`;
    p.write(live, "");
    const recovery = recoverScaffold({ root: p.dir });
    await new Promise((resolve) => setTimeout(resolve, 300));
    expect(p.read("Source/A.cpp")).toContain("body");
    p.remove(live);
    expect(await recovery).toContain("Source/A.cpp");
  });

  test("does not overwrite the first", async () => {
    const p = project(SOURCES);
    const plans = ["a\n", "b\n"].map((text) => planFor(p, { "Source/A.cpp": text, "Source/A.h": text }));
    const outcomes = await Promise.allSettled(plans.map((plan) => applyPlan(plan)));
    expect(outcomes.map(({ status }) => status)).toEqual(["fulfilled", "rejected"]);
    expect([p.read("Source/A.cpp"), p.read("Source/A.h")]).toEqual(["one\na\nHERE\n", "two\na\nHERE\n"]);
  });
});
