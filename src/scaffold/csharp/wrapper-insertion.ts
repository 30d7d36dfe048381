// Where in its library a new wrapper goes.
import type { ProjectIndex } from "../project-index.js";
import type { Code, Range } from "../text/code.js";
import { type InsertionPoint, isSpaced, pointAfter, pointAtEnd } from "../text/insertion-points.js";
import type { LibraryClass } from "./library.js";

/** The `#endregion` of a region that contains `last` but not `first`. Such a region has its own topic. */
function regionEnd(code: Code, first: Range, last: Range): Range | undefined {
  const open: number[] = [];
  let end: Range | undefined;
  for (const mark of code.matches(/(?<=^[ \t]*)#(end)?region\b[^\r\n]*/gm)) {
    if (mark.text.startsWith("#region")) open.push(mark.start);
    const start = mark.text.startsWith("#end") ? (open.pop() ?? 0) : 0;
    if (first.end < start && start < last.start && last.end < mark.start) end = mark;
  }
  return end;
}

export function wrapperPoint({ file, facts, wrappers }: LibraryClass, project: ProjectIndex): InsertionPoint {
  const code = project.code(file);
  const depth = project.guardsAt(file, facts).length;
  const methods = [...new Set(wrappers.map(({ method }) => method.facts))].filter(
    (method) => project.guardsAt(file, method).length === depth,
  );
  const [before, last] = [methods.at(-2), methods.at(-1)];
  if (!last) return pointAtEnd(code, code.bracketTo(facts.end) ?? facts, true);
  const point = pointAfter(code, last, !before || isSpaced(code, before, last));
  const end = regionEnd(code, methods[0] ?? last, last);
  return end ? { ...point, offset: code.lineEnd(end.start), trail: "" } : point;
}
