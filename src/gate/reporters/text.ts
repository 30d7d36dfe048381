import { terminalSafe } from "../../workspace/terminal-text.js";
import type { Reporter, ReportStyle } from "../formats.js";
import { type Finding, placeText } from "../model.js";
import { summaryLine } from "./summary-line.js";

function formatFinding(finding: Finding, { bold, dim, red, yellow }: ReportStyle["colours"]): string {
  const { rule, name, severity, message, fix, line, code } = finding;
  const label = (severity === "error" ? red : yellow)(`${severity} ${rule}`);
  return [
    `${bold(terminalSafe(placeText(finding)))}: ${label} ${name}`,
    ...(code ? [`  ${dim(`${line} |`)} ${terminalSafe(code)}`] : []),
    `  ${terminalSafe(message.slice(0, -fix.length).trimEnd())}`,
    `  Fix: ${terminalSafe(fix)}`,
  ].join("\n");
}

export const render: Reporter = (report, { colours }) => {
  const blocks = report.findings.map((finding) => formatFinding(finding, colours));
  const notes = report.notes.map((note) => `Note: ${terminalSafe(note)}`);
  const summary = (report.passed ? colours.green : colours.red)(summaryLine(report));
  return `${[...blocks, [...notes, summary].join("\n")].join("\n\n")}\n`;
};
