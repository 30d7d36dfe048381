import fs from "node:fs";
import path from "node:path";
import { documentFileNames } from "../document/file-names.js";
import { type DocumentFormat, renderOperations } from "../document/formats.js";
import { jsonDocument, type RpcDocument } from "../document/json.js";
import { operationsOf } from "../operations/operation.js";
import { RpckitError } from "../workspace/errors.js";
import { kindOf, namesIn } from "../workspace/paths.js";
import { isUproject } from "../workspace/root.js";
import { ensureWritable, writeUserFile } from "../workspace/safe-write.js";
import { counted, jsonText } from "../workspace/terminal-text.js";
import { findAllOperations, findOperation, type Lookup } from "./document-lookup.js";
import type { WritingOptions } from "./scan.js";
import type { DocumentOptions, DocumentRpcOptions } from "./types.js";

export { DOCUMENT_FORMATS } from "../document/formats.js";

/** Without `name`, every RPC is documented. */
export interface DocumentCommandOptions extends Partial<DocumentRpcOptions>, WritingOptions {
  /** Default: from the extension of `out`, else `json`. */
  format?: DocumentFormat;
  /** A file to write, or for `json` a folder that gets one file for each RPC. */
  out?: string;
}

export async function documentRpc(options: DocumentRpcOptions): Promise<RpcDocument> {
  return jsonDocument((await findOperation(options)).operations[0]);
}

export async function documentAll(options: DocumentOptions): Promise<RpcDocument[]> {
  return (await findAllOperations(options)).operations.map(jsonDocument);
}

export async function renderDocuments(format: DocumentFormat, options: DocumentOptions): Promise<string> {
  return render(await findAllOperations({ ...options, format }), format);
}

/** The `document` command. It returns the text to print, which is empty when the result was written to `out`. */
export async function document(given: DocumentCommandOptions): Promise<string> {
  const { name, out, format = formatOfFile(out ?? ""), checkout, cwd = "." } = given;
  const options = { ...given, format };
  const destination = out === undefined ? null : destinationOf(out, format, cwd);
  const needsFullScan = format === "markdown" || format === "html" || destination?.isFolder;
  const one = name === undefined ? null : await findOperation({ ...options, name }, needsFullScan);
  const lookup = one ?? (await findAllOperations(options));

  if (destination?.isFolder) writeFolder(destination.absolute, lookup, checkout);
  else {
    const text = one && format === "json" ? jsonText(jsonDocument(one.operations[0])) : await render(lookup, format);
    if (!destination) return text;
    writeUserFile(lookup.scan.workspace, destination.absolute, text, checkout);
  }
  options.onWritten?.(`Documented ${counted(lookup.operations.length, "RPC")} in ${out}`);
  return "";
}

async function render({ operations, scan }: Lookup, format: DocumentFormat): Promise<string> {
  const rpcs =
    format === "html" ? (await import("../query/coverage/report.js")).coverageOf(scan.inventory, scan.files).rpcs : [];
  const coverage = new Map(rpcs.map((rpc) => [rpc.name, rpc]));
  const { root, patternsProject } = scan.workspace;
  const game = scan.games.length === 1 ? scan.games[0] : namesIn(root).find(isUproject);
  const name = patternsProject ?? (game === undefined ? path.basename(root) : path.parse(game).name);
  return renderOperations(operations, format, `${name} RPCs`, coverage);
}

function formatOfFile(file: string): DocumentFormat {
  return /\.html?$/i.test(file) ? "html" : /\.md$/i.test(file) ? "markdown" : "json";
}

function destinationOf(out: string, format: DocumentFormat, cwd: string): { absolute: string; isFolder: boolean } {
  const absolute = path.resolve(cwd, out.replace(/\\$/, ""));
  const kind = kindOf(absolute);
  const isFolder = kind === "folder" || /[/\\]$/.test(out);
  const invalid = (issue: string, remedy: string): RpckitError =>
    new RpckitError("Invalid output path", { details: { Path: out }, issue, remediation: [remedy] });
  if (out === "" || (kind === null && fs.existsSync(absolute))) {
    throw invalid("The path is neither a file nor a folder.", "Omit --out to print the result.");
  }
  if (isFolder && format !== "json") {
    throw invalid(
      `The ${format} format is written to one file, but this path is a folder.`,
      "Pass a file name to --out.",
    );
  }
  return { absolute, isFolder };
}

/** File names are assigned over the whole scan, so that one RPC gets the same file as with `--all`. */
function writeFolder(folder: string, { operations, scan }: Lookup, checkout?: string): void {
  const names = [...new Set([...operationsOf(scan.inventory), ...operations].map(({ name }) => name))];
  const fileOf = new Map(documentFileNames(names).map((file, index) => [names[index], path.join(folder, file)]));
  const changed = operations
    .map((operation) => ({ file: fileOf.get(operation.name) ?? folder, text: jsonText(jsonDocument(operation)) }))
    .filter(({ file, text }) => kindOf(file) !== "file" || fs.readFileSync(file, "utf8") !== text);
  const files = changed.map(({ file }) => file);
  ensureWritable(scan.workspace, files, checkout);
  for (const { file, text } of changed) writeUserFile(scan.workspace, file, text);
}
