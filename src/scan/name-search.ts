// What a definition of a name looks like in plain text. A false match only costs a parse, so the shapes lean that way.
import type { UnresolvedSymbol } from "../inventory/types.js";
import type { SearchQuery } from "../workspace/source-tree.js";

export type Sought = Pick<UnresolvedSymbol, "kind" | "name">;
export type SoughtIn = Sought & Pick<UnresolvedSymbol, "language">;

/** The text on a line before and after a name, in the syntax that ripgrep and JavaScript share. */
interface Shape {
  before: string;
  after: string;
  /** Tested at the name, for what ripgrep cannot express or see on one line. */
  unless?: RegExp;
}

const LINE_START = String.raw`(?:^|\r)[ \t]*`;
const TYPE_END = String.raw`(?:[\w>\]?)/][ \t]+|[*&][ \t]*|::)`;
const KEYWORD = String.raw`\b(?:return|else|new|await|throw|case|in|is|as|do|goto|delete|co_return)`;
const QUALIFIERS = String.raw`(?:\w+(?:<[^<>]*>)?::)*`;
/** What stands before a name that is used and not declared: an operator, a keyword or the end of a statement. */
const USED = new RegExp(
  String.raw`(?<=(?:(?:[=(!|+;{}]|&&|=>|<<|\s\?|${KEYWORD})\s*[*&]?|//[^\r\n"]*)${QUALIFIERS})`,
  "y",
);
const USED_OR_ARGUMENT = new RegExp(String.raw`${USED.source}|(?<=,\s*[*&]?${QUALIFIERS})`, "y");

const MACRO: Shape = { before: String.raw`define[ \t]+`, after: String.raw`\b` };
const TYPES: Shape[] = [
  {
    before: String.raw`(?:class|struct|enum|union|interface|record|namespace)[ \t](?:(?:[^:;{}<>,\r\n]|::)*(?:[ \t.]|::))?`,
    after: String.raw`[ \t]*(?:final\b|sealed\b|where\b|[:{<(/\r]|$)`,
  },
  { before: String.raw`(?:using|namespace)[ \t]+`, after: String.raw`[ \t]*=` },
  { before: String.raw`typedef[ \t][^;\r\n]*[ \t*&>]`, after: String.raw`[ \t]*;` },
];
const SHAPES: Record<UnresolvedSymbol["kind"], Shape[]> = {
  type: [MACRO, ...TYPES],
  function: [
    MACRO,
    ...TYPES,
    { before: TYPE_END, after: String.raw`[ \t]*(?:[(<\r]|=[ \t]*(?:[\[(\r]|$)|$)`, unless: USED_OR_ARGUMENT },
    // The return type is on the line above.
    { before: LINE_START, after: String.raw`[ \t]*\(`, unless: USED_OR_ARGUMENT },
  ],
  value: [
    MACRO,
    ...TYPES,
    { before: TYPE_END, after: String.raw`[ \t]*(?:[=({\[;,/\r]|$)`, unless: USED_OR_ARGUMENT },
    // One of several in a declaration, or with its type on the line above.
    { before: String.raw`(?:,[ \t]*|${LINE_START})`, after: String.raw`[ \t]*[=({]`, unless: USED },
  ],
  uses: [{ before: "", after: "" }],
};

const TESTS = new Map(
  Object.values(SHAPES)
    .flat()
    .map((shape) => [
      shape,
      { before: new RegExp(`(?<=${shape.before})`, "my"), after: new RegExp(shape.after, "my") },
    ]),
);

/** Past this many names the pattern grows slow to build, and the rest are searched as plain words. */
const MAX_SHAPED_NAMES = 200;
export const IDENTIFIER = /[A-Za-z_\u00c0-\u1fff\u3040-\ud7ff][\w\u00c0-\u1fff\u3040-\ud7ff]*/g;
/** Lookbehinds see no further back than this, which keeps a huge one-line file quick. */
const WINDOW = 300;

