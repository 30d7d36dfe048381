import type { Command } from "commander";
import { confineScope } from "../../api/confine.js";
import type { CliOptions } from "../command.js";
import { CHECKOUT_FLAG, type Example } from "../flags.js";
import type { Terminal } from "../terminal.js";

export async function run(options: CliOptions & { allowWrite?: boolean }, terminal: Terminal): Promise<void> {
  // A server shows no progress.
  const { allowWrite = false, onProgress: _, ...given } = options;
  const settings = { defaults: confineScope(given), allowWrite };
  const { serve } = await import("../../mcp/server.js");
  await serve(settings, (message) => terminal.warn(message));
}

export function define(command: Command): void {
  command
    .option("--allow-write", "let tool calls change source and patterns (default: only preview)")
    .option(...CHECKOUT_FLAG);
}

export const EXAMPLES: Example[] = [
  ["rpckit mcp --root D:/Games/Arena", "the command for an MCP client to start; its tools only read and preview"],
  ['rpckit mcp --allow-write --checkout "p4 edit"', "let the tools write, in a Perforce workspace"],
];
