// Bracket matching on code whose comments and strings are blank.

export interface Brackets {
  /** For each opening bracket that is closed, the offset just after its partner. */
  ends: Map<number, number>;
  maxDepth: number;
}

const PARTNER: Record<string, string> = { ")": "(", "]": "[", "}": "{" };

export const MAX_BRACKET_DEPTH = 500;

/** Stops past `depthLimit`, for a caller that then has no use for the code. */
export function matchBrackets(code: string, depthLimit = Number.POSITIVE_INFINITY): Brackets {
  const ends = new Map<number, number>();
  const open: number[] = [];
  let maxDepth = 0;
  const bracket = /[()[\]{}]/g;
  while (maxDepth <= depthLimit && bracket.test(code)) {
    const at = bracket.lastIndex - 1;
    const partner = PARTNER[code[at] as string];
    if (!partner) {
      maxDepth = Math.max(maxDepth, open.push(at));
      continue;
    }
    // A brace closes whatever a typo left open inside it; a stray round or square bracket closes nothing.
    while (partner === "{" && open.length > 0 && code[open.at(-1) as number] !== "{") open.pop();
    if (open.length > 0 && code[open.at(-1) as number] === partner) ends.set(open.pop() as number, at + 1);
  }
  return { ends, maxDepth };
}

/** Splits at the commas that no bracket, angle brackets included, encloses. */
export function splitTypeList(text: string): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at] as string;
    if ("<([{".includes(character)) depth++;
    else if (">)]}".includes(character)) depth--;
    else if (character === "," && depth === 0) {
      parts.push(text.slice(start, at).trim());
      start = at + 1;
    }
  }
  const last = text.slice(start).trim();
  return last || parts.length > 0 ? [...parts, last] : [];
}
