import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { type Config, loadConfig } from "./config.js";
import { attempt, RpckitError } from "./errors.js";
import { type Boundary, isInside, kindOf, pathCandidates, realPath, relativeToRoot, resolveInRoot } from "./paths.js";
import { findRoot, selectProject } from "./root.js";
import { anchoredExclude, languageOf, Scope } from "./scope.js";

/** What every command that reads source takes. */
export interface WorkspaceOptions {
  /** Default: the nearest folder with rpckit's settings, else with a `.uproject`, else the working directory. */
  root?: string;
  /** The folder to scan. Default: `search_config.base_paths`, else the root. */
  target?: string;
  /** More folders to scan. */
  paths?: string[];
  /** In gitignore syntax. */
  excludes?: string[];
  includeEngine?: boolean;
  project?: string;
  /** False reads and writes no cache. */
  cache?: boolean;
  /** Parsing threads; 1 is the main thread alone. */
  jobs?: number;
  /** Where relative paths start. Default: `root` if given, else the process's working directory. */
  cwd?: string;
  /** Read and write nothing outside the root. */
  confineToRoot?: boolean;
}

export interface Workspace extends Boundary {
  /** Absolute: where the user's relative paths start. */
  cwd: string;
  /** `--project` as given. It names the discovery cache's folder. */
  project: string | null;
  /** The folder under `.rpc/patterns/` that applies: `project`, else the only one there. */
  patternsProject: string | null;
  config: Config;
  scope: Scope;
  /** Relative to the root; null when none was given. */
  target: string | null;
  /** Each `--path`, relative to the root. */
  additionalPaths: string[];
  useCache: boolean;
  jobs: number;
  warnings: string[];
}

const MAX_DEFAULT_JOBS = 8;

function notFound(title: string, given: string, alternative: string): RpckitError {
  return new RpckitError(title, {
    details: { Path: given },
    issue: "The folder does not exist or cannot be read.",
    remediation: ["Check the spelling; a relative path starts at the working directory.", alternative],
  });
}

function isReadable(file: string): boolean {
  return attempt(() => fs.accessSync(file, fs.constants.R_OK)) !== null;
}

/** A folder or a source file. A project's or a plugin's own file stands for its folder. */
function scannable(absolute: string, given: string): string {
  const kind = kindOf(absolute);
  if (kind === "folder" || (kind === "file" && languageOf(absolute) !== null)) return absolute;
  if (/\.(?:uproject|uplugin)$/i.test(absolute)) return path.dirname(absolute);
  throw new RpckitError("Path contains no source", {
    details: { Path: given },
    issue: "It is neither a folder nor a C++ or C# file.",
    remediation: ["Name the folder that contains the source."],
  });
}

/** A path that is inside the root by its name keeps that name, even if a link takes it elsewhere. */
function scopeFolder(root: string, absolute: string): string {
  const real = realPath(absolute);
  return relativeToRoot(root, isInside(root, real) || !isInside(root, absolute) ? real : absolute);
}

async function expandBasePaths(boundary: Boundary, config: Config): Promise<string[]> {
  const folders: string[] = [];
  for (const { path: written, setting } of config.basePaths) {
    let found = [resolveInRoot(boundary, written)].filter(isReadable);
    if (found.length === 0 && /[*?{[]/.test(written)) {
      const { default: glob } = await import("fast-glob");
      for (const { base } of glob.generateTasks(written)) resolveInRoot(boundary, base);
      const options = { cwd: boundary.root, onlyDirectories: true, followSymbolicLinks: !boundary.confineToRoot };
      const matches = await glob(written.replace(/\/$/, ""), { ...options, suppressErrors: true });
      found = matches.sort().map((match) => resolveInRoot(boundary, match));
    }
    if (found.length === 0) {
      throw setting.error(`The folder ${written} does not exist or cannot be read. Paths here start at the root.`);
    }
    folders.push(...found.map((folder) => scopeFolder(boundary.root, folder)));
  }
  return folders;
}

function checkJobs(jobs: number): number {
  if (Number.isInteger(jobs) && jobs >= 1) return jobs;
  throw new RpckitError("Invalid number of jobs", {
    details: { Jobs: jobs },
    issue: "The number of parsing threads must be a whole number, 1 or more.",
    remediation: ["Leave it out to use one thread per core."],
  });
}

/** The root alone, absolute and with links resolved. */
export function resolveRoot({ root, cwd = process.cwd() }: Pick<WorkspaceOptions, "root" | "cwd">): string {
  if (root === undefined) return findRoot(realPath(path.resolve(cwd)));
  const folder = pathCandidates(root, cwd).find((candidate) => kindOf(candidate) === "folder" && isReadable(candidate));
  if (folder !== undefined) return realPath(folder);
  throw notFound("Root not found", root, "Leave --root out to have the root found from the working directory.");
}

/** Determines the root, the config and the scope, from the options and the config alone. */
export async function openWorkspace(options: WorkspaceOptions = {}): Promise<Workspace> {
  const jobs = checkJobs(options.jobs ?? Math.min(os.availableParallelism(), MAX_DEFAULT_JOBS));
  const boundary = { root: resolveRoot(options), confineToRoot: options.confineToRoot ?? false };
  const namedRoot = options.root === undefined ? [] : [boundary.root];
  const cwd = realPath(path.resolve(options.cwd ?? namedRoot[0] ?? "."));
  const existing = (given: string, title: string, alternative: string): string => {
    const candidates = [cwd, ...namedRoot].flatMap((start) => pathCandidates(given, start));
    const found = candidates.find((candidate) => isReadable(resolveInRoot(boundary, candidate)));
    if (found === undefined) throw notFound(title, given, alternative);
    return scannable(found, given);
  };

  let target: string | null = null;
  if (options.target !== undefined) {
    const folder = existing(options.target, "Target path not found", "Leave the path out to scan the whole workspace.");
    const real = realPath(folder);
    if (!isInside(boundary.root, folder) && !isInside(boundary.root, real)) {
      boundary.root = kindOf(real) === "folder" ? real : path.dirname(real);
    }
    target = scopeFolder(boundary.root, folder);
  }
  const additionalPaths = (options.paths ?? []).map((given) =>
    scopeFolder(boundary.root, existing(given, "Additional path not found", "Leave that --path out.")),
  );

  const warnings: string[] = [];
  const project = options.project ?? null;
  const patternsProject = selectProject(boundary, project);
  const config = await loadConfig(boundary, patternsProject, warnings);
  const base = target === null ? await expandBasePaths(boundary, config) : [target];
  const scope = new Scope(
    [...new Set([...(base.length > 0 ? base : ["."]), ...additionalPaths])],
    [...config.additionalExcludes, ...(options.excludes ?? [])].map((glob) => anchoredExclude(glob, boundary.root)),
    options.includeEngine || config.includeEngine,
  );
  return {
    ...boundary,
    cwd,
    project,
    patternsProject,
    config,
    scope,
    target,
    additionalPaths,
    useCache: options.cache ?? true,
    jobs,
    warnings,
  };
}
