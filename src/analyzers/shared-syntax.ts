// Lowering that is the same for C++ and C#.
import { indexBy } from "../workspace/collections.js";
import { armCondition } from "./arm-condition.js";
import type { Branch, Enumerator, Expression, PreprocessorArm, Span, Statement } from "./facts.js";
import { fieldOf, type SyntaxNode } from "./parser.js";
import type { Source } from "./source.js";
import { lastAtOrBefore } from "./text/ranges.js";

export type LowerExpression = (node: SyntaxNode | undefined, source: Source) => Expression;

function operatorOf(node: SyntaxNode, source: Source): string {
  return source.between(fieldOf(node, "left")?.end ?? node.start, fieldOf(node, "right")?.start ?? node.end);
}

const WORD_OPERATORS: Record<string, string> = { and: "&&", or: "||", not: "!", not_eq: "!=" };

function lowerBinary(node: SyntaxNode, source: Source, lower: LowerExpression): Expression {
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

/** Prefix and postfix operators. `x++` is `x += 1`. */
function lowerUnary(node: SyntaxNode, source: Source, lower: LowerExpression): Expression {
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

/** The expressions that both grammars have. Any other is opaque, but its parts are kept. */
export function lowerSharedExpression(node: SyntaxNode, source: Source, lower: LowerExpression): Expression {
  const part = (field: string): Expression => lower(fieldOf(node, field), source);
  switch (node.type) {
    case "binary_expression":
    case "comma_expression":
      return lowerBinary(node, source, lower);
    case "assignment_expression":
      return { kind: "assign", operator: operatorOf(node, source), target: part("left"), value: part("right") };
    case "conditional_expression":
      return {
        kind: "conditional",
        condition: part("condition"),
        whenTrue: part("consequence"),
        whenFalse: part("alternative"),
      };
    case "cast_expression":
      return { kind: "cast", type: source.compact(fieldOf(node, "type")), operand: part("value") };
    default:
      if (/(unary|pointer|update)_expression$/.test(node.type)) return lowerUnary(node, source, lower);
      if (node.type === "ERROR") source.unread++;
      return { kind: "opaque", parts: node.children.map((child) => lower(child, source)) };
  }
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

export function lowerEnumerators(members: readonly SyntaxNode[], source: Source): Enumerator[] {
  let next: number | null = 0;
  return members.map((member) => {
    const written = fieldOf(member, "value");
    const given = written && /^-?\s*\d\w*$/.test(source.text(written)) ? lowerNumber(source.text(written)) : null;
    const value = written ? (given?.kind === "literal" ? Number(given.value) : null) : next;
    next = value === null ? null : value + 1;
    return { name: source.text(fieldOf(member, "name") ?? member), value };
  });
}

/** How one language lowers the parts of a statement. */
export interface PartLowering {
  expression: LowerExpression;
  body(node: SyntaxNode | undefined, source: Source): Statement[];
  /** The condition of an `if` or a `while`. */
  test(node: SyntaxNode | undefined, source: Source): Omit<Branch, "body">;
}

/** The statements that both grammars have; null for any other. */
export function lowerSharedStatement(node: SyntaxNode, source: Source, lower: PartLowering): Statement | null {
  const span = source.span(node);
  const body = (): Statement[] => lower.body(fieldOf(node, "body"), source);
  const part = (child: SyntaxNode | undefined): Expression | undefined => child && lower.expression(child, source);
  const [test, step] = [fieldOf(node, "condition"), fieldOf(node, "update")];
  switch (node.type) {
    case "return_statement":
      return { kind: "return", value: part(node.children[0]), ...span };
    case "block":
    case "compound_statement":
      return { kind: "block", body: lower.body(node, source), ...span };
    case "if_statement":
      return lowerIfChain(node, source, lower);
    case "while_statement":
      return { kind: "loop", setup: [], ...lower.test(test, source), body: body(), ...span };
    case "do_statement":
      return { kind: "loop", setup: [], body: body(), condition: part(test), bodyFirst: true, ...span };
    case "for_statement": {
      const setup = lower.body(fieldOf(node, "initializer"), source);
      return { kind: "loop", setup, condition: part(test), step: part(step), body: body(), ...span };
    }
    case "break_statement":
    case "continue_statement":
      return { kind: node.type === "break_statement" ? "break" : "continue", ...span };
    default:
      return null;
  }
}

/** Flattens `if ... else if ... else`, which the grammars nest. */
function lowerIfChain(node: SyntaxNode, source: Source, lower: PartLowering): Statement {
  const branches: Branch[] = [];
  let link: SyntaxNode | undefined = node;
  while (link?.type === "if_statement") {
    if (link.children.some((child) => child.type === "ERROR")) source.unread++;
    branches.push({
      ...lower.test(fieldOf(link, "condition"), source),
      body: lower.body(fieldOf(link, "consequence"), source),
    });
    link = fieldOf(link, "alternative");
    if (link?.type === "else_clause") link = link.children[0];
  }
  return { kind: "if", branches, ...(link && { otherwise: lower.body(link, source) }), ...source.span(node) };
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
