import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { CLI, readTree, type Tree } from "../support/project.js";

/** One server process for a file's tests. Its root is `Game`, in a folder that is emptied by each `load`. */
export function served(...flags: string[]) {
  const home = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), "rpckit tést ")));
  const at = (file: string) => path.join(home, "Game", file);
  const client = new Client({ name: "test", version: "1" });
  // The client reports here whatever comes on stdout and is not protocol.
  const protocolErrors: Error[] = [];
  client.onerror = (error) => protocolErrors.push(error);

  beforeAll(async () => {
    fs.mkdirSync(at("."));
    const args = [CLI, "mcp", "--root", "Game", ...flags];
    await client.connect(new StdioClientTransport({ command: process.execPath, args, cwd: home }));
    // From here on the client checks each result against its tool's output schema.
    await client.listTools();
  });
  afterEach(() => expect(protocolErrors).toEqual([]));
  afterAll(async () => {
    await client.close();
    fs.rmSync(home, { recursive: true, force: true });
  });

  const self = {
    client,
    at,
    sources: () => readTree(at(".")),
    write(tree: Tree) {
      for (const [file, content] of Object.entries(tree)) {
        fs.mkdirSync(path.dirname(at(file)), { recursive: true });
        fs.writeFileSync(at(file), content);
      }
    },
    load(...trees: Tree[]) {
      for (const name of fs.readdirSync(home)) fs.rmSync(path.join(home, name), { recursive: true });
      fs.mkdirSync(at("."));
      for (const tree of trees) self.write(tree);
    },
    /** Every answer of every test must stay within its size limit. */
    async raw(name: string, args: Record<string, unknown> = {}) {
      const result = await client.callTool({ name, arguments: args });
      const message = JSON.stringify({ jsonrpc: "2.0", id: 1, result });
      expect(Buffer.byteLength(message), name).toBeLessThan(Math.max(5, Number(args.max_kb ?? 20)) * 1000);
      const texts = (result.content as { text: string }[]).map(({ text }) => text);
      return { isError: result.isError, texts, json: JSON.parse(JSON.stringify(result.structuredContent ?? null)) };
    },
    async call(name: string, args: Record<string, unknown> = {}) {
      const { isError, texts, json } = await self.raw(name, args);
      expect(isError, texts.join("\n")).toBeUndefined();
      const copy = JSON.parse(texts[0] ?? "");
      if (json.page || !copy.page) expect(copy).toEqual(json);
      return json;
    },
    async error(name: string, args: Record<string, unknown> = {}) {
      const { isError, texts } = await self.raw(name, args);
      expect(isError, `${name} ${JSON.stringify(args)}`).toBe(true);
      expect(texts[0]).toMatch(/^ERROR: .*\nIssue: .*\nRemediation:\n {2}1\. /s);
      return texts.join("\n");
    },
  };
  return self;
}
