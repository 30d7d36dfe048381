import fs from "node:fs";
import { expect, test } from "vitest";
import { formatError } from "../../src/workspace/errors.js";
import { saveScope } from "../../src/workspace/save-scope.js";
import { openWorkspace } from "../../src/workspace/workspace.js";
import { project } from "../support/project.js";

const CONFIG = ".rpc/config.yaml";
const ARENA = ".rpc/patterns/Arena/config.yaml";

test("the project's config is merged over the workspace's: maps merge, lists replace", async () => {
  const p = project({
    [CONFIG]: `contexts: [{ name: Lobby, file_suffix: _Lobby, category_enum: "E::Lobby" }]
search_config: { additional_excludes: [A/, B/] }
functions: { register: { AddQaRoute: [name, path, _, _] }, call: { __proto__: [_, name, args] } }
check: { min_completeness: full, rules: { RPC003: off, missing-hook: warning }, ignore: "Debug*" }
conventions: { handler: { prefix: Http, suffix: Command } }`,
    [ARENA]: `search_config: { additional_excludes: [C/] }
context_inference_rules:
  - { priority: 2, prefix_pattern: "A*", context: Lobby }
  - { priority: 1, prefix_pattern: "B*", context: Lobby }
check: { rules: { RPC003: error } }
conventions: { handler: { prefix: On } }`,
  });
  const { config, warnings } = await openWorkspace({ root: p.dir });
  expect(warnings).toEqual([]);
  expect(config).toMatchObject({
    sources: [CONFIG, ARENA],
    contexts: [{ name: "Lobby", fileSuffix: "_Lobby", categoryEnum: "E::Lobby" }],
    contextInferenceRules: [{ prefixPattern: "B*" }, { prefixPattern: "A*" }],
    additionalExcludes: ["C/"],
    registerFunctions: new Map([["AddQaRoute", ["name", "path", "_", "_"]]]),
    callFunctions: new Map([["__proto__", ["_", "name", "args"]]]),
    check: { minCompleteness: "full", ignore: ["Debug*"] },
  });
  expect([...config.check.rules].map(([rule, { severity }]) => `${rule} ${severity}`)).toEqual([
    "missing-hook warning",
    "RPC003 error",
  ]);
  expect([...config.conventions].map(([key, { value }]) => `${key} ${value}`)).toEqual([
    "handler.prefix On",
    "handler.suffix Command",
  ]);
});

test.each(["utf8", "utf16le"] as const)("a config as Windows saves it, in %s", async (encoding) => {
  const text = "\ufeffsearch_config:\r\n  base_paths: Build\\Scripts\r\n  additional_excludes: Old\\\r\n";
  const p = project({ [CONFIG]: Buffer.from(text, encoding), "Build/Scripts/A.cs": "" });
  expect((await openWorkspace({ root: p.dir })).scope).toMatchObject({
    folders: ["Build/Scripts"],
    excludes: ["Old/"],
  });
});

test("base paths may be globs", async () => {
  const p = project({
    [CONFIG]: "search_config: { base_paths: [P/*/Source] }",
    "P/B/Source/x": "",
    "P/A/Source/x": "",
  });
  expect((await openWorkspace({ root: p.dir })).scope.folders).toEqual(["P/A/Source", "P/B/Source"]);
});

test.each([
  ["# note\ncontexts: 3", 2, "Key: contexts"],
  ["contexts:\n  - name: A\n  - file_suffix: _B", 3, "Key: contexts[1].name"],
  ["check:\n  rules:\n    RPC003: loud", 3, "Key: check.rules.RPC003"],
  ["check:\n  min_completeness: most", 2, "one of full, substantial, partial"],
  ["functions:\n  register:\n    Add:\n      - name\n      - url", 5, "Key: functions.register.Add[1]"],
  ["functions:\n  call: { Send: [_, args] }", 2, "must be name"],
  ["context_inference_rules:\n  - { prefix_pattern: A, context: Lobby }", 2, "Key: context_inference_rules[0].context"],
  ["search_config:\n  base_paths: [Sorce]", 2, "Sorce does not exist"],
  ["search_config:\n  additional_excludes:\n    - *.gen.cpp", 3, "not valid YAML"],
  ["search_config:\n  additional_excludes:\n    - !Keep", 3, "not valid YAML"],
  ["check: {}\ncheck: {}", 2, "not valid YAML"],
  ["# note\nengine_version: 5", 2, "Key: engine_version"],
  ["engine_version: UE5", 1, 'Expected a version such as "5.6", but found "UE5"'],
  ["engine_version: [5.6]", 1, "but found a list"],
  ["engine_version: 5.6e1", 1, "Key: engine_version"],
  ["- a", 1, "Expected a map"],
])("%j is an error at line %i", async (text, line, expected) => {
  const message = await openWorkspace({ root: project({ [CONFIG]: text }).dir }).then(() => "", formatError);
  expect(message).toContain(`File: ${CONFIG}:${line}\n`);
  expect(message).toContain(expected);
});

test("an unknown key is a warning, and a newer version is refused", async () => {
  const p = project({ [CONFIG]: "search_config:\n  base_path: [A]\n" });
  expect((await openWorkspace({ root: p.dir })).warnings).toEqual([
    `${CONFIG}:2: unknown key search_config.base_path is ignored. Did you mean base_paths?`,
  ]);
  p.write(CONFIG, "version: 2\ncontexts: 3\n");
  await expect(openWorkspace({ root: p.dir })).rejects.toThrow("newer rpckit");
});

test("several projects need --project", async () => {
  const p = project({ [ARENA]: "", ".rpc/patterns/Harbor/config.yaml": "" });
  await expect(openWorkspace({ root: p.dir })).rejects.toThrow("Several projects");
  expect((await openWorkspace({ root: p.dir, project: "Arena" })).config.sources).toEqual([ARENA]);
});

test("saving the scope keeps comments, encoding and line ends", async () => {
  const before = "\ufeff# ours\r\nsearch_config:\r\n  additional_excludes:\r\n    - Old/ # dead\r\n";
  const p = project({ [CONFIG]: Buffer.from(before, "utf16le"), "Source/x": "", "Build/x": "" });
  await saveScope(await openWorkspace({ root: p.dir, target: "Source", paths: ["Build"], excludes: ["*.gen.h"] }));
  expect(fs.readFileSync(p.at(CONFIG), "utf16le")).toBe(
    `${before}    - "*.gen.h"\r\n  base_paths:\r\n    - Source\r\n    - Build\r\n`,
  );
});

test("the scope is saved where it takes effect", async () => {
  const p = project({ [CONFIG]: "# only a comment\n", [ARENA]: "check: {}\n", "Source/x": "" });
  const save = async (options = {}) => saveScope(await openWorkspace({ root: p.dir, target: "Source", ...options }));
  expect([await save(), await save({ project: "Arena" }), await save()]).toEqual([CONFIG, ARENA, ARENA]);
  expect(p.read(CONFIG)).toContain("# only a comment");
});
