// Blanks the C# that the grammar cannot parse, and keeps every offset.
import type { Masked } from "../source.js";
import { MAX_BRACKET_DEPTH, matchBrackets } from "../text/brackets.js";
import { preprocess } from "../text/directives.js";
import { emptyStrings, lex } from "../text/lexer.js";
import { blank, type Replacement } from "../text/ranges.js";

/** An empty collection expression, but not the `[]` of an array type. */
const EMPTY_COLLECTION = /\[(?<=(?:[=(,:]|=>|\?\?|\s\?|\breturn)\s{0,80}\[)\s*\]/g;

/** The grammar takes the `&& b` of `a is null && b` as part of the pattern. */
const NULL_TEST = /\bis[ \t]+(not[ \t]+)?(?=null\b(?!\s*(?:or|and)\b))/g;
/** The grammar has none in a collection expression or after `with`. */
const TRAILING_COMMA = /,(?=\s*[\]}])(?<![[,]\s?,)/g;

export function maskCsharp(original: string, variant = 0): Masked {
  const { comments, strings } = lex(original, "csharp");
  const literals = blank(original, comments);
  const skeleton = emptyStrings(literals, strings);
  const { arms, dead, dropped, variants } = preprocess(literals, skeleton, variant);
  const compiled = blank(skeleton, dead);
  const kept = blank(compiled, dropped);
  const replacements = Array.from(kept.matchAll(EMPTY_COLLECTION), (match): Replacement => {
    return { start: match.index, end: match.index + match[0].length, text: "__" };
  });
  for (const { index: start, 0: text, 1: negated } of kept.matchAll(NULL_TEST))
    replacements.push({ start, end: start + text.length, text: negated ? "!=" : "==" });
  for (const { index: start } of kept.matchAll(TRAILING_COMMA)) replacements.push({ start, end: start + 1, text: " " });
  // The holes of an interpolated string are code, so the parser needs those strings whole.
  for (const { start, end } of strings) {
    const text = literals.slice(start, end);
    if (kept[start] === '"' && /^@?\$@?"(?!"")/.test(text) && text.endsWith('"'))
      replacements.push({ start, end, text });
  }
  const code = blank(kept, replacements);
  return {
    code,
    literals,
    compiled,
    toOriginal: (offset) => offset,
    annotations: new Map(),
    bracketDepth: matchBrackets(kept, MAX_BRACKET_DEPTH).maxDepth,
    variants,
    comments,
    dropped,
    arms,
    macros: [],
    includes: [],
  };
}
