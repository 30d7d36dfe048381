import { discover } from "../../api/discover.js";
import type { CliCommand } from "../command.js";
import { discoveryText } from "../discovery-text.js";
import { CHECKOUT_FLAG, TARGET_HELP } from "../flags.js";

export const cliCommand: CliCommand = {
  define(command) {
    command
      .argument("[target]", TARGET_HELP)
      .option("--json", "print the whole inventory as JSON")
      .option("--routes", "also list plain HTTP routes (BindRoute)")
      .option("--save", "save this run's folders and excludes in the config")
      .option(...CHECKOUT_FLAG);
  },
  examples: [
    ["rpckit discover", "list every RPC of the project in this folder"],
    ["rpckit discover --json > rpcs.json", "save the list with files, lines and parameters"],
    ["rpckit discover Games/Arena --path Build/Scripts --save", "scan one game and its C#, and save that scope"],
    ["rpckit discover --routes --exclude Tests/", "include plain HTTP routes, and skip every Tests folder"],
  ],
  async run(options, terminal) {
    const discovery = await discover(options);
    if (options.json) terminal.printJson(discovery.report);
    else terminal.write(discoveryText(discovery, terminal.colours));
  },
};
