import { terminalSafe } from "../../workspace/terminal-text.js";
import type { Reporter } from "../formats.js";
import type { Finding } from "../model.js";

function formatFinding({ file, line, severity, rule, message }: Finding): string {
  return `${terminalSafe(`${file}(${line}): ${severity} ${rule}: ${message}`)}\n`;
}

/** No summary line: one that contains the word "error" would be parsed as another error. */
export const render: Reporter = ({ findings }) => findings.map(formatFinding).join("");
