// Makes Unreal C++ into something that the grammar can parse, without moving a character.
import { partitionPoint } from "../../workspace/collections.js";
import type { Macro } from "../facts.js";
import type { Masked } from "../source.js";
import { MAX_BRACKET_DEPTH, matchBrackets } from "../text/brackets.js";
import { preprocess } from "../text/directives.js";
import { emptyStrings, lex } from "../text/lexer.js";
import { blank, matchAt, type Replacement, skipSpace, skipSpaceBack } from "../text/ranges.js";
import { expandMacros } from "./macro-expansion.js";
import { MacroTable } from "./macro-table.js";

/** Engine macros that precede a name and do not affect the analysis. */
const PREFIX = /^(\w+_API|IN|OUT)$/;
/** Engine macros that decorate a declaration, with or without arguments. */
const DECORATION =
  /^(U(CLASS|STRUCT|ENUM|PROPERTY|FUNCTION|INTERFACE|DELEGATE|META|PARAM)|GENERATED_\w*BODY\w*|PRAGMA_\w+|FORCE(NO)?INLINE\w*|UE_(DEPRECATED\w*|NODISCARD\w*|FORCEINLINE\w*|NORETURN|LIFETIMEBOUND|(DIS|EN)ABLE_OPTIMIZATION\w*)|THIRD_PARTY_INCLUDES_\w+|CA_SUPPRESS|RESTRICT|PURE_VIRTUAL|SLATE_\w+)$/;
