// Lowering that is the same for C++ and C#.
import { indexBy } from "../workspace/collections.js";
import { armCondition } from "./arm-condition.js";
import type { Branch, Expression, PreprocessorArm, Span, Statement } from "./facts.js";
import { fieldOf, type SyntaxNode } from "./parser.js";
import type { Source } from "./source.js";
import { lastAtOrBefore } from "./text/ranges.js";

export type LowerExpression = (node: SyntaxNode | undefined, source: Source) => Expression;

function operatorOf(node: SyntaxNode, source: Source): string {
  return source.between(fieldOf(node, "left")?.end ?? node.start, fieldOf(node, "right")?.start ?? node.end);
}

const WORD_OPERATORS: Record<string, string> = { and: "&&", or: "||", not: "!", not_eq: "!=" };

export function lowerBinary(node: SyntaxNode, source: Source, lower: LowerExpression): Expression {
  const operator = operatorOf(node, source);
  const operands: (SyntaxNode | undefined)[] = [];
  let left: SyntaxNode | undefined = node;
  while (left?.type === node.type && operatorOf(left, source) === operator) {
    operands.push(fieldOf(left, "right"));
    left = fieldOf(left, "left");
  }
  operands.push(left);
  const lowered = operands.reverse().map((operand) => lower(operand, source));
  return { kind: "binary", operator: WORD_OPERATORS[operator] ?? operator, operands: lowered };
}

export function lowerAssignment(node: SyntaxNode, source: Source, lower: LowerExpression): Expression {
  const target = lower(fieldOf(node, "left"), source);
  return { kind: "assign", operator: operatorOf(node, source), target, value: lower(fieldOf(node, "right"), source) };
}

/** Prefix and postfix operators. `x++` is `x += 1`. */
export function lowerUnary(node: SyntaxNode, source: Source, lower: LowerExpression): Expression {
  const inner = node.children[0];
  const operand = lower(inner, source);
  if (!inner) return operand;
  const prefix = source.between(node.start, inner.start);
  const operator = prefix || source.between(inner.end, node.end);
  if (operator === "++" || operator === "--") {
    const value: Expression = { kind: "literal", value: 1, type: "int" };
    return { kind: "assign", operator: `${operator[0]}=`, target: operand, value };
  }
  return prefix ? { kind: "unary", operator: WORD_OPERATORS[operator] ?? operator, operand } : operand;
}

export function lowerConditional(node: SyntaxNode, source: Source, lower: LowerExpression): Expression {
  return {
    kind: "conditional",
    condition: lower(fieldOf(node, "condition"), source),
    whenTrue: lower(fieldOf(node, "consequence"), source),
    whenFalse: lower(fieldOf(node, "alternative"), source),
  };
}

export function lowerNumber(written: string): Expression {
  const text = written.replace(/['_\s]/g, "").toLowerCase();
  const sign = text.startsWith("-") ? -1 : 1;
  const digits = text.replace(/^[-+]/, "");
  const whole = /^(0x[\da-f]+|0b[01]+|\d+)([ul]*)$/.exec(digits);
  const value = sign * (whole ? Number(whole[1]) : Number.parseFloat(digits));
  const fraction = digits.endsWith("f") ? "float" : digits.endsWith("m") ? "decimal" : "double";
  const type = whole ? (whole[2]?.includes("l") || value >= 2 ** 32 ? "long" : whole[2] ? "uint" : "int") : fraction;
  return Number.isFinite(value) ? { kind: "literal", value: value || 0, type } : { kind: "opaque", parts: [], type };
}

/** Flattens `if ... else if ... else`, which the grammars nest. */
export function lowerIfChain(
  node: SyntaxNode,
  source: Source,
  lowerTest: (condition: SyntaxNode | undefined) => Omit<Branch, "body">,
  lowerBody: (body: SyntaxNode | undefined) => Statement[],
): Statement {
  const branches: Branch[] = [];
  let link: SyntaxNode | undefined = node;
  while (link?.type === "if_statement") {
    if (link.children.some((child) => child.type === "ERROR")) source.unread++;
    branches.push({ ...lowerTest(fieldOf(link, "condition")), body: lowerBody(fieldOf(link, "consequence")) });
    link = fieldOf(link, "alternative");
    if (link?.type === "else_clause") link = link.children[0];
  }
  return { kind: "if", branches, ...(link && { otherwise: lowerBody(link) }), ...source.span(node) };
}

/** Puts the statements under each `#if` of a block back into branches; the parser saw them in a row. */
export function groupByArms(statements: Statement[], block: Span, source: Source): Statement[] {
  const all = source.masked.arms;
  const from = lastAtOrBefore(all, block.start, (arm) => arm.start) + 1;
  const inside = all.slice(from, lastAtOrBefore(all, block.end, (arm) => arm.start) + 1);
  if (inside.length === 0) return statements;
  const groups = indexBy(inside, (arm) => arm.group);
  let grouped = statements;
  // Inner groups start later, so going backwards folds them first.
  for (const [start, arms] of [...groups].reverse()) {
    const end = (arms.at(-1) as PreprocessorArm).end;
    const first = grouped.findIndex((statement) => statement.end > start);
    const members = grouped.filter((statement) => statement.end > start && statement.start < end);
    const bodies = arms.map((arm) => members.filter((member) => member.start >= arm.start && member.end <= arm.end));
    if (members.length === 0 || bodies.flat().length !== members.length || end > block.end) continue;
    const choice: Statement = { kind: "if", branches: [], preprocessor: true, start, end, line: source.lineAt(start) };
    arms.forEach((arm, index) => {
      if (arm.condition) choice.branches.push({ condition: armCondition(arm), body: bodies[index] ?? [] });
      else choice.otherwise = bodies[index] ?? [];
    });
    grouped = grouped.toSpliced(first, members.length, choice);
  }
  return grouped;
}
