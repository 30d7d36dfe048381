import { type Command, InvalidArgumentError } from "commander";
import { DEFAULT_GAME_URL, DEFAULT_TIMEOUT, TOKEN_VARIABLE, tokenRedactor } from "../api/live.js";
import { positiveInteger } from "./flags.js";
import type { Terminal } from "./terminal.js";

export const tokenIn = ({ context }: Terminal): string => context.env[TOKEN_VARIABLE] ?? "";

function seconds(value: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(value) && Number(value) > 0) return Number(value);
  throw new InvalidArgumentError("It must be a number of seconds above 0.");
}

/** The flags of the commands that talk to a game. Add them after the command's own. */
export function addGameFlags(command: Command, terminal: Terminal): void {
  terminal.redact = tokenRedactor({ token: tokenIn(terminal) });
  command
    .optionsGroup("Game:")
    .option("--url <url>", `the game's address (default: ${DEFAULT_GAME_URL})`)
    .option("--port <port>", "the -rpcport of a game on this machine", positiveInteger)
    .option("--timeout <seconds>", `how long to wait for each complete reply (default: ${DEFAULT_TIMEOUT})`, seconds)
    .addHelpText(
      "after",
      `\nEnvironment:\n  ${TOKEN_VARIABLE}  the game's SecuritySecret, sent in the authToken header`,
    );
}
