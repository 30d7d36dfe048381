import { checkQuery, type FindReport, searchInventory } from "../query/find/search.js";
import { scan } from "../scan/scan.js";
import { openWorkspace } from "../workspace/workspace.js";
import type { DiscoverOptions } from "./discover.js";
import { lookupWarnings } from "./scan.js";

export interface FindOptions extends DiscoverOptions {
  /** Words of a name, a path, a description or a parameter. */
  query: string;
  /** The maximum number of matches. Default: 10. */
  limit?: number;
}

const DEFAULT_LIMIT = 10;

export async function findRpcs(options: FindOptions): Promise<FindReport> {
  const { query, limit = DEFAULT_LIMIT, routes, session, onProgress, onWarning } = options;
  checkQuery(query);
  const result = await scan(await openWorkspace(options), { routes, session, onProgress });
  const { inventory } = result;
  for (const warning of lookupWarnings(result)) onWarning?.(warning);
  if (inventory.bindsRoutes && !routes && inventory.rpcs.length === 0) {
    onWarning?.("No RPC is registered by name, but the code binds plain routes. --routes searches them.");
  }
  return searchInventory(inventory, query, limit);
}
