import path from "node:path";
import { addTo, batchBySize, uniqueBy } from "../../workspace/collections.js";
import { decodeSource } from "../../workspace/encoding.js";
import { MAX_FILE_BYTES, type SearchQuery, type SearchResult, type SourceTree } from "../../workspace/source-tree.js";
import type { Workspace } from "../../workspace/workspace.js";
import { readBlobs, streamBlobs } from "./blobs.js";
import type { RevisionFile } from "./listing.js";

const { basename, dirname } = path.posix;

/** Contents that no search has matched are kept up to this size, so that the next search need not unpack them again. */
const MAX_CACHED_BYTES = 256 * 1024 * 1024;
/** Starting git costs more than reading this many files, and a file's neighbours are often read next. */
const READ_AHEAD = 50;
const FILES_PER_PROCESS = 500;

/** Tests whether a file's bytes contain one of the words, in any encoding. */
function wordMatcher(words: string[]): (content: Buffer) => boolean {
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

/** The files in scope, as they are in a git revision. */
export class RevisionTree implements SourceTree {
  private readonly inScope: RevisionFile[];
  private readonly byRealPath = new Map<string, RevisionFile>();
  private readonly listings = new Map<string, Set<string>>();
  private readonly contents = new Map<string, Buffer>();
  private cacheBytesLeft = MAX_CACHED_BYTES;

  constructor(
    private readonly workspace: Workspace,
    private readonly files: ReadonlyMap<string, RevisionFile>,
  ) {
    this.inScope = [...files].filter(([file]) => workspace.scope.includes(file)).map(([, entry]) => entry);
    for (const [file, entry] of files) {
      this.byRealPath.set(entry.real, entry);
      this.addToListings(file);
      if (entry.real !== file) this.addToListings(entry.real);
    }
  }

  async search({ words, only }: SearchQuery): Promise<SearchResult> {
    if (words.length === 0) return { files: [], problems: [] };
    const candidates = only?.flatMap((file) => this.find(file) ?? []) ?? this.inScope;
    const containsWord = wordMatcher(words);
    const matches = new Set<string>();
    const unread = new Map<string, string[]>();
    for (const { id, repository } of uniqueBy(candidates, (entry) => entry.id)) {
      const content = this.contents.get(id);
      if (content === undefined) addTo(unread, repository, id);
      else if (containsWord(content)) matches.add(id);
    }
    const examine = (id: string, content: Buffer): void => {
      if (containsWord(content)) matches.add(id);
      else if (content.length > this.cacheBytesLeft) return;
      this.cacheBytesLeft -= content.length;
      this.contents.set(id, Buffer.from(content));
    };
    for (const [repository, ids] of unread) {
      const batchSize = Math.max(FILES_PER_PROCESS, Math.ceil(ids.length / this.workspace.jobs));
      await Promise.all(batchBySize(ids, batchSize, () => 1).map((batch) => streamBlobs(repository, batch, examine)));
    }
    const files = candidates.filter(({ id }) => matches.has(id)).map(({ real }) => real);
    return { files: [...new Set(files)].sort(), problems: [] };
  }

  read(file: string): ReturnType<SourceTree["read"]> {
    const entry = this.find(file);
    if (!entry) return null;
    if (!this.contents.has(entry.id)) {
      const folder = dirname(file);
      const siblings = this.list(folder).flatMap((name) => this.find(path.posix.join(folder, name)) ?? []);
      const ahead = siblings.filter(({ id, repository }) => repository === entry.repository && !this.contents.has(id));
      const ids = new Set([entry, ...ahead.slice(0, READ_AHEAD)].map(({ id }) => id));
      readBlobs(entry.repository, [...ids], (id, content) => this.contents.set(id, content));
    }
    const content = this.contents.get(entry.id);
    return content === undefined ? null : content.length > MAX_FILE_BYTES ? "oversized" : decodeSource(content);
  }

  list(folder: string): string[] {
    return [...(this.listings.get(folder) ?? [])].sort();
  }

  resolve(file: string): string | null {
    return this.find(file)?.real ?? null;
  }

  async hasCSharp(): Promise<boolean> {
    return this.inScope.some(({ real }) => /(?<!\.Build|\.Target)\.cs$/i.test(real));
  }

  private find(file: string): RevisionFile | undefined {
    return this.files.get(file) ?? this.byRealPath.get(file);
  }

  private addToListings(file: string): void {
    const folder = dirname(file);
    const names = this.listings.get(folder);
    this.listings.set(folder, (names ?? new Set<string>()).add(basename(file)));
    if (!names && folder !== "." && basename(folder) !== "..") this.addToListings(folder);
  }
}
