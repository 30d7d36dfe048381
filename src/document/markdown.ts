import type { Operation } from "../operations/operation.js";
import { curlLine } from "./curl.js";
import { COLUMNS, tablesOf } from "./tables.js";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

export function markdownDocument(operations: Operation[], title: string): string {
  const index = operations.map((it) => [it.name, requestLine(it), it.description]);
  const blocks = [
    `# ${markdownText(title)}`,
    ...(operations.length === 1 ? [] : [table(["Name", "Route", "Description"], index, "No RPC was found.")]),
    ...operations.flatMap(section),
  ];
  return `${blocks.join("\n\n")}\n`;
}

/** One line that renders as the given text, wherever it is placed. */
export function markdownText(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Bidi_Control}\s]+/gu, " ")
    .trim()
    .replace(/[\\`*|~#$]|\[(?!\])|\](?=[(:])|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^[-+=]|(?<=^\d+)[.)]/gu, "\\$&")
    .replace(/[&<>]/g, (mark) => ENTITIES[mark] ?? mark);
}

function section(operation: Operation): string[] {
  const { name, route, description, transport, notes } = operation;
  const { request, reply, layers } = tablesOf(operation);
  const curl = curlLine(operation);
  const context = "context" in route ? ` (${route.context})` : "";
  return [
    `## ${markdownText(name)}`,
    markdownText(requestLine(operation) + context),
    markdownText(description),
    "### Request",
    table(
      COLUMNS.request,
      request,
      transport === "none" ? "No parameters." : `No known parameters in the ${transport}.`,
    ),
    ...(curl ? [`\`\`\`sh\n${curl}\n\`\`\``] : []),
    "### Reply",
    table(COLUMNS.reply, reply, "No body."),
    "### Layers",
    table(COLUMNS.layers, layers, ""),
    ...(notes.length > 0 ? ["### Notes", notes.map((note) => `- ${markdownText(note)}`).join("\n")] : []),
  ];
}

function requestLine({ verbs, route }: Operation): string {
  return `${verbs.join(", ") || "(unknown verb)"} ${route.path ?? "(unknown path)"}`;
}

function table(columns: string[], rows: string[][], whenEmpty: string): string {
  if (rows.length === 0) return whenEmpty;
  const head = columns.slice(0, rows[0]?.length);
  const lines = [head, head.map(() => "---"), ...rows.map((row) => row.map(markdownText))];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
