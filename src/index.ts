/// <reference types="node" preserve="true" />
// The public API. Each function checks its arguments and only then loads its code, so importing is cheap.

import type { CheckOptions } from "./api/check.js";
import type { CoverageOptions, CoverageReport } from "./api/coverage.js";
import type { DiscoverOptions } from "./api/discover.js";
import type { DocumentOptions, DocumentRpcOptions } from "./api/document-lookup.js";
import type { FindOptions } from "./api/find.js";
import type { CallOptions, CallResult, LiveOptions } from "./api/live.js";
import { mergeReports } from "./api/merge.js";
import { checkOptions, MERGE_INPUT, PLAN, REPORT } from "./api/options.js";
import { checkArgument, oneOf, STRING } from "./api/validators.js";
import * as cache from "./cache/discovery-cache.js";
import type { DiscoveryReport } from "./cache/discovery-report.js";
import type { DiscoverySummary, ModuleCache } from "./cache/modules.js";
import type { DocumentFormat } from "./document/formats.js";
import type { RpcDocument } from "./document/json.js";
import type { CheckReport } from "./gate/model.js";
import type { RpcReport } from "./inventory/report.js";
import type { VerifyReport } from "./live/verify.js";
import type { FindReport } from "./query/find/search.js";
import type { ApplyOptions, ScaffoldResult, UndoOptions, UndoResult } from "./scaffold/apply/apply.js";
import type { CurateOptions, CurateReport } from "./scaffold/curate.js";
import type { Plan, ScaffoldOptions } from "./scaffold/plan.js";

export type { CheckOptions } from "./api/check.js";
export type { CoverageOptions, CoverageReport } from "./api/coverage.js";
export type { DiscoverOptions } from "./api/discover.js";
export type { DocumentOptions, DocumentRpcOptions } from "./api/document-lookup.js";
export type { FindOptions } from "./api/find.js";
export type { CallOptions, CallResult, LiveOptions } from "./api/live.js";
export type { CacheLocation } from "./cache/discovery-cache.js";
export type { CallForm, DiscoveryReport, ScanMetadata } from "./cache/discovery-report.js";
export type { DiscoverySummary, ModuleCache, ModuleEntry, ModuleRpc } from "./cache/modules.js";
export type { DocumentFormat } from "./document/formats.js";
export type { RpcDocument, Schema, SchemaLeaf } from "./document/json.js";
export type { CheckReport, Finding, Severity } from "./gate/model.js";
export type { RouteReport, RpcReport } from "./inventory/report.js";
export type { GameOptions } from "./live/address.js";
export type { Difference } from "./live/differences.js";
export type { VerifyReport } from "./live/verify.js";
export type { FindMatch, FindReport } from "./query/find/search.js";
export type { ApplyOptions, ScaffoldResult, UndoOptions, UndoResult } from "./scaffold/apply/apply.js";
export type { CuratedConvention, CurateOptions, CurateReport } from "./scaffold/curate.js";
export type { Change, GenerateRequest, Plan, ScaffoldOptions } from "./scaffold/plan.js";
export type { Progress, ScanControls } from "./scan/model.js";
export { ScanSession } from "./scan/session.js";
export { formatError, RpckitError } from "./workspace/errors.js";
export type { WorkspaceOptions } from "./workspace/workspace.js";

/** What `discover --json` prints. It leaves the split cache to `saveDiscoveryCache`. */
export async function scanForRpcs(options: DiscoverOptions = {}): Promise<DiscoveryReport> {
  checkOptions("scanForRpcs({ root })", options);
  return (await import("./api/discover.js")).scanForRpcs(options);
}

/** Joins scans of one root, such as one of the C++ and one of the C#, by RPC name. */
export function mergeDiscoveryResults(
  ...results: (DiscoveryReport | DiscoveryReport[] | RpcReport[])[]
): DiscoveryReport {
  const call = "mergeDiscoveryResults(first, second)";
  for (const result of results) checkArgument(call, "Each result", result, MERGE_INPUT);
  return mergeReports(results.flat());
}

/** Replaces the split cache under `.rpc/discovery/` with this report's, and returns whether it could. */
export function saveDiscoveryCache(report: DiscoveryReport, location: cache.CacheLocation = {}): boolean {
  const call = "saveDiscoveryCache(report, { root })";
  checkArgument(call, "The report", report, REPORT);
  checkOptions(call, location);
  return cache.saveDiscoveryCache(report, location);
}

/** `summary.json` as it was last saved; null when there is none or it is malformed. */
export function loadDiscoveryCache(location: cache.CacheLocation = {}): DiscoverySummary | null {
  checkOptions("loadDiscoveryCache({ root })", location);
  return cache.loadDiscoveryCache(location);
}

