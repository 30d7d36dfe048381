// GitHub Actions' workflow commands, which become annotations on a pull request.
import { terminalSafe } from "../../workspace/terminal-text.js";
import type { Reporter } from "../formats.js";
import type { Finding } from "../model.js";

const escapeData = (text: string): string => terminalSafe(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

function command({ severity, file, line, rule, name, message }: Finding): string {
  return `::${severity} file=${escapeProperty(file)},line=${line},title=${rule} ${name}::${escapeData(message)}\n`;
}

export const render: Reporter = ({ findings }) => findings.map(command).join("");
