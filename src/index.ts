/// <reference types="node" preserve="true" />
// The public API. Each function checks its arguments and only then loads its code, so importing is cheap.
import { checkArgument, checkOptions, MERGE_INPUT, oneOf, PLAN, REPORT, STRING } from "./api/arguments.js";
import { mergeReports } from "./api/merge.js";
import type * as types from "./api/types.js";
import * as cache from "./cache/discovery-cache.js";

export * from "./api/types.js";
export { ScanSession } from "./scan/session.js";
export { formatError, RpckitError } from "./workspace/errors.js";

/** What `discover --json` prints. It leaves the split cache to `saveDiscoveryCache`. */
export async function scanForRpcs(options: types.DiscoverOptions = {}): Promise<types.DiscoveryReport> {
  checkOptions("scanForRpcs({ root })", options);
  return (await import("./api/discover.js")).scanForRpcs(options);
}

/** Joins scans of one root, such as one of the C++ and one of the C#, by RPC name. */
export function mergeDiscoveryResults(
  ...results: (types.DiscoveryReport | types.DiscoveryReport[] | types.RpcReport[])[]
): types.DiscoveryReport {
  const call = "mergeDiscoveryResults(first, second)";
  for (const result of results) checkArgument(call, "Each result", result, MERGE_INPUT);
  return mergeReports(results.flat());
}

/** Replaces the split cache under `.rpc/discovery/` with this report's, and returns whether it could. */
export function saveDiscoveryCache(report: types.DiscoveryReport, location: types.CacheLocation = {}): boolean {
  const call = "saveDiscoveryCache(report, { root })";
  checkArgument(call, "The report", report, REPORT);
  checkOptions(call, location);
  return cache.saveDiscoveryCache(report, location);
}

/** `summary.json` as it was last saved; null when there is none or it is malformed. */
export function loadDiscoveryCache(location: types.CacheLocation = {}): types.DiscoverySummary | null {
  checkOptions("loadDiscoveryCache({ root })", location);
  return cache.loadDiscoveryCache(location);
}

/** One module's file, by its `name` in the summary; null when there is none or it is malformed. */
export function loadModuleCache(name: string, location: types.CacheLocation = {}): types.ModuleCache | null {
  const call = "loadModuleCache(name, { root })";
  checkArgument(call, "The name", name, STRING);
  checkOptions(call, location);
  return cache.loadModuleCache(name, location);
}

/** What `find --json` prints. */
export async function findRpcs(options: types.FindOptions): Promise<types.FindReport> {
  checkOptions("findRpcs({ root, query })", options, "query");
  return (await import("./api/find.js")).findRpcs(options);
}

/** What `document <Name>` prints. An unknown name rejects with an `RpckitError` that suggests the nearest ones. */
export async function documentRpc(options: types.DocumentRpcOptions): Promise<types.RpcDocument> {
  checkOptions("documentRpc({ root, name })", options, "name");
  return (await import("./api/document.js")).documentRpc(options);
}

/** What `document --all` prints. */
export async function documentAll(options: types.DocumentOptions = {}): Promise<types.RpcDocument[]> {
  checkOptions("documentAll({ root })", options);
  return (await import("./api/document.js")).documentAll(options);
}

/** The text of `document --all --format`. */
export async function renderDocuments(
  format: types.DocumentFormat,
  options: types.DocumentOptions = {},
): Promise<string> {
  const call = "renderDocuments(format, { root })";
  const { DOCUMENT_FORMATS } = await import("./document/formats.js");
  checkArgument(call, "The format", format, oneOf(DOCUMENT_FORMATS));
  checkOptions(call, options);
  return (await import("./api/document.js")).renderDocuments(format, options);
}

/** What `check --format json` prints. `passed` is false where the command exits 1; it rejects where that exits 2. */
export async function checkRpcs(options: types.CheckOptions = {}): Promise<types.CheckReport> {
  checkOptions("checkRpcs({ root })", options);
  return (await import("./api/check.js")).checkRpcs(options);
}

/** What `coverage --json` prints. */
export async function measureCoverage(options: types.CoverageOptions = {}): Promise<types.CoverageReport> {
  checkOptions("measureCoverage({ root })", options);
  return (await import("./api/coverage.js")).measureCoverage(options);
}

/** What `curate --json` prints. It writes the project's `patterns.yaml` unless `write` is false. */
export async function curate(options: types.CurateOptions = {}): Promise<types.CurateReport> {
  checkOptions("curate({ root })", options);
  return (await import("./scaffold/curate.js")).curate(options);
}

/** Plans the missing layers of `names` or of `all` RPCs, or all three of one to `generate`. It changes no source. */
export async function planScaffold(options: types.ScaffoldOptions): Promise<types.Plan> {
  checkOptions("planScaffold({ root, names })", options);
  return (await import("./scaffold/planning.js")).planScaffold(options);
}

/** The unified diff that `scaffold` prints. */
export async function diffOf(plan: types.Plan): Promise<string> {
  checkArgument("diffOf(plan)", "The plan", plan, PLAN);
  return (await import("./scaffold/apply/diff.js")).diffOf(plan);
}

/** Writes every file of a plan or none. It refuses if one has changed since the plan was made. */
export async function applyPlan(plan: types.Plan, options: types.ApplyOptions = {}): Promise<types.ScaffoldResult> {
  const call = "applyPlan(plan, { checkout })";
  checkArgument(call, "The plan", plan, PLAN);
  checkOptions(call, options);
  return (await import("./scaffold/apply/apply.js")).applyPlan(plan, options);
}

/** Undoes the last write. It refuses if one of its files has changed since. */
export async function undoScaffold(options: types.UndoOptions = {}): Promise<types.UndoResult> {
  checkOptions("undoScaffold({ root })", options);
  return (await import("./scaffold/apply/apply.js")).undoScaffold(options);
}

/** Rolls back an interrupted write, and returns the files that it restored. Call it before planning a write. */
export async function recoverScaffold(options: types.UndoOptions = {}): Promise<string[]> {
  checkOptions("recoverScaffold({ root })", options);
  return (await import("./scaffold/apply/apply.js")).recoverScaffold(options);
}

/** What `call` does. `failure` is set where the command exits 1; it rejects where that exits 2. */
export async function callRpc(options: types.CallOptions): Promise<types.CallResult> {
  checkOptions("callRpc({ port, name, args })", options, "name");
  return (await import("./api/live.js")).callRpc(options);
}

/** What `verify --json` prints. */
export async function verifyRpcs(options: types.LiveOptions = {}): Promise<types.VerifyReport> {
  checkOptions("verifyRpcs({ root, port })", options);
  return (await import("./api/live.js")).verifyRpcs(options);
}
