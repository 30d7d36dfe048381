import type { Completeness } from "../inventory/report.js";
import type { Hook, Inventory, Place } from "../inventory/types.js";

export type Severity = "error" | "warning";

/** What a rule finds, before the config, the comments and the baseline have their say. */
export interface Problem {
  rpc: string | null;
  /** Where `rpc` is null: the names that it is about, if any are known. */
  rpcs?: string[];
  /** The RPC that this one clashes with. */
  rival?: string;
  /** The parameter, or the field of the reply. */
  parameter?: string;
  place: Place;
  reason: string;
  fix: string;
  /** Of a rule's problems with one RPC and one cause, the first is reported. Default: the parameter and place. */
  cause?: string;
  /** Set by the rules that a minimum completeness can lift. */
  completeness?: Completeness;
  /** Set when `place` is in the earlier source: its line there. */
  earlierCode?: string;
}

export interface RuleInfo {
  id: string;
  name: string;
  severity: Severity;
  /** When it fires, in a few words. */
  summary: string;
  /** What happens at run time. */
  consequence: string;
}

export interface Project extends Inventory {
  /** Every hook: the engine's first, as it registers first, then by path and line. */
  hooks: Hook[];
  hasCSharp: boolean;
}

export interface Rule<Subject = Project> extends RuleInfo {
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
  /** The RPC that this one clashes with. */
  rival?: string;
}

/** What `check --format json` prints. */
export interface CheckReport {
  schema_version: 1;
  findings: Finding[];
  summary: { rpcs: number; errors: number; warnings: number; baselined: number; stale_baseline: number };
  /** False is exit 1. */
  passed: boolean;
  /** What the scan skipped without that being a finding. */
  notes: string[];
}

export function placeText({ file, line }: Place): string {
  return `${file}:${line}`;
}
