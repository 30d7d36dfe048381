import type { Command } from "commander";
import { addExamples, repeated } from "../flags.js";
import { addScaffoldingFlags, runScaffolding, type ScaffoldingFlags } from "../scaffolding.js";
import type { Terminal } from "../terminal.js";

interface GenerateFlags extends ScaffoldingFlags {
  returns?: string[];
  context?: string;
  verb?: string;
  route?: string;
  async?: boolean;
}

export function define(command: Command, terminal: Terminal): void {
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
    .option("--async", "write an async wrapper")
    .action((name: string, parameters: string[], flags: GenerateFlags) => {
      const { returns, context, verb, route } = flags;
      const generate = { name, parameters, returns, context, verb, route, async: flags.async };
      return runScaffolding({ generate }, flags, terminal);
    });
  addExamples(addScaffoldingFlags(command), [
    ["rpckit generate LoadCargo ship:string crates:int=3 --context InGame", "show all three layers as a diff"],
    [
      'rpckit generate ListShips --returns "names:string[],total:int" --async --write',
      "add an async RPC with a response class",
    ],
    ["rpckit generate Ping --cpp Source/Game/GameRpcs.cpp --write", "add the first RPC of a project"],
  ]);
}
