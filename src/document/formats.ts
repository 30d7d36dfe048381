import type { Operation } from "../operations/operation.js";
import { jsonText } from "../workspace/terminal-text.js";
import { type CoverageMap, htmlPage } from "./html/page.js";
import { jsonDocument } from "./json.js";
import { markdownDocument } from "./markdown.js";
import { openApiDocument } from "./openapi.js";

export const DOCUMENT_FORMATS = ["json", "openapi", "markdown", "html"] as const;
export type DocumentFormat = (typeof DOCUMENT_FORMATS)[number];

interface RenderOptions {
  title: string;
  /** Shown by the HTML page. */
  coverage?: CoverageMap;
}

const RENDERERS: Record<DocumentFormat, (operations: Operation[], options: RenderOptions) => string> = {
  json: (operations) => jsonText(operations.map(jsonDocument)),
  openapi: (operations, { title }) => jsonText(openApiDocument(operations, title)),
  markdown: (operations, { title }) => markdownDocument(operations, title),
  html: (operations, { title, coverage }) => htmlPage(operations, title, coverage),
};

export function renderOperations(operations: Operation[], format: DocumentFormat, options: RenderOptions): string {
  return RENDERERS[format](operations, options);
}
