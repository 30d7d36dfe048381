import { execFileSync } from "node:child_process";
import fs from "node:fs";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { applyPlan, diffOf, undoScaffold } from "../../../src/index.js";
import { type Project, project } from "../../support/project.js";
import { planFor, SOURCES, snapshot, widePlan } from "./plans.js";

const MAKE_WRITABLE = `"${process.execPath}" -e "fs.chmodSync(process.argv[1], 0o644)"`;

async function expectRefusal(p: Project, action: () => Promise<unknown>, title: string, file?: string) {
  const before = snapshot(p);
  await expect(action()).rejects.toMatchObject({ title, ...(file ? { details: { File: file } } : {}) });
  expect(snapshot(p)).toEqual(before);
}

describe("applying", () => {
  test.each([
    ["utf-8", "\ufeff", "é"],
    ["utf-16le", "\ufeff", "⛵"],
    ["utf-16be", "", "⛵"],
    ["windows-1252", "", "é"],
    ["shift_jis", "", "こんにちは表"],
  ])("keeps %s, the BOM, mixed line ends and the mode", async (encoding, bom, word) => {
    const file = (added: string) => iconv.encode(`${bom}// ${word}\r\nint a;\n${added}HERE\rend`, encoding);
    const p = project({ "A.cpp": file("") });
    fs.chmodSync(p.at("A.cpp"), 0o751);
    const { mode } = fs.statSync(p.at("A.cpp"));
    expect(await applyPlan(planFor(p, { "A.cpp": `// ${word}\r\n` }))).toMatchObject({ written: true });
    expect(p.sources()).toEqual({ "A.cpp": file(`// ${word}\r\n`) });
    expect(fs.statSync(p.at("A.cpp")).mode).toBe(mode);
  });

  test("keeps a byte that does not decode", async () => {
    const file = (added: string) => Buffer.concat([Buffer.from("éèê"), Buffer.of(0xff), Buffer.from(`${added}HERE`)]);
    const p = project({ "A.cpp": file("") });
    await applyPlan(planFor(p, { "A.cpp": "new" }));
    expect(p.sources()).toEqual({ "A.cpp": file("new") });
  });

  test("refuses text that the encoding cannot hold, also in a preview", async () => {
    const p = project(SOURCES, { "Old.cs": Buffer.from("// caf\xe9\nHERE", "latin1") });
    const plan = planFor(p, { "Source/A.cpp": "⛵", "Old.cs": "⛵" });
    await expectRefusal(p, () => applyPlan(plan), "Text does not fit the file's encoding", "Old.cs");
    await expectRefusal(p, () => diffOf(plan), "Text does not fit the file's encoding", "Old.cs");
  });

  test.each([
    ["was edited", "Source/A.h", (p: Project) => p.write("Source/A.h", "other\nHERE\n")],
    ["was deleted", "Source/A.h", (p: Project) => p.remove("Source/A.h")],
    ["has appeared", "Build/Scripts/New.cs", (p: Project) => p.write("Build/Scripts/New.cs", "")],
  ])("refuses a file that %s since it was read", async (_, file, change) => {
    const p = project(SOURCES);
    const plan = widePlan(p);
    change(p);
    await expectRefusal(p, () => applyPlan(plan), "File changed since it was read", file);
  });

  test("refuses a read-only file or document until a checkout makes it writable", async () => {
    const p = project(SOURCES, { ".rpc/docs/New.json": "old" });
    for (const file of ["Source/A.h", ".rpc/docs/New.json"]) fs.chmodSync(p.at(file), 0o444);
    await expectRefusal(p, () => applyPlan(widePlan(p)), "File is read-only", "Source/A.h, .rpc/docs/New.json");
    await expectRefusal(p, () => applyPlan(widePlan(p), { checkout: `"${process.execPath}" -e 0` }), "Checkout failed");
    await applyPlan(widePlan(p), { checkout: MAKE_WRITABLE });
    expect(p.read("Source/A.h")).toBe("two\ndeclaration\nHERE\n");
  });

  test("keeps what a checkout wrote to the file, and writes nothing", async () => {
    const p = project(SOURCES);
    fs.chmodSync(p.at("Source/A.h"), 0o444);
    const checkout = MAKE_WRITABLE.replace(/"$/, "; fs.writeFileSync(process.argv[1], 'synced')\"");
    await expect(applyPlan(widePlan(p), { checkout })).rejects.toThrow("File changed since it was read");
    expect(p.sources()).toEqual({ "Source/A.cpp": Buffer.from("one\nHERE\n"), "Source/A.h": Buffer.from("synced") });
  });

  test("refuses a path that leaves the root, and a link that does when the plan is confined", async () => {
    const p = project({ "Game/A.cpp": "HERE", "Shared/B.cs": "HERE" });
    fs.symlinkSync(p.at("Shared"), p.at("Game/Linked"), "junction");
    const plan = (file: string, confineToRoot: boolean) => {
      const made = planFor(p, { "Shared/B.cs": "new " });
      return { ...made, root: p.at("Game"), confineToRoot, files: made.files.map((each) => ({ ...each, file })) };
    };
    for (const refused of [
      plan("../Shared/B.cs", false),
      plan(p.at("Shared/B.cs"), false),
      plan("Linked/B.cs", true),
    ]) {
      await expectRefusal(p, () => applyPlan(refused), "Path is outside the root");
    }
    await applyPlan(plan("Linked/B.cs", false));
    expect(p.read("Shared/B.cs")).toBe("new HERE");
  });

  test("refuses a plan that is newer, names a file twice or points past its end", async () => {
    const p = project(SOURCES);
    const plan = widePlan(p);
    const past = plan.files.map((file) => ({ ...file, insertions: [{ offset: 99, text: "x" }] }));
    await expectRefusal(p, () => applyPlan({ ...plan, schema_version: 2 as 1 }), "File is from a newer rpckit");
    await expectRefusal(p, () => applyPlan({ ...plan, files: [...plan.files, ...plan.files] }), "Invalid plan");
    await expectRefusal(p, () => applyPlan({ ...plan, files: past }), "Invalid plan");
  });
});

