import path from "node:path";
import { coverageOf, coverageSymbols } from "../query/coverage/report.js";
import { namesIn } from "../workspace/paths.js";
import { isUproject } from "../workspace/root.js";
import { type DocumentFormat, renderOperations } from "./formats.js";
import { jsonDocument, type RpcDocument } from "./json.js";
import {
  type DocumentOptions,
  type DocumentRpcOptions,
  findAllOperations,
  findOperation,
  type Lookup,
  type Needs,
} from "./lookup.js";

/** What `document <Name>` prints. An unknown name rejects with an `RpckitError` that holds the nearest ones. */
export async function documentRpc(options: DocumentRpcOptions): Promise<RpcDocument> {
  return jsonDocument((await findOperation(options)).operation);
}

/** What `document --all` prints. */
export async function documentAll(options: DocumentOptions = {}): Promise<RpcDocument[]> {
  return (await findAllOperations(options)).operations.map(jsonDocument);
}

/** The text of `document --all --format`. */
export async function renderDocuments(format: DocumentFormat, options: DocumentOptions = {}): Promise<string> {
  return renderLookup(await findAllOperations({ ...options, ...needsOf(format) }), format);
}

/** What to add to the options of a lookup that is to be rendered in this format. The page shows coverage. */
export function needsOf(format: DocumentFormat): Needs {
  return format === "html" ? { extraSymbols: coverageSymbols } : {};
}

export function renderLookup({ operations, scan }: Lookup, format: DocumentFormat): string {
  const reached = format === "html" ? coverageOf(scan.inventory, scan.files).rpcs : [];
  const coverage = new Map(reached.map((rpc) => [rpc.name, rpc]));
  const { root, patternsProject } = scan.workspace;
  const game = scan.games.length === 1 ? scan.games[0] : namesIn(root).find(isUproject);
  const name = patternsProject ?? (game === undefined ? path.basename(root) : path.parse(game).name);
  return renderOperations(operations, format, { title: `${name} RPCs`, coverage });
}
