import { partitionPoint } from "../../workspace/collections.js";

export interface Range {
  start: number;
  end: number;
}

export interface Replacement extends Range {
  /** Padded with spaces to the range's length. */
  text?: string;
}

/** Overwrites ranges with spaces, so that no offset changes. A range that starts inside an earlier one is cut. */
export function blank(text: string, ranges: readonly Replacement[]): string {
  if (ranges.length === 0) return text;
  const parts: string[] = [];
  let done = 0;
  for (const range of ranges.toSorted((a, b) => a.start - b.start)) {
    if (range.end <= done) continue;
    const start = Math.max(range.start, done);
    parts.push(text.slice(done, start), (start === range.start ? (range.text ?? "") : "").padEnd(range.end - start));
    done = range.end;
  }
  parts.push(text.slice(done));
  return parts.join("");
}

/** The index of the last item whose key is at most `offset`, or -1. Items are sorted by key. */
export function lastAtOrBefore<T>(items: readonly T[], offset: number, key: (item: T) => number): number {
  return partitionPoint(0, items.length, (index) => key(items[index] as T) <= offset) - 1;
}

/** The match of a sticky pattern at an offset. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

const isSpace = (code: number): boolean => code <= 32;

export function skipSpace(text: string, offset: number): number {
  let at = offset;
  while (at < text.length && isSpace(text.charCodeAt(at))) at++;
  return at;
}

/** Where the run of white space that ends at `offset` starts. */
export function skipSpaceBack(text: string, offset: number): number {
  let at = offset;
  while (at > 0 && isSpace(text.charCodeAt(at - 1))) at--;
  return at;
}
