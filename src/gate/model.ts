import type { Completeness } from "../inventory/report.js";
import type { Hook, Inventory, Place } from "../inventory/types.js";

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

/** The part of a problem that a rule supplies to `checkCalls` or `checkChanges`, which add the RPC and place. */
export type ProblemDetail = Pick<Problem, "parameter" | "reason" | "fix">;

export interface RuleInfo {
  id: string;
  name: string;
  severity: Severity;
  /** When it fires, in a few words. */
  summary: string;
  /** What happens at run time. */
  consequence: string;
}

export interface CheckedProject extends Inventory {
  /** Every hook: the engine's first, as it registers first, then by path and line. */
  hooks: Hook[];
  hasCSharp: boolean;
}

export interface Rule<Subject = CheckedProject> extends RuleInfo {
  check(subject: Subject): Iterable<Problem>;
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
