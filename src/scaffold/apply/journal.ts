import fs from "node:fs";
import { newerVersionError, RpckitError } from "../../workspace/errors.js";
import { type Boundary, resolveInRoot } from "../../workspace/paths.js";
import { retryWhileLocked, writeAtomically } from "../../workspace/safe-write.js";
import { contentOf, type FileEdit } from "./edits.js";

const JOURNAL_VERSION = 1;

export const JOURNAL_FOLDER = ".rpc/journal";
/** Exists while files are being changed. Finding it means that a write was interrupted. */
export const PENDING = `${JOURNAL_FOLDER}/pending.json`;
/** The last finished write. Renaming `PENDING` to this commits a write. */
export const LAST = `${JOURNAL_FOLDER}/last.json`;

export interface Journal {
  kind: "write" | "undo";
  /** The writer's process id, which is in the names of its temporary files. */
  pid: number;
  edits: FileEdit[];
  /** The folders that the write had to make, relative to the root. */
  folders: string[];
}

function parsedOrNull(bytes: Buffer): unknown {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return null;
  }
}

export async function journalReader(boundary: Boundary): Promise<(file: string) => Journal | null> {
  const { z } = await import("zod");
  const content = z
    .base64()
    .transform((text): Buffer => Buffer.from(text, "base64"))
    .nullable();
  const versioned = z.object({ version: z.number() });
  const schema = z.object({
    kind: z.enum(["write", "undo"]),
    pid: z.number(),
    edits: z.array(z.object({ file: z.string(), before: content, after: content })),
    folders: z.array(z.string()),
  });
  return (file) => {
    const bytes = contentOf(boundary, file);
    if (bytes === null) return null;
    const stored = parsedOrNull(bytes);
    const version = versioned.safeParse(stored).data?.version ?? 0;
    if (version > JOURNAL_VERSION) throw newerVersionError(file, version, JOURNAL_VERSION);
    const journal = schema.safeParse(stored).data;
    if (journal && version === JOURNAL_VERSION) return journal;
    throw new RpckitError("The journal is damaged", {
      details: { File: file },
      issue: "It cannot be read, so the write that it records cannot be undone. Nothing was changed.",
      remediation: ["Review your changed files in version control, then delete this file."],
    });
  };
}

export function beginJournal(boundary: Boundary, journal: Journal): void {
  const edits = journal.edits.map(({ file, before, after }) => ({
    file,
    before: before?.toString("base64") ?? null,
    after: after?.toString("base64") ?? null,
  }));
  writeAtomically(resolveInRoot(boundary, PENDING), JSON.stringify({ version: JOURNAL_VERSION, ...journal, edits }));
}

export function commitJournal(boundary: Boundary): void {
  retryWhileLocked(() => fs.renameSync(resolveInRoot(boundary, PENDING), resolveInRoot(boundary, LAST)));
}

export function dropJournal(boundary: Boundary): void {
  retryWhileLocked(() => fs.rmSync(resolveInRoot(boundary, PENDING), { force: true }));
}
