import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { attempt, causeOf, codeOf, RpckitError } from "./errors.js";
import { type Boundary, kindOf, namesIn, realPath, relativeToRoot, resolveInRoot } from "./paths.js";

const LOCKED_CODES = new Set(["EBUSY", "EPERM", "EACCES"]);
const RETRY_DELAYS_MS = [10, 20, 40, 80, 160, 320, 640];
const TEMPORARY_NAME = /^\.rpckit-\d+-\w*\.tmp$/;
const LEFTOVER_AGE_MS = 60 * 60 * 1000;

/** On Windows a virus scanner, an indexer or an editor often locks a file for a moment. */
export function retryWhileLocked<T>(action: () => T): T {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return action();
    } catch (error) {
      if (!LOCKED_CODES.has(codeOf(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  }
  return action();
}

type Content = string | Uint8Array | Uint8Array[];

/** How the names of a process's temporary files begin. */
export function temporaryPrefix(pid: number): string {
  return `.rpckit-${pid}-`;
}

/** Root, as in a build container, would otherwise become the file's owner. */
function keepOwnerAndMode(file: string, { uid, gid, mode }: fs.Stats): void {
  // Other users may not give a file away, and some disks have no owners.
  attempt(() => fs.chownSync(file, uid, gid));
  fs.chmodSync(file, mode & 0o7777);
}

/** Writes a file's next content beside it, with its mode, and returns the path to rename. */
export function stageFile(file: string, content: Content, { durable = true } = {}): string {
  const folder = path.dirname(file);
  fs.mkdirSync(folder, { recursive: true });
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  const temporary = path.join(folder, `${temporaryPrefix(process.pid)}${Math.random().toString(36).slice(2)}.tmp`);
  try {
    const descriptor = fs.openSync(temporary, "wx");
    try {
      for (const part of Array.isArray(content) ? content : [content]) fs.writeFileSync(descriptor, part);
      if (durable) fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    if (stats) keepOwnerAndMode(temporary, stats);
    return temporary;
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/**
 * Replaces a file in one step and keeps its mode: a reader, or a kill, finds the old content or the new.
 * `durable` flushes to the disk first, which a cache can do without.
 */
export function writeAtomically(file: string, content: Content, { durable = true } = {}): void {
  const temporary = stageFile(file, content, { durable });
  try {
    retryWhileLocked(() => fs.renameSync(temporary, file));
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** By its mode, as Perforce sets it, so that root gets the same answer. */
function isReadOnly(file: string): boolean {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return stats !== undefined && (stats.mode & 0o200) === 0;
}

/** Splits at spaces outside quotes. A backslash is an ordinary character, as in a Windows path. */
export function splitCommand(command: string): string[] {
  const words = command.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

function checkOut(root: string, file: string, checkout: string): void {
  const [program = "", ...args] = splitCommand(checkout);
  const result = spawnSync(program, [...args, file], { cwd: root, encoding: "utf8", windowsHide: true });
  if (result.status === 0 && !isReadOnly(file)) return;
  const output = `${result.stdout ?? ""} ${result.stderr ?? ""}`.trim().replace(/\s+/g, " ");
  const outcome = result.status === 0 ? "left the file read-only" : `ended with ${result.status ?? result.signal}`;
  throw new RpckitError("Checkout failed", {
    details: { File: relativeToRoot(root, file), Command: checkout, ...(output ? { Output: output } : {}) },
    issue: result.error ? `The command could not be started: ${causeOf(result.error)}.` : `The command ${outcome}.`,
    remediation: ["Run the command yourself with the file's path after it, and fix what it reports."],
  });
}

/** Refuses read-only files, naming them all, unless the `checkout` command makes each writable. */
export function ensureWritable(boundary: Boundary, files: string[], checkout?: string): void {
  const readOnly = files.map((file) => resolveInRoot(boundary, file)).filter(isReadOnly);
  if (readOnly.length === 0) return;
  if (!checkout?.trim()) {
    throw new RpckitError("File is read-only", {
      details: { File: readOnly.map((file) => relativeToRoot(boundary.root, file)).join(", ") },
      issue: "A read-only file is never overwritten. Nothing was changed.",
      remediation: ["Check the file out, or make it writable.", 'Or pass --checkout "p4 edit" to have that done.'],
    });
  }
  for (const file of readOnly) checkOut(boundary.root, file, checkout);
}

/** Writes a file that users maintain, such as a config or a baseline, through any link. Equal content is left alone. */
export function writeUserFile(boundary: Boundary, file: string, content: string | Uint8Array, checkout?: string): void {
  const absolute = resolveInRoot(boundary, file);
  try {
    if (kindOf(absolute) === "file" && fs.readFileSync(absolute).equals(Buffer.from(content))) return;
    ensureWritable(boundary, [absolute], checkout);
    writeAtomically(realPath(absolute), content);
  } catch (error) {
    if (error instanceof RpckitError) throw error;
    throw new RpckitError("File could not be written", {
      details: { File: relativeToRoot(boundary.root, absolute) },
      issue: `The system refused: ${causeOf(error)}. The file is unchanged.`,
      remediation: [
        "Check the folder's permissions and the free disk space, and close programs that have the file open.",
      ],
    });
  }
}

/** Removes the temporary files that killed runs left in a folder. A recent one may belong to a running process. */
export function removeLeftovers(folder: string): void {
  for (const name of namesIn(folder).filter((candidate) => TEMPORARY_NAME.test(candidate))) {
    const file = path.join(folder, name);
    const changedAt = fs.lstatSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - changedAt > LEFTOVER_AGE_MS) fs.rmSync(file, { force: true });
  }
}

/** Makes a folder of generated files that ignores itself in git, and returns its absolute path. */
export function makeGeneratedFolder(boundary: Boundary, folder: string): string {
  const absolute = resolveInRoot(boundary, folder);
  const ignoreFile = path.join(absolute, ".gitignore");
  if (kindOf(ignoreFile) === null) writeAtomically(ignoreFile, "*\n", { durable: false });
  return absolute;
}
