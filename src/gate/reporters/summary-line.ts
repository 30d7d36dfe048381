import { counted } from "../../workspace/terminal-text.js";
import type { CheckReport } from "../model.js";

/** The last line of the formats that people read in a log. */
export function summaryLine({ summary, passed }: CheckReport): string {
  const { rpcs, errors, warnings, baselined, stale_baseline: stale } = summary;
  const counts = [counted(errors, "error"), counted(warnings, "warning")];
  if (baselined) counts.push(`${baselined} baselined`);
  const result = `${passed ? "Passed" : "Failed"} with ${counts.join(", ")} in ${counted(rpcs, "RPC")}.`;
  if (!stale) return result;
  return `${result} ${counted(stale, "stale baseline entry", "stale baseline entries")}: run with --prune-baseline.`;
}
