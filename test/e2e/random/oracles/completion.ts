// Whether the completion faults that are reported are those that happen.
import type { Call, Subject } from "../calls.js";
import type { Mismatch } from "../report.js";

export const FAULTS: Record<string, (call: Call) => boolean> = {
  RPC013: ({ returned, replies }) => returned && replies.length === 0,
  RPC014: ({ returned, replies }) => !returned && replies.some(({ afterReturn }) => !afterReturn),
  RPC019: ({ replies }) => replies.length > 1,
};

export const hasFault = ({ calls }: Subject): boolean => Object.values(FAULTS).some((happens) => calls.some(happens));

/** A reply that follows `return false` is a fault too, but RPC014 does not promise to find it. */
const repliesAfterDeclining = ({ returned, replies }: Call): boolean => !returned && replies.length > 0;

export function* falseAlarms({ analysis, calls }: Subject): Iterable<Mismatch> {
  for (const { rule, line } of analysis.findings) {
    const happens = rule === "RPC014" ? repliesAfterDeclining : FAULTS[rule];
    if (!happens || calls.some(happens)) continue;
    yield {
      kind: `${rule} is a false alarm`,
      expected: `no ${rule} at line ${line}, as it happens in none of the ${calls.length} calls`,
    };
  }
}

export function* missedFaults({ analysis, calls }: Subject): Iterable<Mismatch> {
  if (analysis.doubts.length > 0) return;
  for (const [rule, happens] of Object.entries(FAULTS)) {
    const call = calls.find(happens);
    if (!call || analysis.findings.some((finding) => finding.rule === rule)) continue;
    yield { kind: `${rule} is missed`, expected: `${rule}, or an analysis that is unsure`, call };
  }
}
