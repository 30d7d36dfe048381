import { confineScope } from "../../api/confine.js";
import type { CliCommand } from "../command.js";
import { CHECKOUT_FLAG } from "../flags.js";

export const cliCommand: CliCommand<{ allowWrite?: boolean }> = {
  define(command) {
    command
      .option("--allow-write", "let tool calls change source and patterns (default: only preview)")
      .option(...CHECKOUT_FLAG);
  },
  examples: [
    ["rpckit mcp --root D:/Games/Arena", "the command for an MCP client to start; its tools only read and preview"],
    ['rpckit mcp --allow-write --checkout "p4 edit"', "let the tools write, in a Perforce workspace"],
  ],
  async run(options) {
    // A server shows no progress.
    const { allowWrite = false, onProgress: _, ...given } = options;
    const settings = { defaults: confineScope(given), allowWrite };
    const { serve } = await import("../../mcp/server.js");
    await serve(settings);
  },
};
