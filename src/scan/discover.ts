import { type CallForm, type DiscoveryReport, SCHEMA_VERSION, tally } from "../cache/discovery-report.js";
import { reportRoute, reportRpc } from "../inventory/report.js";
import type { Inventory } from "../inventory/types.js";
import { severalGamesNote } from "../workspace/games.js";
import { openWorkspace, type WorkspaceOptions } from "../workspace/workspace.js";
import type { Scan, ScanControls } from "./model.js";
import { scan } from "./scan.js";
import { recordHooks } from "./unique-hook.js";

export interface DiscoverOptions extends WorkspaceOptions, ScanControls {
  /** Also list plain `BindRoute` bindings. */
  routes?: boolean;
  onWarning?: (message: string) => void;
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

/** A scan as the JSON of `discover`. `routes` says whether the scan was asked for them. */
export function discoveryReport({ inventory, metadata, games }: Scan, routes = false): DiscoveryReport {
  const notes = [...inventory.notes];
  if (games.length > 1) notes.push(severalGamesNote(games));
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

/** What `discover --json` prints. It prints nothing, and leaves the split cache to `saveDiscoveryCache`. */
export async function scanForRpcs(options: DiscoverOptions = {}): Promise<DiscoveryReport> {
  const { routes, session, onProgress, onWarning } = options;
  const result = await scan(await openWorkspace(options), { routes, session, onProgress });
  for (const warning of result.warnings) onWarning?.(warning);
  recordHooks(result);
  return discoveryReport(result, routes);
}
