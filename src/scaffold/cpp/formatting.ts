// Formats new code like its file: spaces in brackets, the side of `*` and `&`, and the alignment of wrapped lines.
import { Code, type Range, type TextEdit } from "../text/code.js";

interface Formatting {
  padsBrackets: boolean;
  padsText: boolean;
  /** `if(` */
  joinsKeyword: boolean;
  /** `FString &Name` */
  pointerBindsToName: boolean;
  /** Wrapped arguments start under the first. */
  aligns: boolean;
}

const known = new WeakMap<Code, Formatting>();

/** The parentheses whose arguments a line continues, if they start on the same line as the opening one. */
function wrappedBracket(code: Code, lineStart: number): Range | undefined {
  const [bracket] = code.around({ start: lineStart, end: lineStart });
  const inside = bracket ? code.masked.slice(bracket.start, bracket.end) : "";
  return /^\([^\s;][^;]*$/.test(inside) ? bracket : undefined;
}

function isAligned(code: Code): boolean {
  const wraps = code.matches(/(?<=,\r?\n)[ \t]* (?=\S)/g).slice(0, 50);
  const fits = wraps.flatMap(({ start, text }) => {
    const bracket = wrappedBracket(code, start);
    return bracket ? [text.length === bracket.start + 1 - code.lineStart(bracket.start)] : [];
  });
  return fits.filter(Boolean).length * 2 > fits.length;
}

function formattingOf(code: Code): Formatting {
  const outnumbers = (variant: RegExp, usual: RegExp): boolean =>
    code.matches(variant).length > code.matches(usual).length;
  const formatting = known.get(code) ?? {
    padsBrackets: outnumbers(/(?<!TEXT)\( +\S/g, /(?<!TEXT)\([^\s)]/g),
    padsText: outnumbers(/\bTEXT\( /g, /\bTEXT\("/g),
    joinsKeyword: outnumbers(/\b(if|for)\(/g, /\b(if|for) \(/g),
    pointerBindsToName: outnumbers(/(?<!return)(?<=[\w>]) [*&]\w/g, /[\w>][*&] \w/g),
    aligns: isAligned(code),
  };
  known.set(code, formatting);
  return formatting;
}

function paddings(code: Code, padsText: boolean): TextEdit[] {
  return code.matches(padsText ? /\((?!\))/g : /(?<!\bTEXT)\((?!\))/g).flatMap(({ start }) => {
    const close = (code.bracketFrom(start, "(")?.end ?? 0) - 1;
    const gaps = [
      /\s/.test(code.text.charAt(start + 1)) ? [] : [start + 1],
      /\S/.test(code.text.charAt(close - 1)) ? [close] : [],
    ];
    return gaps.flat().map((at) => ({ start: at, end: at, text: " " }));
  });
}

/** Works from the top down, because moving a line moves the brackets on it. */
function aligned(text: string): string {
  const lines = text.split("\n");
  for (const [index, line] of lines.entries()) {
    const code = new Code(lines.join("\n"), "cpp");
    const bracket = wrappedBracket(code, lines.slice(0, index).join("\n").length + Math.sign(index));
    if (bracket)
      lines[index] =
        code.text.slice(code.lineStart(bracket.start), bracket.start + 1).replace(/[^\t]/g, " ") + line.trim();
  }
  return lines.join("\n");
}

export function formatLike(text: string, file: Code): string {
  const { padsBrackets, padsText, joinsKeyword, pointerBindsToName, aligns } = formattingOf(file);
  const code = new Code(text, "cpp");
  const spaced = code.edited([
    ...(padsBrackets ? paddings(code, padsText) : []),
    ...(joinsKeyword ? code.matches(/(?<=\b(?:if|for)) (?=\()/g).map((it) => ({ ...it, text: "" })) : []),
    ...(pointerBindsToName
      ? code.matches(/(?<=[\w>])[*&] (?=\w)/g).map((it) => ({ ...it, text: ` ${it.text[0]}` }))
      : []),
  ]);
  return aligns ? aligned(spaced) : spaced;
}
