// Expands the project's macros as text, and remembers where each piece came from.
import type { Macro } from "../facts.js";
import { matchBrackets } from "../text/brackets.js";
import { lastAtOrBefore, skipSpace } from "../text/ranges.js";
import type { MacroTable } from "./macro-table.js";

interface Token {
  text: string;
  /** Its offset in the file; -1 when it comes from a macro's body. */
  origin: number;
}

/** From `at` on, the expanded text is a copy of the file at `origin`, or stands for the macro call `origin`..`end`. */
interface Segment {
  at: number;
  origin: number;
  end?: number;
}

export interface Expanded {
  text: string;
  toOriginal: (offset: number, side: "start" | "end") => number;
}

const TOKEN = /\s+|\w+|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.){1,10}'|##|./gs;
/** Macros that double at each level would never end. One that is past a limit stays as it is written. */
const MAX_TOKENS_PER_CALL = 200_000;
const MAX_TOKENS_PER_FILE = 5_000_000;
const MAX_MACRO_DEPTH = 64;

class TooLarge extends Error {}

function tokenize(text: string, origin: number): Token[] {
  return Array.from(text.matchAll(TOKEN), (match) => ({
    text: match[0],
    origin: origin < 0 ? -1 : origin + match.index,
  }));
}

const isSpace = (token: Token | undefined): boolean => token?.text.trim() === "";

function trim(tokens: Token[]): Token[] {
  const first = tokens.findIndex((token) => !isSpace(token));
  return first < 0 ? [] : tokens.slice(first, tokens.findLastIndex((token) => !isSpace(token)) + 1);
}

class Expansion {
  tokensUsed = 0;

  constructor(private readonly lookUp: (name: string) => Macro | null) {}

  expand(tokens: Token[], hideSet: readonly string[]): Token[] {
    this.tokensUsed += tokens.length;
    if (this.tokensUsed > MAX_TOKENS_PER_CALL || hideSet.length > MAX_MACRO_DEPTH) throw new TooLarge();
    const output: Token[] = [];
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index] as Token;
      const macro = hideSet.includes(token.text) ? null : this.lookUp(token.text);
      const call = macro?.parameters ? readArguments(tokens, index + 1) : { args: [], end: index };
      if (!macro || !call) {
        output.push(token);
        continue;
      }
      const body = this.substitute(macro, call.args, hideSet);
      for (const expanded of this.expand(body, [...hideSet, macro.name])) output.push(expanded);
      index = call.end;
    }
    return output;
  }

  private substitute(macro: Macro, args: Token[][], hideSet: readonly string[]): Token[] {
    const values = new Map<string, Token[]>();
    macro.parameters?.forEach((parameter, index) => {
      if (!parameter.endsWith("...")) values.set(parameter, trim(args[index] ?? []));
      else {
        const rest = args.slice(index).flatMap((arg, at) => (at > 0 ? [{ text: ",", origin: -1 }, ...arg] : arg));
        values.set(parameter.slice(0, -3).trim() || "__VA_ARGS__", trim(rest));
      }
    });
    const body = tokenize(macro.body, -1).filter((token) => !isSpace(token));
    const spaced = tokenize(macro.body, -1).flatMap((token, at, all) => (isSpace(token) ? [] : [isSpace(all[at - 1])]));
    const output: Token[] = [];
    for (const [index, token] of body.entries()) {
      const previous = body[index - 1]?.text;
      const value = values.get(token.text);
      if (token.text === "##" || (token.text === "#" && values.has(body[index + 1]?.text ?? ""))) continue;
      let pieces = value ?? [token];
      if (value && previous === "#") pieces = [{ text: stringify(value), origin: -1 }];
      else if (value && previous !== "##" && body[index + 1]?.text !== "##")
        pieces = this.expand(value, [...hideSet, ""]);
      const last = output.at(-1);
      if (previous === "##" && last?.text === "," && pieces.length === 0) output.pop();
      else if (previous === "##" && last && pieces[0] && /^\w+$/.test(last.text + pieces[0].text)) {
        output[output.length - 1] = { text: last.text + pieces[0].text, origin: -1 };
        pieces = pieces.slice(1);
      } else if (previous !== "##" && (spaced[index] || previous === "#")) output.push({ text: " ", origin: -1 });
      for (const piece of pieces) output.push(piece);
    }
    return output;
  }
}

function stringify(tokens: Token[]): string {
  return JSON.stringify(tokens.map((token) => (isSpace(token) ? " " : token.text)).join(""));
}

function readArguments(tokens: Token[], from: number): { args: Token[][]; end: number } | null {
  let index = from;
  while (isSpace(tokens[index])) index++;
  if (tokens[index]?.text !== "(") return null;
  const args: Token[][] = [[]];
  for (let depth = 0; ++index < tokens.length; ) {
    const token = tokens[index] as Token;
    if (token.text === ")" && depth === 0) return { args, end: index };
    if (token.text === "(") depth++;
    else if (token.text === ")") depth--;
    if (token.text === "," && depth === 0) args.push([]);
    else args.at(-1)?.push(token);
  }
  return null;
}

/** `text` has no comments or directives; `code` is the same with empty strings. Null when no macro is used. */
export function expandMacros(text: string, code: string, table: MacroTable): Expanded | null {
  if (table.isEmpty) return null;
  let expanded = "";
  const segments: Segment[] = [];
  let ends: Map<number, number> | undefined;
  let done = 0;
  let tokensUsed = 0;
  const emit = (piece: string, segment: Omit<Segment, "at">): void => {
    if (piece === "") return;
    segments.push({ at: expanded.length, ...segment });
    expanded += piece;
  };
  for (const { 0: name, index: start } of code.matchAll(/\b[A-Za-z_]\w*/g)) {
    const macro = start >= done && tokensUsed < MAX_TOKENS_PER_FILE ? table.at(name, start) : null;
    if (!macro) continue;
    ends ??= matchBrackets(code).ends;
    const bracket = skipSpace(code, start + name.length);
    const end = macro.parameters ? code[bracket] === "(" && ends.get(bracket) : start + name.length;
    if (!end) continue;
    const expansion = new Expansion((inner) => table.at(inner, start));
    try {
      const tokens = expansion.expand(tokenize(text.slice(start, end), start), []);
      emit(text.slice(done, start), { origin: done });
      for (const token of tokens)
        emit(token.text, token.origin < 0 ? { origin: start, end } : { origin: token.origin });
      done = end;
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
    }
    tokensUsed += expansion.tokensUsed;
  }
  if (done === 0) return null;
  emit(text.slice(done), { origin: done });
  const toOriginal: Expanded["toOriginal"] = (offset, side) => {
    const segment = segments[lastAtOrBefore(segments, side === "end" ? offset - 1 : offset, ({ at }) => at)];
    if (!segment) return 0;
    if (segment.end === undefined) return segment.origin + offset - segment.at;
    return side === "end" ? segment.end : segment.origin;
  };
  return { text: expanded, toOriginal };
}
