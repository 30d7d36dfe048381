import path from "node:path";
import { addTo } from "../../workspace/collections.js";
import { decodeSource } from "../../workspace/encoding.js";
import { MAX_FILE_BYTES, type SearchQuery, type SearchResult, type SourceTree } from "../../workspace/source-tree.js";
import type { Workspace } from "../../workspace/workspace.js";
import { readBlobs, streamBlobs } from "./blobs.js";
import type { StoredFile } from "./listing.js";

const { basename, dirname } = path.posix;

/** Contents that no search has matched are kept up to this size, so that the next search need not unpack them again. */
const SPARE_BYTES = 256 * 1024 * 1024;
/** Starting git costs more than reading this many files, and a file's neighbours are often wanted next. */
const READ_AHEAD = 50;
const FILES_PER_PROCESS = 500;

/** Tells whether a file's bytes hold one of the words, in any encoding. */
function wordTest(words: string[]): (content: Buffer) => boolean {
  const anyOf = (encode: (word: string) => Buffer): RegExp =>
    new RegExp(words.map((word) => encode(word).toString("hex").replace(/../g, "\\x$&")).join("|"));
  const narrow = anyOf((word) => Buffer.from(word));
  // Without its last zero byte, a word is the same in both byte orders.
  const wide = anyOf((word) => Buffer.from(word, "utf16le").subarray(0, -1));
  return (content) => {
    const bytes = content.toString("latin1");
    return narrow.test(bytes) || (content.includes(0) && wide.test(bytes));
  };
}

/** The scope as a git revision has it. */
export class RevisionTree implements SourceTree {
  private readonly inScope: StoredFile[];
  private readonly byRealPath = new Map<string, StoredFile>();
  private readonly listings = new Map<string, Set<string>>();
  private readonly contents = new Map<string, Buffer>();
  private spare = SPARE_BYTES;

  constructor(
    private readonly workspace: Workspace,
    private readonly files: ReadonlyMap<string, StoredFile>,
  ) {
    this.inScope = [...files].filter(([file]) => workspace.scope.includes(file)).map(([, stored]) => stored);
    for (const [file, stored] of files) {
      this.byRealPath.set(stored.real, stored);
      this.enlist(file);
      if (stored.real !== file) this.enlist(stored.real);
    }
  }

  async search({ words, only }: SearchQuery): Promise<SearchResult> {
    if (words.length === 0) return { files: [], problems: [] };
    const candidates = only?.flatMap((file) => this.stored(file) ?? []) ?? this.inScope;
    const holdsWord = wordTest(words);
    const matches = new Set<string>();
    const unread = new Map<string, string[]>();
    for (const { id, repository } of new Map(candidates.map((stored) => [stored.id, stored])).values()) {
      const content = this.contents.get(id);
      if (content === undefined) addTo(unread, repository, id);
      else if (holdsWord(content)) matches.add(id);
    }
    const examine = (id: string, content: Buffer): void => {
      if (holdsWord(content)) matches.add(id);
      else if (content.length > this.spare) return;
      this.spare -= content.length;
      this.contents.set(id, Buffer.from(content));
    };
    for (const [repository, ids] of unread) {
      const share = Math.max(FILES_PER_PROCESS, Math.ceil(ids.length / this.workspace.jobs));
      const starts = Array.from({ length: Math.ceil(ids.length / share) }, (_, index) => index * share);
      await Promise.all(starts.map((start) => streamBlobs(repository, ids.slice(start, start + share), examine)));
    }
    const files = candidates.filter(({ id }) => matches.has(id)).map(({ real }) => real);
    return { files: [...new Set(files)].sort(), problems: [] };
  }

  read(file: string): ReturnType<SourceTree["read"]> {
    const stored = this.stored(file);
    if (!stored) return null;
    if (!this.contents.has(stored.id)) {
      const folder = dirname(file);
      const beside = this.list(folder).flatMap((name) => this.stored(path.posix.join(folder, name)) ?? []);
      const ahead = beside.filter(({ id, repository }) => repository === stored.repository && !this.contents.has(id));
      const ids = new Set([stored, ...ahead.slice(0, READ_AHEAD)].map(({ id }) => id));
      readBlobs(stored.repository, [...ids], (id, content) => this.contents.set(id, content));
    }
    const content = this.contents.get(stored.id);
    return content === undefined ? null : content.length > MAX_FILE_BYTES ? "oversized" : decodeSource(content);
  }

  list(folder: string): string[] {
    return [...(this.listings.get(folder) ?? [])].sort();
  }

  resolve(file: string): string | null {
    return this.stored(file)?.real ?? null;
  }

  async hasCSharp(): Promise<boolean> {
    return this.inScope.some(({ real }) => /(?<!\.Build|\.Target)\.cs$/i.test(real));
  }

  private stored(file: string): StoredFile | undefined {
    return this.files.get(file) ?? this.byRealPath.get(file);
  }

  private enlist(file: string): void {
    const folder = dirname(file);
    const names = this.listings.get(folder);
    if (names) names.add(basename(file));
    else {
      this.listings.set(folder, new Set([basename(file)]));
      if (folder !== "." && basename(folder) !== "..") this.enlist(folder);
    }
  }
}
