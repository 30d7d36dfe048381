import type { Command } from "commander";
import { discover } from "../../api/discover.js";
import { discoveryText } from "../discovery-text.js";
import { addCheckoutFlag, addExamples, addScopeFlags, type CommonFlags, TARGET_HELP } from "../flags.js";
import { scanOptions } from "../scan-options.js";
import type { Terminal } from "../terminal.js";

interface DiscoverFlags extends CommonFlags {
  routes?: boolean;
  save?: boolean;
}

async function run(target: string | undefined, flags: DiscoverFlags, terminal: Terminal): Promise<void> {
  const { routes, save, checkout } = flags;
  const onWritten = (message: string): void => terminal.info(message);
  const discovery = await discover({ ...scanOptions(flags, terminal, target), routes, save, checkout, onWritten });
  if (flags.json) terminal.printJson(discovery.report);
  else terminal.write(discoveryText(discovery, terminal.colours));
}

export function define(command: Command, terminal: Terminal): void {
  command
    .argument("[target]", TARGET_HELP)
    .option("--json", "print the whole inventory as JSON")
    .option("--routes", "also list plain HTTP routes (BindRoute)")
    .option("--save", "save this run's folders and excludes in the config")
    .action((target: string | undefined, flags: DiscoverFlags) => run(target, flags, terminal));
  addExamples(addScopeFlags(addCheckoutFlag(command)), [
    ["rpckit discover", "list every RPC of the project in this folder"],
    ["rpckit discover --json > rpcs.json", "save the list with files, lines and parameters"],
    ["rpckit discover Games/Arena --path Build/Scripts --save", "scan one game and its C#, and save that scope"],
    ["rpckit discover --routes --exclude Tests/", "include plain HTTP routes, and skip every Tests folder"],
  ]);
}