/** One module's file, by its `name` in the summary; null when there is none or it is malformed. */
export function loadModuleCache(name: string, location: cache.CacheLocation = {}): ModuleCache | null {
  const call = "loadModuleCache(name, { root })";
  checkArgument(call, "The name", name, STRING);
  checkOptions(call, location);
  return cache.loadModuleCache(name, location);
}

/** What `find --json` prints. */
export async function findRpcs(options: FindOptions): Promise<FindReport> {
  checkOptions("findRpcs({ root, query })", options, "query");
  return (await import("./api/find.js")).findRpcs(options);
}

/** What `document <Name>` prints. An unknown name rejects with an `RpckitError` that suggests the nearest ones. */
export async function documentRpc(options: DocumentRpcOptions): Promise<RpcDocument> {
  checkOptions("documentRpc({ root, name })", options, "name");
  return (await import("./api/document.js")).documentRpc(options);
}

/** What `document --all` prints. */
export async function documentAll(options: DocumentOptions = {}): Promise<RpcDocument[]> {
  checkOptions("documentAll({ root })", options);
  return (await import("./api/document.js")).documentAll(options);
}

/** The text of `document --all --format`. */
export async function renderDocuments(format: DocumentFormat, options: DocumentOptions = {}): Promise<string> {
  const call = "renderDocuments(format, { root })";
  const { DOCUMENT_FORMATS } = await import("./document/formats.js");
  checkArgument(call, "The format", format, oneOf(DOCUMENT_FORMATS));
  checkOptions(call, options);
  return (await import("./api/document.js")).renderDocuments(format, options);
}

/** What `check --format json` prints. `passed` is false where the command exits 1; it rejects where that exits 2. */
export async function checkRpcs(options: CheckOptions = {}): Promise<CheckReport> {
  checkOptions("checkRpcs({ root })", options);
  return (await import("./api/check.js")).checkRpcs(options);
}

/** What `coverage --json` prints. */
export async function measureCoverage(options: CoverageOptions = {}): Promise<CoverageReport> {
  checkOptions("measureCoverage({ root })", options);
  return (await import("./api/coverage.js")).measureCoverage(options);
}

/** What `curate --json` prints. It writes the project's `patterns.yaml` unless `write` is false. */
export async function curate(options: CurateOptions = {}): Promise<CurateReport> {
  checkOptions("curate({ root })", options);
  return (await import("./scaffold/curate.js")).curate(options);
}

/** Plans the missing layers of `names` or of `all` RPCs, or all three of one to `generate`. It changes no source. */
export async function planScaffold(options: ScaffoldOptions): Promise<Plan> {
  checkOptions("planScaffold({ root, names })", options);
  return (await import("./scaffold/plan.js")).planScaffold(options);
}

/** The unified diff that `scaffold` prints. */
export async function diffOf(plan: Plan): Promise<string> {
  checkArgument("diffOf(plan)", "The plan", plan, PLAN);
  return (await import("./scaffold/apply/diff.js")).diffOf(plan);
}

/** Writes every file of a plan or none. It refuses if one has changed since the plan was made. */
export async function applyPlan(plan: Plan, options: ApplyOptions = {}): Promise<ScaffoldResult> {
  const call = "applyPlan(plan, { checkout })";
  checkArgument(call, "The plan", plan, PLAN);
  checkOptions(call, options);
  return (await import("./scaffold/apply/apply.js")).applyPlan(plan, options);
}

/** Undoes the last write. It refuses if one of its files has changed since. */
export async function undoScaffold(options: UndoOptions = {}): Promise<UndoResult> {
  checkOptions("undoScaffold({ root })", options);
  return (await import("./scaffold/apply/apply.js")).undoScaffold(options);
}

/** Rolls back an interrupted write, and returns the files that it restored. Call it before planning a write. */
export async function recoverScaffold(options: UndoOptions = {}): Promise<string[]> {
  checkOptions("recoverScaffold({ root })", options);
  return (await import("./scaffold/apply/apply.js")).recoverScaffold(options);
}

/** What `call` does. `failure` is set where the command exits 1; it rejects where that exits 2. */
export async function callRpc(options: CallOptions): Promise<CallResult> {
  checkOptions("callRpc({ port, name, args })", options, "name");
  return (await import("./api/live.js")).callRpc(options);
}

/** What `verify --json` prints. */
export async function verifyRpcs(options: LiveOptions = {}): Promise<VerifyReport> {
  checkOptions("verifyRpcs({ root, port })", options);
  return (await import("./api/live.js")).verifyRpcs(options);
}
