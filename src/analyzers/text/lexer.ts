// Finds comments and string literals, so that nothing later mistakes their text for code.
import type { Language } from "../facts.js";
import { blank, matchAt, type Range, type Replacement } from "./ranges.js";

export interface Lexed {
  comments: Range[];
  strings: Range[];
}

/** Where a comment, a string or a character literal may start. A quote inside a number is a digit separator. */
const OPENERS: Record<Language, RegExp> = {
  cpp: /\/[/*]|"|'(?<!\b\d[\w']{0,30}')/g,
  csharp: /\/[/*]|[$@]{0,4}"|'/g,
};
/** What a paste, an input method or a DOS editor leaves between words. Compilers ignore it; the grammars do not. */
const UNUSUAL_SPACE = /[\u00a0\u2000-\u200b\u202f\u2060\u3000\ufeff\cZ]/g;
const CHARACTER = /'(?:[^'\\\n]|\\[^\n]){1,10}'/y;
const RAW_OPENER = /(?<=\b(?:u8|[uUL])?R)"([^\s()\\]{0,16})\(/y;

export function lex(text: string, language: Language): Lexed {
  const lexed: Lexed = { comments: [], strings: [] };
  const opener = new RegExp(OPENERS[language]);
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    let start = match.index;
    let end: number;
    if (match[0] === "//") end = lineCommentEnd(text, start, language);
    else if (match[0] === "/*") end = endOf(text, "*/", start + 2);
    else if (match[0] === "'") {
      if (!matchAt(CHARACTER, text, start)) continue;
      end = CHARACTER.lastIndex;
    } else if (language === "csharp") end = csharpStringEnd(text, start + match[0].length - 1, match[0]);
    else {
      const raw = matchAt(RAW_OPENER, text, start);
      end = raw ? endOf(text, `)${raw[1]}"`, start) : quotedEnd(text, start);
      if (raw) start--;
    }
    (match[0][0] === "/" ? lexed.comments : lexed.strings).push({ start, end });
    opener.lastIndex = end;
  }
  return lexed;
}

/** Turns each literal into a plain one of spaces. Its value is read from the unmasked text at the same offsets. */
export function emptyStrings(text: string, strings: readonly Range[]): string {
  return blank(
    text.replace(UNUSUAL_SPACE, " "),
    strings.map(({ start, end }): Replacement => {
      if (end - start < 2) return { start, end };
      return { start, end, text: text[start] === "'" ? "'c'" : `"${" ".repeat(end - start - 2)}"` };
    }),
  );
}

function endOf(text: string, closer: string, from: number): number {
  const at = text.indexOf(closer, from);
  return at < 0 ? text.length : at + closer.length;
}

function lineCommentEnd(text: string, start: number, language: Language): number {
  for (let end = text.indexOf("\n", start); end >= 0; end = text.indexOf("\n", end + 1)) {
    const last = text[end - 1] === "\r" ? end - 2 : end - 1;
    // After a non-ASCII character, a backslash is most likely the second byte of a Shift-JIS one.
    if (language !== "cpp" || text[last] !== "\\" || text.charCodeAt(last - 1) > 127) return last + 1;
  }
  return text.length;
}

/** An unclosed string ends with its line, so that one typo cannot hide the rest of the file. */
function quotedEnd(text: string, quote: number): number {
  for (let at = quote + 1; at < text.length; at++) {
    const character = text[at];
    if (character === '"') return at + 1;
    if (character === "\n") return at;
    if (character === "\\") at += text[at + 1] === "\r" ? 2 : 1;
  }
  return text.length;
}

function csharpStringEnd(text: string, quote: number, opener: string): number {
  const verbatim = opener.includes("@");
  if (!verbatim && text.startsWith('"""', quote)) {
    let width = 3;
    while (text[quote + width] === '"') width++;
    return endOf(text, '"'.repeat(width), quote + width);
  }
  let holes = 0;
  for (let at = quote + 1; at < text.length; at++) {
    const character = text[at];
    const doubled = text[at + 1] === character;
    if (character === "\n" && !verbatim) return at;
    if (holes > 0) {
      if (character === '"') at = quotedEnd(text, at) - 1;
      else if (character === "{") holes++;
      else if (character === "}") holes--;
    } else if (character === '"') {
      if (!verbatim || !doubled) return at + 1;
      at++;
    } else if (character === "\\" && !verbatim) at++;
    else if (character === "{" && opener.includes("$")) {
      if (doubled) at++;
      else holes++;
    }
  }
  return text.length;
}
