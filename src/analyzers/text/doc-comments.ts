import { lastAtOrBefore, type Range } from "./ranges.js";

/** Section rules, Unreal's `//~` interface markers and our own ignore comments describe no function. */
const NOT_PROSE = /^(~|[-=*#/_]{3,}|rpckit-ignore\b)/;

/** The comment directly above the code at `start`, and after the earlier code that ends at `after`. */
export function docComment(text: string, comments: readonly Range[], after: number, start: number): string | undefined {
  const lines: string[] = [];
  let below = start;
  for (let index = lastAtOrBefore(comments, start, (comment) => comment.end); index >= 0; index--) {
    const comment = comments[index] as Range;
    if (comment.start < after || /\n[ \t\r]*\n/.test(text.slice(comment.end, below))) break;
    const trailsCode = after > 0 && !text.slice(after, comment.start).includes("\n");
    const isBlock = text[comment.start + 1] === "*";
    if (trailsCode || (isBlock && lines.length > 0)) break;
    lines.unshift(...proseOf(text.slice(comment.start, comment.end)));
    if (isBlock) break;
    below = comment.start;
  }
  return lines.join("\n").trim() || undefined;
}

function proseOf(comment: string): string[] {
  const inner = comment.startsWith("/*") ? comment.replace(/^\/\*+!?|\*+\/$/g, "") : comment.replace(/^\/\/[/!]?/, "");
  return inner
    .split("\n")
    .map((line) => line.replace(/^\s*\*(?!\S)/, "").trim())
    .filter((line) => !NOT_PROSE.test(line));
}
