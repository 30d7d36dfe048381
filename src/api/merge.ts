import { type CallForm, compareNames, type DiscoveryReport, SCHEMA_VERSION } from "../cache/discovery-report.js";
import type { RpcReport } from "../inventory/report.js";
import type { Place } from "../inventory/types.js";
import { compareText, groupBy, uniqueBy } from "../workspace/collections.js";

const COMPLETENESS = ["missing", "partial", "substantial", "full"] as const;

function byPlace(a: Partial<Place>, b: Partial<Place>): number {
  return compareText(a.file ?? "", b.file ?? "") || (a.line ?? 0) - (b.line ?? 0);
}

const distinct = <T>(values: T[]): T[] => uniqueBy(values, (value) => JSON.stringify(value));

/** The first hook's endpoint. If its body is missing, another scan's is used, provided that it is the same handler. */
function endpointOf(first: RpcReport, all: RpcReport[]): RpcReport["layers"]["endpoint"] {
  const { hook, endpoint } = first.layers;
  if (endpoint.status === "found") return endpoint;
  const found = all
    .map(({ layers }) => layers.endpoint)
    .find(({ status, handler }) => status === "found" && (hook.status !== "found" || handler === endpoint.handler));
  return found ?? endpoint;
}

function mergeRpc(entries: RpcReport[]): RpcReport | [] {
  const registered = entries
    .filter(({ layers }) => layers.hook.status === "found")
    .sort((a, b) => byPlace(a.layers.hook, b.layers.hook));
  const first = registered[0] ?? entries[0];
  if (!first) return [];
  const others = distinct(
    registered.flatMap(({ context, layers: { hook } }) => [
      { file: hook.file ?? "", line: hook.line ?? 0, context },
      ...(hook.others ?? []),
    ]),
  )
    .filter((other) => byPlace(other, first.layers.hook) !== 0)
    .sort(byPlace);
  const hook = others.length > 0 ? { ...first.layers.hook, others } : first.layers.hook;
  const endpoint = endpointOf(first, entries);
  const callsites = distinct(entries.flatMap(({ layers }) => layers.library.callsites)).sort(byPlace);
  const library = { status: callsites.length > 0 ? ("found" as const) : ("missing" as const), callsites };
  const found = [hook, endpoint, library].filter(({ status }) => status === "found").length;
  // Undeclared parameters are known only to the scan that saw the handler's body.
  const sameHook = registered.filter(({ layers }) => byPlace(layers.hook, hook) === 0);
  return {
    ...first,
    parameters: (sameHook.find(({ layers }) => layers.endpoint === endpoint) ?? first).parameters,
    layers: { hook, endpoint, library },
    characteristics: { async: callsites.length > 0 ? callsites.some((site) => site.async) : null },
    completeness: COMPLETENESS[found] ?? "missing",
    core_layers_present: hook.status === "found" && endpoint.status === "found",
  };
}

function mergeCallForms(forms: CallForm[]): CallForm[] {
  const merged = new Map<string, CallForm>();
  for (const form of forms) {
    const key = `${form.layer} ${form.function}`;
    merged.set(key, { ...form, count: form.count + (merged.get(key)?.count ?? 0) });
  }
  return [...merged.values()].sort(
    (a, b) => compareNames(a.layer, b.layer) || b.count - a.count || compareNames(a.function, b.function),
  );
}

/** The version that the scans agree on. One that found neither a version nor a hook, as in a C# folder, has no say. */
function mergeEngineVersions(reports: DiscoveryReport[]): string | null {
  const versions = reports.flatMap(({ scan_metadata: { engine_version }, rpcs }) => {
    const hasHooks = rpcs.some(({ layers }) => layers.hook.status === "found");
    return engine_version || hasHooks ? [engine_version ?? null] : [];
  });
  return new Set(versions).size === 1 ? (versions[0] ?? null) : null;
}

/** Joins reports and single RPCs by name. File and call counts are summed, so what two scans share counts twice. */
export function mergeReports(parts: (DiscoveryReport | RpcReport)[]): DiscoveryReport {
  const reports = parts.filter((part) => "rpcs" in part);
  const entries = parts.flatMap((part) => ("rpcs" in part ? part.rpcs : [part]));
  const rpcs = groupBy(entries, ({ name }) => name)
    .flatMap(mergeRpc)
    .sort((a, b) => compareNames(a.name, b.name));
  const metadata = reports.map((report) => report.scan_metadata);
  const target = metadata[0]?.target_path ?? ".";
  const folders = metadata.flatMap((scan) => [scan.target_path, ...scan.additional_paths]);
  const routes = distinct(reports.flatMap((report) => report.routes ?? []));
  return {
    schema_version: SCHEMA_VERSION,
    scan_metadata: {
      timestamp: metadata.map((scan) => scan.timestamp).sort()[0] ?? new Date().toISOString(),
      target_path: target,
      files_scanned: metadata.reduce((sum, scan) => sum + scan.files_scanned, 0),
      rpcs_found: rpcs.length,
      scan_duration_ms: metadata.reduce((sum, scan) => sum + scan.scan_duration_ms, 0),
      config_source: metadata[0]?.config_source ?? null,
      exclude_patterns: distinct(metadata.flatMap((scan) => scan.exclude_patterns)),
      additional_paths: distinct(folders.filter((folder) => folder !== target)),
      engine_version: mergeEngineVersions(reports),
    },
    rpcs,
    ...(reports.some((report) => report.routes)
      ? { routes: routes.sort((a, b) => byPlace(a.layers.hook, b.layers.hook)) }
      : {}),
    call_forms: mergeCallForms(reports.flatMap((report) => report.call_forms ?? [])),
    notes: distinct(reports.flatMap((report) => report.notes)),
  };
}
