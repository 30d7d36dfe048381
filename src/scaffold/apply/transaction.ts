import fs from "node:fs";
import path from "node:path";
import { causeOf, RpckitError } from "../../workspace/errors.js";
import { type Boundary, kindOf, namesIn } from "../../workspace/paths.js";
import { ensureWritable, retryWhileLocked, stageFile, temporaryPrefix } from "../../workspace/safe-write.js";
import { changedSinceRead, contentOf, destinationOf, type FileEdit, reversed, sameContent } from "./edits.js";
import { beginJournal, commitJournal, dropJournal, type Journal, PENDING } from "./journal.js";

/** Names the file that a step failed on, where the system would name a temporary one. */
export function withFileError<T>(file: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (error instanceof RpckitError) throw error;
    throw new RpckitError("File could not be written", {
      details: { File: file },
      issue: `The system refused: ${causeOf(error)}. Every file is as it was.`,
      remediation: ["Check the folder's permissions and the free disk space, and close programs that hold the file."],
    });
  }
}

/** All new content is on the disk before the first file is replaced, so a full disk stops a write at no cost. */
function replaceFiles(boundary: Boundary, edits: FileEdit[]): void {
  const staged = edits.map(({ file, before, after }) => {
    const destination = destinationOf(boundary, file);
    return { file, before, destination, temporary: after && withFileError(file, () => stageFile(destination, after)) };
  });
  for (const { file, before, destination, temporary } of staged) {
    const replace = (): void => {
      // Looked at again on each try: the program that holds the file may be saving it.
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

/** A folder that has got other files in the meantime stays. */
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

/** A journal's edits by what their files hold now: what it wrote, or something that it knows nothing of. */
export function classifyEdits(boundary: Boundary, { edits }: Journal): { written: FileEdit[]; changed: string[] } {
  const now = edits.map((edit) => ({ edit, content: contentOf(boundary, edit.file) }));
  const differing = now.filter(({ edit, content }) => !sameContent(content, edit.before));
  return {
    written: differing.filter(({ edit, content }) => sameContent(content, edit.after)).map(({ edit }) => edit),
    changed: differing.filter(({ edit, content }) => !sameContent(content, edit.after)).map(({ edit }) => edit.file),
  };
}

/** Safe to cut short and run again: the journal goes last. */
function rollBack(boundary: Boundary, journal: Journal, written: FileEdit[]): void {
  removeTemporaries(boundary, journal);
  try {
    replaceFiles(boundary, written.map(reversed));
  } catch (error) {
    throw new RpckitError("A write could not be rolled back", {
      details: { File: (error instanceof RpckitError && error.details.File) || PENDING },
      issue: `Some files hold a part of the write. Their old content is safe in ${PENDING}.`,
      remediation: ["Free some disk space and close programs that hold the file.", "Run rpckit scaffold --undo."],
    });
  } finally {
    removeTemporaries(boundary, { ...journal, pid: process.pid });
  }
  removeEmptyFolders(boundary, journal.folders);
  dropJournal(boundary);
}

/** Rolls back a write that was cut short, and gives the files that it restored. Call it under the lock. */
export function recover(boundary: Boundary, journal: Journal, checkout?: string): string[] {
  const { written, changed } = classifyEdits(boundary, journal);
  if (changed.length > 0) {
    throw new RpckitError("An interrupted write cannot be rolled back", {
      details: { File: changed.join(", ") },
      issue:
        "A write was cut short and the file has changed since, so rolling back would lose work. Nothing was changed.",
      remediation: [
        `Look over ${journal.edits.map(({ file }) => file).join(", ")}: some may hold a part of the write.`,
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
