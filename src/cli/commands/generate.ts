import type { GenerateRequest } from "../../index.js";
import type { CliCommand } from "../command.js";
import { repeated } from "../flags.js";
import { addScaffoldingFlags, runScaffolding } from "../scaffolding.js";

export const cliCommand: CliCommand<GenerateRequest> = {
  define(command) {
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
  },
  examples: [
    ["rpckit generate LoadCargo ship:string crates:int=3 --context InGame", "show all three layers as a diff"],
    [
      'rpckit generate ListShips --returns "names:string[],total:int" --async --write',
      "add an async RPC with a response class",
    ],
    ["rpckit generate Ping --cpp Source/Game/GameRpcs.cpp --write", "add the first RPC of a project"],
  ],
  async run(options, terminal) {
    const { name, parameters, returns, context, verb, route, async } = options;
    const generate = { name, parameters, returns, context, verb, route, async };
    await runScaffolding({ ...options, generate }, terminal);
  },
};
