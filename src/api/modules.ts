// A discovery report by module, for callers that cannot take all of it at once.
import { type DiscoveryReport, tally } from "../cache/discovery-report.js";
import { type ModuleCache, splitReport } from "../cache/modules.js";
import { RpckitError } from "../workspace/errors.js";
import { nearestNames, suggestNames } from "../workspace/near-names.js";

interface RpcFilter {
  module?: string;
  /** Only RPCs that lack a layer. */
  incomplete?: boolean;
  /** Each RPC as in the report, rather than as in its module's file. */
  details?: boolean;
}

const isIncomplete = ({ completeness }: { completeness: string }): boolean => completeness !== "full";

/** `summary.json`, with counts. */
export function summariseModules(report: DiscoveryReport): object {
  const { summary, modules } = splitReport(report);
  return {
    ...summary,
    modules: summary.modules.map((entry, index) => {
      const rpcs = modules[index]?.rpcs ?? [];
      return { ...entry, rpc_count: rpcs.length, incomplete_count: rpcs.filter(isIncomplete).length };
    }),
    completeness: Object.fromEntries(tally(report.rpcs.map(({ completeness }) => completeness))),
    ...(report.routes && { routes: report.routes }),
  };
}

function moduleNamed(name: string, modules: ModuleCache[]): ModuleCache {
  const found = modules.find(({ module }) => module === name);
  if (found) return found;
  const names = modules.map(({ module }) => module);
  throw new RpckitError("Module not found", {
    details: { Module: name },
    issue: "No RPC in the scanned files belongs to a module with this name. Names are case-sensitive.",
    remediation: [...suggestNames(nearestNames(name, names)), "Omit module to list the modules."],
  });
}

/** The report, or one module's file, with only the RPCs that pass the filter. */
export function filterRpcs(report: DiscoveryReport, { module, incomplete, details }: RpcFilter): object {
  const { modules } = splitReport(report);
  const chosen = module === undefined ? undefined : moduleNamed(module, modules);
  const brief = new Map((chosen ? [chosen] : modules).flatMap(({ rpcs }) => rpcs.map((rpc) => [rpc.name, rpc])));
  const rpcs = report.rpcs
    .filter((rpc) => brief.has(rpc.name) && (!incomplete || isIncomplete(rpc)))
    .map((rpc) => (details ? rpc : brief.get(rpc.name)));
  return { ...(chosen ?? report), rpcs };
}
