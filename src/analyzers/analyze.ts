import { lowerCppFile } from "./cpp/declarations.js";
import { maskCpp } from "./cpp/mask.js";
import { lowerCsharpFile } from "./csharp/declarations.js";
import { maskCsharp } from "./csharp/mask.js";
import type { FileFacts, Language, Macro } from "./facts.js";
import { parse } from "./parser.js";
import { type Masked, Source } from "./source.js";
import { MAX_BRACKET_DEPTH } from "./text/brackets.js";
import { containsBinaryData, withoutNumberTables } from "./text/bulk-data.js";
import { findUnparsedCalls } from "./unparsed-calls.js";

const MAX_VARIANTS = 4;

/** Extracts the facts of a file's text. `macros` are those that it takes from headers. */
export function analyze(text: string, language: Language, macros: Macro[] = []): FileFacts {
  const unified = text.replace(/\r(?!\n)/g, "\n");
  const mask = (variant: number): Masked =>
    language === "cpp" ? maskCpp(unified, macros, variant) : maskCsharp(unified, variant);
  const first = mask(0);
  const facts = read(unified, first, language);
  // An `#if` inside a statement is parsed once for each arm. Later variants add the functions that contain it.
  for (let variant = 1; variant < Math.min(first.variants, MAX_VARIANTS) && !facts.limit; variant++) {
    const other = read(unified, mask(variant), language);
    if (other.limit) return other;
    facts.functions.push(
      ...other.functions.filter(({ start, end }) => first.dropped.some((arm) => arm.start < end && start < arm.end)),
    );
    const stillLost = new Set(other.unparsedCalls.map(({ name, line }) => `${name} ${line}`));
    facts.unparsedCalls = facts.unparsedCalls.filter(({ name, line }) => stillLost.has(`${name} ${line}`));
  }
  return facts;
}

function read(text: string, masked: Masked, language: Language): FileFacts {
  const lists = {
    functions: [],
    variables: [],
    classes: [],
    usings: [],
    macros: [],
    includes: [],
    arms: [],
    markers: [],
    unparsedCalls: [],
  };
  const facts: FileFacts = { language, ...lists };
  if (masked.bracketDepth > MAX_BRACKET_DEPTH)
    return { ...facts, limit: `brackets nest over ${MAX_BRACKET_DEPTH} deep` };
  if (containsBinaryData(masked.code)) return { ...facts, limit: "it holds binary data" };
  const code = withoutNumberTables(masked.code);
  const root = parse(code, language);
  // A failure, unlike a limit, is not cached: the machine may only have been busy.
  if (!root) throw new Error("it takes too long");
  const source = new Source(text, { ...masked, code }, facts);
  Object.assign(facts, { macros: masked.macros, includes: masked.includes, arms: masked.arms });
  (language === "cpp" ? lowerCppFile : lowerCsharpFile)(root, source);
  return { ...facts, markers: source.markers(), unparsedCalls: findUnparsedCalls(source) };
}
