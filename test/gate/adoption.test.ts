import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { project } from "../support/project.js";
import { brief, CPP, CS, findingsIn, game, REPLY, type RpcSpec } from "./game.js";

const BASELINE = ".rpc/baseline.json";
const bare = (name: string): RpcSpec => ({ name, wrapper: false });
const config = (check: string) => ({ ".rpc/config.yaml": `check:\n  ${check}\n` });

describe("the baseline", () => {
  test("suppresses old findings wherever their lines move, and no new ones", async () => {
    const p = project(game(bare("Warp"), { name: "Jump" }));
    expect((await p.run("check --update-baseline")).stderr).toContain("Recorded 1 finding");
    const entry = { project: null, rule: "RPC003", rpc: "Warp", parameter: null, file: CPP };
    expect(p.readJson(BASELINE)).toEqual({ schema_version: 1, entries: [entry] });
    p.edit(CPP, /^/, "\n\n");
    expect(await p.json("check --json")).toMatchObject({ findings: [], summary: { baselined: 1, stale_baseline: 0 } });
    p.edit(CS, '"Jump"', '"Hop"');
    expect(brief((await p.json("check --json", 1)).findings)).toEqual(["RPC001 Hop", "RPC003 Jump"]);
  });

  test("suppresses one finding for each entry", async () => {
    const p = project(game({ body: `if (A) { return true; }\n${REPLY}` }));
    await p.run("check --update-baseline");
    await p.run("check --write-snapshot old.json");
    p.edit(CPP, "if (A)", "if (B) { return true; }\nif (A)");
    expect((await p.json("check --json", 1)).summary).toMatchObject({ errors: 1, baselined: 1 });
    expect((await p.json("check --json --against old.json", 1)).findings).toMatchObject([
      { code: "if (B) { return true; }" },
    ]);
  });

  test("counts stale entries, and pruning removes them and adds none", async () => {
    const p = project(game(bare("Warp"), bare("Duck")));
    await p.run("check --update-baseline");
    for (const [file, text] of Object.entries(game({}, bare("Duck"), bare("Jump")))) p.write(file, text);
    expect((await p.run("check", 1)).stdout).toContain("1 stale baseline entry");
    const { findings, summary } = await p.json("check --json --prune-baseline", 1);
    expect([brief(findings), summary.stale_baseline]).toEqual([["RPC003 Jump"], 0]);
    expect(brief(p.readJson(BASELINE).entries)).toEqual(["RPC003 Duck"]);
  });

  test.for(["--update-baseline", "--prune-baseline"])("%s keeps what this run did not check", async (flag) => {
    const kept = [
      { project: null, rule: "RPC101", rpc: "Gone", parameter: null, file: CPP },
      { project: null, rule: "RPC003", rpc: "Far", parameter: null, file: "Tools/Far.cpp" },
      { project: "Other", rule: "RPC003", rpc: "Warp", parameter: null, file: CPP },
    ];
    const deleted = { ...kept[1], file: "Source/Deleted.cpp" };
    const p = project(game({}), { [BASELINE]: JSON.stringify({ schema_version: 1, entries: [deleted, ...kept] }) });
    await p.run(`check --exclude Tools/ ${flag}`);
    expect(p.readJson(BASELINE).entries).toEqual(kept);
  });

  test("belongs to a project, and still applies once the only project has patterns", async () => {
    const p = project(game(bare("Warp")));
    await p.run("check --update-baseline");
    await p.run("check --project Other", 1);
    p.write(".rpc/patterns/Game/config.yaml", "");
    await p.run("check");
  });

  test("is found from the working directory when named, and keeps its line endings", async () => {
    const p = project(game(bare("Warp")));
    expect((await p.run("check --baseline known.json", 1)).stderr).toContain("does not exist");
    p.write("Source/known.json", '\ufeff{\r\n"schema_version": 1, "entries": []}\r\n');
    await p.run("check --update-baseline --baseline known.json", 0, { cwd: "Source" });
    expect(p.read("Source/known.json")).toMatch(/^\ufeff\{\r\n.*"Warp",\r\n/s);
    await p.run("check --baseline Source/known.json");
    expect(p.exists(BASELINE)).toBe(false);
  });

  test("is not written when read-only, unless it is checked out", async () => {
    const p = project(game(bare("Warp")), { [BASELINE]: '{"schema_version":1,"entries":[]}' });
    p.write("edit.cjs", 'require("fs").chmodSync(process.argv[2], 0o644);');
    fs.chmodSync(p.at(BASELINE), 0o444);
    expect((await p.run("check --update-baseline", 2)).stderr).toContain("read-only");
    await p.run(["check", "--update-baseline", "--checkout", `"${process.execPath}" edit.cjs`]);
    expect(p.readJson(BASELINE).entries).toHaveLength(1);
  });

  test.for([
    ["<<<<<<< ours", "not JSON"],
    ["", "not JSON"],
    ["[]", "schema_version"],
    ['{"schema_version":1}', "entries"],
    ['{"schema_version":1,"entries":[{"rule":3}]}', "entry 1"],
    ['{"schema_version":2,"entries":[]}', "newer rpckit"],
  ])("that contains %j exits 2, and is left unchanged", async ([text, cause]) => {
    const p = project(game({}), { [BASELINE]: text });
    for (const flag of ["", "--update-baseline"]) expect((await p.run(`check ${flag}`, 2)).stderr).toContain(cause);
    expect(p.read(BASELINE)).toBe(text);
  });
});

describe("the config", () => {
  const faulty = game(bare("DebugDraw"), { name: "Warp", body: false }, { name: "Jump", body: false, wrapper: false });

  test("sets severities by name or id, with the project's config applied last", async () => {
    const p = project(faulty, config("rules: { missing-library: warning, RPC002: off }"));
    expect((await p.json("check --json")).summary).toMatchObject({ errors: 0, warnings: 2 });
    await p.run("check --strict", 1);
    p.write(".rpc/patterns/Game/config.yaml", "check: { rules: { RPC003: error } }");
    expect((await p.json("check --json", 1)).summary).toMatchObject({ errors: 2, warnings: 0 });
  });

  test("ignores whole names, with wildcards", async () => {
    const findings = await findingsIn({ ...faulty, ...config('ignore: ["Debug*", J?mp, War, "W.rp"]') });
    expect(brief(findings)).toEqual(["RPC002 Warp"]);
  });

  test("skips RPCs at or above a completeness, and the flag wins", async () => {
    const tree = { ...faulty, ...config("min_completeness: substantial") };
    expect(brief(await findingsIn(tree))).toEqual(["RPC002 Jump", "RPC003 Jump"]);
    expect(await findingsIn(tree, { minCompleteness: "partial" })).toEqual([]);
    expect(await findingsIn(tree, { minCompleteness: "full" })).toHaveLength(4);
  });

  test("warns with its line, and changes nothing, when it names no rule", async () => {
    const { stderr } = await project(faulty, config("rules: { missing-libary: off }")).run("check", 1);
    expect(stderr).toMatch(/config\.yaml.*\b2\b.*Did you mean "missing-library"/s);
  });
});

describe("an ignore comment", () => {
  const around = (hook: RpcSpec["hook"]) => game({ ...bare("Warp"), hook }, bare("Jump"));

  test.for([
    "// rpckit-ignore RPC003: by curl\nCALL",
    "CALL // rpckit-ignore RPC003: by curl",
    "// rpckit-ignore missing-library\nCALL",
    "// rpckit-ignore RPC002, RPC003 is called by curl\nCALL",
    "// rpckit-ignore RPC003: by curl\n// rpckit-ignore RPC020: open\nCALL",
    "/*\n * rpckit-ignore RPC003: by curl\n */\nCALL",
    "{ // rpckit-ignore RPC003: by curl\nCALL }",
  ])("suppresses one finding as %j", async (text) => {
    expect(brief(await findingsIn(around((call) => text.replace("CALL", call))))).toEqual(["RPC003 Jump"]);
  });

  test.for([
    "// rpckit-ignore RPC002: see RPC003\nCALL",
    "// rpckit-ignore RPC003: by curl\n\nCALL",
    "// Do not write rpckit-ignore RPC003 here\nCALL",
    'Log(TEXT("// rpckit-ignore RPC003: by curl"));\nCALL',
  ])("suppresses nothing as %j", async (text) => {
    expect(await findingsIn(around((call) => text.replace("CALL", call)))).toHaveLength(2);
  });

  test("works in C#", async () => {
    const p = project(game({ hook: false }));
    p.edit(CS, "public static void", "// rpckit-ignore RPC001: a plugin has it\r\npublic static void");
    await p.run("check");
  });

  test("that names no rule is a warning", async () => {
    const { stderr } = await project(around((call) => `// rpckit-ignore RPC03: x\n${call}`)).run("check", 1);
    expect(stderr).toContain(`${CPP}:4: the comment names RPC03, which is not a rule`);
  });
});
