import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { fixture, project } from "../../support/project.js";

const GENERATE = "generate LoadCargo ship:string crates:int=3 --context InGame";
const HEADER = "Source/Harbor/Public/HarborAutomation.h";

test("a preview changes nothing, and its diff is what --write does", async () => {
  const [written, patched] = [project(fixture("harbor")), project(fixture("harbor"))];
  const preview = await written.run(`${GENERATE} --no-cache`);
  expect(written.sources()).toEqual(fixture("harbor"));
  expect(written.exists(".rpc")).toBe(false);
  expect(preview.stderr).toContain(
    "Nothing was changed. Pass --write to write 3 source files and .rpc/docs/LoadCargo.json.",
  );
  expect(preview.stdout).not.toMatch(/^-(?!--)/m);

  const { stdout, stderr } = await written.run(`${GENERATE} --write`);
  expect(stdout).toBe(preview.stdout);
  expect(stderr).toContain("rpckit document --all --out .rpc/docs/");
  execFileSync("git", ["-c", "core.autocrlf=false", "apply"], { cwd: patched.dir, input: stdout });
  expect(patched.sources()).toEqual(written.sources());
});

test("--json tells where each change is, and whether it was written", async () => {
  const p = project(fixture("arena"));
  const preview = await p.json("scaffold --all --json");
  expect(Object.keys(preview)).toEqual(["schema_version", "written", "changes", "skipped"]);
  expect(preview.written).toBe(false);
  expect(await p.json("scaffold --all --json --write")).toEqual({ ...preview, written: true });
  expect(preview.changes.length).toBeGreaterThan(1);
  for (const { file, line, text } of preview.changes) {
    expect(
      p
        .read(file)
        .split("\n")
        .slice(line - 1)
        .join("\n")
        .startsWith(text),
      text,
    ).toBe(true);
  }
  expect(await p.json("scaffold --all --json --write")).toMatchObject({ written: false, changes: [] });
  expect(await p.json("scaffold --undo --json")).toEqual({
    schema_version: 1,
    restored: ["Build/Scripts/ArenaRpcLibrary.cs"],
    removed: [".rpc/docs/UIOpenMenu.json"],
  });
});

test("an interrupted write is rolled back before the next one is planned", async () => {
  const p = project(fixture("harbor"));
  await p.run(`${GENERATE} --write`);
  const whole = p.sources();
  fs.renameSync(p.at(".rpc/journal/last.json"), p.at(".rpc/journal/pending.json"));
  p.write(HEADER, fixture("harbor")[HEADER] ?? "");

  expect((await p.run("scaffold --all")).stderr).toContain("--write rolls it back first");
  expect((await p.run(`${GENERATE} --write`)).stderr).toContain("Rolled back: ");
  expect(p.sources()).toEqual(whole);
});

test("a write that is refused prints no diff", async () => {
  const p = project(fixture("harbor"));
  fs.chmodSync(p.at(HEADER), 0o444);
  expect(await p.run(`${GENERATE} --write`, 2)).toMatchObject({ stdout: "", stderr: expect.stringContaining(HEADER) });
  expect(p.sources()).toEqual(fixture("harbor"));
});

test("control characters in a source file reach the terminal as text", async () => {
  const p = project(fixture("harbor"));
  p.edit(HEADER, "#endif", "#endif // \u001b[2J");
  expect((await p.run(GENERATE)).stdout).toContain("// \\u001b[2J");
});

test.each(["scaffold", "scaffold X --all", "scaffold X --undo", "scaffold --undo --all", "generate"])(
  "%s is bad usage",
  async (line) => {
    expect((await project(fixture("harbor")).run(line, 2)).stderr).toMatch(/^ERROR: Bad usage/);
  },
);
