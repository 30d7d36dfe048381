import type { RouteReport, RpcReport } from "../inventory/report.js";
import { compareText } from "../workspace/collections.js";

export const SCHEMA_VERSION = 1;

export interface ScanMetadata {
  timestamp: string;
  target_path: string;
  files_scanned: number;
  rpcs_found: number;
  scan_duration_ms: number;
  config_source: string | null;
  exclude_patterns: string[];
  additional_paths: string[];
  /** Such as `5.6`; null when unknown. A report that an earlier release stored does not have it. */
  engine_version?: string | null;
}

/** How many hooks or wrappers end in one function of the engine or of Gauntlet. */
export interface CallForm {
  layer: "hook" | "library";
  function: string;
  count: number;
}

/** What `discover --json` prints, and what the split cache is made from. */
export interface DiscoveryReport {
  schema_version: number;
  scan_metadata: ScanMetadata;
  rpcs: RpcReport[];
  /** Only when plain routes were asked for. */
  routes?: RouteReport[];
  call_forms?: CallForm[];
  notes: string[];
}

/** How often each value occurs, the commonest first. */
export function tally(values: string[]): [value: string, count: number][] {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || compareNames(a[0], b[0]));
}

/** Ignoring case first, and the same in every locale. */
export function compareNames(a: string, b: string): number {
  return compareText(a.toLowerCase(), b.toLowerCase()) || compareText(a, b);
}

/** The file of a layer that was found. */
export function fileOf(layer: { status: string; file?: string | null }): string | null {
  return layer.status === "found" ? (layer.file ?? null) : null;
}
