import path from "node:path";
import { RpckitError } from "./errors.js";
import { type Boundary, isAllowed, kindOf, namesIn, resolveInRoot } from "./paths.js";

const ROOT_MARKERS = [".rpc/config.yaml", ".rpc/patterns", ".rpc/baseline.json"];
const PROJECT_NAME = /^[A-Za-z0-9_-]+$/;

export const isCsproj = (name: string): boolean => /\.csproj$/i.test(name);

export function isUproject(name: string): boolean {
  return /.\.uproject$/i.test(name);
}

function nearest(start: string, matches: (folder: string) => boolean): string | null {
  for (let folder = start; ; folder = path.dirname(folder)) {
    if (matches(folder)) return folder;
    if (path.dirname(folder) === folder) return null;
  }
}

/** The nearest folder with rpckit's settings, else with a `.uproject`, else the working directory. */
export function findRoot(cwd: string): string {
  return (
    nearest(cwd, (folder) => ROOT_MARKERS.some((marker) => kindOf(path.join(folder, marker)) !== null)) ??
    nearest(cwd, (folder) => namesIn(folder).some(isUproject)) ??
    cwd
  );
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
