import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { handler, hook, registering } from "../inventory/support.js";
import { type Project, project, type Tree } from "../support/project.js";
import { rpcSource } from "../support/snippets.js";
import { brief, CPP, CS, game } from "./game.js";
import { commit, git, writeTree } from "./repository.js";

const OLD_FAULT = { name: "Duck", wrapper: false as const };
const BEFORE = game({}, { name: "Jump" }, OLD_FAULT);
const AFTER = game({ path: "/v2" }, OLD_FAULT, { name: "Kick", wrapper: false });
const BROKEN = ["RPC003 Kick", "RPC101 Jump", "RPC105 Warp"];

const under = (folder: string, tree: Tree) =>
  Object.fromEntries(Object.entries(tree).map(([file, text]) => [`${folder}/${file}`, text]));
const found = async (p: Project, flags: string, status = 1) =>
  brief((await p.json(`check --json ${flags}`, status)).findings);

describe("a git revision", () => {
  test("is read with no change to the work tree or the index, and with no export filter", async () => {
    const p = commit(project(BEFORE, { ".gitattributes": "*.cpp export-ignore\n" }));
    writeTree(p, AFTER);
    const state = () => [p.sources(), fs.readFileSync(p.at(".git/index")), fs.statSync(p.at(".git/index")).mtimeMs];
    const before = state();
    expect(await found(p, "--against HEAD")).toEqual(BROKEN);
    expect(state()).toEqual(before);
  });

  test("works from a subfolder, with C# above the root, in a hook's environment", async () => {
    const { [CS]: calls, ...cpp } = BEFORE;
    const p = commit(project(under("Games/[Öne]", cpp), { [CS]: calls }, under("Games/Two", game({ name: "Far" }))));
    const { [CS]: later, ...changed } = AFTER;
    writeTree(p, { ...under("Games/[Öne]", changed), [CS]: later });
    vi.stubEnv("GIT_DIR", ".git");
    onTestFinished(() => void vi.unstubAllEnvs());
    const { findings } = await p.json("check --json --root Games/[Öne] --path Build --against main", 1);
    expect(brief(findings)).toEqual(BROKEN);
    expect(new Set(findings.map(({ file }) => file))).toEqual(new Set([CPP]));
  });

  test("finds nothing new when files move or change their encoding", async () => {
    const clash = (name: string) =>
      rpcSource(name)
        .replace(/"\/\w+"/, '"/same"')
        .replace(`Register${name}`, `RegisterInGame${name}`);
    const p = commit(
      project(BEFORE, { "Source/A.cpp": Buffer.from(clash("Ay"), "utf16le"), "Source/B.cpp": clash("Bee") }),
    );
    p.remove("Source/A.cpp");
    p.write("Source/C.cpp", clash("Ay"));
    fs.renameSync(p.at("Source/Game"), p.at("Source/Moved"));
    expect(await found(p, "")).toContain("RPC005 Ay");
    expect(await found(p, "--strict --against HEAD", 0)).toEqual([]);
  });

  test("is scanned with the current scope and config", async () => {
    const p = commit(
      project(BEFORE, { "Tools/Far.cpp": rpcSource("Far"), ".rpc/config.yaml": "check: { rules: { RPC003: off } }" }),
    );
    p.write(".rpc/config.yaml", "search_config: { additional_excludes: [Tools/] }");
    expect(await found(p, "--against HEAD", 0)).toEqual([]);
  });

  test("fetches the definitions that it needs, also from files with no RPC code", async () => {
    const p = commit(project(game({ written: "WarpName" }), { "Far/Names.h": 'const FName WarpName = TEXT("Old");' }));
    p.edit("Far/Names.h", "Old", "Warp");
    expect(await found(p, "--against HEAD")).toEqual(["RPC101 Old"]);
  });

  test("is the common ancestor with three dots", async () => {
    const p = commit(project(game({})));
    git(p.dir, "branch", "topic");
    commit(p, game({}, { name: "Jump" }));
    git(p.dir, "checkout", "-q", "topic");
    expect(await found(p, "--against main")).toEqual(["RPC101 Jump"]);
    expect(await found(p, "--against main...", 0)).toEqual([]);
  });

  test.skipIf(process.platform === "win32")("has its links followed and its submodules entered", async () => {
    const plugin = commit(project({ "Sub.cpp": rpcSource("Sub") + rpcSource("Kept") }));
    const p = commit(project(under("Game", BEFORE), { "Shared/Far.cpp": rpcSource("Far") }));
    fs.symlinkSync("../Shared", p.at("Game/Linked"));
    fs.symlinkSync("..", p.at("Game/Source/Loop"));
    git(p.dir, "submodule", "add", plugin.dir, "Game/Plugins/Sub");
    commit(p);
    expect(await found(p, "--root Game --against HEAD", 0)).toEqual([]);
    p.write("Game/Plugins/Sub/Sub.cpp", rpcSource("Kept"));
    p.write("Shared/Far.cpp", "");
    expect(await found(p, "--root Game --against HEAD")).toEqual(["RPC101 Far", "RPC101 Sub"]);
  });

  test.for(["HEAD~1", "origin/release", "origin/release..."])(
    "%s in a shallow clone says what to fetch",
    async (name) => {
      const origin = commit(project(BEFORE));
      git(origin.dir, "branch", "release");
      commit(origin, AFTER);
      const p = project();
      git(p.dir, "clone", "-q", "--depth=1", pathToFileURL(origin.dir).href, ".");
      for (let tries = name.endsWith("...") ? 2 : 1; tries > 0; tries--) {
        const { stderr } = await p.run(`check --against ${name}`, 2);
        const [, command = ""] = /shallow.*Fetch it: git ([^\n]+)/s.exec(stderr) ?? [];
        git(p.dir, ...command.split(" "));
      }
      expect(await found(p, `--against ${name}`)).toEqual(BROKEN);
    },
  );

  test("that is unknown, an option, or also a folder exits 2", async () => {
    const p = commit(project(BEFORE));
    for (const name of ["mian", "--output=x", "HEAD:Source", "./nothing"])
      expect((await p.run(["check", `--against=${name}`], 2)).stderr).toContain("Nothing to compare with");
    git(p.dir, "branch", "Source");
    expect((await p.run("check --against Source", 2)).stderr).toContain("Both a revision and a path");
    await p.run("check --against Source~0");
  });

  test("that is a range exits 2, with what to write", async () => {
    const { stderr } = await commit(project(BEFORE)).run("check --against main..HEAD", 2);
    expect(stderr).toContain("Write main for that revision, or main... for");
  });

  test("with a missing object exits 2", async () => {
    const p = commit(project(BEFORE));
    const id = git(p.dir, "rev-parse", `HEAD:${CPP}`).trim();
    p.remove(`.git/objects/${id.slice(0, 2)}/${id.slice(2)}`);
    expect((await p.run("check --against HEAD", 2)).stderr).toContain("The revision cannot be read");
  });

  test("with no RPCs, or with a file past a limit, is a warning", async () => {
    const p = commit(project({ [CPP]: `${rpcSource("Warp")}int X = ${"(".repeat(600)}1${")".repeat(600)};` }));
    writeTree(p, game({}));
    expect((await p.run("check --against HEAD")).stderr).toMatch(/not compared.*registers no RPC/s);
  });
});

