// Which findings a change is to blame for.
import type { Finding } from "./model.js";
import { pairUp } from "./pairing.js";
import { missingHook } from "./rules/missing-hook.js";
import { rpcRemoved } from "./rules/rpc-removed.js";
import type { KnownFinding } from "./snapshot.js";

/** Which of two clashing hooks is the later one changes when a file is renamed. */
const faultOf = ({ rule, rpc, rival, parameter }: KnownFinding): unknown[] => [rule, [rpc, rival].sort(), parameter];

const CLOSEST_FIRST: ((finding: KnownFinding) => unknown[])[] = [
  (finding) => [faultOf(finding), finding.file, finding.code],
  (finding) => [faultOf(finding), finding.code],
  (finding) => [faultOf(finding), finding.file],
  // With no RPC to go by, other code in another file is another fault.
  (finding) => [faultOf(finding), finding.rpc === null && finding.file],
];

/** The findings that the earlier version had too, wherever they have moved. */
export function preexistingFindings(findings: Finding[], earlier: KnownFinding[]): Set<Finding> {
  return new Set(pairUp(findings, earlier, CLOSEST_FIRST).keys());
}

/** A removed hook is one cause. Its removal is what is reported, unless that would let a failing gate pass. */
export function dedupeRemovals(findings: Finding[]): Finding[] {
  const removals = new Map(
    findings.filter(({ rule }) => rule === rpcRemoved.id).map(({ rpc, severity }) => [rpc, severity]),
  );
  return findings.filter(({ rule, rpc, severity }) => {
    const removal = removals.get(rpc);
    return rule !== missingHook.id || !(removal === "error" || removal === severity);
  });
}
