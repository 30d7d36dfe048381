import type { Gap } from "../inventory/types.js";
import { compareText, getOrCompute } from "../workspace/collections.js";
import type { SourceText } from "../workspace/encoding.js";
import { causeOf } from "../workspace/errors.js";
import { MAX_FILE_BYTES, type SourceTree, type TreeProblem } from "../workspace/source-tree.js";

/** Reads each file once, so that a scan sees one version of it, and records those that it cannot use. */
export class FileReader {
  private readonly sources = new Map<string, SourceText | "oversized" | null>();
  private readonly gapsByFile = new Map<string, Gap>();

  constructor(readonly tree: SourceTree) {}

  /** Null for a file that is gone, unreadable or oversized. */
  source(file: string): SourceText | null {
    const source = getOrCompute(this.sources, file, () => {
      try {
        return this.tree.read(file);
      } catch (error) {
        this.noteProblem({ kind: "unreadable", file, cause: causeOf(error) });
        return null;
      }
    });
    return source === "oversized" ? null : source;
  }

  text(file: string): string {
    return this.source(file)?.text ?? "";
  }

  /** Frees a file that turned out not to be needed. */
  release(file: string): void {
    this.sources.delete(file);
  }

  isOversized(file: string): boolean {
    return this.source(file) === null && this.sources.get(file) === "oversized";
  }

  noteOversized(file: string): void {
    this.note("limit", file, `was skipped: it is over the size limit of ${MAX_FILE_BYTES / 1024 / 1024} MB`);
  }

  noteUnparsable(file: string, cause: string): void {
    this.note("unreadable", file, `could not be parsed: ${cause}`);
  }

  noteProblem({ kind, file, cause }: TreeProblem): void {
    this.note(kind, file, `${kind === "unreadable" ? "could not be" : "was not"} read: ${cause}`);
  }

  gaps(): Gap[] {
    return [...this.gapsByFile.values()].sort((a, b) => compareText(a.file, b.file));
  }

  private note(kind: Gap["kind"], file: string, what: string): void {
    if (this.gapsByFile.has(file)) return;
    this.gapsByFile.set(file, { kind, file, line: null, message: `${file} ${what}. Any RPC code there is left out.` });
  }
}
