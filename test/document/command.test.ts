import fs from "node:fs";
import { validate } from "@readme/openapi-parser";
import { describe, expect, test } from "vitest";
import { documentAll, documentRpc } from "../../src/index.js";
import { fixture, project } from "../support/project.js";

const SIGNATURE = "const FHttpServerRequest& Request, const FHttpResultCallback& OnComplete";
const CORE = "Source/Arena/ArenaRpcManager_Core.cpp";
const CLIENT = "Source/Arena/ArenaRpcManager_Client.cpp";
const LIBRARY = "Build/Scripts/ArenaRpcLibrary.cs";
const ARENA = ["BotAttackTarget", "DebugDumpState", "GetPlayerStatus", "LoginUser", "UIOpenMenu"];

const HANDLER = `FHttpRequestHandler::CreateLambda([](${SIGNATURE}) { OnComplete(FHttpServerResponse::Ok()); return true; })`;
const registration = (name, path) =>
  `RegisterHttpCallback(TEXT("${name}"), FHttpPath("${path}"), EHttpServerRequestVerbs::VERB_POST, ${HANDLER});`;
const registering = (...statements) => `void URpcs::RegisterAlwaysOnHttpCallbacks()\n{\n${statements.join("\n")}\n}\n`;

describe("one RPC", () => {
  test("the command and the function give the same document", async () => {
    const p = project(fixture("arena"));
    const expected = {
      name: "GetPlayerStatus",
      method: "POST",
      path: "/getplayerstatus",
      description: "Get player status.",
      request: { type: "body", schema: { playerId: { type: "string", description: "Whose status" } } },
      response: { schema: { health: { type: "number" }, level: { type: "integer" }, alive: { type: "bool" } } },
      notes: ["Replies with a failure when: Body is not JSON"],
    };
    expect(await p.json("document GetPlayerStatus")).toEqual(expected);
    expect(await documentRpc({ root: p.dir, name: "GetPlayerStatus" })).toEqual(expected);
  });

  test("an unknown name gets the nearest ones", async () => {
    const { stdout, stderr } = await project(fixture("arena")).run("document loginuser", 2);
    expect(stdout).toBe("");
    expect(stderr).toMatch(/^ERROR: RPC not found\n[\s\S]*Did you mean LoginUser\?/);
  });

  test("a name with no hook says who sends it, and is left out of --all with a warning", async () => {
    const p = project(fixture("arena"));
    p.edit(LIBRARY, '"DebugDumpState"', '"DebugDumpStat"');
    expect((await p.run("document DebugDumpStat", 2)).stderr).toMatch(
      /no hook[\s\S]*Library\.cs:\d+[\s\S]*DebugDumpState\?/,
    );
    const { stdout, stderr } = await p.run("document --all");
    expect(JSON.parse(stdout).map(({ name }) => name)).toEqual(ARENA);
    expect(stderr).toContain("nothing registers them: DebugDumpStat");
  });

  test.each(["document", "document LoginUser --all", "document --all --format pdf"])(
    "%s is bad usage",
    async (line) => {
      expect((await project().run(line, 2)).stderr).toMatch(/^ERROR: Bad usage/);
    },
  );
});

describe("the discovery cache", () => {
  test.each(["arena", "harbor"])("changes no document of %s", async (name) => {
    const p = project(fixture(name));
    const all = await documentAll({ root: p.dir, cache: false });
    expect(all.length).toBeGreaterThan(2);
    await p.run("discover");
    for (const expected of all) expect(await p.json(`document ${expected.name}`)).toEqual(expected);
  });

  test("avoids parsing other files", async () => {
    const p = project({
      "A.cpp": registering(registration("Fly", "/fly")),
      "B.cpp": registering(registration("Dig", "/dig")),
    });
    p.write("C.h", "bool HttpDigCommand();");
    await p.run("discover");
    p.remove(".rpc/cache/facts");
    const totals = new Set();
    await documentRpc({ root: p.dir, name: "Dig", onProgress: (it) => it.stage === "parse" && totals.add(it.total) });
    expect([...totals]).toEqual([1]);
  });

  test("is never trusted over the source or the scope", async () => {
    const p = project({ "Source/M.cpp": registering(registration("Fly", "/first")) });
    await p.run("discover");
    p.edit("Source/M.cpp", "/first", "/edited");
    expect((await p.json("document Fly")).path).toBe("/edited");
    await p.run("document Fly --exclude M.cpp", 2);
    p.write("Source/A.cpp", registering(registration("Fly", "/earlier")));
    expect((await p.json("document Fly")).path).toBe("/earlier");
    p.remove("Source/M.cpp");
    expect((await p.json("document Fly")).path).toBe("/earlier");
  });

  test("that is malformed is a warning", async () => {
    const p = project(fixture("arena"), { ".rpc/discovery/summary.json": "{" });
    expect((await p.run("document LoginUser")).stderr).toMatch(/^WARNING: .*malformed/);
  });
});

