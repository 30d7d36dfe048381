// Places in a file where whole lines can be inserted without changing what is there.
import { skipSpace, skipSpaceBack } from "../../analyzers/text/ranges.js";
import type { Code, Range } from "./code.js";

export interface InsertionPoint {
  code: Code;
  offset: number;
  /** The file's own white space that new lines start with. */
  indent: string;
  /** Whether they go one level deeper than that. */
  nested?: boolean;
  /** The separators before and after the new lines. */
  lead: string;
  trail: string;
  /** Code that closes what the first piece opens. It is appended to the last piece. */
  closing?: string;
  /** Whether a blank line separates two pieces at this point. */
  spaced: boolean;
  /** Keeps the pieces apart from others at the same offset. */
  name?: string;
  /** Sorts the pieces at this point. Default: the order in which they were added. */
  sortKey?: (text: string) => string;
}

/** On the lines after a statement, a function or a class, past any comment that ends its last line. */
export function pointAfter(code: Code, range: Range, spaced: boolean): InsertionPoint {
  const { start, end } = code.withSemicolon(range);
  const lineEnd = code.lineEnd(end);
  const commentContinues = code.comments.some((comment) => comment.start < lineEnd && lineEnd < comment.end);
  const isLast = skipSpace(code.masked, end) >= lineEnd && !commentContinues;
  const indent = code.indentAt(start);
  const lead = spaced ? "\n\n" : "\n";
  return { code, offset: isLast ? lineEnd : end, indent, lead, trail: isLast ? "" : `\n${indent}`, spaced };
}

/** On the lines before something, and before the comments directly above it. */
export function pointBefore(code: Code, start: number, spaced: boolean): InsertionPoint {
  let offset = code.lineStart(start);
  for (const comment of code.comments.toReversed()) {
    const isAbove = comment.end <= offset && /^[ \t\r]*\n$/.test(code.text.slice(comment.end, offset));
    const line = code.lineStart(comment.start);
    if (isAbove && code.text.slice(line, comment.start).trim() === "") offset = line;
  }
  return { code, offset, indent: code.indentAt(start), lead: "", trail: spaced ? "\n\n" : "\n", spaced };
}

/** At the end of a block, before its closing brace. */
export function pointAtEnd(code: Code, braces: Range, spaced: boolean): InsertionPoint {
  const close = braces.end - 1;
  const last = skipSpaceBack(code.text, close);
  const isOneLine = code.lineEnd(last) > close;
  const indent = code.indentAt(isOneLine ? braces.start : close);
  const hasCode = skipSpaceBack(code.masked, close) > braces.start + 1;
  const lead = spaced && hasCode ? "\n\n" : "\n";
  const trail = isOneLine ? `\n${indent}` : "";
  return { code, offset: isOneLine ? last : code.lineEnd(last), indent, nested: true, lead, trail, spaced };
}

/** Whether there is a blank line between two ranges. */
export function isSpaced(code: Code, first: Range, second: Range): boolean {
  return /\n[ \t\r]*\n/.test(code.text.slice(first.end, second.start));
}
