import path from "node:path";
import { RpckitError } from "./errors.js";
import { type Boundary, isAllowed, kindOf, namesIn, resolveInRoot } from "./paths.js";

const ROOT_MARKERS = [".rpc/config.yaml", ".rpc/patterns", ".rpc/baseline.json"];
const PROJECT_NAME = /^[A-Za-z0-9_-]+$/;

export const isCsproj = (name: string): boolean => /\.csproj$/i.test(name);

export function isUproject(name: string): boolean {
  return /.\.uproject$/i.test(name);
}

function nearest(folder: string, matches: (folder: string) => boolean): string | null {
  if (matches(folder)) return folder;
  return path.dirname(folder) === folder ? null : nearest(path.dirname(folder), matches);
}

/** The nearest folder with rpckit's settings, else with a `.uproject`, else the working directory. */
export function findRoot(cwd: string): string {
  const hasSettings = (folder: string): boolean =>
    ROOT_MARKERS.some((name) => kindOf(path.join(folder, name)) !== null);
  return nearest(cwd, hasSettings) ?? nearest(cwd, (folder) => namesIn(folder).some(isUproject)) ?? cwd;
}

export function checkProjectName(project: string): string {
  if (PROJECT_NAME.test(project)) return project;
  throw new RpckitError("Invalid project name", {
    details: { Project: project },
    issue: "A project's name may contain only letters, digits, - and _.",
    remediation: ["Pass a name such as --project Arena."],
  });
}

/** The folder under `.rpc/patterns/` that applies: the one asked for, else the only one. */
export function selectProject(boundary: Boundary, project: string | null): string | null {
  if (project !== null) return checkProjectName(project);
  if (!isAllowed(boundary, ".rpc/patterns")) return null;
  const patterns = resolveInRoot(boundary, ".rpc/patterns");
  const folders = namesIn(patterns).filter(
    (name) => !name.startsWith(".") && kindOf(path.join(patterns, name)) === "folder",
  );
  if (folders.length <= 1) return folders[0] ?? null;
  throw new RpckitError("Several projects are configured", {
    details: { Projects: folders.join(", ") },
    issue: "There is more than one folder under .rpc/patterns/, and none was chosen.",
    remediation: [`Choose one, for example with --project ${folders[0]}.`],
  });
}
