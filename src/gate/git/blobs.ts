// Reads file contents from git's object store, through `git cat-file --batch`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { RpckitError } from "../../workspace/errors.js";
import { runGit, spawnOptions } from "./run-git.js";

const BATCH = ["cat-file", "--batch", "--buffer"];
const NEWLINE = 0x0a;

type OnBlob = (id: string, content: Buffer) => void;

export function unreadableRevision(repository: string, gitError: string): RpckitError {
  return new RpckitError("The revision cannot be read", {
    details: { Repository: repository, Git: gitError },
    issue: "Git lacks some of the revision's files, or failed to read them.",
    remediation: ["Fetch the revision in full (a partial clone needs its remote), or check the clone with git fsck."],
  });
}

/** Splits git's output into blobs, wherever the chunk boundaries fall. */
class BatchParser {
  count = 0;
  private chunks: Buffer[] = [];
  private length = 0;
  /** No blob is complete until there are this many bytes. */
  private needed = 1;

  constructor(
    private readonly repository: string,
    private readonly onBlob: OnBlob,
  ) {}

  add(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.length += chunk.length;
    if (this.length < this.needed) return;
    let rest: Buffer = this.chunks.length === 1 ? chunk : Buffer.concat(this.chunks);
    for (;;) {
      const start = rest.indexOf(NEWLINE) + 1;
      this.needed = rest.length + 1;
      if (start === 0) break;
      const header = rest.toString("latin1", 0, start - 1);
      const [id = "", type, size] = header.split(" ");
      if (type !== "blob") throw unreadableRevision(this.repository, header);
      this.needed = start + Number(size) + 1;
      if (rest.length < this.needed) break;
      this.count++;
      this.onBlob(id, rest.subarray(start, this.needed - 1));
      rest = rest.subarray(this.needed);
    }
    this.chunks = rest.length > 0 ? [rest] : [];
    this.length = rest.length;
  }
}

export function readBlobs(repository: string, ids: string[], onBlob: OnBlob): void {
  if (ids.length === 0) return;
  const { output, gitError } = runGit(repository, BATCH, `${ids.join("\n")}\n`);
  if (output === null) throw unreadableRevision(repository, gitError);
  new BatchParser(repository, onBlob).add(output);
}

/** Like `readBlobs`, for more than fits in memory. `content` is a view of a larger buffer: copy what is kept. */
export async function streamBlobs(repository: string, ids: string[], onBlob: OnBlob): Promise<void> {
  if (ids.length === 0) return;
  const git = spawn("git", BATCH, spawnOptions(repository));
  const parser = new BatchParser(repository, onBlob);
  // If git exits before reading every id, the count below detects it.
  git.stdin.on("error", () => {}).end(`${ids.join("\n")}\n`);
  const read = async (): Promise<void> => {
    for await (const chunk of git.stdout) parser.add(chunk);
  };
  try {
    const [gitError] = await Promise.all([text(git.stderr), read(), once(git, "close")]);
    if (parser.count < ids.length) throw unreadableRevision(repository, gitError.trim());
  } finally {
    git.kill();
  }
}
