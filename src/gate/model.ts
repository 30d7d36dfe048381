import type { Completeness } from "../inventory/report.js";
import type { Hook, Inventory, Place, Wrapper } from "../inventory/types.js";
import type { EngineVersion } from "../workspace/engine-version.js";
import type { Comparison } from "./comparison.js";
import type { SurfaceHook } from "./surface.js";

export type Severity = "error" | "warning";

/** What a rule finds, before the config, ignore comments and the baseline are applied. */
export interface Problem {
  rpc: string | null;
  /** When `rpc` is null: the RPCs concerned, if any are known. */
  rpcs?: string[];
  /** The RPC that this one conflicts with. */
  rival?: string;
  /** The parameter, or the field of the reply. */
  parameter?: string;
  place: Place;
  reason: string;
  fix: string;
  /** A rule reports only the first problem for each RPC and cause. Default: the parameter and place. */
  cause?: string;
  /** Set by the rules that `--min-completeness` can suppress. */
  completeness?: Completeness;
  /** The source line, when `place` is in the earlier version. */
  earlierCode?: string;
}

/** A problem with one hook or call. The runner adds the RPC, and by default the place of that hook or call. */
export type ProblemDetail = Pick<Problem, "parameter" | "reason" | "fix"> & { place?: Place };

/** A rule implements the one check that matches what it looks at. */
export interface Rule {
  id: string;
  name: string;
  severity: Severity;
  /** When it fires, in a few words. */
  summary: string;
  /** What happens at run time. */
  consequence: string;
  checkProject?(project: CheckedProject): Iterable<Problem>;
  checkHook?(hook: Hook, project: CheckedProject): Iterable<ProblemDetail>;
  checkCall?(wrapper: Wrapper, hook: Hook, project: CheckedProject): Iterable<ProblemDetail>;
  /** These two run only when there is an earlier version to compare with. */
  checkVersions?(comparison: Comparison): Iterable<Problem>;
  checkChange?(was: SurfaceHook, now: SurfaceHook): Iterable<ProblemDetail>;
}

export interface CheckedProject extends Inventory {
  /** Every hook: the engine's first, as it registers first, then by path and line. */
  hooks: Hook[];
  hasCSharp: boolean;
  /** Null when unknown. A rule that depends on it then finds nothing. */
  engineVersion: EngineVersion | null;
}

export interface Finding {
  rule: string;
  name: string;
  severity: Severity;
  rpc: string | null;
  /** The reason, then the fix. */
  message: string;
  file: string;
  line: number;
  /** The parameter, or the field of the reply. */
  parameter: string | null;
  /** The end of `message`. */
  fix: string;
  /** The source line, trimmed. */
  code: string;
  /** The RPC that this one conflicts with. */
  rival?: string;
}

/** What `check --format json` prints. */
export interface CheckReport {
  schema_version: 1;
  findings: Finding[];
  summary: { rpcs: number; errors: number; warnings: number; baselined: number; stale_baseline: number };
  /** When false, the command exits 1. */
  passed: boolean;
  /** Code that the scan skipped, where that is not a finding. */
  notes: string[];
}

export function placeText({ file, line }: Place): string {
  return `${file}:${line}`;
}
