// What a definition of a name looks like in plain text. A false match only costs a parse, so the forms are loose.
import { matchAt } from "../analyzers/text/ranges.js";
import type { SearchTerm } from "../cache/searched-symbols.js";
import type { SearchQuery } from "../workspace/source-tree.js";

/** The text on a line before and after a name, in the syntax that ripgrep and JavaScript share. */
interface DefinitionForm {
  before: string;
  after: string;
  /** Tested at the name, for what ripgrep cannot express or see on one line. */
  unless?: RegExp;
}

const LINE_START = String.raw`(?:^|\r)[ \t]*`;
const TYPE_END = String.raw`(?:[\w>\]?)/][ \t]+|[*&][ \t]*|::)`;
const KEYWORD = String.raw`\b(?:return|else|new|await|throw|case|in|is|as|do|goto|delete|co_return)`;
const QUALIFIERS = String.raw`(?:\w+(?:<[^<>]*>)?::)*`;
/** What precedes a name that is used and not declared: an operator, a keyword or the end of a statement. */
const USED = new RegExp(
  String.raw`(?<=(?:(?:[=(!|+;{}]|&&|=>|<<|\s\?|${KEYWORD})\s*[*&]?|//[^\r\n"]*)${QUALIFIERS})`,
  "y",
);
const USED_OR_ARGUMENT = new RegExp(String.raw`${USED.source}|(?<=,\s*[*&]?${QUALIFIERS})`, "y");

const MACRO: DefinitionForm = { before: String.raw`define[ \t]+`, after: String.raw`\b` };
const TYPES: DefinitionForm[] = [
  {
    before: String.raw`(?:class|struct|enum|union|interface|record|namespace)[ \t](?:(?:[^:;{}<>,\r\n]|::)*(?:[ \t.]|::))?`,
    after: String.raw`[ \t]*(?:final\b|sealed\b|where\b|[:{<(/\r]|$)`,
  },
  { before: String.raw`(?:using|namespace)[ \t]+`, after: String.raw`[ \t]*=` },
  { before: String.raw`typedef[ \t][^;\r\n]*[ \t*&>]`, after: String.raw`[ \t]*;` },
];
const FORMS: Record<SearchTerm["kind"], DefinitionForm[]> = {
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

const COMPILED = new Map(
  Object.values(FORMS)
    .flat()
    .map((form) => [form, { before: new RegExp(`(?<=${form.before})`, "my"), after: new RegExp(form.after, "my") }]),
);

/** Past this many names the pattern grows slow to build, and the rest are searched as plain words. */
const MAX_NAMES_IN_PATTERN = 200;
export const IDENTIFIER = /[A-Za-z_\u00c0-\u1fff\u3040-\ud7ff][\w\u00c0-\u1fff\u3040-\ud7ff]*/g;
/** Lookbehinds see no further back than this, which keeps a huge one-line file quick. */
const LOOKBEHIND_WINDOW = 300;

function bytePattern(bytes: Buffer): string {
  return bytes.toString("latin1").replace(/\W/g, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

/** The word in UTF-8 or any code page: they differ only in the bytes that they have for what is not ASCII. */
function multibytePattern(word: string): string {
  return word
    .split(/\P{ASCII}+/u)
    .map((part) => bytePattern(Buffer.from(part)))
    .join(String.raw`[\x80-\xff][\x40-\xff]*`);
}

/** ripgrep decodes UTF-16 only after a BOM. Without its last zero byte, an ASCII word is the same in both byte orders. */
function utf16Patterns(word: string): string[] {
  const bytes = Buffer.from(word, "utf16le");
  const orders = /\P{ASCII}/u.test(word) ? [bytes, Buffer.from(bytes).swap16()] : [bytes.subarray(0, -1)];
  // ripgrep searches line by line, and half a character may be a line feed.
  return orders.flatMap((order) => bytePattern(order).split("\\x0a").find(Boolean) ?? []);
}

/**
 * One pattern that is looser than all the terms' forms. It lets ripgrep skip ahead to the names, where a pattern per
 * form makes it step through every byte. The run of high bytes stops it from expanding every name and suffix pair.
 */
function definitionPattern(terms: SearchTerm[]): string {
  const anyOf = (parts: string[]): string => `(?:${[...new Set(parts)].join("|")})`;
  const forms = terms.flatMap(({ kind }) => FORMS[kind]).filter((form) => form !== MACRO);
  const before = anyOf([String.raw`[\x80-\xff]`, ...forms.map((form) => form.before)]);
  const after = anyOf(forms.map((form) => form.after));
  const names = String.raw`${anyOf(terms.map(({ name }) => name))}[\x80-\xff]*`;
  // Anything may follow a macro's name, which would make every other form match too.
  return String.raw`${before}${names}${after}|(?:[\x80-\xff]|${MACRO.before})${names}${MACRO.after}`;
}

/** One query for the files that contain any of the words or may define any of the names. */
export function queryFor(plainWords: string[], terms: SearchTerm[]): SearchQuery {
  const words = [...new Set([...plainWords, ...terms.map(({ name }) => name)])];
  // Short names are the likeliest to be common.
  const byForm = terms
    .filter(({ kind, name }) => kind !== "uses" && /^\w+$/.test(name))
    .sort((a, b) => a.name.length - b.name.length)
    .slice(0, MAX_NAMES_IN_PATTERN);
  const literals = new Set([...plainWords, ...terms.filter((term) => !byForm.includes(term)).map(({ name }) => name)]);
  const patterns = [
    ...[...literals].map(multibytePattern),
    ...words.flatMap(utf16Patterns),
    ...[...new Set(byForm.map(({ kind }) => kind))].map((kind) =>
      definitionPattern(byForm.filter((term) => term.kind === kind)),
    ),
  ];
  return { words, patterns };
}

function matchesForm(form: DefinitionForm, text: string, start: number, end: number): boolean {
  const compiled = COMPILED.get(form);
  if (!compiled || !matchAt(compiled.after, text, end)) return false;
  const from = Math.max(0, start - LOOKBEHIND_WINDOW);
  // The `x` keeps the window's edge from counting as the start of a line.
  const lead = (from > 0 ? "x" : "") + text.slice(from, start);
  if (!matchAt(compiled.before, lead, lead.length)) return false;
  return !form.unless || !matchAt(form.unless, lead, lead.length);
}

/** Whether the name at this offset is defined there. */
export function definesAt(text: string, offset: number, { kind, name }: SearchTerm): boolean {
  return FORMS[kind].some((form) => matchesForm(form, text, offset, offset + name.length));
}

/** Which of the terms, indexed by name, a text defines. A text that defines one always matches its query. */
export function definedIn<T extends SearchTerm>(text: string, byName: ReadonlyMap<string, T[]>): Set<T> {
  const found = new Set<T>();
  for (const { 0: word, index } of text.matchAll(IDENTIFIER)) {
    for (const term of byName.get(word) ?? []) {
      if (!found.has(term) && definesAt(text, index, term)) found.add(term);
    }
  }
  return found;
}
