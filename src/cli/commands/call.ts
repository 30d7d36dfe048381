import type { Command } from "commander";
import { callRpc, replyText } from "../../api/live.js";
import type { CliOptions } from "../command.js";
import type { Example } from "../flags.js";
import { addGameFlags, tokenIn } from "../game-flags.js";
import type { Terminal } from "../terminal.js";

export async function run(
  options: CliOptions & { name: string; arguments: string[] },
  terminal: Terminal,
): Promise<void> {
  const { name, arguments: args } = options;
  const { status, body, failure } = await callRpc({ ...options, args, token: tokenIn(terminal) });
  terminal.write(terminal.isPiped ? body : replyText(body));
  if (failure !== null) {
    terminal.info(failure);
    terminal.exitCode = 1;
  } else if (body.length === 0) terminal.info(`${name} replied with the HTTP status ${status} and no body.`);
}

export function define(command: Command, terminal: Terminal): void {
  command
    .argument("<name>", "the RPC's name, as the game lists it")
    .argument("[arguments...]", "key=value (converted to the type that the RPC expects) or key:=json (sent as written)")
    .option("--verb <verb>", "the HTTP verb, for a route that the game lists as UNKNOWN")
    .option("--no-source", "do not read the source; use only the game's list of RPCs");
  addGameFlags(command, terminal);
}

export const EXAMPLES: Example[] = [
  ["rpckit call DockShip ship=Petrel berth=2", "send a string and a number where the handler reads them"],
  ["rpckit call BotAttackTarget targetId=7 damage=5 weaponIds=axe,bow", "send an array without quoting JSON"],
  ["rpckit call CountCrates --port 12321 > reply.json", "call a client that Gauntlet started, and save the raw reply"],
];
