// The insertions of a plan while it is being made.
import { getOrCompute, groupBy } from "../workspace/collections.js";
import { lineEndOf } from "../workspace/encoding.js";
import { indentUnit } from "./conventions/layout.js";
import { type Change, type FilePlan, hashOf } from "./plan.js";
import type { ProjectIndex } from "./project-index.js";
import type { InsertionPoint } from "./text/insertion-points.js";
import { indented } from "./text/template.js";

type ChangeOrigin = Pick<Change, "rpc" | "layer">;

/** What the writer of each layer is given. */
export interface WriteContext {
  project: ProjectIndex;
  draft: Draft;
  origin: ChangeOrigin;
}

interface Piece {
  origin: ChangeOrigin;
  point: InsertionPoint;
  text: string;
}

export interface DraftResult {
  changes: Change[];
  files: FilePlan[];
  /** Each changed file's whole text. */
  texts: Map<string, string>;
}

const linesIn = (text: string): number => text.match(/\r\n?|\n/g)?.length ?? 0;

export class Draft {
  readonly advice = new Set<string>();
  private readonly pieces: Piece[] = [];
  private readonly names = new Map<string, Set<string>>();

  constructor(private readonly project: ProjectIndex) {}

  /** `text` has LF line ends and a tab for each level of indentation. */
  insert(origin: ChangeOrigin, point: InsertionPoint, text: string): void {
    const unit = indentUnit(this.project, point.code);
    const own = (point.nested ? indented(text) : text).replace(/^\t+/gm, (tabs) => unit.repeat(tabs.length));
    this.pieces.push({ origin, point, text: indented(own, point.indent) });
  }

  /** The names that are taken in a scope, by the source or by this plan. */
  namesIn(scope: string, existing: () => Iterable<string>): Set<string> {
    return getOrCompute(this.names, scope, () => new Set(existing()));
  }

  /** True only the first time for each `need`, so that what several RPCs of a plan share is added once. */
  isFirst(need: string): boolean {
    const seen = this.namesIn("", () => []);
    return seen.size < seen.add(need).size;
  }

  finish(): DraftResult {
    const outcome: DraftResult = { changes: [], files: [], texts: new Map() };
    const files = new Set(this.pieces.map(({ point }) => point.code.file));
    for (const file of [...files].sort()) this.finishFile(file, outcome);
    return outcome;
  }

  private finishFile(file: string, { changes, files, texts }: DraftResult): void {
    const skeleton = this.project.newFiles.get(file);
    const source = skeleton === undefined ? this.project.scan.source(file) : null;
    const before = skeleton ?? source?.text ?? "";
    const lineEnd = source ? lineEndOf(before) : this.project.lineEnd;
    const inFile = this.pieces.filter(({ point }) => point.code.file === file);
    inFile.sort((a, b) => a.point.offset - b.point.offset);
    const insertions: FilePlan["insertions"] = [];
    let [after, done] = ["", 0];
    for (const pieces of groupBy(inFile, ({ point }) => `${point.offset} ${point.spaced} ${point.name}`)) {
      const { point } = pieces[0] as Piece;
      after += before.slice(done, point.offset);
      done = point.offset;
      const { sortKey } = point;
      if (sortKey) pieces.sort((a, b) => (sortKey(a.text) < sortKey(b.text) ? -1 : 1));
      let text = point.lead;
      for (const [index, piece] of pieces.entries()) {
        if (index > 0) text += point.spaced ? "\n\n" : "\n";
        const whole = piece.text + (index === pieces.length - 1 ? (point.closing ?? "") : "");
        changes.push({ ...piece.origin, file, line: linesIn(after) + linesIn(text) + 1, text: whole });
        text += whole;
      }
      text = (text + point.trail).replaceAll("\n", source ? lineEnd : "\n");
      insertions.push({ offset: point.offset, text });
      after += text;
    }
    after += before.slice(done);
    texts.set(file, after);
    if (source) files.push({ file, hash: hashOf(source.bytes), insertions });
    else files.push({ file, hash: null, insertions: [{ offset: 0, text: after.replaceAll("\n", lineEnd) }] });
  }
}
