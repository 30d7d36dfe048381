import { terminalSafe } from "./terminal-text.js";

export interface ErrorParts {
  /** Labelled facts, such as `{ Path: "Sorce/Arena" }`, shown in this order. */
  details?: Record<string, string | number>;
  issue: string;
  remediation: string[];
}

/** A job that could not be done, with what to do about it. The command line prints it and exits 2. */
export class RpckitError extends Error {
  override readonly name = "RpckitError";
  readonly title: string;
  readonly details: Record<string, string | number>;
  readonly issue: string;
  readonly remediation: string[];

  constructor(title: string, { details = {}, issue, remediation }: ErrorParts) {
    super(`${title}: ${issue}`);
    this.title = title;
    this.details = details;
    this.issue = issue;
    this.remediation = remediation;
  }
}

const CAUSES = new Map([
  ["EACCES", "permission denied"],
  ["EPERM", "permission denied"],
  ["EBUSY", "another program has locked it"],
  ["EDQUOT", "the disk quota is used up"],
  ["EEXIST", "a file is in the way"],
  ["EISDIR", "it is a folder"],
  ["ELOOP", "it is a link that leads back to itself"],
  ["EMFILE", "too many files are open"],
  ["ENAMETOOLONG", "its path is too long"],
  ["ENOENT", "it does not exist"],
  ["ENOSPC", "the disk is full"],
  ["ENOTDIR", "part of its path is a file, not a folder"],
  ["EROFS", "the disk is read-only"],
]);

/** The system's code for a failure, such as `ENOENT`, or an empty string. */
export function codeOf(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

/** Whether a file operation failed because the path does not exist. */
export function isNotFound(error: unknown): boolean {
  return ["ENOENT", "ENOTDIR"].includes(codeOf(error));
}

/** The result of an action, or null if it throws. */
export function attempt<T>(action: () => T): T | null {
  try {
    return action();
  } catch {
    return null;
  }
}

/** Why something failed, as a phrase to put in a sentence. */
export function causeOf(error: unknown): string {
  if (error instanceof RpckitError) return error.issue.replace(/\.$/, "");
  return CAUSES.get(codeOf(error)) ?? (error instanceof Error ? error.message : String(error));
}

export function asRpckitError(error: unknown): RpckitError {
  if (error instanceof RpckitError) return error;
  if (error instanceof Error && "syscall" in error) {
    return new RpckitError("A file could not be read or written", {
      details: "path" in error ? { Path: String(error.path) } : {},
      issue: `The system refused: ${causeOf(error)}.`,
      remediation: ["Check the path, its permissions and the free disk space, then run the command again."],
    });
  }
  return new RpckitError("Unexpected failure", {
    issue: causeOf(error),
    remediation: [
      "Run the command again with --no-cache.",
      "If it fails again, it is a bug in rpckit: report it with the output that RPCKIT_DEBUG=1 gives.",
    ],
  });
}

/** Any thrown value in the standard error format, with no final line break. */
export function formatError(thrown: unknown): string {
  const { title, details, issue, remediation } = asRpckitError(thrown);
  return [
    `ERROR: ${title}`,
    ...Object.entries(details).map(([label, value]) => `${label}: ${value}`),
    `Issue: ${issue}`,
    "Remediation:",
    ...remediation.map((step, index) => `  ${index + 1}. ${step}`),
  ]
    .map(terminalSafe)
    .join("\n");
}

/** Refuses a stored file that a later rpckit wrote. */
export function newerVersionError(file: string, found: number, supported: number): RpckitError {
  return new RpckitError("File is from a newer rpckit", {
    details: { File: file },
    issue: `It has version ${found}, and this rpckit reads up to version ${supported}.`,
    remediation: ["Update rpckit to the version that the rest of the team uses."],
  });
}
