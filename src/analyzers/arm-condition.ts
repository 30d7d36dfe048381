// The test of an `#if` as an expression, in which the name `#X` stands for the preprocessor's test `X`.
import type { Expression, PreprocessorArm } from "./facts.js";

const OPPOSITES: Record<string, string> = { ">=": "<", "<=": ">", "!=": "==" };
/** A longer test is treated as one opaque name. */
const MAX_TEST_LENGTH = 400;

const negation = (operand: Expression): Expression => ({ kind: "unary", operator: "!", operand });

export function armCondition({ condition }: PreprocessorArm): Expression {
  const test = condition.replace(/\bdefined\s+(\w+)/g, "defined($1)").replace(/\s+/g, "");
  return test.length > MAX_TEST_LENGTH ? { kind: "name", name: `#${test}` } : expressionOf(test);
}

function expressionOf(test: string): Expression {
  const outline = outsideBrackets(test);
  for (const operator of ["||", "&&"]) {
    let start = 0;
    const parts = outline.split(operator).map(({ length }) => {
      start += length + operator.length;
      return test.slice(start - operator.length - length, start - operator.length);
    });
    if (parts.length > 1) return { kind: "binary", operator, operands: parts.map(expressionOf) };
  }
  if (/^\( *\)$/.test(outline)) return expressionOf(test.slice(1, -1));
  if (/^!+\w*(\( *\))?$/.test(outline)) return negation(expressionOf(test.slice(1)));
  const [, left, operator = "", right] = /^(\w+)([<>!]=)(\w+)$/.exec(test) ?? [];
  if (left) return negation(expressionOf(`${left}${OPPOSITES[operator]}${right}`));
  const [, name] = /^(\w+)==0$/.exec(test) ?? [];
  return name ? negation(expressionOf(name)) : { kind: "name", name: `#${test}` };
}

/** The text with blanks for what is inside its outermost brackets. */
function outsideBrackets(test: string): string {
  let depth = 0;
  return test.replace(/./g, (character) => {
    if (character === ")") depth--;
    const shown = depth > 0 ? " " : character;
    if (character === "(") depth++;
    return shown;
  });
}

/** A build sets at most one switch of each group. */
const EXCLUSIVE_GROUPS = [
  /^#PLATFORM_(WINDOWS|LINUX|MAC|IOS|ANDROID|SWITCH|PS\d|XSX|XBOXONE)$/,
  /^#UE_BUILD_(DEBUG|DEVELOPMENT|TEST|SHIPPING)$/,
  /^#UE_(EDITOR|SERVER)$/,
];

/** An id shared by switches that exclude each other; null for an independent switch. */
export function exclusiveGroupOf(name: string): string | null {
  return EXCLUSIVE_GROUPS.find((group) => group.test(name))?.source ?? null;
}
