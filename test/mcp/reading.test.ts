import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { CLI, fixture, project } from "../support/project.js";
import { rpcSource } from "../support/snippets.js";
import { served } from "./client.js";

const mcp = served();
const namesOf = (list: { name: string }[]) => list.map(({ name }) => name);

test("seven tools, each with both schemas, and all read-only on a server that may not write", async () => {
  const { tools } = await mcp.client.listTools();
  const names = ["check", "curate", "discover", "document", "find", "generate", "scaffold"];
  expect(namesOf(tools).sort()).toEqual(names.map((name) => `rpc_${name}`));
  for (const { description, inputSchema, outputSchema, annotations } of tools) {
    expect(description).toMatch(/^Use .{40,250}$/);
    expect(inputSchema.additionalProperties).toBe(false);
    expect(outputSchema?.properties).toBeDefined();
    expect(annotations).toMatchObject({ readOnlyHint: true, destructiveHint: false, openWorldHint: false });
  }
});

test("rpc_discover gives the split cache's summary and modules, and the inventory's entries", async () => {
  mcp.load(fixture("arena"));
  const p = project(fixture("arena"));
  const { rpcs } = await p.json("discover --json");
  expect(await mcp.call("rpc_discover")).toMatchObject({
    scan_metadata: { rpcs_found: 5 },
    modules: p.readJson(".rpc/discovery/summary.json").modules,
    completeness: { full: 4, substantial: 1 },
  });
  expect(await mcp.call("rpc_discover", { module: "Client" })).toEqual(p.readJson(".rpc/discovery/Client.json"));
  expect((await mcp.call("rpc_discover", { details: true })).rpcs).toEqual(rpcs);
  expect(namesOf((await mcp.call("rpc_discover", { incomplete: true })).rpcs)).toEqual(["UIOpenMenu"]);
  expect(await mcp.error("rpc_discover", { module: "client" })).toContain("Did you mean Client?");
});

test.each([
  ["rpc_find", { query: "attack player" }, "find attack player --json", 0],
  ["rpc_document", { name: "GetPlayerStatus" }, "document GetPlayerStatus", 0],
  ["rpc_check", {}, "check --format json", 1],
  ["rpc_check", { min_completeness: "substantial" }, "check --format json --min-completeness substantial", 0],
  ["rpc_scaffold", { names: ["UIOpenMenu"] }, "scaffold UIOpenMenu --json", 0],
  [
    "rpc_generate",
    { name: "BotJump", parameters: ["height:float=2"], returns: ["landed:bool"], verb: "PUT" },
    "generate BotJump height:float=2 --returns landed:bool --verb PUT --json",
    0,
  ],
])("%s %j gives the command line's result", async (tool, args, command, status) => {
  mcp.load(fixture("arena"));
  expect(await mcp.call(tool, args)).toEqual(await project(fixture("arena")).json(command, status));
  expect(mcp.sources()).toEqual(fixture("arena"));
});

test("a result that fits only once is complete, and its text is the first page", async () => {
  mcp.load(fixture("arena"));
  const { json, texts } = await mcp.raw("rpc_curate");
  expect(json).toEqual({ ...(await project(fixture("arena")).json("curate --json")), written: false });
  const { conventions, page } = JSON.parse(texts[0] ?? "");
  const rest = await mcp.call("rpc_curate", { offset: page.next_offset, max_kb: 40 });
  expect([...conventions, ...rest.conventions]).toEqual(json.conventions);
});

test("a warning reaches the agent, but never enters a document", async () => {
  mcp.load(fixture("arena"), { ".rpc/config.yaml": "contxts: []" });
  const { json, texts } = await mcp.raw("rpc_document", { name: "LoginUser" });
  expect(json).toEqual(await project(fixture("arena")).json("document LoginUser"));
  expect(texts[1]).toContain("unknown key contxts");
  expect((await mcp.call("rpc_find", { query: "login" })).warnings).toEqual([expect.stringContaining("contxts")]);
});

