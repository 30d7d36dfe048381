// Runs the command lines and the hook in docs/ci.md.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { splitCommand } from "../../src/workspace/safe-write.js";
import { CHECKOUT, CLI, project } from "../support/project.js";
import { CS, game } from "./game.js";
import { commit, git } from "./repository.js";

const PAGE = fs.readFileSync(path.join(CHECKOUT, "docs/ci.md"), "utf8");

test("its YAML parses", () => {
  const blocks = [...PAGE.matchAll(/^```yaml\n(.*?)^```/gms)].map(([, text]) => parse(text));
  expect(blocks).toMatchObject([{ on: "pull_request" }, [{}, {}], { rpcs: {} }]);
});

test("each command line passes a correct project and fails a broken one", async () => {
  const lines = [...PAGE.matchAll(/-- rpckit (check(?: "p4 edit"| [\w$./~-]+)*)/g)].map(([, line]) => line);
  const commands = lines.map((line) => splitCommand(line.replace(/\$\w+/, "HEAD")));
  expect(commands).toHaveLength(8);
  const p = commit(commit(project(game({}))), { README: "" });
  for (const command of commands) await p.run(command);
  p.edit(CS, '"Warp"', '"Wrap"');
  // The snapshot stays the one of the correct project.
  for (const command of commands.filter((words) => !words.includes("--write-snapshot"))) await p.run(command, 1);
});

test.skipIf(process.platform === "win32")("the hook lets a correct commit through and stops a broken one", () => {
  const p = project(game({}));
  const [hook = ""] = /^#!\/bin\/sh.*?(?=```)/ms.exec(PAGE) ?? [];
  git(p.dir, "init", "-q");
  git(p.dir, "config", "core.hooksPath", ".git/hooks");
  p.write(".git/hooks/pre-commit", hook.replace("npm exec --no -- rpckit", `"${process.execPath}" "${CLI}"`));
  fs.chmodSync(p.at(".git/hooks/pre-commit"), 0o755);
  commit(commit(p), { README: "" });
  p.edit(CS, '"Warp"', '"Wrap"');
  expect(() => commit(p)).toThrow("RPC001");
});
