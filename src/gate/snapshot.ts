// A version of a project, reduced to what a comparison needs.
import type { Workspace } from "../workspace/workspace.js";
import type { Finding } from "./model.js";
import type { RuleRunner } from "./rule-runner.js";
import { writeStored } from "./stored-file.js";
import type { SurfaceHook } from "./surface.js";

export const SNAPSHOT_VERSION = 1;
/** Goes up when the same source gives another surface, so that a better reading is not taken for a change. */
export const READING = 2;

export type SnapshotFinding = Pick<Finding, "rule" | "rpc" | "parameter" | "file" | "code" | "rival">;

export interface Snapshot {
  reading: number;
  scope: { project: string | null; folders: string[]; excludes: string[] };
  hooks: SurfaceHook[];
  /** Not filtered by the config, so that enabling a rule does not make old findings new. */
  findings: SnapshotFinding[];
}

export function scopeOf({ project, scope }: Workspace): Snapshot["scope"] {
  return { project, folders: scope.folders, excludes: scope.excludePatterns };
}

export function snapshotOf(workspace: Workspace, runner: RuleRunner): Snapshot {
  const findings = runner
    .findings((rule) => rule.severity)
    .map(({ rule, rpc, parameter, file, code, rival }) => ({ rule, rpc, parameter, file, code, rival }));
  return { reading: READING, scope: scopeOf(workspace), hooks: runner.surface(), findings };
}

export function writeSnapshot(workspace: Workspace, file: string, snapshot: Snapshot, checkout?: string): void {
  writeStored(workspace, file, { schema_version: SNAPSHOT_VERSION, kind: "snapshot", ...snapshot }, checkout);
}
