import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { COMMANDS } from "../../src/cli/command-list.js";
import { TOOLS } from "../../src/mcp/server.js";
import { toolVersion } from "../../src/workspace/version.js";
import { CHECKOUT, fixture, project } from "../support/project.js";

const PLUGIN = path.join(CHECKOUT, "plugin");
const read = (file: string) => fs.readFileSync(path.join(PLUGIN, file), "utf8");
const SERVER = JSON.parse(read(".mcp.json")).mcpServers.rpckit;
const ARGS: string[] = SERVER.args.map((word: string) => word.replace(/\$\{CLAUDE_PLUGIN_ROOT}/, () => PLUGIN));

test("the manifest has the package's version, and the marketplace leads to it", () => {
  expect(JSON.parse(read(".claude-plugin/plugin.json"))).toMatchObject({ name: "rpckit", version: toolVersion() });
  expect(JSON.parse(read("../.claude-plugin/marketplace.json")).plugins).toMatchObject([{ source: "./plugin" }]);
});

test.each(["rpc-curate", "rpc-discover", "rpc-document", "rpc-generate", "rpc-scenario"])(
  "%s is one page, and names only tools, arguments and commands that exist",
  (name) => {
    const text = read(`skills/${name}/SKILL.md`);
    expect(parse(text.split("---\n")[1] ?? "")).toMatchObject({ name, description: expect.stringContaining("Use ") });
    expect(text.split("\n").length).toBeLessThan(50);
    const uses = [...text.matchAll(/`(rpc_\w+)`(?:\s+with\s+`(\w+))?/g)];
    expect(uses).not.toEqual([]);
    for (const [use, toolName, argument] of uses) {
      const tool = TOOLS.find((candidate) => candidate.name === toolName);
      expect(argument ? tool?.input.shape[argument] : tool, use).toBeDefined();
    }
    for (const [, command] of text.matchAll(/(?:`|^ *)rpckit (\w+)/gm)) {
      expect(COMMANDS.map((entry) => entry.name)).toContain(command);
    }
  },
);

test.each([
  ["beside its .cmd file, as on Windows", "bin/node_modules/rpckit", CHECKOUT, "1"],
  ["linked into the PATH", "bin/rpckit", path.join(CHECKOUT, "dist/cli/rpckit.js"), ""],
  ["in the project", "node_modules/rpckit", CHECKOUT, ""],
])("the plugin starts an rpckit that is installed %s", async (_, link, installed, RPCKIT_ALLOW_WRITE) => {
  const p = project(fixture("arena"));
  fs.mkdirSync(path.dirname(p.at(link)), { recursive: true });
  fs.symlinkSync(installed, p.at(link));
  expect(SERVER.command).toBe("node");
  const client = new Client({ name: "test", version: "1" });
  onTestFinished(() => client.close());
  const env = { PATH: p.at("bin"), RPCKIT_ALLOW_WRITE };
  await client.connect(new StdioClientTransport({ command: process.execPath, args: ARGS, cwd: p.at("Source"), env }));
  const { structuredContent } = await client.callTool({ name: "rpc_document", arguments: { name: "LoginUser" } });
  expect(structuredContent).toMatchObject({ path: "/loginuser" });
  const writes = (await client.listTools()).tools.some(({ annotations }) => !annotations?.readOnlyHint);
  expect(writes).toBe(RPCKIT_ALLOW_WRITE === "1");
});

test("it runs a package manager's shim as a program, and with no rpckit says how to install it", () => {
  const p = project();
  const start = () => spawnSync(process.execPath, ARGS, { cwd: p.dir, env: { PATH: p.at("bin") }, encoding: "utf8" });
  expect(start()).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("Install it") });
  p.write("bin/rpckit", '#!/bin/sh\necho "$@"; exit 7');
  p.write("bin/rpckit.cmd", "@echo %*\r\n@exit /b 7");
  fs.chmodSync(p.at("bin/rpckit"), 0o755);
  expect(start()).toMatchObject({ status: 7, stdout: expect.stringContaining("mcp") });
});
