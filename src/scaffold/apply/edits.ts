import fs from "node:fs";
import { decodeSource, insertText } from "../../workspace/encoding.js";
import { codeOf, newerVersionError, RpckitError } from "../../workspace/errors.js";
import { type Boundary, isInside, realPath, resolveInRoot } from "../../workspace/paths.js";
import { type FilePlan, hashOf, type Plan } from "../plan.js";

const PLAN_VERSION = 1;

/** One file's bytes before and after a write. Null means that the file does not exist. */
export interface FileEdit {
  /** Relative to the root, with `/`. */
  file: string;
  before: Buffer | null;
  after: Buffer | null;
}

export function reversed({ file, before, after }: FileEdit): FileEdit {
  return { file, before: after, after: before };
}

export function sameContent(a: Buffer | null, b: Buffer | null): boolean {
  return a === null || b === null ? a === b : a.equals(b);
}

/** The real path to write to. A plan or a journal may come from anywhere, so each path is checked. */
export function destinationOf(boundary: Boundary, file: string): string {
  const absolute = resolveInRoot(boundary, file);
  if (isInside(boundary.root, absolute)) return realPath(absolute);
  throw new RpckitError("Path is outside the root", {
    details: { Path: file },
    issue: "Scaffolding changes only files inside the root. Nothing was changed.",
    remediation: ["Pass a --root that holds this file too.", "Or choose a file inside with --cpp or --library."],
  });
}

export function contentOf(boundary: Boundary, file: string): Buffer | null {
  try {
    return fs.readFileSync(destinationOf(boundary, file));
  } catch (error) {
    if (codeOf(error) === "ENOENT") return null;
    throw error;
  }
}

export function changedSinceRead(files: string[]): RpckitError {
  return new RpckitError("File changed since it was read", {
    details: { File: files.join(", ") },
    issue: "The file's content is not what the new code was planned for. Nothing was changed.",
    remediation: ["Run the command again."],
  });
}

function badPlan(file: string, issue: string): RpckitError {
  return new RpckitError("Invalid plan", {
    details: { File: file },
    issue,
    remediation: ["Pass the plan just as planScaffold returned it."],
  });
}

function sourceEdit(boundary: Boundary, { file, hash, insertions }: FilePlan): FileEdit {
  const before = contentOf(boundary, file);
  if ((before && hashOf(before)) !== hash) throw changedSinceRead([file]);
  const source = decodeSource(before ?? Buffer.alloc(0));
  if (insertions.some(({ offset }) => !Number.isInteger(offset) || offset < 0 || offset > source.text.length)) {
    throw badPlan(file, "An insertion lies outside the file.");
  }
  return { file, before, after: insertText(source, insertions, file) };
}

/** What a plan does to the files as they are now. It writes nothing, and leaves out files that would stay the same. */
export function editsOf(plan: Plan): { sources: FileEdit[]; documents: FileEdit[] } {
  if (plan.schema_version > PLAN_VERSION) throw newerVersionError("the plan", plan.schema_version, PLAN_VERSION);
  const seen = new Set<string>();
  for (const { file } of [...plan.files, ...plan.documents]) {
    const destination = destinationOf(plan, file);
    if (seen.has(destination)) throw badPlan(file, "The plan writes this file twice.");
    seen.add(destination);
  }
  const changes = ({ before, after }: FileEdit): boolean => !sameContent(before, after);
  return {
    sources: plan.files.map((file) => sourceEdit(plan, file)).filter(changes),
    documents: plan.documents
      .map(({ file, content }) => ({ file, before: contentOf(plan, file), after: Buffer.from(content) }))
      .filter(changes),
  };
}
