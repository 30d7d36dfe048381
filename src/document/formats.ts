import type { Operation } from "../operations/operation.js";
import { jsonText } from "../workspace/terminal-text.js";
import { type CoverageMap, htmlPage } from "./html/page.js";
import { jsonDocument } from "./json.js";
import { markdownDocument } from "./markdown.js";
import { openApiDocument } from "./openapi.js";

export const DOCUMENT_FORMATS = ["json", "openapi", "markdown", "html"] as const;
export type DocumentFormat = (typeof DOCUMENT_FORMATS)[number];

/** Only the HTML page shows `coverage`. */
export function renderOperations(
  operations: Operation[],
  format: DocumentFormat,
  title: string,
  coverage?: CoverageMap,
): string {
  if (format === "html") return htmlPage(operations, title, coverage);
  if (format === "markdown") return markdownDocument(operations, title);
  return jsonText(format === "openapi" ? openApiDocument(operations, title) : operations.map(jsonDocument));
}
