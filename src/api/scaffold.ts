import { applyPlan, hasUnfinishedWrite, recoverScaffold, resultOf } from "../scaffold/apply/apply.js";
import { diffOf } from "../scaffold/apply/diff.js";
import type { WritingOptions } from "./scan.js";
import type { Plan, ScaffoldOptions, ScaffoldResult } from "./types.js";

export { LAYERS } from "../scaffold/plan.js";

export interface ScaffoldCommandOptions extends ScaffoldOptions, WritingOptions {
  /** Apply the plan. Default: only preview it. */
  write?: boolean;
  withDiff?: boolean;
}

export interface Scaffolding {
  plan: Plan;
  result: ScaffoldResult;
  /** Empty without `withDiff`. */
  diff: string;
}

/** The `scaffold` and `generate` commands: roll back an interrupted write, make a plan, and apply it if asked. */
export async function scaffold(options: ScaffoldCommandOptions): Promise<Scaffolding> {
  const { write, checkout, onWarning } = options;
  if (write) {
    const restored = await recoverScaffold(options);
    if (restored.length > 0) onWarning?.(`An earlier write was interrupted. Rolled back: ${restored.join(", ")}`);
  } else if (hasUnfinishedWrite(options)) {
    onWarning?.("An earlier write was interrupted, so files may be partly changed. --write rolls it back first.");
  }
  const plan = await (await import("../scaffold/planning.js")).planScaffold(options);
  for (const warning of plan.warnings) onWarning?.(warning);
  // The diff reads the files, so it comes before the write.
  const diff = options.withDiff ? await diffOf(plan) : "";
  const result = write ? await applyPlan(plan, { checkout }) : resultOf(plan, false);
  return { plan, result, diff };
}
