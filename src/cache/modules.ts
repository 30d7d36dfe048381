import path from "node:path";
import type { RpcReport } from "../inventory/report.js";
import { indexBy } from "../workspace/collections.js";
import { compareNames, type DiscoveryReport, fileOf, type ScanMetadata } from "./discovery-report.js";

export interface ModuleEntry {
  /** `<name>.json` is the module's file. */
  name: string;
  cpp_source: string | null;
  library: string | null;
  libraries: string[];
}

/** `summary.json` */
export interface DiscoverySummary {
  schema_version: number;
  scan_metadata: ScanMetadata;
  notes: string[];
  modules: ModuleEntry[];
}

export interface ModuleRpc {
  name: string;
  context: string;
  cpp_file: string | null;
  layers: Record<"hook" | "endpoint" | "library", "found" | "missing">;
  completeness: RpcReport["completeness"];
}

/** `<Module>.json` */
export interface ModuleCache {
  module: string;
  cpp_source: string | null;
  library: string | null;
  rpcs: ModuleRpc[];
}

/** The summary's own name, and those that Windows reserves for devices. */
const RESERVED = /^(?:summary|con|prn|aux|nul|com\d|lpt\d)$/i;

/** A file name for each module that is valid and unique on every system, ignoring letter case. */
function fileNames(modules: string[]): Map<string, string> {
  const safe = (module: string): string => module.replace(/[\p{Cc}<>:"/\\|?*]|^\./gu, "_") || "_";
  const originals = new Set(modules.map((module) => module.toLowerCase()));
  const taken = new Set<string>();
  const names = new Map<string, string>();
  for (const module of modules) {
    const isFree = (name: string): boolean =>
      !RESERVED.test(name) && !taken.has(name.toLowerCase()) && (name === module || !originals.has(name.toLowerCase()));
    let name = safe(module);
    for (let number = 2; !isFree(name); number++) name = `${safe(module)}_${number}`;
    taken.add(name.toLowerCase());
    names.set(module, name);
  }
  return names;
}

function moduleRpc({ name, context, layers: { hook, endpoint, library }, completeness }: RpcReport): ModuleRpc {
  const layers = { hook: hook.status, endpoint: endpoint.status, library: library.status };
  return { name, context, cpp_file: fileOf(hook) ?? fileOf(endpoint), layers, completeness };
}

/** A report as the files of the split cache. */
export function splitReport(report: DiscoveryReport): { summary: DiscoverySummary; modules: ModuleCache[] } {
  const byModule = indexBy(report.rpcs, (rpc) => rpc.module);
  const names = [...fileNames([...byModule.keys()].sort(compareNames))].sort((a, b) => compareNames(a[1], b[1]));
  const entries: ModuleEntry[] = [];
  const modules: ModuleCache[] = [];
  for (const [module, name] of names) {
    const members = byModule.get(module) ?? [];
    const rpcs = members.map(moduleRpc);
    const callsites = members.flatMap(({ layers }) => layers.library.callsites);
    const libraries = [...new Set(callsites.map(({ file }) => file))].sort();
    const cpp_source = rpcs.flatMap(({ cpp_file }) => cpp_file ?? []).sort()[0] ?? null;
    const library = libraries[0] === undefined ? null : path.posix.basename(libraries[0]);
    entries.push({ name, cpp_source, library, libraries });
    modules.push({ module: name, cpp_source, library, rpcs });
  }
  const { schema_version, scan_metadata, notes } = report;
  return { summary: { schema_version, scan_metadata, notes, modules: entries }, modules };
}
