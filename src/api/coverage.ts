import { SCHEMA_VERSION } from "../cache/discovery-report.js";
import { type Coverage, coverageOf, coverageSymbols } from "../query/coverage/report.js";
import { openWorkspace } from "../workspace/workspace.js";
import { type CommandOptions, gameNotes, scanAndWarn } from "./scan.js";

export interface CoverageOptions extends CommandOptions {}

export interface CoverageReport extends Coverage {
  schema_version: number;
}

export async function measureCoverage(options: CoverageOptions): Promise<CoverageReport> {
  const result = await scanAndWarn(await openWorkspace(options), options, { extraSymbols: coverageSymbols });
  const coverage = coverageOf(result.inventory, result.files);
  const { notes, total, rpcs } = coverage;
  notes.push(...gameNotes(result));
  if (total === 0) notes.push("No RPC is registered in the scanned files. rpckit discover shows what was searched.");
  else if (rpcs.every(({ wrappers }) => wrappers.length === 0) && !(await result.hasCSharp())) {
    notes.push("The scanned folders contain no C#. Add the tests' folder with --path.");
  }
  return { schema_version: SCHEMA_VERSION, ...coverage };
}