describe("with a file", () => {
  test("no cache is read or written, and the header is still found", async () => {
    const p = project(fixture("arena"), { ".rpc/discovery/summary.json": "{" });
    const { stdout, stderr } = await p.run("document LoginUser ArenaRpcManager_Core.cpp", 0, { cwd: "Source/Arena" });
    expect(JSON.parse(stdout).description).toBe("Signs a test account in.");
    expect(stderr).toBe("");
    expect(p.exists(".rpc/cache")).toBe(false);
  });

  test("it picks among registrations, even an excluded one", async () => {
    const [first, second] = ["/a", "/b"].map((path) => registering(registration("Fly", path)));
    const p = project({ "A.cpp": first, "B.cpp": second, "ThirdParty/C.cpp": second });
    expect((await p.json("document Fly B.cpp")).path).toBe("/b");
    expect((await p.json("document Fly ThirdParty/C.cpp")).path).toBe("/b");
    expect((await p.run("document Fly B.cpp --format markdown")).stdout).toContain("POST /b");
  });

  test("a file of another project is read in that project", async () => {
    const file = project(fixture("arena")).at(CORE);
    expect((await project().json(["document", "LoginUser", file])).description).toBe("Signs a test account in.");
  });

  test.each([
    [CLIENT, `registered at ${CORE}:`],
    ["Nope.cpp", "File not found"],
    [LIBRARY, "Not a C++ file"],
  ])("%s is refused", async (file, message) => {
    expect((await project(fixture("arena")).run(`document LoginUser ${file}`, 2)).stderr).toContain(message);
  });
});

describe("formats and --out", () => {
  test.each(["arena", "harbor"])("the OpenAPI of %s is valid", async (name) => {
    const api = await project(fixture(name)).json("document --all --format openapi");
    expect(api.info.title.toLowerCase()).toBe(`${name} rpcs`);
    expect(await validate(api)).toMatchObject({ valid: true });
  });

  test("a folder gets one file for each RPC, and keeps what else it holds", async () => {
    const p = project(fixture("arena"), { "out/notes.txt": "mine" });
    expect((await p.run("document --all --out out")).stdout).toBe("");
    expect(fs.readdirSync(p.at("out")).sort()).toEqual([...ARENA.map((name) => `${name}.json`), "notes.txt"]);
    expect(p.readJson("out/LoginUser.json")).toEqual(await p.json("document LoginUser"));
  });

  test("no name leaves the folder or takes another's file", async () => {
    const p = project({ "A.cpp": registering(...["../Up", "Fly", "fly"].map((it, n) => registration(it, `/p${n}`))) });
    await p.run("document --all --out out/");
    const before = p.sources();
    expect(Object.keys(before)).toEqual(["A.cpp", "out/Fly.json", "out/__Up.json", "out/fly-2.json"]);
    await p.run("document fly --out out/");
    expect(p.sources()).toEqual(before);
  });

  test("a file's extension picks the format, and one RPC's page has its wrappers", async () => {
    const p = project(fixture("arena"));
    await p.run("discover");
    await p.run("document LoginUser --out new/login.md");
    expect(p.read("new/login.md")).toContain(`${LIBRARY}:`);
    await p.run("document --all --out rpcs.html");
    expect(p.read("rpcs.html")).toMatch(/^<!doctype html>/);
    expect((await p.run("document --all --format html --out new", 2)).stderr).toContain("is written to one file");
  });

  test("a read-only file stops the whole folder", async () => {
    const p = project(fixture("arena"), { "out/UIOpenMenu.json": "{}" });
    fs.chmodSync(p.at("out/UIOpenMenu.json"), 0o444);
    expect((await p.run("document --all --out out", 2)).stderr).toContain("out/UIOpenMenu.json");
    expect(fs.readdirSync(p.at("out"))).toEqual(["UIOpenMenu.json"]);
  });
});

test("plain routes need --routes", async () => {
  const bind = `Router->BindRoute(FHttpPath("/ping"), EHttpServerRequestVerbs::VERB_GET, ${HANDLER});`;
  const p = project({ "A.cpp": `void FBridge::Start()\n{\n${bind}\n${bind}\n}\n` });
  expect(await p.run("document --all")).toEqual({ stdout: "[]\n", stderr: expect.stringContaining("--routes") });
  expect((await p.json("document --all --routes")).map(({ name }) => name)).toEqual(["GET /ping", "GET /ping (2)"]);
  expect(await p.json(["document", "GET /ping", "--routes"])).toMatchObject({ method: "GET", path: "/ping" });
});
