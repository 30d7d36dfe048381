import fs from "node:fs";
import path from "node:path";
import { causeOf, RpckitError } from "../../workspace/errors.js";
import { type Boundary, kindOf, namesIn } from "../../workspace/paths.js";
import { ensureWritable, retryWhileLocked, stageFile, temporaryPrefix } from "../../workspace/safe-write.js";
import { changedSinceRead, contentOf, destinationOf, type FileEdit, reversed, sameContent } from "./edits.js";
import { beginJournal, commitJournal, dropJournal, type Journal, PENDING } from "./journal.js";

/** Reports a failed step under the real file's name, where the system error would name a temporary file. */
export function withFileError<T>(file: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (error instanceof RpckitError) throw error;
    throw new RpckitError("File could not be written", {
      details: { File: file },
      issue: `The system refused: ${causeOf(error)}. Nothing was changed.`,
      remediation: ["Check the folder's permissions and the free disk space, and close programs that hold the file."],
    });
  }
}

/** All new content is on the disk before the first file is replaced, so a full disk changes nothing. */
function replaceFiles(boundary: Boundary, edits: FileEdit[]): void {
  const staged = edits.map(({ file, before, after }) => {
    const destination = destinationOf(boundary, file);
    return { file, before, destination, temporary: after && withFileError(file, () => stageFile(destination, after)) };
  });
  for (const { file, before, destination, temporary } of staged) {
    const replace = (): void => {
      // Checked again on each try: the program that has the file open may be saving it.
      if (!sameContent(contentOf(boundary, file), before)) throw changedSinceRead([file]);
      if (temporary === null) fs.rmSync(destination);
      else fs.renameSync(temporary, destination);
    };
    withFileError(file, () => retryWhileLocked(replace));
  }
}

function missingFolders(boundary: Boundary, edits: FileEdit[]): string[] {
  const missing = new Set<string>();
  for (const { file } of edits) {
    let folder = path.posix.dirname(file);
    for (; kindOf(destinationOf(boundary, folder)) === null; folder = path.posix.dirname(folder)) missing.add(folder);
  }
  return [...missing];
}

/** A folder that has gained other files is kept. */
export function removeEmptyFolders(boundary: Boundary, folders: string[]): void {
  for (const folder of folders.toSorted((a, b) => b.length - a.length)) {
    try {
      fs.rmdirSync(destinationOf(boundary, folder));
    } catch {
      // Not empty, or gone already.
    }
  }
}

function removeTemporaries(boundary: Boundary, { edits, pid }: Journal): void {
  for (const folder of new Set(edits.map(({ file }) => path.dirname(destinationOf(boundary, file))))) {
    for (const name of namesIn(folder).filter((each) => each.startsWith(temporaryPrefix(pid)))) {
      retryWhileLocked(() => fs.rmSync(path.join(folder, name), { force: true }));
    }
  }
}

/** Sorts a journal's edits by their files' current content: as written, or changed by something else. */
export function classifyEdits(boundary: Boundary, { edits }: Journal): { written: FileEdit[]; changed: string[] } {
  const now = edits.map((edit) => ({ edit, content: contentOf(boundary, edit.file) }));
  const differing = now.filter(({ edit, content }) => !sameContent(content, edit.before));
  return {
    written: differing.filter(({ edit, content }) => sameContent(content, edit.after)).map(({ edit }) => edit),
    changed: differing.filter(({ edit, content }) => !sameContent(content, edit.after)).map(({ edit }) => edit.file),
  };
}

/** Safe to interrupt and run again, because the journal is removed last. */
function rollBack(boundary: Boundary, journal: Journal, written: FileEdit[]): void {
  removeTemporaries(boundary, journal);
  try {
    replaceFiles(boundary, written.map(reversed));
  } catch (error) {
    throw new RpckitError("A write could not be rolled back", {
      details: { File: (error instanceof RpckitError && error.details.File) || PENDING },
      issue: `Some files are partly written. Their old content is safe in ${PENDING}.`,
      remediation: ["Free some disk space and close programs that hold the file.", "Run rpckit scaffold --undo."],
    });
  } finally {
    removeTemporaries(boundary, { ...journal, pid: process.pid });
  }
  removeEmptyFolders(boundary, journal.folders);
  dropJournal(boundary);
}

/** Rolls back an interrupted write, and returns the files that it restored. Call it under the lock. */
export function recover(boundary: Boundary, journal: Journal, checkout?: string): string[] {
  const { written, changed } = classifyEdits(boundary, journal);
  if (changed.length > 0) {
    throw new RpckitError("An interrupted write cannot be rolled back", {
      details: { File: changed.join(", ") },
      issue:
        "A write was interrupted and the file has changed since, so rolling back would lose work. Nothing was changed.",
      remediation: [
        `Review ${journal.edits.map(({ file }) => file).join(", ")}: some may be partly written.`,
        `Then delete ${PENDING} to keep them as they are.`,
      ],
    });
  }
  const files = written.map(({ file }) => file);
  ensureWritable(boundary, files, checkout);
  rollBack(boundary, journal, written);
  return files;
}

/** Makes every edit or none. Call it under the lock, with no journal pending. */
export function transact(boundary: Boundary, kind: Journal["kind"], edits: FileEdit[]): void {
  const journal = { kind, pid: process.pid, edits, folders: missingFolders(boundary, edits) };
  withFileError(PENDING, () => beginJournal(boundary, journal));
  try {
    replaceFiles(boundary, edits);
    withFileError(PENDING, () => commitJournal(boundary));
  } catch (error) {
    rollBack(boundary, journal, classifyEdits(boundary, journal).written);
    throw error;
  }
}
