import type { Command } from "commander";
import { confineScope } from "../../api/confine.js";
import { addCheckoutFlag, addExamples, addScopeFlags, type CommonFlags, workspaceOptions } from "../flags.js";
import type { Terminal } from "../terminal.js";

interface McpFlags extends CommonFlags {
  allowWrite?: boolean;
}

async function mcp(flags: McpFlags, terminal: Terminal): Promise<void> {
  const workspace = confineScope(workspaceOptions(flags, terminal));
  const { allowWrite = false, checkout } = flags;
  const { serve } = await import("../../mcp/server.js");
  await serve({ workspace, allowWrite, checkout }, (message) => terminal.warn(message));
}

export function define(command: Command, terminal: Terminal): void {
  command
    .option("--allow-write", "let tool calls change source and patterns (default: only preview)")
    .action((flags: McpFlags) => mcp(flags, terminal));
  addExamples(addScopeFlags(addCheckoutFlag(command)), [
    ["rpckit mcp --root D:/Games/Arena", "the command for an MCP client to start; its tools only read and preview"],
    ['rpckit mcp --allow-write --checkout "p4 edit"', "let the tools write, in a Perforce workspace"],
  ]);
}
