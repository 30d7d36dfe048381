import fs from "node:fs";
import path from "node:path";
import { causeOf, isNotFound } from "../workspace/errors.js";
import { type Boundary, isAllowed, kindOf, readOwnFile, resolveInRoot } from "../workspace/paths.js";
import { checkProjectName } from "../workspace/root.js";
import { makeGeneratedFolder, removeLeftovers, writeAtomically } from "../workspace/safe-write.js";
import { jsonText } from "../workspace/terminal-text.js";
import { resolveRoot } from "../workspace/workspace.js";
import { isMapValue } from "../workspace/yaml-value.js";
import { type DiscoveryReport, SCHEMA_VERSION } from "./discovery-report.js";
import { cppFindings, csharpFindings } from "./findings.js";
import { type DiscoverySummary, type ModuleCache, splitReport } from "./modules.js";

/** Identifies a split cache. A `Workspace` is one of these. */
export interface CacheLocation {
  /** Default: found from the working directory. */
  root?: string;
  project?: string | null;
  confineToRoot?: boolean;
  /** Called when the cache is malformed or cannot be written. Neither is an error. */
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
    removeStaleModules(absolute, [...contents.keys()]);
    removeLeftovers(absolute);
    return true;
  } catch (error) {
    location.onWarning?.(
      `The cache ${folder}/ could not be written: ${causeOf(error)}. Pass --no-cache to run without it.`,
    );
    return false;
  }
}

function removeStaleModules(folder: string, current: string[]): void {
  const present = fs.readdirSync(folder, { withFileTypes: true }).filter((entry) => !entry.isDirectory());
  const names = new Set(present.map(({ name }) => name));
  // On a case-insensitive disk, a current file may be listed in the letter case that it had before.
  const inOtherCase = new Set(current.filter((name) => !names.has(name)).map((name) => name.toLowerCase()));
  for (const name of current) names.delete(name);
  for (const name of names) {
    if (name.endsWith(".json") && !inOtherCase.has(name.toLowerCase()))
      fs.rmSync(path.join(folder, name), { force: true });
  }
}

function load<T>(location: CacheLocation, name: string, isValid: (json: Record<string, unknown>) => boolean): T | null {
  const { boundary, folder } = locate(location);
  let problem = "it is malformed";
  try {
    const json: unknown = JSON.parse(readOwnFile(boundary, `${folder}/${name}`).toString());
    if (isMapValue(json) && isValid(json)) return json as T;
  } catch (error) {
    if (name === SUMMARY && isNotFound(error)) return null;
    if (!(error instanceof SyntaxError)) problem = causeOf(error);
  }
  location.onWarning?.(`The cache ${folder}/${name} was not used: ${problem}. rpckit discover rewrites it.`);
  return null;
}

function isListOf(value: unknown, isEntry: (entry: Record<string, unknown>) => boolean): boolean {
  return Array.isArray(value) && value.every((entry) => isMapValue(entry) && isEntry(entry));
}

function isSummary({ schema_version, scan_metadata, modules }: Record<string, unknown>): boolean {
  if (Number(schema_version) > SCHEMA_VERSION) throw new Error("it is from a newer rpckit");
  const hasValidNames = isListOf(modules, ({ name }) => typeof name === "string" && /^[^/\\]+$/.test(name));
  return schema_version === SCHEMA_VERSION && isMapValue(scan_metadata) && hasValidNames;
}

function isModule({ rpcs }: Record<string, unknown>): boolean {
  const isRpc = ({ name, cpp_file, layers }: Record<string, unknown>): boolean =>
    typeof name === "string" && (cpp_file === null || typeof cpp_file === "string") && isMapValue(layers);
  return isListOf(rpcs, isRpc);
}

/** `summary.json` as the last `discover` left it; null when there is none or it is malformed. */
export function loadDiscoveryCache(location: CacheLocation = {}): DiscoverySummary | null {
  return load(location, SUMMARY, isSummary);
}

/** Every valid module file. Each invalid one causes a warning. */
export function loadAllModules(location: CacheLocation): ModuleCache[] {
  const modules = loadDiscoveryCache(location)?.modules ?? [];
  return modules.flatMap(({ name }) => load<ModuleCache>(location, `${name}.json`, isModule) ?? []);
}

/** One module's file, by its `name` in the summary; null when there is none or it is malformed. */
export function loadModuleCache(name: string, location: CacheLocation = {}): ModuleCache | null {
  const isListed = loadDiscoveryCache(location)?.modules.some((module) => module.name === name);
  return isListed ? load(location, `${name}.json`, isModule) : null;
}