describe("a folder", () => {
  test("is compared, is not written to, and is left out of the scope if it is inside", async () => {
    const p = project(AFTER, under("old", BEFORE));
    expect(await found(p, "--against old")).toEqual(BROKEN);
    expect(p.exists("old/.rpc")).toBe(false);
  });

  test("that is the root itself is a warning", async () => {
    expect((await project(BEFORE).run("check --against .")).stderr).toContain("nothing can be new");
  });

  test("with no RPCs exits 2 unless that is allowed", async () => {
    const p = project(game({}), { "old/README": "" });
    expect((await p.run("check --against old", 2)).stderr).toContain("No RPC was found to compare with");
    await p.run("check --against old --allow-empty");
  });
});

describe("a snapshot", () => {
  async function snapshotted(before: Tree, after: Tree) {
    const p = project(before);
    await p.run("check --write-snapshot out/old.json", 1);
    writeTree(p, after);
    return p;
  }

  test("gives the same report as the source", async () => {
    const p = await snapshotted(BEFORE, AFTER);
    const report = await p.json("check --json --against out/old.json", 1);
    expect(brief(report.findings)).toEqual(BROKEN);
    expect(await p.json(["check", "--json", "--against", project(BEFORE).dir], 1)).toEqual(report);
  });

  test("from an earlier reading is compared in less detail, with a warning", async () => {
    const source = (read: string, value: string) => ({
      "Source/Game/Rpcs.cpp": registering(
        hook("It"),
        handler(
          "OnIt",
          `${read}; OnComplete(FHttpServerResponse::Create(TEXT("[${value}]"), TEXT("application/json"))); return true;`,
        ),
      ),
    });
    const p = await snapshotted(
      source('Use(Request.QueryParams.FindRef("id"))', "0.5"),
      source('Use(Request.QueryParams["id"])', "1"),
    );
    expect(await found(p, "--against out/old.json")).toEqual(["RPC102 It", "RPC104 It"]);
    p.edit("out/old.json", '"reading": 2,', "");
    expect((await p.run("check --against out/old.json")).stderr).toContain("from an earlier rpckit");
    p.edit("Source/Game/Rpcs.cpp", "[1]", "[true]");
    expect(await found(p, "--against out/old.json")).toEqual(["RPC104 It"]);
  });

  test("of a wider scope reports no RPC outside this one as removed", async () => {
    const p = await snapshotted({ ...BEFORE, "Tools/Far.cpp": rpcSource("Far") }, {});
    expect((await p.run("check --against out/old.json --exclude Tools/")).stderr).toContain("another scope");
  });

  test("lets a removal be accepted, but not the leftover wrapper", async () => {
    const p = await snapshotted(BEFORE, game({}, { name: "Jump", hook: false }, OLD_FAULT));
    p.write(
      ".rpc/baseline.json",
      JSON.stringify({ schema_version: 1, entries: [{ rule: "RPC101", rpc: "Jump", file: CPP }] }),
    );
    expect(await found(p, "--against out/old.json")).toEqual(["RPC001 Jump"]);
  });

  test.for([
    ['"hooks": [', '"hooks": [3,', "hooks.0 is missing or wrong"],
    ['"snapshot"', '"other"', "not written by --write-snapshot"],
    ['"schema_version": 1', '"schema_version": 9', "newer rpckit"],
  ])("with %s turned into %s exits 2", async ([from, to, cause]) => {
    const p = await snapshotted(BEFORE, {});
    p.edit("out/old.json", from, to);
    expect((await p.run("check --against out/old.json", 2)).stderr).toContain(cause);
  });
});
