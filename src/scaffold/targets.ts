// The files that `--cpp` and `--library` name, which may not exist yet.
import path from "node:path";
import { RpckitError } from "../workspace/errors.js";
import { kindOf, realPath, relativeToRoot, resolveInRoot } from "../workspace/paths.js";
import { languageOf } from "../workspace/scope.js";
import type { Workspace } from "../workspace/workspace.js";

export interface TargetFile {
  /** Relative to the root. */
  file: string;
  exists: boolean;
}

export function targetOf(
  given: string,
  flag: "--cpp" | "--library",
  workspace: Workspace,
  starts = [workspace.cwd, workspace.root],
): TargetFile {
  const readings = starts.map((start) => path.resolve(start, given.replaceAll("\\", "/")));
  const absolute =
    readings.find((reading) => kindOf(resolveInRoot(workspace, reading)) !== null) ?? readings[0] ?? given;
  const file = relativeToRoot(workspace.root, realPath(absolute));
  const refuse = (issue: string, remedy: string): RpckitError =>
    new RpckitError(`Unusable file for ${flag}`, { details: { File: given }, issue, remediation: [remedy] });
  const [language, noun] = flag === "--cpp" ? ["cpp", "C++"] : ["csharp", "C#"];
  if (languageOf(file) !== language || kindOf(absolute) === "folder" || /\.(Build|Target)\.cs$/i.test(file))
    throw refuse(
      `It is not a ${noun} source file.`,
      `Pass a ${flag === "--cpp" ? ".cpp" : ".cs"} file, which may be new.`,
    );
  if (!workspace.scope.includes(file))
    throw refuse(
      "It is outside the scope, so no command would find what is written there.",
      "Pass a file inside the scope, or add its folder with --path.",
    );
  return { file, exists: kindOf(absolute) === "file" };
}
