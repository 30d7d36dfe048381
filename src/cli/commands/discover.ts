import type { Command } from "commander";
import { loadAllModules, saveDiscoveryCache } from "../../cache/discovery-cache.js";
import { discoveryReport } from "../../scan/discover.js";
import { scan } from "../../scan/scan.js";
import { recordHooks } from "../../scan/unique-hook.js";
import { openWorkspace } from "../../workspace/workspace.js";
import { discoveryText } from "../discovery-text.js";
import {
  addCheckoutFlag,
  addExamples,
  addScopeFlags,
  type ScopeFlags,
  TARGET_HELP,
  workspaceOptions,
} from "../flags.js";
import { progressOn } from "../progress.js";
import { scopeWordsOf } from "../scope-words.js";
import type { Terminal } from "../terminal.js";

interface DiscoverFlags extends ScopeFlags {
  json?: boolean;
  routes?: boolean;
  save?: boolean;
  checkout?: string;
}

async function discover(target: string | undefined, flags: DiscoverFlags, terminal: Terminal): Promise<void> {
  const workspace = await openWorkspace(workspaceOptions(flags, terminal, target));
  if (flags.save) {
    const { saveScope } = await import("../../workspace/save-scope.js");
    terminal.inform(`Saved the scope in ${await saveScope(workspace, flags.checkout)}.`);
  }
  const result = await scan(workspace, { routes: flags.routes, onProgress: progressOn(terminal) });
  const onWarning = (message: string): void => terminal.warn(message);
  for (const warning of result.warnings) onWarning(warning);
  const report = discoveryReport(result, flags.routes);
  if (workspace.useCache) {
    // Other tools read this cache, so damage to it is worth a word even though it is about to be replaced.
    loadAllModules({ ...workspace, onWarning });
    saveDiscoveryCache(report, { ...workspace, onWarning });
    recordHooks(result);
  }
  if (flags.json) terminal.printJson(report);
  else terminal.print(discoveryText(report, workspace, scopeWordsOf(workspace, result.games, flags), terminal.colours));
}

export function define(command: Command, terminal: Terminal): void {
  command
    .argument("[target]", TARGET_HELP)
    .option("--json", "print the whole inventory as JSON")
    .option("--routes", "also list plain BindRoute bindings")
    .option("--save", "store this run's folders and excludes in the config")
    .action((target: string | undefined, flags: DiscoverFlags) => discover(target, flags, terminal));
  addExamples(addScopeFlags(addCheckoutFlag(command)), [
    ["rpckit discover", "every RPC of the project in this folder"],
    ["rpckit discover --json > rpcs.json", "the same with files, lines and parameters"],
    ["rpckit discover Games/Arena --path Build/Scripts --save", "one game and its C#, and keep that scope"],
    ["rpckit discover --routes --exclude Tests/", "plain HTTP routes too, without any Tests folder"],
  ]);
}
