import fs from "node:fs";
import path from "node:path";
import { attempt, RpckitError } from "./errors.js";

/** A path as output shows it: relative to the root, with `/`. On another drive it stays absolute. */
export function relativeToRoot(root: string, file: string, platform: typeof path = path): string {
  return platform.relative(root, file).split(platform.sep).join("/") || ".";
}

/** Whether a result of `relativeToRoot` lies outside the root. */
export function leavesRoot(relative: string): boolean {
  return /^(?:\.\.(?:\/|$)|\/|[A-Za-z]:\/)/.test(relative);
}

/** Whether `file` is `folder` or lies below it, by the names alone. */
export function isInside(folder: string, file: string, platform: typeof path = path): boolean {
  return !leavesRoot(relativeToRoot(folder, file, platform));
}

/** The folder above a result of `relativeToRoot`. The root, its ancestors, a drive and a share have none. */
export function folderAbove(relative: string): string | null {
  const isTop = /^(?:\.|(?:.*\/)?\.\.|(?:[A-Za-z]:)?\/?|\/\/[^/]+\/[^/]+\/?)$/.test(relative);
  return isTop ? null : path.posix.dirname(relative).replace(/^[A-Za-z]:$/, "$&/");
}

/** Joins like `path.posix.join`, which would drop one of the two slashes that start a share's name. */
export function joinRelative(folder: string, name: string): string {
  return (folder.startsWith("//") ? "/" : "") + path.posix.join(folder, name);
}

/**
 * What a path that a user typed may mean: itself, or with `\` as `/`. Windows turns the end of a quoted `"My Game\"`
 * into a quotation mark, which no name there can contain.
 */
export function pathCandidates(given: string, start: string, platform: typeof path = path): string[] {
  const forms = [given, given.replaceAll("\\", "/").replace(/"$/, "")];
  return [...new Set(forms.map((form) => platform.resolve(start, form)))];
}

/** The path with every link resolved. Its last parts need not exist yet. */
export function realPath(file: string, linksLeft = 40): string {
  const real = attempt(() => fs.realpathSync.native(file));
  if (real !== null) return real;
  const parent = path.dirname(file);
  if (parent === file) return file;
  const folder = realPath(parent, linksLeft);
  const destination = linksLeft > 0 ? linkDestination(file) : null;
  // A write through a dangling link would land where the link points.
  return destination === null
    ? path.join(folder, path.basename(file))
    : realPath(path.resolve(folder, destination), linksLeft - 1);
}

/** Null for anything but a link. */
export function linkDestination(file: string): string | null {
  return attempt(() => fs.readlinkSync(file));
}

/** What a path leads to; null when there is nothing or it cannot be reached. */
export function kindOf(file: string): "file" | "folder" | null {
  const stats = attempt(() => fs.statSync(file, { throwIfNoEntry: false }));
  return stats?.isDirectory() ? "folder" : stats?.isFile() ? "file" : null;
}

/** Reads one of rpckit's own files. A plain read would block for ever on a pipe in its place. */
export function readOwnFile(boundary: Boundary, file: string): Buffer {
  const absolute = resolveInRoot(boundary, file);
  if (fs.statSync(absolute).isFIFO()) throw new Error("it is a pipe");
  return fs.readFileSync(absolute);
}

/** The names in a folder, sorted; none when it cannot be listed. */
export function namesIn(folder: string): string[] {
  return attempt(() => fs.readdirSync(folder).sort()) ?? [];
}

export interface Boundary {
  /** Absolute, with links resolved. */
  root: string;
  /** Nothing outside the root is read or written. */
  confineToRoot: boolean;
}

export function isAllowed({ root, confineToRoot }: Boundary, file: string): boolean {
  return !confineToRoot || isInside(root, realPath(path.resolve(root, file)));
}

/** The absolute path of a root-relative or absolute one. Every read and write of a user's path goes through here. */
export function resolveInRoot(boundary: Boundary, file: string): string {
  if (isAllowed(boundary, file)) return path.resolve(boundary.root, file);
  throw new RpckitError("Path is outside the root", {
    details: { Path: file },
    issue: "The path, or a link on the way to it, leads out of the root, and this run must stay inside.",
    remediation: ["Use a path inside the root.", "Start rpckit with a --root that contains the path."],
  });
}
