import type { CliCommand } from "./command.js";

const entry = (name: string, load: () => Promise<{ cliCommand: CliCommand }>, summary: string) => ({
  name,
  load,
  summary,
});

/** Only the command that runs is loaded, which keeps start-up short. */
export const COMMANDS = [
  entry("discover", () => import("./commands/discover.js"), "List every RPC and which of its three layers exist"),
  entry("find", () => import("./commands/find.js"), "Search the RPCs by what they do"),
  entry("document", () => import("./commands/document.js"), "Document RPCs as JSON, OpenAPI, Markdown or HTML"),
  entry("check", () => import("./commands/check.js"), "Find RPCs that would fail at run time, before a merge"),
  entry("curate", () => import("./commands/curate.js"), "Learn the project's RPC conventions, and save them"),
  entry("scaffold", () => import("./commands/scaffold.js"), "Add the missing layers of RPCs, in the project's style"),
  entry("generate", () => import("./commands/generate.js"), "Add a new RPC with all three layers"),
  entry("mcp", () => import("./commands/mcp.js"), "Run an MCP server on stdio, for coding agents"),
  entry("call", () => import("./commands/call.js"), "Call an RPC of a running game, with key=value arguments"),
  entry("verify", () => import("./commands/verify.js"), "Compare a running game's RPCs with the source"),
  entry("coverage", () => import("./commands/coverage.js"), "Show which RPCs the C# tests reach, and from where"),
];
