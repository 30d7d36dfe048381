// Separates the findings that a change introduced from those that were already there.
import type { Finding } from "./model.js";
import { pairUp } from "./pairing.js";
import { missingHook } from "./rules/missing-hook.js";
import { rpcRemoved } from "./rules/rpc-removed.js";
import type { SnapshotFinding } from "./snapshot.js";

/** The two names are sorted because renaming a file can change which of two conflicting hooks is reported. */
const keyOf = ({ rule, rpc, rival, parameter }: SnapshotFinding): unknown[] => [rule, [rpc, rival].sort(), parameter];

const KEYS_STRICTEST_FIRST: ((finding: SnapshotFinding) => unknown[])[] = [
  (finding) => [keyOf(finding), finding.file, finding.code],
  (finding) => [keyOf(finding), finding.code],
  (finding) => [keyOf(finding), finding.file],
  // A finding with no RPC is a different one if both its code and its file differ.
  (finding) => [keyOf(finding), finding.rpc === null && finding.file],
];

/** The findings that the earlier version had too, wherever they have moved. */
export function preexistingFindings(findings: Finding[], earlier: SnapshotFinding[]): Set<Finding> {
  return new Set(pairUp(findings, earlier, KEYS_STRICTEST_FIRST).keys());
}

/** Drops the missing-hook finding of a removed RPC, unless it is more severe than the rpc-removed one. */
export function dedupeRemovals(findings: Finding[]): Finding[] {
  const removals = new Map(
    findings.filter(({ rule }) => rule === rpcRemoved.id).map(({ rpc, severity }) => [rpc, severity]),
  );
  return findings.filter(({ rule, rpc, severity }) => {
    const removal = removals.get(rpc);
    return rule !== missingHook.id || !(removal === "error" || removal === severity);
  });
}
