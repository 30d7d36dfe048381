import type { FileFacts } from "../../analyzers/facts.js";
import type { Inventory, Place, UnresolvedSymbol } from "../../inventory/types.js";
import { CallerSearch } from "./caller-search.js";

interface RpcCoverage {
  name: string;
  context: string;
  covered: boolean;
  callers: Place[];
  /** Empty when no C# sends the name. */
  wrappers: (Place & { method_name: string })[];
}

interface CoverageTotals {
  /** Rounded down to one decimal, so that 100 means all. 0 when there is no RPC. */
  percent: number;
  covered: number;
  total: number;
}

export interface Coverage extends CoverageTotals {
  contexts: (CoverageTotals & { name: string })[];
  /** The registered RPCs, by name. */
  rpcs: RpcCoverage[];
  notes: string[];
}

function totalsOf(rpcs: RpcCoverage[]): CoverageTotals {
  const covered = rpcs.filter((rpc) => rpc.covered).length;
  return { percent: Math.floor((covered * 1000) / Math.max(rpcs.length, 1)) / 10, covered, total: rpcs.length };
}

/** The `extraSymbols` of the scan whose result goes to `coverageOf`. */
export function coverageSymbols(inventory: Inventory, files: ReadonlyMap<string, FileFacts>): UnresolvedSymbol[] {
  const search = new CallerSearch(inventory, files);
  for (const { hooks, wrappers } of inventory.rpcs) if (hooks.length > 0) search.callersOf(wrappers);
  return search.unresolved();
}

export function coverageOf(inventory: Inventory, files: ReadonlyMap<string, FileFacts>): Coverage {
  const search = new CallerSearch(inventory, files);
  const rpcs = inventory.rpcs.flatMap(({ name, hooks: [hook], wrappers }): RpcCoverage[] => {
    if (!hook) return [];
    const callers = search.callersOf(wrappers);
    const methods = new Map(
      wrappers.map(({ method, place }) => [method.facts, { ...place, method_name: method.facts.name }]),
    );
    return [{ name, context: hook.context, covered: callers.length > 0, callers, wrappers: [...methods.values()] }];
  });
  const contexts = [...new Set(rpcs.map(({ context }) => context))].sort();
  return {
    ...totalsOf(rpcs),
    contexts: contexts.map((name) => ({ name, ...totalsOf(rpcs.filter(({ context }) => context === name)) })),
    rpcs,
    notes: [...inventory.gaps.map(({ message }) => message), ...[...search.notes].sort(), ...search.lostCallNotes()],
  };
}
