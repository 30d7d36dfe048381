// Reads preprocessor lines, and decides which arms of each `#if` the parser gets to see.
import type { PreprocessorArm } from "../facts.js";
import { blank, type Range, skipSpaceBack } from "./ranges.js";

export interface Directive extends Range {
  keyword: string;
  /** What follows the keyword, with continued lines joined. */
  argument: string;
}

export interface Preprocessed {
  /** Those outside dead code. */
  directives: Directive[];
  arms: PreprocessorArm[];
  /** Every directive, and code under `#if 0`. */
  dead: Range[];
  /** Live arms that would not parse beside the one that this variant keeps. */
  dropped: Range[];
  /** How many variants of the file it takes to see every arm. */
  variants: number;
}

interface IfGroup {
  start: number;
  arms: PreprocessorArm[];
  /** The arm being read, and whether it can ever be compiled. */
  open: { condition: string; start: number; live: boolean };
  /** An earlier arm is always taken, or the whole group is in dead code. */
  isDecided: boolean;
}

const NEVER = /^\(?\s*(0|false)\s*\)?(\s*&&[^|]*)?$/;
const ALWAYS = /^\(?\s*(1|true)\s*\)?$/;

/** `text` has blank comments; `code` has empty strings too. */
function findDirectives(text: string, code: string): Directive[] {
  const directives: Directive[] = [];
  const opener = /#(?<=(?:^|\n)[ \t\f\v]*#)[ \t]*(\w*)/g;
  for (let match = opener.exec(code); match; match = opener.exec(code)) {
    let end = code.indexOf("\n", match.index);
    while (end >= 0 && code[skipSpaceBack(code, end) - 1] === "\\" && !isEmptyLine(code, end)) {
      end = code.indexOf("\n", end + 1);
    }
    if (end < 0) end = code.length;
    const argument = text.slice(opener.lastIndex, end).replace(/\\[ \t]*\r?\n/g, " ");
    directives.push({ start: match.index, end, keyword: match[1] as string, argument: argument.trimEnd() });
    opener.lastIndex = end;
  }
  return directives;
}

function isEmptyLine(code: string, lineEnd: number): boolean {
  return code.lastIndexOf("\n", lineEnd - 1) >= skipSpaceBack(code, lineEnd);
}

function conditionOf({ keyword, argument }: Directive): string {
  const test = argument.trim().replace(/\s+/g, " ");
  if (keyword === "else") return "";
  if (keyword.endsWith("ndef")) return `!defined(${test})`;
  return keyword.endsWith("def") ? `defined(${test})` : test;
}

/** Of arms that cannot be parsed one after the other, the one numbered `variant` is kept, or the last. */
export function preprocess(text: string, code: string, variant: number): Preprocessed {
  const all = findDirectives(text, code);
  const result: Preprocessed = { directives: [], arms: [], dead: [...all], dropped: [], variants: 1 };
  const stack: IfGroup[] = [];
  const closed: IfGroup[] = [];
  const closeArm = (group: IfGroup, end: number): void => {
    const { condition, start, live } = group.open;
    if (!live) result.dead.push({ start, end });
    else group.arms.push({ group: group.start, condition, start, end });
  };
  for (const directive of all) {
    const opens = /^if(n?def)?$/.test(directive.keyword);
    let group = stack.at(-1);
    const live = group?.open.live ?? true;
    if (opens) {
      group = { start: directive.start, arms: [], open: { condition: "", start: 0, live }, isDecided: !live };
      stack.push(group);
    } else if (!group || !/^(else|elif(n?def)?|endif)$/.test(directive.keyword)) {
      if (live) result.directives.push(directive);
      continue;
    } else closeArm(group, directive.start);
    if (directive.keyword === "endif") {
      closed.push(stack.pop() as IfGroup);
      continue;
    }
    const condition = conditionOf(directive);
    group.open = { condition, start: directive.end, live: !group.isDecided && !NEVER.test(condition) };
    group.isDecided ||= ALWAYS.test(condition);
  }
  for (const group of stack.reverse()) {
    closeArm(group, code.length);
    closed.push(group);
  }
  const bare = closed.some((group) => group.arms.length > 1) ? blank(code, result.dead) : code;
  for (const group of closed) {
    const [first, ...rest] = group.arms;
    // What is left of `#if 1` or of `#if 0 ... #else` is plain code.
    if (!first || first.condition === "" || ALWAYS.test(first.condition)) continue;
    result.arms.push(...group.arms);
    if (rest.length === 0 || group.arms.every((arm) => isSelfContained(bare, arm, result.dropped))) continue;
    result.dropped.push(...group.arms.toSpliced(Math.min(variant, rest.length), 1));
    result.variants = Math.max(result.variants, group.arms.length);
  }
  result.arms.sort((a, b) => a.start - b.start);
  return result;
}

/** Whether an arm is whole statements, declarations or list items, so that its neighbour may follow it. */
function isSelfContained(code: string, arm: Range, dropped: readonly Range[]): boolean {
  const inner = dropped.filter((range) => range.start >= arm.start && range.end <= arm.end);
  const shifted = inner.map((range) => ({ start: range.start - arm.start, end: range.end - arm.start }));
  const body = blank(code.slice(arm.start, arm.end), shifted).trim();
  if (body === "") return true;
  let depth = 0;
  for (const [bracket] of body.matchAll(/[(){}]/g)) {
    depth += bracket === "(" || bracket === "{" ? 1 : -1;
    if (depth < 0) return false;
  }
  if (depth !== 0 || /^else\b/.test(body)) return false;
  const before = code[skipSpaceBack(code, arm.start) - 1] ?? ";";
  if (body.endsWith(",")) return enclosingBracket(code, arm.start) === "{";
  // A second arm cannot finish what the code before the first one began.
  if (/[=(,?+]/.test(before) || /\breturn\s*$/.test(code.slice(Math.max(0, arm.start - 200), arm.start))) return false;
  return /[;}:]$/.test(body) || /(^|[;}]\s*)[A-Z][A-Z0-9_]+\s*(\([^;]*\))?$/.test(body.slice(-2000));
}

function enclosingBracket(code: string, offset: number): string {
  let depth = 0;
  for (let at = offset - 1; at >= 0; at--) {
    const character = code[at] as string;
    if (character === ")" || character === "}") depth++;
    else if ((character === "(" || character === "{") && depth-- === 0) return character;
  }
  return "";
}
