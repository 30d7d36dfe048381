// The steps that the commands that read source share.
import type { BaselineOptions } from "../gate/baseline.js";
import type { Inventory } from "../inventory/types.js";
import type { Scan, ScanControls, ScanOptions } from "../scan/model.js";
import { scan } from "../scan/scan.js";
import { severalGamesNote } from "../workspace/games.js";
import type { Workspace, WorkspaceOptions } from "../workspace/workspace.js";

export interface CommandOptions extends WorkspaceOptions, ScanControls {
  onWarning?: (message: string) => void;
}

/** The options of a command that may write files. */
export interface WritingOptions extends CommandOptions, Pick<BaselineOptions, "checkout" | "onWritten"> {}

/** Scans, and passes the scan's warnings to the caller. */
export async function scanAndWarn(
  workspace: Workspace,
  { session, onProgress, onWarning }: CommandOptions,
  options: ScanOptions = {},
): Promise<Scan> {
  const result = await scan(workspace, { ...options, session, onProgress });
  for (const warning of result.warnings) onWarning?.(warning);
  return result;
}

export function gameNotes({ games }: Scan): string[] {
  return games.length > 1 ? [severalGamesNote(games)] : [];
}

/** The gaps that may hide a registration. A wrapper whose name is unknown hides none. */
export function registrationGaps({ gaps }: Inventory): string[] {
  return gaps.filter(({ kind }) => kind !== "sent-name").map(({ message }) => message);
}

/** The scan's warnings, and why an RPC that the user is looking for may be missing from it. */
export function lookupWarnings(result: Scan): Set<string> {
  return new Set([...result.warnings, ...registrationGaps(result.inventory), ...gameNotes(result)]);
}
