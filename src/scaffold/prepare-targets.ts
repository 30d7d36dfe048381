// Prepares the files that a plan writes to: parses those that the scan skipped, and makes skeletons of new ones.
import path from "node:path";
import type { Language } from "../analyzers/facts.js";
import { RpckitError } from "../workspace/errors.js";
import { kindOf, realPath, relativeToRoot, resolveInRoot } from "../workspace/paths.js";
import { languageOf } from "../workspace/scope.js";
import type { Workspace } from "../workspace/workspace.js";
import { LIBRARY } from "./conventions/catalogue.js";
import { firstManager } from "./cpp/first-manager.js";
import { firstLibraryFile, librariesOf, librarySkeleton } from "./csharp/library.js";
import type { Job } from "./job.js";
import type { ScaffoldOptions } from "./plan.js";
import { ProjectIndex } from "./project-index.js";

export interface Targets {
  project: ProjectIndex;
  /** From `--cpp` and `--library`. The library may also come from the config, or be the project's first. */
  files: Record<Language, string | null>;
  advice: string[];
}

interface TargetFile {
  /** Relative to the root. */
  file: string;
  exists: boolean;
}

/** A relative path starts from `cwd`, else from the root. */
function targetOf(given: string, flag: "--cpp" | "--library", workspace: Workspace, cwd = workspace.cwd): TargetFile {
  const readings = [cwd, workspace.root].map((start) => path.resolve(start, given.replaceAll("\\", "/")));
  const absolute =
    readings.find((reading) => kindOf(resolveInRoot(workspace, reading)) !== null) ?? readings[0] ?? given;
  const file = relativeToRoot(workspace.root, realPath(absolute));
  const refuse = (issue: string, remedy: string): RpckitError =>
    new RpckitError(`Unusable file for ${flag}`, { details: { File: given }, issue, remediation: [remedy] });
  const [language, noun, extension] = flag === "--cpp" ? ["cpp", "C++", ".cpp"] : ["csharp", "C#", ".cs"];
  if (languageOf(file) !== language || kindOf(absolute) === "folder" || /\.(Build|Target)\.cs$/i.test(file))
    throw refuse(`It is not a ${noun} source file.`, `Pass a ${extension} file, which may be new.`);
  if (!workspace.scope.includes(file))
    throw refuse(
      "It is outside the scope, so no command would find what is written there.",
      "Pass a file inside the scope, or add its folder with --path.",
    );
  return { file, exists: kindOf(absolute) === "file" };
}

function libraryTarget(given: string | undefined, isNeeded: boolean, project: ProjectIndex): TargetFile | null {
  const { workspace } = project.scan;
  if (given !== undefined) return targetOf(given, "--library", workspace);
  if (!isNeeded) return null;
  const file =
    project.overrides.get(LIBRARY.key)?.value ?? (librariesOf(project).length > 0 ? null : firstLibraryFile(project));
  return file === null ? null : targetOf(file, "--library", workspace, workspace.root);
}

export async function prepareTargets(jobs: Job[], project: ProjectIndex, options: ScaffoldOptions): Promise<Targets> {
  const { workspace } = project.scan;
  const needsLibrary = jobs.some(({ layers }) => layers.has("library"));
  const cpp = options.cpp === undefined ? null : targetOf(options.cpp, "--cpp", workspace);
  const library = libraryTarget(options.library, needsLibrary, project);
  const contexts = jobs.filter(({ layers }) => layers.has("hook")).map(({ context }) => context);
  const manager = cpp && !cpp.exists && contexts.length > 0 ? firstManager(cpp.file, contexts, project) : null;
  const newFiles = new Map(manager?.files);
  const advice = manager?.advice ?? [];
  if (library && !library.exists && needsLibrary) {
    newFiles.set(library.file, librarySkeleton(library.file, project));
    advice.push(
      `${library.file} is new. It belongs in an automation project (*.Automation.csproj) that refers to Gauntlet and Newtonsoft.Json.`,
    );
  }
  const unread = [cpp, library].flatMap((target) =>
    target?.exists && !project.scan.files.has(target.file) ? [target.file] : [],
  );
  const places = { files: { cpp: cpp?.file ?? null, csharp: library?.file ?? null }, advice };
  if (newFiles.size + unread.length === 0) return { project, ...places };
  const startFrom = [...project.scan.files.keys(), ...newFiles.keys(), ...unread];
  const scan = await project.rescan(newFiles, startFrom);
  return { project: new ProjectIndex(scan, project.overrides, project.controls, newFiles), ...places };
}
