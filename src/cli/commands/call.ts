import { callRpc, replyText } from "../../api/live.js";
import type { CliCommand } from "../command.js";
import { addGameFlags, tokenIn } from "../game-flags.js";

export const cliCommand: CliCommand<{ name: string; arguments: string[] }> = {
  define(command, terminal) {
    command
      .argument("<name>", "the RPC's name, as the game lists it")
      .argument(
        "[arguments...]",
        "key=value (converted to the type that the RPC expects) or key:=json (sent as written)",
      )
      .option("--verb <verb>", "the HTTP verb, for a route that the game lists as UNKNOWN")
      .option("--no-source", "do not read the source; use only the game's list of RPCs");
    addGameFlags(command, terminal);
  },
  examples: [
    ["rpckit call DockShip ship=Petrel berth=2", "send a string and a number where the handler reads them"],
    ["rpckit call BotAttackTarget targetId=7 damage=5 weaponIds=axe,bow", "send an array without quoting JSON"],
    [
      "rpckit call CountCrates --port 12321 > reply.json",
      "call a client that Gauntlet started, and save the raw reply",
    ],
  ],
  async run(options, terminal) {
    const { name, arguments: args } = options;
    const { status, body, failure } = await callRpc({ ...options, args, token: tokenIn(terminal) });
    terminal.write(terminal.context.stdout.isTTY ? replyText(body) : body);
    if (failure !== null) {
      terminal.info(failure);
      terminal.exitCode = 1;
    } else if (body.length === 0) terminal.info(`${name} replied with the HTTP status ${status} and no body.`);
  },
};