test("every edit to source or config is seen by the next call", async () => {
  const found = async () => namesOf((await mcp.call("rpc_discover", { details: true })).rpcs);
  mcp.load({ "A.cpp": rpcSource("Fly") });
  fs.utimesSync(mcp.at("A.cpp"), 1, 1);
  expect(await found()).toEqual(["Fly"]);
  mcp.write({ "A.cpp": rpcSource("Run"), "New/B.cpp": rpcSource("Swim") });
  fs.utimesSync(mcp.at("A.cpp"), 1, 1);
  expect(await found()).toEqual(["Run", "Swim"]);
  mcp.write({ ".rpc/config.yaml": "search_config: { additional_excludes: [New/] }" });
  expect(await found()).toEqual(["Run"]);
  mcp.write({ ".rpc/config.yaml": "search_config: 3" });
  expect(await mcp.error("rpc_discover")).toContain(".rpc/config.yaml:1");
  for (const file of [".rpc/config.yaml", "A.cpp"]) fs.rmSync(mcp.at(file));
  expect(await found()).toEqual(["Swim"]);
});

test("concurrent calls each get their own result", async () => {
  const names = ["Fly", "Run", "Swim", "Dig"];
  mcp.load(Object.fromEntries(names.map((name) => [`${name}/A.cpp`, rpcSource(name)])));
  const answers = await Promise.all(names.map((target) => mcp.call("rpc_discover", { target, details: true })));
  expect(answers.map(({ rpcs }) => namesOf(rpcs).join())).toEqual(names);
});

test.each([
  ["rpc_document", {}, "name: "],
  ["rpc_document", { name: 3 }, "expected string"],
  ["rpc_document", { name: "LoginUsr" }, "Did you mean LoginUser?"],
  ["rpc_find", { query: " " }, "no letter or digit"],
  ["rpc_find", { qeury: "bot" }, "It takes: query,"],
  ["rpc_discover", { offset: -1 }, "offset: "],
  ["rpc_discover", { target: "Sorce" }, "Target path not found"],
  ["rpc_check", { excludes: ["*"] }, "--allow-empty is the argument allow_empty"],
  ["rpc_scaffold", {}, "names and all"],
  ["rpc_generate", { name: "LoginUser" }, "LoginUser"],
  ["rpc_nothing", {}, "Call one of rpc_discover"],
])("%s %j is an error with a remedy, and the server keeps running", async (tool, args, said) => {
  mcp.load(fixture("arena"));
  expect(await mcp.error(tool, args)).toContain(said);
  expect((await mcp.call("rpc_find", { query: "login", limit: null })).total).toBe(1);
});

test("when stdin closes, the server answers pending calls, skips a line that is not JSON, and exits", () => {
  const clientInfo = { name: "test", version: "1" };
  const [hello, call] = [
    { method: "initialize", params: { protocolVersion: "2025-06-18", capabilities: {}, clientInfo } },
    { method: "tools/call", params: { name: "rpc_document", arguments: { name: "LoginUser" } } },
  ].map((message, id) => JSON.stringify({ jsonrpc: "2.0", id, ...message }));
  const input = `${hello}\n{ not json\n${call}\n`;
  const options = { cwd: project(fixture("arena")).at("Source"), input, encoding: "utf8", timeout: 60_000 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, "mcp"], options);
  const answers = stdout.split(/(?<=\n)/).map((line) => JSON.parse(line).result);
  expect(answers).toMatchObject([{ serverInfo: { name: "rpckit" } }, { structuredContent: { name: "LoginUser" } }]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining("not understood") });
});

test("a server with invalid scope flags does not start", async () => {
  expect((await project().run("mcp --root Nowhere", 2)).stderr).toContain("Root not found");
  expect((await project().run("mcp --path ..", 2)).stderr).toContain("outside the root");
  expect((await project().run("mcp --target ..", 2)).stderr).toContain("outside the root");
});
