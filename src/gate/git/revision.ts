import { RpckitError } from "../../workspace/errors.js";
import { shellWord } from "../../workspace/terminal-text.js";
import { gitText, runGit } from "./run-git.js";

export interface Revision {
  /** The top folder of the work tree, absolute. */
  repository: string;
  commit: string;
}

export function resolveCommit(folder: string, name: string): string | null {
  if (name.startsWith("-") || name.includes("\0")) return null;
  const commit = gitText(folder, "rev-parse", "--verify", "--quiet", `${name}^{commit}`);
  return commit !== null && /^[0-9a-f]+$/.test(commit) ? commit : null;
}

/** `A...B`, and `A...` for `A...HEAD`, mean the merge base of the two sides. */
function sidesOf(name: string): string[] {
  return name.split("...").map((side) => side || "HEAD");
}

/** Null when the folder is not in a repository, or the repository has no such revision. */
export function findRevision(folder: string, name: string): Revision | null {
  const repository = gitText(folder, "rev-parse", "--show-toplevel");
  if (!repository) return null;
  const [first, ...others] = sidesOf(name).map((side) => resolveCommit(folder, side));
  if (!first || others.includes(null)) return null;
  const commit = others[0] ? gitText(folder, "merge-base", first, others[0]) : first;
  return commit ? { repository, commit } : null;
}

/** The command that brings a missing revision into a clone. */
function fetchCommand(folder: string, name: string, isShallow: boolean): string {
  const remotes = gitText(folder, "remote")?.split(/\r?\n/).filter(Boolean) ?? [];
  const short = name.replace(/[~^].*/, "").replace(/^refs\/remotes\//, "");
  const named = remotes.find((remote) => short.startsWith(`${remote}/`));
  const remote = shellWord(named ?? (remotes.includes("origin") ? "origin" : (remotes[0] ?? "origin")));
  const fetch = `git fetch${isShallow ? " --depth=1" : ""} ${remote}`;
  if (/[~^]/.test(name)) {
    const steps = [...name.matchAll(/~(\d+)|[~^]/g)].reduce((sum, [, count]) => sum + Number(count ?? 1), 0);
    return `git fetch ${isShallow ? `--deepen=${steps} ` : ""}${remote}`;
  }
  if (/^[0-9a-f]{40,}$/.test(name)) return `${fetch} ${name}`;
  if (/^[0-9a-f]{7,}$/.test(name)) return `git fetch ${isShallow ? "--unshallow " : ""}${remote}`;
  const ref = named ? `${short.slice(named.length + 1)}:refs/remotes/${short}` : `${short}:${short}`;
  return `${fetch} ${shellWord(ref)}`;
}

export const SPELLING_ADVICE = "Check the spelling; a relative path starts at the working directory.";

export function nothingToCompare(name: string, issue: string, remediation: string[], details = {}): RpckitError {
  return new RpckitError("Nothing to compare with", { details: { Against: name, ...details }, issue, remediation });
}

export function unknownRevision(folder: string, name: string): RpckitError {
  const { output, gitError } = runGit(folder, ["rev-parse", "--is-shallow-repository"]);
  if (output === null) {
    const issue = "It is not a file or folder, and git cannot look for such a revision in the root.";
    const advice = "Without git, compare with a folder, or with a file from --write-snapshot.";
    return nothingToCompare(name, issue, [SPELLING_ADVICE, advice], { Git: gitError });
  }
  const [, from] = /^(.*[^.])\.\.(?!\.)/.exec(name) ?? [];
  if (from !== undefined && !name.includes("...")) {
    const advice = `Write ${from} for that revision, or ${from}... for its merge base with this branch.`;
    return nothingToCompare(name, "It is a range of commits, but --against takes a single version.", [advice]);
  }
  const isShallow = output.toString().trim() === "true";
  const missing = sidesOf(name).find((side) => resolveCommit(folder, side) === null);
  const fetch = missing === undefined ? "git fetch --unshallow" : fetchCommand(folder, missing, isShallow);
  const issue =
    missing === undefined ? "The two revisions have no common ancestor" : "It is not a file, folder or revision";
  if (isShallow) {
    const advice = "Or clone the whole history (fetch-depth: 0 on GitHub, GIT_DEPTH: 0 on GitLab).";
    return nothingToCompare(name, `${issue} in this clone, which is shallow.`, [`Fetch it: ${fetch}`, advice]);
  }
  const fetchAdvice = missing === undefined ? [] : [`If it is on a remote, fetch it: ${fetch}`];
  return nothingToCompare(name, `${issue} in this clone.`, [SPELLING_ADVICE, ...fetchAdvice]);
}