/** Engine macros that declare something of no interest, with arguments that are not expressions. */
const DECLARING_MACRO = /^(UE_)?(DECLARE|DEFINE|IMPLEMENT|ENUM_CLASS|ENUM_RANGE|CSV_DE)\w*$/;
/** The specifiers of a `UPROPERTY` that change how it is written to JSON. */
const JSON_SPECIFIER = /\b(Transient|Instanced)\b/g;
/** The variable that `ON_SCOPE_EXIT` is rewritten to assign its lambda to. */
export const SCOPE_EXIT = "_OnExit";
/** Engine macros that open or close a body, with code that does the same and is no longer than the name. */
const SYNTAX_MACROS = new Map([
  ["ON_SCOPE_EXIT", `${SCOPE_EXIT} = [&]`],
  ["BEGIN_JSON_SERIALIZER", "void Serialize(){"],
  ["BEGIN_ONLINE_JSON_SERIALIZER", "void Serialize(){"],
  ["END_JSON_SERIALIZER", "}"],
  ["END_ONLINE_JSON_SERIALIZER", "}"],
]);
const REWRITE_CANDIDATE = /\b[A-Z](?:[A-Z0-9]+(?:_\w+)?|_API)\b|->\*|=\s*\{\s*\}(?=\s*[,)])|\[\[[\w\s:,()"]*\]\]/g;
const STRING_MACRO = /\(\s*((?:"[ ]*"\s*)+)\)/y;

export function maskCpp(original: string, headerMacros: readonly Macro[], variant = 0): Masked {
  const { comments, strings } = lex(original, "cpp");
  const uncommented = blank(original, comments);
  const skeleton = emptyStrings(uncommented, strings);
  const { directives, arms, dead, dropped, variants } = preprocess(uncommented, skeleton, variant);
  const table = new MacroTable(directives, arms, headerMacros);
  const live = blank(uncommented, dead);
  const liveCode = blank(skeleton, dead);
  const expanded = expandMacros(live, liveCode, table);
  const literals = expanded?.text ?? live;
  const compiled = expanded ? emptyStrings(literals, lex(literals, "cpp").strings) : liveCode;
  const toOriginal = expanded?.toOriginal ?? ((offset: number): number => offset);
  // The inverse of `toOriginal`, for an offset outside every macro call.
  const toExpanded = (offset: number): number =>
    expanded ? partitionPoint(0, compiled.length, (at) => expanded.toOriginal(at, "start") < offset) : offset;
  const droppedRanges = dropped.map(({ start, end }) => ({ start: toExpanded(start), end: toExpanded(end) }));
  const kept = blank(compiled, droppedRanges);
  const { ends, maxDepth } = matchBrackets(kept, MAX_BRACKET_DEPTH);
  const { replacements, annotations } = findRewrites(kept, ends);
  const code = blank(kept, replacements);
  return {
    code,
    literals,
    compiled: dropped.length > 0 ? blank(compiled, replacements) : code,
    toOriginal,
    annotations: new Map(annotations.map(({ names, end }) => [skipSpace(code, end), names])),
    bracketDepth: maxDepth,
    variants,
    comments,
    dropped,
    arms,
    macros: table.ownAt(original.length),
    inclusions: directives
      .filter(({ keyword }) => keyword === "include")
      .map(({ start }) => ({ start, macros: table.ownAt(start) })),
    includes: directives.flatMap(({ keyword, argument }) => {
      const path = keyword === "include" && /["<]([^">]+)/.exec(argument)?.[1];
      return path ? [path.replaceAll("\\", "/")] : [];
    }),
  };
}

interface Rewrites {
  replacements: Replacement[];
  annotations: { names: string[]; end: number }[];
}

function findRewrites(code: string, ends: ReadonlyMap<number, number>): Rewrites {
  const replacements: Replacement[] = [];
  const annotations: Rewrites["annotations"] = [];
  /** Where the last macro that stands for a whole statement or decoration ends. */
  let handledEnd = 0;
  for (const { 0: word, index: start } of code.matchAll(REWRITE_CANDIDATE)) {
    const wordEnd = start + word.length;
    if (start < handledEnd) continue;
    if (!/^\w/.test(word)) {
      // The grammar has neither `->*` nor `= {}` as a default argument.
      replacements.push({ start, end: wordEnd, text: word === "->*" ? " .*" : word[0] === "=" ? "=_" : "" });
      continue;
    }
    const syntax = SYNTAX_MACROS.get(word);
    if (syntax) {
      replacements.push({ start, end: wordEnd, text: syntax });
      handledEnd = wordEnd;
      continue;
    }
    if (word === "TEXT") {
      // Without the macro, adjacent texts are adjacent literals.
      if (!matchAt(STRING_MACRO, code, skipSpace(code, wordEnd))) continue;
      const end = STRING_MACRO.lastIndex;
      replacements.push({ start, end: code.indexOf('"', start) }, { start: end - 1, end });
      continue;
    }
    const bracket = skipSpace(code, wordEnd);
    const takesArguments = code[bracket] === "(" && !/_API$|^FORCE|^PRAGMA_(DIS|EN)ABLE/.test(word);
    const end = (takesArguments && ends.get(bracket)) || wordEnd;
    const before = skipSpaceBack(code, start);
    const next = skipSpace(code, end);
    const startsStatement =
      before <= handledEnd || /[;{}]/.test(code[before - 1] ?? "") || /[^:]:$/.test(code.slice(before - 2, before));
    const endsLine = next >= code.length || (/[\w}~]/.test(code[next] ?? "") && code.slice(end, next).includes("\n"));
    const isValue = PREFIX.test(word) && !/[\w~[]/.test(code[next] ?? "");
    if (
      ((PREFIX.test(word) || DECORATION.test(word)) && !isValue) ||
      (DECLARING_MACRO.test(word) && startsStatement && code[next] !== "{" && end > wordEnd)
    ) {
      replacements.push({ start, end, text: word === "PURE_VIRTUAL" ? "=0;" : "" });
      if (word === "UPROPERTY" || word === "UFUNCTION")
        annotations.push({ names: [word, ...(code.slice(wordEnd, end).match(JSON_SPECIFIER) ?? [])], end });
      handledEnd = end;
    } else if (startsStatement && endsLine && (end > wordEnd || (word.includes("_") && code[next] !== "}"))) {
      // A macro that brings its own semicolon would otherwise swallow the next statement as a declaration.
      if (end === wordEnd) replacements.push({ start, end });
      else if (end < code.length) replacements.push({ start: end, end: end + 1, text: ";" });
      if (end === wordEnd || !/["]|->\*/.test(code.slice(start, end))) handledEnd = end;
    }
  }
  return { replacements, annotations };
}
