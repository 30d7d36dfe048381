// The types that the package exports.

export type { CacheLocation } from "../cache/discovery-cache.js";
export type { CallForm, DiscoveryReport, ScanMetadata } from "../cache/discovery-report.js";
export type { DiscoverySummary, ModuleCache, ModuleEntry, ModuleRpc } from "../cache/modules.js";
export type { DocumentFormat } from "../document/formats.js";
export type { RpcDocument, Schema, SchemaLeaf } from "../document/json.js";
export type { CheckReport, Finding, Severity } from "../gate/model.js";
export type { RouteReport, RpcReport } from "../inventory/report.js";
export type { GameOptions } from "../live/address.js";
export type { Difference } from "../live/differences.js";
export type { VerifyReport } from "../live/verify.js";
export type { FindMatch, FindReport } from "../query/find/search.js";
export type { ApplyOptions, ScaffoldResult, UndoOptions, UndoResult } from "../scaffold/apply/apply.js";
export type { CuratedConvention, CurateOptions, CurateReport } from "../scaffold/curate.js";
export type { Change, GenerateRequest, Plan, ScaffoldOptions } from "../scaffold/plan.js";
export type { Progress, ScanControls } from "../scan/model.js";
export type { WorkspaceOptions } from "../workspace/workspace.js";
export type { CheckOptions } from "./check.js";
export type { CoverageOptions, CoverageReport } from "./coverage.js";
export type { DiscoverOptions } from "./discover.js";
export type { DocumentOptions, DocumentRpcOptions } from "./document-lookup.js";
export type { FindOptions } from "./find.js";
export type { CallOptions, CallResult, LiveOptions } from "./live.js";
