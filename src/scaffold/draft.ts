// The insertions of a plan while it is being made.
import { lineEndOf } from "../workspace/encoding.js";
import { indentUnit } from "./conventions/layout.js";
import { type Change, type FilePlan, hashOf, type Layer } from "./plan.js";
import type { Survey } from "./project-index.js";
import type { Spot } from "./text/insertion-points.js";
import { indented } from "./text/template.js";

export interface Author {
  rpc: string;
  layer: Layer;
}

interface Group {
  spot: Spot;
  pieces: (Author & { text: string })[];
}

export interface Outcome {
  changes: Change[];
  files: FilePlan[];
  /** Each changed file's whole text. */
  texts: Map<string, string>;
}

const linesIn = (text: string): number => text.match(/\r\n?|\n/g)?.length ?? 0;

export class Draft {
  readonly advice = new Set<string>();
  private readonly groups: Group[] = [];
  private readonly names = new Map<string, Set<string>>();

  constructor(private readonly survey: Survey) {}

  /** `text` has LF line ends and a tab for each level of indentation. */
  insert({ rpc, layer }: Author, spot: Spot, text: string): void {
    const unit = indentUnit(this.survey, spot.code);
    const own = indented(text, "\t".repeat(spot.deeper)).replace(/^\t+/gm, (tabs) => unit.repeat(tabs.length));
    const piece = { rpc, layer, text: indented(own, spot.indent) };
    const isSame = ({ code, offset, spaced, name }: Spot): boolean =>
      code === spot.code && offset === spot.offset && spaced === spot.spaced && name === spot.name;
    const group = this.groups.find((other) => isSame(other.spot));
    if (group) group.pieces.push(piece);
    else this.groups.push({ spot, pieces: [piece] });
  }

  /** The names that are taken in a scope, by the source or by this plan. */
  namesIn(scope: string, existing: () => Iterable<string>): Set<string> {
    const names = this.names.get(scope) ?? new Set(existing());
    this.names.set(scope, names);
    return names;
  }

  /** True the first time that it is asked, for what several RPCs of one plan may each need. */
  isFirst(need: string): boolean {
    const met = this.namesIn("", () => []);
    return met.size < met.add(need).size;
  }

  finish(): Outcome {
    const outcome: Outcome = { changes: [], files: [], texts: new Map() };
    const files = new Set(this.groups.map(({ spot }) => spot.code.file));
    for (const file of [...files].sort()) this.finishFile(file, outcome);
    return outcome;
  }

  private finishFile(file: string, { changes, files, texts }: Outcome): void {
    const skeleton = this.survey.newFiles.get(file);
    const source = skeleton === undefined ? this.survey.scan.source(file) : null;
    const before = skeleton ?? source?.text ?? "";
    const lineEnd = source ? lineEndOf(before) : this.survey.lineEnd;
    const groups = this.groups.filter(({ spot }) => spot.code.file === file);
    const insertions: FilePlan["insertions"] = [];
    const own: Change[] = [];
    let [after, done] = ["", 0];
    for (const { spot, pieces } of groups.sort((a, b) => a.spot.offset - b.spot.offset)) {
      after += before.slice(done, spot.offset);
      done = spot.offset;
      const { sortKey } = spot;
      if (sortKey) pieces.sort((a, b) => (sortKey(a.text) < sortKey(b.text) ? -1 : 1));
      let text = spot.lead;
      for (const [index, piece] of pieces.entries()) {
        if (index > 0) text += spot.spaced ? "\n\n" : "\n";
        const whole = piece.text + (index === pieces.length - 1 ? (spot.closing ?? "") : "");
        own.push({ ...piece, text: whole, file, line: linesIn(after) + linesIn(text) + 1 });
        text += whole;
      }
      text = (text + spot.trail).replaceAll("\n", source ? lineEnd : "\n");
      insertions.push({ offset: spot.offset, text });
      after += text;
    }
    after += before.slice(done);
    texts.set(file, after);
    changes.push(...own.map(({ rpc, layer, line, text }) => ({ rpc, layer, file, line, text })));
    if (source) files.push({ file, hash: hashOf(source.bytes), insertions });
    else files.push({ file, hash: null, insertions: [{ offset: 0, text: after.replaceAll("\n", lineEnd) }] });
  }
}
