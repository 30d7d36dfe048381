import fs from "node:fs";
import path from "node:path";
import { causeOf, codeOf } from "../workspace/errors.js";
import { type Boundary, isAllowed, kindOf, readOwnFile, resolveInRoot } from "../workspace/paths.js";
import { checkProjectName } from "../workspace/root.js";
import { makeGeneratedFolder, removeLeftovers, writeAtomically } from "../workspace/safe-write.js";
import { jsonText } from "../workspace/terminal-text.js";
import { resolveRoot } from "../workspace/workspace.js";
import { isMapValue } from "../workspace/yaml-value.js";
import { type DiscoveryReport, SCHEMA_VERSION } from "./discovery-report.js";
import { cppFindings, csharpFindings } from "./findings.js";
import { type DiscoverySummary, type ModuleCache, splitReport } from "./modules.js";

/** Which split cache is meant. A `Workspace` is one of these. */
export interface CacheLocation {
  /** Default: found from the working directory. */
  root?: string;
  project?: string | null;
  confineToRoot?: boolean;
  /** Told when the cache is malformed or cannot be written. Neither is an error. */
  onWarning?: (message: string) => void;
}

const FOLDER = ".rpc/discovery";
const SUMMARY = "summary.json";

function locate({ root, project, confineToRoot = false }: CacheLocation): { boundary: Boundary; folder: string } {
  const folder = project === undefined || project === null ? FOLDER : `${FOLDER}/${checkProjectName(project)}`;
  return { boundary: { root: resolveRoot({ root }), confineToRoot }, folder };
}

/** Replaces the split cache with this report's, and returns whether it could. */
export function saveDiscoveryCache(report: DiscoveryReport, location: CacheLocation = {}): boolean {
  const { boundary, folder } = locate(location);
  const { summary, modules } = splitReport(report);
  // The summary comes last, so that a reader never finds a module listed before its file is there.
  const contents = new Map([
    ...modules.map((module): [string, string] => [`${module.module}.json`, jsonText(module)]),
    ["cpp-findings.md", cppFindings(report)],
    ["csharp-findings.md", csharpFindings(report)],
    [SUMMARY, jsonText(summary)],
  ]);
  try {
    makeGeneratedFolder(boundary, FOLDER);
    const absolute = resolveInRoot(boundary, folder);
    for (const [name, content] of contents) {
      const file = path.join(absolute, name);
      const isSame = isAllowed(boundary, file) && kindOf(file) === "file" && fs.readFileSync(file, "utf8") === content;
      if (!isSame) writeAtomically(file, content, { durable: false });
    }
    removeGoneModules(absolute, [...contents.keys()]);
    removeLeftovers(absolute);
    return true;
  } catch (error) {
    location.onWarning?.(`The cache ${folder}/ could not be written: ${causeOf(error)}. --no-cache does without it.`);
    return false;
  }
}

function removeGoneModules(folder: string, current: string[]): void {
  const present = fs.readdirSync(folder, { withFileTypes: true }).filter((entry) => !entry.isDirectory());
  const names = new Set(present.map(({ name }) => name));
  // Where the disk ignores letter case, a current file may be listed in an older spelling.
  const respelt = new Set(current.filter((name) => !names.has(name)).map((name) => name.toLowerCase()));
  for (const name of current) names.delete(name);
  for (const name of names) {
    if (name.endsWith(".json") && !respelt.has(name.toLowerCase())) fs.rmSync(path.join(folder, name), { force: true });
  }
}

function load<T>(location: CacheLocation, name: string, faultOf: (value: unknown) => string | null): T | null {
  const { boundary, folder } = locate(location);
  let fault: string | null;
  try {
    const value: unknown = JSON.parse(readOwnFile(boundary, `${folder}/${name}`).toString());
    fault = faultOf(value);
    if (fault === null) return value as T;
  } catch (error) {
    if (name === SUMMARY && ["ENOENT", "ENOTDIR"].includes(codeOf(error))) return null;
    fault = error instanceof SyntaxError ? "it is malformed" : causeOf(error);
  }
  location.onWarning?.(`The cache ${folder}/${name} was not used: ${fault}. rpckit discover writes it afresh.`);
  return null;
}

function isListOf(value: unknown, isEntry: (entry: Record<string, unknown>) => boolean): boolean {
  return Array.isArray(value) && value.every((entry) => isMapValue(entry) && isEntry(entry));
}

function summaryFault(value: unknown): string | null {
  if (!isMapValue(value)) return "it is malformed";
  if (Number(value.schema_version) > SCHEMA_VERSION) return "it is from a newer rpckit";
  const isSound =
    value.schema_version === SCHEMA_VERSION &&
    isMapValue(value.scan_metadata) &&
    isListOf(value.modules, ({ name }) => typeof name === "string" && /^[^/\\]+$/.test(name));
  return isSound ? null : "it is malformed";
}

function moduleFault(value: unknown): string | null {
  const isRpc = ({ name, cpp_file, layers }: Record<string, unknown>): boolean =>
    typeof name === "string" && (cpp_file === null || typeof cpp_file === "string") && isMapValue(layers);
  return isMapValue(value) && isListOf(value.rpcs, isRpc) ? null : "it is malformed";
}

/** `summary.json` as the last `discover` left it; null when there is none or it is malformed. */
export function loadDiscoveryCache(location: CacheLocation = {}): DiscoverySummary | null {
  return load(location, SUMMARY, summaryFault);
}

/** Every module's file that is sound. Each that is not is a warning. */
export function loadAllModules(location: CacheLocation): ModuleCache[] {
  const modules = loadDiscoveryCache(location)?.modules ?? [];
  return modules.flatMap(({ name }) => load<ModuleCache>(location, `${name}.json`, moduleFault) ?? []);
}

/** One module's file, by its `name` in the summary; null when there is none or it is malformed. */
export function loadModuleCache(name: string, location: CacheLocation = {}): ModuleCache | null {
  const isListed = loadDiscoveryCache(location)?.modules.some((module) => module.name === name);
  return isListed ? load(location, `${name}.json`, moduleFault) : null;
}
