import type { Command } from "commander";
import type { GenerateRequest } from "../../index.js";
import type { CliOptions } from "../command.js";
import { type Example, repeated } from "../flags.js";
import { addScaffoldingFlags, runScaffolding } from "../scaffolding.js";
import type { Terminal } from "../terminal.js";

export async function run(options: CliOptions & GenerateRequest, terminal: Terminal): Promise<void> {
  const { name, parameters, returns, context, verb, route, async } = options;
  await runScaffolding({ ...options, generate: { name, parameters, returns, context, verb, route, async } }, terminal);
}

export function define(command: Command): void {
  command
    .argument("<name>", "the new RPC's name")
    .argument(
      "[parameters...]",
      "each as name:type[=default]; types are string, int, float, bool and object, with [] for an array; a default makes the parameter optional",
    )
    .option("--returns <fields>", "the reply's fields, as name:type,...", repeated)
    .option("--context <context>", "when it is registered, such as AlwaysOn, FrontEnd or InGame")
    .option("--verb <verb>", "GET, POST, PUT, PATCH or DELETE (default: the project's convention)")
    .option("--route <path>", "its HTTP path (default: the project's convention)")
    .option("--async", "write an async wrapper");
  addScaffoldingFlags(command);
}

export const EXAMPLES: Example[] = [
  ["rpckit generate LoadCargo ship:string crates:int=3 --context InGame", "show all three layers as a diff"],
  [
    'rpckit generate ListShips --returns "names:string[],total:int" --async --write',
    "add an async RPC with a response class",
  ],
  ["rpckit generate Ping --cpp Source/Game/GameRpcs.cpp --write", "add the first RPC of a project"],
];
