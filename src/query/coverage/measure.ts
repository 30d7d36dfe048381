import { SCHEMA_VERSION } from "../../cache/discovery-report.js";
import type { ScanControls } from "../../scan/model.js";
import { scan } from "../../scan/scan.js";
import { severalGamesNote } from "../../workspace/games.js";
import { openWorkspace, type WorkspaceOptions } from "../../workspace/workspace.js";
import { type Coverage, coverageOf, coverageSymbols } from "./report.js";

export interface CoverageOptions extends WorkspaceOptions, ScanControls {
  onWarning?: (message: string) => void;
}

export interface CoverageReport extends Coverage {
  schema_version: number;
}

/** What `coverage --json` prints. */
export async function measureCoverage(options: CoverageOptions = {}): Promise<CoverageReport> {
  const { session, onProgress, onWarning } = options;
  const result = await scan(await openWorkspace(options), { session, onProgress, extraSymbols: coverageSymbols });
  for (const warning of result.warnings) onWarning?.(warning);
  const coverage = coverageOf(result.inventory, result.files);
  const { notes, total, rpcs } = coverage;
  if (result.games.length > 1) notes.push(severalGamesNote(result.games));
  if (total === 0) notes.push("The source in scope registers no RPC. rpckit discover shows what was searched.");
  else if (rpcs.every(({ wrappers }) => wrappers.length === 0) && !(await result.hasCSharp())) {
    notes.push("The scope holds no C#. Add the folder of the tests with --path.");
  }
  return { schema_version: SCHEMA_VERSION, ...coverage };
}
