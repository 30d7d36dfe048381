import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { batchBySize } from "./collections.js";
import { causeOf, RpckitError } from "./errors.js";

export interface RipgrepResult {
  files: string[];
  /** Paths that could not be read. Link loops, dangling links and files that vanished are not among them. */
  unreadable: { file: string; cause: string }[];
}

export interface RipgrepRun {
  cwd: string;
  flags: string[];
  paths: string[];
  /** Sent on stdin, where no length limit applies. */
  patterns: string[];
  /** Called with each file as it matches, perhaps twice. */
  onMatch?: (file: string) => void;
}

/** Windows allows 32,767 characters on a command line; the rest is left for the last path and the flags. */
const PATHS_LENGTH = 12_000;
/** Beside a real pattern, more plain words than this cost ripgrep more than a pass of their own. */
const MAX_WORDS_BESIDE_PATTERNS = 1_000;
const PLAIN_WORD = /^(?:\w|\\x[0-9a-f]{2})+$/;
/** A path that does not exist. Windows localises its messages, so there only the error number is reliable. */
const NOT_FOUND_ON_WINDOWS = /\(os error (?:2|3|1921)\)$/;
const NOT_FOUND =
  /: (?:No such file or directory|Not a directory|Too many levels of symbolic links|Symbolic link loop) \(os error \d+\)$/;

/** Groups of paths that each fit on one command line. */
export function commandLineBatches(paths: string[]): string[][] {
  return batchBySize(paths, PATHS_LENGTH, (path) => path.length + 3);
}

/** The patterns of each pass over the files. */
export function passesFor(patterns: string[]): string[][] {
  const words = patterns.filter((pattern) => PLAIN_WORD.test(pattern));
  if (words.length <= MAX_WORDS_BESIDE_PATTERNS || words.length === patterns.length) return [patterns];
  return [words, patterns.filter((pattern) => !PLAIN_WORD.test(pattern))];
}

function failSearch(cause: unknown): never {
  throw new RpckitError("The search failed", {
    issue: `ripgrep could not search the workspace: ${causeOf(cause)}`,
    remediation: [
      "Check each --exclude and additional_excludes entry.",
      "Install rpckit again, with its optional dependencies: one of them is ripgrep for this platform.",
    ],
  });
}

/** The unreadable paths that ripgrep's stderr reports. Any other error means that the search is unreliable. */
export function parseUnreadablePaths(stderr: string, platform = process.platform): RipgrepResult["unreadable"] {
  const notFound = platform === "win32" ? NOT_FOUND_ON_WINDOWS : NOT_FOUND;
  return stderr
    .split(/^rg: /m)
    .map((message) => message.trim())
    .filter(
      (message) =>
        message && !notFound.test(message) && !/File system loop found|^No files were searched/.test(message),
    )
    .map((message) => {
      const parts = /^(?:.*IO error for operation on )?(.*): ([^:]*?)\.? \(os error \d+\)$/s.exec(message);
      if (!parts?.[1] || !parts[2]) failSearch(message);
      return { file: parts[1], cause: parts[2].toLowerCase() };
    });
}

async function runOnce(program: string, { cwd, flags, paths, patterns, onMatch }: RipgrepRun): Promise<RipgrepResult> {
  const common = ["--no-config", "--no-ignore", "--hidden", "--null", "--path-separator=/"];
  const search = ["--files-with-matches", "--text", "--no-unicode", "--regex-size-limit=1G", "--dfa-size-limit=64M"];
  const mode = patterns.length > 0 ? [...search, "--file=-"] : ["--files"];
  const child = spawn(program, [...common, ...mode, ...flags, "--", ...paths], { cwd, windowsHide: true });
  const files: string[] = [];
  let unfinished = "";
  child.stdout.setEncoding("utf8").on("data", (chunk: string) => {
    const names = (unfinished + chunk).split("\0");
    unfinished = names.pop() ?? "";
    for (const name of names) {
      files.push(name);
      onMatch?.(name);
    }
  });
  // If ripgrep ends before reading its patterns, its exit code reports the failure.
  child.stdin.on("error", () => {}).end(patterns.join("\n"));
  const [[code, signal], stderr] = await Promise.all([once(child, "close"), text(child.stderr)]).catch(failSearch);
  if (code === 0 || code === 1 || (code === 2 && stderr !== ""))
    return { files, unreadable: parseUnreadablePaths(stderr) };
  return failSearch(`it ended with ${signal ?? code}.`);
}

/** The files that match any pattern; with no patterns, every file. */
export async function ripgrep(run: RipgrepRun): Promise<RipgrepResult> {
  const { rgPath } = await import("@vscode/ripgrep").catch(failSearch);
  const results: RipgrepResult[] = [];
  // A lone `-` would mean stdin.
  for (const paths of commandLineBatches(run.paths.map((path) => (path === "-" ? "./-" : path)))) {
    for (const patterns of passesFor(run.patterns)) results.push(await runOnce(rgPath, { ...run, paths, patterns }));
  }
  const unreadable = new Map(results.flatMap((result) => result.unreadable.map((entry) => [entry.file, entry])));
  return { files: [...new Set(results.flatMap(({ files }) => files))], unreadable: [...unreadable.values()] };
}
