// Finds the operations to document, with the smallest scan that gives the same result as a full one.
import path from "node:path";
import { loadAllModules } from "../cache/discovery-cache.js";
import type { DocumentFormat } from "../document/formats.js";
import type { Inventory } from "../inventory/types.js";
import { type Operation, operationOfRpc, operationsOf } from "../operations/operation.js";
import type { Scan, ScanOptions } from "../scan/model.js";
import { scan } from "../scan/scan.js";
import { hasUniqueHook } from "../scan/unique-hook.js";
import { DiskTree } from "../workspace/disk-tree.js";
import { isInside, kindOf, pathCandidates, realPath, relativeToRoot, resolveInRoot } from "../workspace/paths.js";
import { findRoot } from "../workspace/root.js";
import { languageOf } from "../workspace/scope.js";
import { openWorkspace, type Workspace } from "../workspace/workspace.js";
import { invalidFileError, notInFileError, unknownNameError } from "./document-errors.js";
import { type CommandOptions, lookupWarnings } from "./scan.js";

export interface DocumentOptions extends CommandOptions {
  /** Also document plain `BindRoute` bindings, named by verb and path. */
  routes?: boolean;
}

export interface DocumentRpcOptions extends DocumentOptions {
  name: string;
  /** The C++ file that registers or handles it. No cache is used then. */
  file?: string;
}

/** What the operations are looked up for. */
type Purpose = { format?: DocumentFormat };

export interface Lookup<Operations = Operation[]> {
  operations: Operations;
  /** The scan that they come from. */
  scan: Scan;
}

export async function findAllOperations(options: DocumentOptions & Purpose): Promise<Lookup> {
  const result = await scanFor(await openWorkspace(options), options);
  const { inventory } = result;
  const operations = operationsOf(inventory);
  const hookless = inventory.rpcs.filter(({ hooks }) => hooks.length === 0).map(({ name }) => name);
  for (const warning of lookupWarnings(result)) options.onWarning?.(warning);
  if (hookless.length > 0) options.onWarning?.(`Skipped, because nothing registers them: ${hookless.join(", ")}`);
  if (operations.length === 0) options.onWarning?.(nothingFoundWarning(inventory, options));
  return { operations, scan: result };
}

/** `fullScan` scans the whole scope first, for a caller that needs the wrappers or the other names too. */
export async function findOperation(
  options: DocumentRpcOptions & Purpose,
  fullScan = false,
): Promise<Lookup<[Operation]>> {
  const { name, onWarning } = options;
  const { workspace, file } = await openForFile(options);
  const narrow = (): Promise<Scan | null> =>
    file === null ? scanCachedFile(workspace, options) : scanFor(workspace, options, { startFrom: [file] });
  // One file may not show that a function it calls registers an RPC, so a full scan is always the fallback.
  const wide = (): Promise<Scan> => scanFor(workspace, options);
  const scans: Scan[] = [];
  let operation: Operation | null = null;
  for (const attempt of fullScan ? [wide, narrow] : [narrow, wide]) {
    const result = await attempt();
    if (!result) continue;
    scans.unshift(result);
    operation = operationIn(result.inventory, name, file);
    if (operation) break;
  }
  for (const warning of new Set(scans.flatMap(({ warnings }) => warnings))) onWarning?.(warning);
  if (operation && scans[0]) return { operations: [operation], scan: scans[0] };
  const inventories = scans.map(({ inventory }) => inventory);
  const elsewhere = inventories.map((inventory) => operationIn(inventory, name, null)).find(Boolean);
  throw file !== null && elsewhere ? notInFileError(elsewhere, file) : unknownNameError(name, inventories);
}

async function scanFor(workspace: Workspace, options: DocumentOptions & Purpose, start?: ScanOptions): Promise<Scan> {
  const { routes, session, onProgress, format } = options;
  // The HTML page shows coverage, which needs the tests' files too.
  const extraSymbols = format === "html" ? (await import("../query/coverage/report.js")).coverageSymbols : undefined;
  return scan(workspace, { routes, session, onProgress, extraSymbols, replies: true, ...start });
}

async function openForFile(options: DocumentRpcOptions): Promise<{ workspace: Workspace; file: string | null }> {
  const given = options.file;
  if (given === undefined) return { workspace: await openWorkspace(options), file: null };
  let workspace = await openWorkspace({ ...options, cache: false });
  const found = [workspace.cwd, workspace.root]
    .flatMap((start) => pathCandidates(given, start))
    .find((candidate) => kindOf(resolveInRoot(workspace, candidate)) === "file");
  if (found === undefined || languageOf(found) !== "cpp") throw invalidFileError(given, found !== undefined);
  const real = realPath(found);
  if (options.root === undefined && ![found, real].some((form) => isInside(workspace.root, form))) {
    const root = findRoot(path.dirname(real));
    workspace = await openWorkspace({ ...options, cache: false, cwd: workspace.cwd, root });
  }
  return { workspace, file: relativeToRoot(workspace.root, real) };
}

/** The discovery cache is only a hint: the file that it names is used only if the name has no other registration. */
async function scanCachedFile(workspace: Workspace, options: DocumentRpcOptions): Promise<Scan | null> {
  const { name, onWarning } = options;
  const cached = workspace.useCache ? loadAllModules({ ...workspace, onWarning }).flatMap(({ rpcs }) => rpcs) : [];
  const file = cached.find((rpc) => rpc.name === name)?.cpp_file;
  const tree = new DiskTree(workspace, workspace.scope);
  if (!file || !workspace.scope.includes(file) || !(await hasUniqueHook(name, workspace, tree))) return null;
  const result = await scanFor(workspace, options, { tree, startFrom: [file] });
  return result.inventory.rpcs.find((rpc) => rpc.name === name)?.hooks[0]?.place.file === file ? result : null;
}

/** With `file`, the registration whose hook or handler is in that file. */
function operationIn(inventory: Inventory, name: string, file: string | null): Operation | null {
  const isInFile = ({ place, endpoint }: Operation["route"]): boolean =>
    file === null || [place.file, endpoint.body?.file, endpoint.declaration?.file].includes(file);
  const rpc = inventory.rpcs.find((candidate) => candidate.name === name);
  if (!rpc)
    return operationsOf({ ...inventory, rpcs: [] }).find((it) => it.name === name && isInFile(it.route)) ?? null;
  const hook = rpc.hooks.find(({ place }) => place.file === file) ?? rpc.hooks.find(isInFile);
  return hook ? operationOfRpc({ ...rpc, hooks: [hook, ...rpc.hooks.filter((other) => other !== hook)] }) : null;
}

function nothingFoundWarning({ bindsRoutes }: Inventory, { routes }: DocumentOptions): string {
  return bindsRoutes && !routes
    ? "No RPC is registered by name, but the code binds plain routes. --routes documents them."
    : "No RPC was found. rpckit discover shows what was searched.";
}
