import { loadAllModules, saveDiscoveryCache } from "../cache/discovery-cache.js";
import { type CallForm, type DiscoveryReport, SCHEMA_VERSION, tally } from "../cache/discovery-report.js";
import { reportRoute, reportRpc } from "../inventory/report.js";
import type { Inventory } from "../inventory/types.js";
import type { Scan } from "../scan/model.js";
import { recordHooks } from "../scan/unique-hook.js";
import { openWorkspace, type Workspace } from "../workspace/workspace.js";
import { adviceOn } from "./discover-advice.js";
import { type CommandOptions, gameNotes, scanAndWarn, type WritingOptions } from "./scan.js";

export interface DiscoverOptions extends CommandOptions {
  /** Also list plain `BindRoute` bindings. */
  routes?: boolean;
}

interface DiscoverCommandOptions extends DiscoverOptions, WritingOptions {
  /** Store this run's folders and excludes in the config. */
  save?: boolean;
}

export interface Discovery {
  report: DiscoveryReport;
  /** Where it searched. */
  workspace: Pick<Workspace, "root" | "scope">;
  /** What each incomplete RPC lacks. Computed on demand, as only the text output shows it. */
  advice(): string[];
}

const ONLY_ROUTES_NOTE =
  "No RPC is registered by name, but the code binds plain routes with BindRoute. --routes lists them.";

function callFormsOf({ rpcs }: Inventory): CallForm[] {
  const forms = (layer: CallForm["layer"], calls: { via: string }[]): CallForm[] =>
    tally(calls.map(({ via }) => via)).map(([name, count]) => ({ layer, function: name, count }));
  const hooks = rpcs.flatMap((rpc) => rpc.hooks);
  const wrappers = rpcs.flatMap((rpc) => rpc.wrappers);
  return [...forms("hook", hooks), ...forms("library", wrappers)];
}

function reportOf(scan: Scan, routes = false): DiscoveryReport {
  const { inventory, metadata } = scan;
  const notes = [...inventory.notes, ...gameNotes(scan)];
  const hasHooks = inventory.rpcs.some(({ hooks }) => hooks.length > 0);
  if (!routes && inventory.bindsRoutes && !hasHooks) notes.push(ONLY_ROUTES_NOTE);
  return {
    schema_version: SCHEMA_VERSION,
    scan_metadata: metadata,
    rpcs: inventory.rpcs.map((rpc) => reportRpc(rpc)),
    ...(routes ? { routes: inventory.routes.map((route) => reportRoute(route)) } : {}),
    call_forms: callFormsOf(inventory),
    notes,
  };
}

export async function scanForRpcs(options: DiscoverOptions): Promise<DiscoveryReport> {
  const scan = await scanAndWarn(await openWorkspace(options), options, { routes: options.routes });
  recordHooks(scan);
  return reportOf(scan, options.routes);
}

/** The `discover` command. Unlike `scanForRpcs`, it also writes the split cache and can save the scope. */
export async function discover(options: DiscoverCommandOptions): Promise<Discovery> {
  const { routes, save, onWarning } = options;
  const workspace = await openWorkspace(options);
  if (save) {
    const { saveScope } = await import("../workspace/save-scope.js");
    const file = await saveScope(workspace, options.checkout);
    options.onWritten?.(`Saved the scope in ${file}.`);
  }
  const scan = await scanAndWarn(workspace, options, { routes });
  const report = reportOf(scan, routes);
  if (workspace.useCache) {
    // Other tools read this cache, so warn if it is damaged even though it is about to be replaced.
    loadAllModules({ ...workspace, onWarning });
    saveDiscoveryCache(report, { ...workspace, onWarning });
    recordHooks(scan);
  }
  return { report, workspace, advice: () => adviceOn(report.rpcs, scan, save ? null : options) };
}
