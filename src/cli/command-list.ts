import type { Command } from "commander";
import type { Terminal } from "./terminal.js";

interface CommandEntry {
  name: string;
  summary: string;
  /** Only the command that runs is loaded, which keeps start-up short. `define` adds its flags, examples and action. */
  load(): Promise<{ define(command: Command, terminal: Terminal): void }>;
}

export const COMMANDS: CommandEntry[] = [
  {
    name: "discover",
    summary: "List every RPC and which of its three layers exist",
    load: () => import("./commands/discover.js"),
  },
  {
    name: "find",
    summary: "Search the RPCs by what they do",
    load: () => import("./commands/find.js"),
  },
  {
    name: "document",
    summary: "Show what an RPC takes and returns, as JSON, OpenAPI, Markdown or one HTML page",
    load: () => import("./commands/document.js"),
  },
  {
    name: "check",
    summary: "Find RPCs that would fail at run time; use it in CI before a merge",
    load: () => import("./commands/check.js"),
  },
  {
    name: "curate",
    summary: "Learn the project's RPC conventions and save them to an editable file",
    load: () => import("./commands/curate.js"),
  },
  {
    name: "scaffold",
    summary: "Add the missing layers of RPCs, in the project's own style",
    load: () => import("./commands/scaffold.js"),
  },
  {
    name: "generate",
    summary: "Add a new RPC with all three layers",
    load: () => import("./commands/generate.js"),
  },
  {
    name: "mcp",
    summary: "Run an MCP server on stdio, for coding agents",
    load: () => import("./commands/mcp.js"),
  },
  {
    name: "call",
    summary: "Call an RPC of a running game, with key=value arguments",
    load: () => import("./commands/call.js"),
  },
  {
    name: "verify",
    summary: "Compare a running game's RPCs with the source",
    load: () => import("./commands/verify.js"),
  },
  {
    name: "coverage",
    summary: "Show which RPCs the C# tests reach, and from where",
    load: () => import("./commands/coverage.js"),
  },
];
