import fs from "node:fs";
import path from "node:path";
import SARIF_SCHEMA from "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json" with { type: "json" };
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { RULES } from "../../src/gate/rule-list.js";
import { CHECKOUT, project } from "../support/project.js";
import { CPP, CS, game } from "./game.js";

// One of the schema's patterns is not valid in Unicode mode.
const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(SARIF_SCHEMA);
const sarifErrors = (log: unknown) => (validate(log) ? [] : validate.errors);

const mixed = () => project(game({ wrapper: false }, { name: "Jump", args: { x: "1" } }));

const ODD_FILE = "Source/Game/a b,%#&.cs";
const ODD_NAME = String.raw`</failure>]]>&\"\r\n::error::%0A\u001b[2J\ud800[a](b)`;
const odd = () => project(game({}), { [ODD_FILE]: `class A { void B() { RpcExecutor.CallRpc(T, "${ODD_NAME}"); } }` });

test("text shows the place, the line, the reason and the fix", async () => {
  const { stdout } = await project(game({}, { name: "Jump", args: { x: "1" } })).run("check");
  expect(stdout).toBe(`${CS}:9: warning RPC008 unknown-argument
  9 | public static void SendJump(RpcTarget Target, bool Flag)
  SendJump() sends "x", which Jump neither declares nor reads.
  Fix: Correct or remove the key, or read it in the handler.

Passed with 0 errors, 1 warning in 2 RPCs.
`);
});

test("msvs and github give a line for each finding, under a prefix if asked", async () => {
  const p = mixed();
  expect((await p.run("check --format msvs", 1)).stdout.split("\n")).toEqual([
    expect.stringContaining(`${CS}(3): warning RPC008: SendJump() sends`),
    expect.stringContaining(`${CPP}(4): error RPC003: No C# wrapper`),
    "",
  ]);
  expect((await p.run("check --format github --path-prefix Games/One/", 1)).stdout.split("\n")).toEqual([
    expect.stringContaining(`::warning file=Games/One/${CS},line=3,title=RPC008 unknown-argument::SendJump()`),
    expect.stringContaining(`::error file=Games/One/${CPP},line=4,title=RPC003 missing-library::No C#`),
    "",
  ]);
});

test("JUnit fails the cases that fail the gate, and is never empty", async () => {
  const p = mixed();
  expect((await p.run("check --format junit", 1)).stdout).toContain('tests="2" failures="1"');
  expect((await p.run("check --format junit --strict", 1)).stdout.match(/<failure /g)).toHaveLength(2);
  expect((await project(game({})).run("check --format junit")).stdout).toMatch(/tests="1" failures="0".*<testcase /s);
});

test("SARIF is valid, and its fingerprints do not move with the lines", async () => {
  const p = mixed();
  const log = await p.json("check --format sarif", 1);
  expect(sarifErrors(log)).toEqual([]);
  expect(sarifErrors({ ...log, runs: [{ results: [] }] })).toHaveLength(1);
  const [{ tool, results }] = log.runs;
  expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual(["RPC008", "RPC003"]);
  // Code scanning matches alerts across releases by this value.
  expect(results[1].partialFingerprints).toEqual({ primaryLocationLineHash: "eed86f54089a27475f8d96e4c2ca9aa8:1" });
  p.edit(CPP, /^/, "\n");
  const moved = (await p.json("check --format sarif", 1)).runs[0].results[1];
  expect(moved.locations[0].physicalLocation.region.startLine).toBe(5);
  expect(moved.partialFingerprints).toEqual(results[1].partialFingerprints);
});

test("a name with markup and line breaks stays text in every format", async () => {
  const p = odd();
  const output = async (format: string) => (await p.run(`check --format ${format}`, 1)).stdout;
  for (const format of ["text", "json", "sarif", "junit", "github", "msvs"])
    expect((await output(format)).replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  expect(await output("msvs")).toMatch(/^[^\n]+\n$/);
  expect(await output("github")).toMatch(
    /^::error file=Source\/Game\/a b%2C%25#&\.cs,[^\n]+%0D%0A::error::%250A[^\n]+\n$/,
  );
  const xml = await output("junit");
  expect(xml.match(/<\/?\w+/g)?.join("")).toBe(
    "<testsuites<testsuite<testcase<failure</failure</testcase<system</system</testsuite</testsuites",
  );
  expect(xml).not.toMatch(/&(?!amp;|lt;|gt;|quot;|apos;)|\]\]>|\p{Cs}/u);
  const log = JSON.parse(await output("sarif"));
  expect(sarifErrors(log)).toEqual([]);
  const [{ locations, message }] = log.runs[0].results;
  expect(decodeURIComponent(locations[0].physicalLocation.artifactLocation.uri)).toBe(ODD_FILE);
  expect(message.text).toContain(String.raw`\[a\](b)`);
});

test("every rule is listed, and has a row in the manual and a test file named after it", async () => {
  const { stdout } = await project().run("check --list-rules");
  const manual = fs.readFileSync(path.join(CHECKOUT, "docs/check.md"), "utf8").replace(/ +/g, " ");
  expect(stdout.trim().split("\n")).toHaveLength(RULES.length);
  for (const { id, name, severity, summary } of RULES) {
    expect(manual).toContain(`| ${id} | [${name}](rules/${name}.md) | ${severity} | ${summary} |`);
    expect(fs.existsSync(path.join(CHECKOUT, `test/gate/rules/${name}.test.ts`))).toBe(true);
  }
});
