// The tests that every rule has: its page's examples, invalid code, and valid code that looks invalid.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { findRule } from "../../src/gate/rule-list.js";
import { CHECKOUT, project, type Tree } from "../support/project.js";
import { CPP, CS, findingsIn, game, type RpcSpec } from "./game.js";

type Source = RpcSpec[] | Tree;
/** A rule about changes takes two versions. */
type Subject = Source | { before: RpcSpec[]; after: RpcSpec[] };

const treeOf = (source: Source) => (Array.isArray(source) ? game(...source) : source);

function findingsOf(subject: Subject) {
  if (!("before" in subject)) return findingsIn(treeOf(subject));
  return findingsIn(treeOf(subject.after as Source), { against: project(treeOf(subject.before as Source)).dir });
}

/** Applies a page's diff: each run of lines between `@@` lines occurs exactly once in one of the files. */
function patched(tree: Record<string, string>, diff: string) {
  const result = { ...tree };
  for (const hunk of diff.split(/^@@.*\n/m).filter(Boolean)) {
    const side = (other: string) => hunk.replace(new RegExp(`^[${other}].*\n`, "gm"), "").replace(/^./gm, "");
    const files = Object.keys(result).filter((file) => result[file].split(side("+")).length === 2);
    expect(files, hunk).toHaveLength(1);
    result[files[0]] = result[files[0]].replace(side("+"), () => side("-"));
  }
  return result;
}

async function runPage(name: string) {
  const { id, severity, consequence } = findRule(name) ?? expect.unreachable();
  const page = fs.readFileSync(path.join(CHECKOUT, "docs/rules", `${name}.md`), "utf8");
  const blocks = (language: string) =>
    [...page.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, "gms"))].map(([, text]) => text);
  expect(page).toContain(`# ${name} (${id})`);
  expect(page).toContain(`Default: ${severity}.`);
  expect(page).toContain(consequence);
  const shown = { [CPP]: blocks("cpp").join("\n"), [CS]: `public static class GameCalls\n{\n${blocks("csharp")}}\n` };
  const diffs = blocks("diff");
  const isChange = diffs.length === 2;
  const options = isChange ? { against: project(shown).dir } : {};
  const failing = isChange ? patched(shown, diffs[0]) : shown;
  const findings = await findingsIn(failing, options);
  expect(findings.map(({ rule }) => rule).filter((rule) => rule === id)).toEqual([id]);
  expect(findings.map(({ rule, message }) => `${rule}: ${message}\n`).join("")).toBe(blocks("text")[0]);
  expect(await findingsIn(patched(failing, diffs.at(-1) ?? ""), options)).toEqual([]);
}

/** An invalid case gives exactly one finding: this rule's, whose line contains `code` and message contains `says`. */
export function ruleCases(
  name: string,
  invalid: Record<string, [subject: Subject, code: string, says: string]>,
  valid: Record<string, Subject>,
) {
  test("its page's code fails as shown, and the fix passes", () => runPage(name));
  test.for(Object.entries(invalid))("reports %s", async ([, [subject, code, says]]) => {
    const expected = { name, code: expect.stringContaining(code), message: expect.stringContaining(says) };
    expect(await findingsOf(subject)).toMatchObject([expected]);
  });
  test.for(Object.entries(valid))("passes %s", async ([, subject]) => {
    expect(await findingsOf(subject)).toEqual([]);
  });
}
