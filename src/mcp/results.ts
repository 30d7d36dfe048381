// Turns a tool's output or error into a result of bounded size.
import type { CallToolResult } from "@modelcontextprotocol/sdk/types.js";
import { formatError } from "../index.js";
import { type Json, paginate, truncateToFit } from "./paging.js";
import type { Tool } from "./tool.js";

const DEFAULT_KB = 20;
/** Room for the JSON-RPC message around a result. */
const ENVELOPE_BYTES = 500;
const MAX_UNPAGED_SHARE = 0.7;
const MAX_WARNINGS_BYTES = 2000;
const TOO_LONG = "The result is too long to repeat as text. Read structuredContent, or raise max_kb.";

const sizeOf = (value: unknown): number => Buffer.byteLength(JSON.stringify(value));

function resultWith(structuredContent: Json, ...texts: string[]): CallToolResult {
  return { content: texts.map((text) => ({ type: "text", text })), structuredContent };
}

/** The JSON goes out twice, as clients differ in which of the two they show, and both count towards the limit. */
export function successResult(
  { lists, writtenHint }: Tool,
  output: object,
  warnings: string[],
  offset = 0,
  maxKb = DEFAULT_KB,
): CallToolResult {
  const result: Json = { ...output };
  const fits = (candidate: CallToolResult): boolean => sizeOf(candidate) <= maxKb * 1000 - ENVELOPE_BYTES;
  if (lists === undefined) {
    const lines = warnings.map((warning) => `WARNING: ${warning}`);
    const warningTexts =
      lines.length > 0 ? [truncateToFit(lines, (cut) => sizeOf(cut) <= MAX_WARNINGS_BYTES).join("\n")] : [];
    const whole = resultWith(result, JSON.stringify(result), ...warningTexts);
    return fits(whole) ? whole : resultWith(result, TOO_LONG, ...warningTexts);
  }
  const noted = new Set(Array.isArray(result.notes) ? result.notes : []);
  const newWarnings = warnings.filter((warning) => !noted.has(warning));
  if (newWarnings.length > 0) result.warnings = newWarnings;
  const paging = { lists: [...lists, "warnings"], offset, hint: result.written ? writtenHint : undefined };
  // If one copy fits, `structuredContent` is complete and only the text is paged.
  const isUnpaged = offset === 0 && sizeOf(result) <= maxKb * 1000 * MAX_UNPAGED_SHARE;
  const withText = (page: Json): CallToolResult => resultWith(isUnpaged ? result : page, JSON.stringify(page));
  return withText(paginate(result, paging, (page) => fits(withText(page))));
}

/** Errors are worded for the command line, so each flag that one names is mapped to its tool argument. */
function flagHints(text: string, argumentNames: string[]): string[] {
  const hints = [...new Set(text.match(/(?<= --)[a-z][a-z-]*/g))].flatMap((flag) => {
    if (flag === "checkout") return ["--checkout is a flag of rpckit mcp, which only the user can set"];
    const word = flag.replaceAll("-", "_");
    const name = argumentNames.find((candidate) => [word, `${word}s`].includes(candidate));
    return name === undefined ? [] : [`--${flag} is the argument ${name}`];
  });
  return hints.length > 0 ? [`In this tool, ${hints.join("; ")}.`] : [];
}

export function errorResult(error: unknown, argumentNames: string[]): CallToolResult {
  const text = formatError(error);
  const fits = (lines: string[]): boolean => sizeOf(lines) <= (DEFAULT_KB * 1000) / 2;
  const lines = [...truncateToFit(text.split("\n"), fits), ...flagHints(text, argumentNames)];
  return { content: [{ type: "text", text: lines.join("\n") }], isError: true };
}
