import { RpckitError } from "../../workspace/errors.js";
import { type Boundary, kindOf, resolveInRoot } from "../../workspace/paths.js";
import { ensureWritable } from "../../workspace/safe-write.js";
import { resolveRoot, type WorkspaceOptions } from "../../workspace/workspace.js";
import type { Change, Plan } from "../plan.js";
import { editsOf, reversed } from "./edits.js";
import { journalReader, LAST, PENDING } from "./journal.js";
import { withWriteLock } from "./lock.js";
import { classifyEdits, recover, removeEmptyFolders, transact } from "./transaction.js";

export interface ApplyOptions {
  /** Makes a read-only file writable, such as `p4 edit`. The path is appended as one argument, with no shell. */
  checkout?: string;
}

export type UndoOptions = Pick<WorkspaceOptions, "root" | "cwd" | "confineToRoot"> & ApplyOptions;

/** What `scaffold --json` and `generate --json` print. */
export interface ScaffoldResult {
  schema_version: 1;
  /** Whether any file was changed. */
  written: boolean;
  changes: Change[];
  skipped: Plan["skipped"];
}

export interface UndoResult {
  schema_version: 1;
  /** Files that have their old content again, relative to the root. */
  restored: string[];
  /** Files that the write had created. */
  removed: string[];
}

export function resultOf({ changes, skipped }: Plan, written: boolean): ScaffoldResult {
  return { schema_version: 1, written, changes, skipped };
}

function boundaryOf(options: UndoOptions): Boundary {
  return { root: resolveRoot(options), confineToRoot: options.confineToRoot ?? false };
}

function exists(boundary: Boundary, file: string): boolean {
  return kindOf(resolveInRoot(boundary, file)) !== null;
}

/** Whether a write is in progress or was interrupted, so that files may be partly written. */
export function hasUnfinishedWrite(options: UndoOptions): boolean {
  return exists(boundaryOf(options), PENDING);
}

/**
 * Rolls back an interrupted write, and returns the files that it restored. Call it before making a plan to apply, or
 * the plan is based on half-written files.
 */
export async function recoverScaffold(options: UndoOptions = {}): Promise<string[]> {
  if (!hasUnfinishedWrite(options)) return [];
  const boundary = boundaryOf(options);
  const read = await journalReader(boundary);
  return withWriteLock(boundary, () => {
    const pending = read(PENDING);
    return pending ? recover(boundary, pending, options.checkout) : [];
  });
}

/** Writes every file of a plan or none, and keeps what `undoScaffold` needs. */
export async function applyPlan(plan: Plan, { checkout }: ApplyOptions = {}): Promise<ScaffoldResult> {
  const boundary = boundaryOf(plan);
  await recoverScaffold({ ...boundary, checkout });
  const edits = Object.values(editsOf(plan)).flat();
  const files = edits.map(({ file }) => file);
  if (files.length === 0) return resultOf(plan, false);
  // Before taking the lock, because a checkout may wait a long time for its server.
  ensureWritable(boundary, files, checkout);
  const written = await withWriteLock(boundary, () => {
    if (exists(boundary, PENDING)) return false;
    transact(boundary, "write", edits);
    return true;
  });
  // Not written: another writer was killed while this one waited.
  return written ? resultOf(plan, true) : applyPlan(plan, { checkout });
}

function nothingToUndo(): RpckitError {
  return new RpckitError("Nothing to undo", {
    issue: "No scaffold or generate write is recorded in this root, or the last one was already undone.",
    remediation: ["Only the last write can be undone; use version control for earlier ones.", "Check --root."],
  });
}

/** Undoes the last write, finished or interrupted. It refuses if one of its files has changed since. */
export async function undoScaffold(options: UndoOptions = {}): Promise<UndoResult> {
  const boundary = boundaryOf(options);
  if (!exists(boundary, PENDING) && !exists(boundary, LAST)) throw nothingToUndo();
  const read = await journalReader(boundary);
  const files = await withWriteLock(boundary, () => {
    const pending = read(PENDING);
    const recovered = pending ? recover(boundary, pending, options.checkout) : [];
    // The interrupted write counts as the last one, so the one before it stays.
    if (pending?.kind === "write") return recovered;
    const last = read(LAST);
    if (last?.kind !== "write") throw nothingToUndo();
    const { written, changed } = classifyEdits(boundary, last);
    if (changed.length > 0) {
      throw new RpckitError("File changed since the write", {
        details: { File: changed.join(", ") },
        issue: "Undoing the write would lose what was done to the file afterwards. Nothing was changed.",
        remediation: ["Revert the later change and run the command again.", "Or remove the new code in an editor."],
      });
    }
    const undone = written.map(({ file }) => file);
    ensureWritable(boundary, undone, options.checkout);
    transact(boundary, "undo", written.map(reversed));
    removeEmptyFolders(boundary, last.folders);
    return undone;
  });
  return {
    schema_version: 1,
    restored: files.filter((file) => exists(boundary, file)),
    removed: files.filter((file) => !exists(boundary, file)),
  };
}
