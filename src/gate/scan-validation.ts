// Rejects a scan that is incomplete or empty, so that the gate cannot pass by accident.
import type { Gap } from "../inventory/types.js";
import type { Scan } from "../scan/model.js";
import { RpckitError } from "../workspace/errors.js";
import { counted } from "../workspace/terminal-text.js";

const MAX_GAPS_SHOWN = 10;
const REMEDIES = new Map<Gap["kind"], string>([
  ["unreadable", "Make the file readable, or close the program that has it locked."],
  ["limit", "Split the file, or move its RPC code to a smaller one."],
  ["lost-call", "Fix the syntax around the call, or move the call out of the macro or #if that splits it."],
  ["outside-root", "Remove the link, or use a root that contains its target."],
]);

/** The gaps where code was not analysed at all. */
export function blockingGaps({ inventory }: Scan): Gap[] {
  return inventory.gaps.filter(({ kind }) => REMEDIES.has(kind));
}

export function requireNoGaps(gaps: Gap[], details: Record<string, string> = {}): void {
  if (gaps.length === 0) return;
  const shown = gaps.slice(0, MAX_GAPS_SHOWN);
  const more = gaps.length > shown.length ? [`And ${counted(gaps.length - shown.length, "more place")}.`] : [];
  throw new RpckitError("Some code could not be checked", {
    details: { ...details, File: [...new Set(shown.map(({ file }) => file))].join(", ") },
    issue: [...shown.map(({ message }) => message), ...more].join(" "),
    remediation: [
      ...new Set(gaps.flatMap(({ kind }) => REMEDIES.get(kind) ?? [])),
      "If it has no RPC that matters, leave it out with --exclude or search_config.additional_excludes.",
    ],
  });
}

export function requireRpcs({ inventory, workspace: { root, scope } }: Scan): void {
  if (inventory.rpcs.length > 0) return;
  const hints = inventory.bindsRoutes ? ["The code binds plain routes, which have no name to check."] : inventory.notes;
  throw new RpckitError("No RPC was found", {
    details: { Root: root, Searched: scope.folders.join(", "), Excluded: scope.excludePatterns.join(" ") },
    issue: ["A gate that checked nothing does not pass.", ...hints.slice(0, MAX_GAPS_SHOWN)].join(" "),
    remediation: [
      "Check the root, the target and the excludes; rpckit discover shows what they find.",
      "If the project has no RPCs yet, pass --allow-empty.",
    ],
  });
}