describe("undoing", () => {
  const undo = (p: Project) => () => undoScaffold({ root: p.dir });

  test("restores files and removes new files, documents and folders, once", async () => {
    const p = project(SOURCES);
    const before = snapshot(p);
    await expectRefusal(p, undo(p), "Nothing to undo");
    expect(p.exists(".rpc")).toBe(false);
    await applyPlan(widePlan(p));
    expect(await undo(p)()).toEqual({
      schema_version: 1,
      restored: ["Source/A.cpp", "Source/A.h"],
      removed: ["Build/Scripts/New.cs", ".rpc/docs/New.json"],
    });
    expect(snapshot(p)).toEqual(before);
    await expectRefusal(p, undo(p), "Nothing to undo");
  });

  test("still works after a write that changed nothing or was refused", async () => {
    const p = project(SOURCES, { ".rpc/docs/New.json": "old" });
    const before = snapshot(p);
    const plan = widePlan(p);
    await applyPlan(plan);
    expect(await applyPlan({ ...plan, files: [] })).toMatchObject({ written: false });
    await expect(applyPlan(plan)).rejects.toThrow("changed since");
    await undo(p)();
    expect(snapshot(p)).toEqual(before);
  });

  test("refuses when a file has changed since, or is read-only", async () => {
    const p = project(SOURCES);
    await applyPlan(widePlan(p));
    p.write("Build/Scripts/New.cs", "my work");
    await expectRefusal(p, undo(p), "File changed since the write", "Build/Scripts/New.cs");
    p.write("Build/Scripts/New.cs", "library\n");
    fs.chmodSync(p.at("Source/A.h"), 0o444);
    await expectRefusal(p, undo(p), "File is read-only", "Source/A.h");
    await undoScaffold({ root: p.dir, checkout: MAKE_WRITABLE });
    expect(p.read("Source/A.h")).toBe(SOURCES["Source/A.h"]);
  });

  test("leaves a new folder that has gained other files", async () => {
    const p = project(SOURCES);
    await applyPlan(widePlan(p));
    p.write("Build/Scripts/Mine.cs", "mine");
    await undo(p)();
    expect(Object.keys(p.sources())).toEqual(["Build/Scripts/Mine.cs", "Source/A.cpp", "Source/A.h"]);
  });

  test.each([
    ["File is from a newer rpckit", '"version":1', '"version":2'],
    ["The journal is damaged", /"edits".*/, ""],
    ["Path is outside the root", "Source/A.h", "../A.h"],
  ])("refuses a bad journal: %s", async (title, from, to) => {
    const p = project(SOURCES);
    await applyPlan(widePlan(p));
    p.edit(".rpc/journal/last.json", from, to);
    await expectRefusal(p, undo(p), title);
  });
});

test("git apply of the diff gives the same files as applying the plan", async () => {
  const tree = { "My Game/é.cpp": "\ufeffone\r\nHERE\r\n", "My Game/B.h": "no line end: HERE", "C.h": "HERE\n" };
  const texts = { "My Game/é.cpp": "new\r\n", "My Game/B.h": "new\n", "C.h": "++ x\n", "New Folder/D.cs": "new\n" };
  const [applied, patched] = [project(tree), project(tree)];
  const plan = planFor(applied, texts);
  execFileSync("git", ["-c", "core.autocrlf=false", "apply"], {
    cwd: patched.dir,
    input: await diffOf(plan),
    stdio: "pipe",
  });
  await applyPlan(plan);
  expect(patched.sources()).toEqual(applied.sources());
});