function bytePattern(bytes: Buffer): string {
  return bytes.toString("latin1").replace(/\W/g, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

/** The word in UTF-8 or any code page: they differ only in the bytes that they have for what is not ASCII. */
function narrowPattern(word: string): string {
  return word
    .split(/\P{ASCII}+/u)
    .map((part) => bytePattern(Buffer.from(part)))
    .join(String.raw`[\x80-\xff][\x40-\xff]*`);
}

/** ripgrep decodes UTF-16 only after a BOM. Without its last zero byte, an ASCII word is the same in both byte orders. */
function utf16Patterns(word: string): string[] {
  const bytes = Buffer.from(word, "utf16le");
  const forms = /\P{ASCII}/u.test(word) ? [bytes, Buffer.from(bytes).swap16()] : [bytes.subarray(0, -1)];
  // ripgrep searches line by line, and half a character may be a line feed.
  return forms.flatMap((form) => bytePattern(form).split("\\x0a").find(Boolean) ?? []);
}

/**
 * One pattern that is looser than all their shapes. In this form ripgrep skips ahead to the names, where a pattern per
 * shape has it step through every byte. The run of high bytes keeps it from crossing each name with what may follow.
 */
function shapedPattern(sought: Sought[]): string {
  const anyOf = (parts: string[]): string => `(?:${[...new Set(parts)].join("|")})`;
  const shapes = sought.flatMap(({ kind }) => SHAPES[kind]).filter((shape) => shape !== MACRO);
  const before = anyOf([String.raw`[\x80-\xff]`, ...shapes.map((shape) => shape.before)]);
  const after = anyOf(shapes.map((shape) => shape.after));
  const names = String.raw`${anyOf(sought.map(({ name }) => name))}[\x80-\xff]*`;
  // Anything may follow a macro's name, which would make every other shape match too.
  return String.raw`${before}${names}${after}|(?:[\x80-\xff]|${MACRO.before})${names}${MACRO.after}`;
}

/** One query for the files that hold any of the words or may supply any of the names. */
export function queryFor(plainWords: string[], sought: Sought[]): SearchQuery {
  const words = [...new Set([...plainWords, ...sought.map(({ name }) => name)])];
  // Short names are the likeliest to be common.
  const shaped = sought
    .filter(({ kind, name }) => kind !== "uses" && /^\w+$/.test(name))
    .sort((a, b) => a.name.length - b.name.length)
    .slice(0, MAX_SHAPED_NAMES);
  const literals = new Set([...plainWords, ...sought.filter((item) => !shaped.includes(item)).map(({ name }) => name)]);
  const patterns = [
    ...[...literals].map(narrowPattern),
    ...words.flatMap(utf16Patterns),
    ...[...new Set(shaped.map(({ kind }) => kind))].map((kind) =>
      shapedPattern(shaped.filter((item) => item.kind === kind)),
    ),
  ];
  return { words, patterns };
}

function fits(shape: Shape, text: string, start: number, end: number): boolean {
  const from = Math.max(0, start - WINDOW);
  // The `x` keeps the window's edge from passing for the start of a line.
  const lead = (from > 0 ? "x" : "") + text.slice(from, start);
  const matchesAt = (pattern: RegExp | undefined, subject: string, index: number): boolean => {
    if (pattern === undefined) return false;
    pattern.lastIndex = index;
    return pattern.test(subject);
  };
  const tests = TESTS.get(shape);
  return (
    matchesAt(tests?.after, text, end) &&
    matchesAt(tests?.before, lead, lead.length) &&
    !matchesAt(shape.unless, lead, lead.length)
  );
}

/** Whether the name that stands at this offset is defined there. */
export function definesAt(text: string, offset: number, { kind, name }: Sought): boolean {
  return SHAPES[kind].some((shape) => fits(shape, text, offset, offset + name.length));
}

/** Which of the sought names a text supplies. They are given by name; a text that supplies one matches its query. */
export function definedIn<T extends Sought>(text: string, byName: ReadonlyMap<string, T[]>): Set<T> {
  const found = new Set<T>();
  for (const { 0: word, index } of text.matchAll(IDENTIFIER)) {
    for (const item of byName.get(word) ?? []) {
      if (!found.has(item) && definesAt(text, index, item)) found.add(item);
    }
  }
  return found;
}
