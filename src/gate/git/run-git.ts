// Runs git's read-only plumbing. None of it looks at the work tree or the index, or applies a filter.
import { spawnSync } from "node:child_process";

/** Git sets these for a hook, relative to the hook's folder, which may differ from `cwd`. */
const HOOK_VARIABLES = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|PREFIX|COMMON_DIR)$/;

export function spawnOptions(cwd: string): { cwd: string; env: NodeJS.ProcessEnv; windowsHide: true } {
  const inherited = Object.entries(process.env).filter(([name]) => !HOOK_VARIABLES.test(name));
  const env = { ...Object.fromEntries(inherited), GIT_LITERAL_PATHSPECS: "1", GIT_TERMINAL_PROMPT: "0" };
  return { cwd, env, windowsHide: true };
}

/** `output` is null when git failed. */
export function runGit(cwd: string, args: string[], input = ""): { output: Buffer | null; gitError: string } {
  const options = { ...spawnOptions(cwd), ...(input && { input }), maxBuffer: Number.POSITIVE_INFINITY };
  const { status, stdout, stderr, error } = spawnSync("git", args, options);
  const gitError = stderr?.toString().trim().split("\n")[0] || (error ? "git could not be started" : "");
  return { output: status === 0 ? stdout : null, gitError };
}

/** The output without its final line break; null when git failed. */
export function gitText(cwd: string, ...args: string[]): string | null {
  const { output } = runGit(cwd, args);
  return output?.toString().replace(/\r?\n$/, "") ?? null;
}
