import { terminalSafe } from "../../workspace/terminal-text.js";
import type { Reporter } from "../formats.js";
import { type Finding, placeText } from "../model.js";
import { summaryLine } from "./summary-line.js";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&apos;" };

/** XML cannot contain control characters or half a surrogate pair at all, even as references. */
function escapeXml(text: string): string {
  return terminalSafe(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character);
}

function testCase(finding: Finding, name: string, fails: boolean): string[] {
  const { rule, severity, message, file, line } = finding;
  const detail = escapeXml(`${placeText(finding)}: ${severity} ${rule}: ${message}`);
  return [
    `    <testcase classname="rpckit.${finding.name}" name="${escapeXml(name)}" file="${escapeXml(file)}" line="${line}">`,
    fails
      ? `      <failure type="${rule}" message="${escapeXml(message)}">${detail}</failure>`
      : `      <system-out>${detail}</system-out>`,
    "    </testcase>",
  ];
}

/** One case for each finding. It fails if the finding fails the gate. */
export const render: Reporter = (report, { strict }) => {
  const fails = ({ severity }: Finding): boolean => strict || severity === "error";
  const nameCounts = new Map<string, number>();
  const cases = report.findings.flatMap((finding) => {
    // CI servers track a case from build to build by its name, and merge cases that share one.
    const name = [finding.rule, finding.rpc ?? finding.file, finding.parameter].filter(Boolean).join(" ");
    const count = (nameCounts.get(name) ?? 0) + 1;
    nameCounts.set(name, count);
    return testCase(finding, count > 1 ? `${name} (${count})` : name, fails(finding));
  });
  // Jenkins fails a build whose report has no case.
  if (cases.length === 0) cases.push('    <testcase classname="rpckit" name="check"/>');
  const counts = `tests="${report.findings.length || 1}" failures="${report.findings.filter(fails).length}" errors="0"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="rpckit" ${counts}>`,
    `  <testsuite name="rpckit check" ${counts}>`,
    ...cases,
    `    <system-out>${escapeXml(summaryLine(report))}</system-out>`,
    "  </testsuite>",
    "</testsuites>\n",
  ].join("\n");
};
