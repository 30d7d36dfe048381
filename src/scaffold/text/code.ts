// Lexed source text, with its comments, strings and brackets, for reading examples and finding positions.
import type { Language } from "../../analyzers/facts.js";
import { matchBrackets } from "../../analyzers/text/brackets.js";
import { emptyStrings, lex } from "../../analyzers/text/lexer.js";
import { blank, type Range, skipSpace, skipSpaceBack } from "../../analyzers/text/ranges.js";

export type { Range };

export interface TextEdit extends Range {
  text: string;
}

export interface StringLiteral extends Range {
  /** As written between the quotes. */
  value: string;
}

const TYPE_ARGUMENTS = /(?<=\w)<(?:[\w\s,.:?*&[\]]|<[\w\s,.:?*&[\]<]*>)*>/y;

export const contains = (outer: Range, inner: Range): boolean => outer.start <= inner.start && inner.end <= outer.end;

export class Code {
  /** A lone CR reads as LF here, so offsets are those of the file. */
  readonly text: string;
  /** The text with comments blanked and strings emptied. */
  readonly masked: string;
  readonly comments: Range[];
  readonly literals: StringLiteral[];
  /** One level of indentation; null when the text shows none. */
  readonly unit: string | null;
  private readonly ends: Map<number, number>;

  constructor(
    text: string,
    readonly language: Language,
    readonly file = "",
  ) {
    this.text = text.replace(/\r(?!\n)/g, "\n");
    const { comments, strings } = lex(this.text, language);
    this.comments = comments;
    this.masked = emptyStrings(blank(this.text, comments), strings);
    this.literals = strings
      .filter(({ start }) => this.text[start] === '"')
      .map(({ start, end }) => ({ start, end, value: this.text.slice(start + 1, end - 1) }));
    this.ends = matchBrackets(this.masked).ends;
    this.unit = indentUnitOf(this.masked);
  }

  get whole(): Range {
    return { start: 0, end: this.text.length };
  }

  at({ start, end }: Range): string {
    return this.text.slice(start, end);
  }

  lineStart(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf("\n", offset - 1) + 1;
  }

  /** Before the line's CR or LF. */
  lineEnd(offset: number): number {
    const end = this.text.indexOf("\n", offset);
    return end < 0 ? this.text.length : Math.max(offset, this.text[end - 1] === "\r" ? end - 1 : end);
  }

  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(offset), this.lineEnd(offset)))?.[0] ?? "";
  }

  /** The first pair of these brackets that opens at or after an offset. */
  bracketFrom(offset: number, opener: "(" | "{"): Range | null {
    const start = this.masked.indexOf(opener, offset);
    const end = this.ends.get(start);
    return end === undefined ? null : { start, end };
  }

  /** The pair of brackets that closes just before `end`. */
  bracketTo(end: number): Range | null {
    for (const [start, closed] of this.ends) if (closed === end) return { start, end };
    return null;
  }

  /** The pairs of brackets around a range, the innermost first. */
  around({ start, end }: Range): Range[] {
    const pairs = [...this.ends].filter(([open, close]) => open < start && end < close);
    return pairs.map(([open, close]) => ({ start: open, end: close }));
  }

  /** The comma-separated items inside a pair of brackets, trimmed. */
  itemsOf(bracket: Range): Range[] {
    const items: Range[] = [];
    let from = bracket.start + 1;
    for (let at = from; at < bracket.end; at++) {
      TYPE_ARGUMENTS.lastIndex = at;
      if (this.masked[at] === "," || at === bracket.end - 1) {
        const [start, end] = [skipSpace(this.text, from), skipSpaceBack(this.masked, at)];
        if (start < end) items.push({ start, end });
        from = at + 1;
      } else if (TYPE_ARGUMENTS.test(this.masked)) at = TYPE_ARGUMENTS.lastIndex - 1;
      else at = (this.ends.get(at) ?? at + 1) - 1;
    }
    return items;
  }

  /** The items of the first parentheses at or after an offset. */
  argumentsFrom(offset: number): Range[] {
    const bracket = this.bracketFrom(offset, "(");
    return bracket ? this.itemsOf(bracket) : [];
  }

  literalsIn(range: Range): StringLiteral[] {
    return this.literals.filter((literal) => contains(range, literal));
  }

  literalsOf(value: string, range: Range = this.whole): StringLiteral[] {
    return this.literalsIn(range).filter((literal) => literal.value === value);
  }

  /** Matches of a global pattern outside comments and strings. */
  matches(pattern: RegExp, range: Range = this.whole): TextEdit[] {
    return [...this.masked.slice(range.start, range.end).matchAll(pattern)].map(({ 0: text, index }) => ({
      start: range.start + index,
      end: range.start + index + text.length,
      text,
    }));
  }

  wordsIn(range: Range = this.whole): Set<string> {
    return new Set(this.masked.slice(range.start, range.end).match(/[A-Za-z_]\w*/g));
  }

  /** A statement with its `;`, which a macro call's own range lacks. */
  withSemicolon({ start, end }: Range): Range {
    const next = skipSpace(this.masked, end);
    return { start, end: this.masked[end - 1] !== ";" && this.masked[next] === ";" ? next + 1 : end };
  }

  /** A range with edits applied. Of two that overlap, the one that starts first wins, then the longer. */
  edited(edits: TextEdit[], range: Range = this.whole): string {
    let [text, done] = ["", range.start];
    for (const edit of edits.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
      if (edit.start < done || edit.end > range.end) continue;
      text += this.text.slice(done, edit.start) + edit.text;
      done = edit.end;
    }
    return text + this.text.slice(done, range.end);
  }

  /** A range as template text: LF, no line comments, a tab for each level, and the first line's indentation taken off. */
  excerpt(range: Range, edits: TextEdit[] = []): string {
    const lineComments = this.comments
      .filter((comment) => contains(range, comment) && this.text[comment.start + 1] === "/")
      .map(({ start, end }) => ({ start: Math.max(range.start, skipSpaceBack(this.text, start)), end, text: "" }));
    const base = this.indentAt(range.start);
    const unit = this.unit ?? "\t";
    return this.edited([...edits, ...lineComments], range)
      .replace(/[ \t\r]+$/gm, "")
      .replace(/(?<=\n)[ \t]+/g, (space) =>
        (space.startsWith(base) ? space.slice(base.length) : space).replaceAll(unit, "\t"),
      );
  }
}

function indentUnitOf(masked: string): string | null {
  const counts = new Map<string, number>();
  for (const [, outer = "", inner = ""] of masked.matchAll(/^([ \t]*)(?=\S)[^\n]*\{[ \r]*\n(?=\s*?^([ \t]*)\S)/gm)) {
    const step = inner.startsWith(outer) ? inner.slice(outer.length) : "";
    if (/^(\t| {2,8})$/.test(step)) counts.set(step, (counts.get(step) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? null;
}

/** Replaces whole words outside comments, strings and placeholders. */
export function replaceWords(text: string, language: Language, words: Record<string, string>): string {
  const code = new Code(text, language);
  const replacements = new Map(Object.entries(words));
  return code.edited(
    code.matches(/\b[A-Za-z_]\w*/g).flatMap((word) => {
      const to = replacements.get(word.text);
      const isPlaceholder = text[word.start - 1] === "{" && text[word.end] === "}";
      return to === undefined || isPlaceholder ? [] : [{ ...word, text: to }];
    }),
  );
}
