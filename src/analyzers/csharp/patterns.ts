// C# patterns and `switch` expressions, as comparisons and type tests.
import type { Expression } from "../facts.js";
import { childOf, fieldOf, type SyntaxNode } from "../parser.js";
import { NOTHING, type Source } from "../source.js";
import { typeOfExpression } from "./creation.js";
import { lowerExpression } from "./expressions.js";

/** A longer `switch` is split in halves, whose tests are not known, so that it does not nest too deeply. */
const MAX_TESTED_ARMS = 64;
const TRUE: Expression = { kind: "literal", value: true };

const binary = (operator: string, ...operands: Expression[]): Expression => ({ kind: "binary", operator, operands });
const assign = (target: Expression, value: Expression): Expression => ({
  kind: "assign",
  operator: "=",
  target,
  value,
});

/** `is Client c`, `out var c` and `catch (Error e)`. */
export function declareInline(node: SyntaxNode, source: Source): Expression {
  const name = source.text(fieldOf(node, "name"));
  // The arms of a `switch` expression may each give one name another type.
  const repeated = source.hoisted.filter((other) => other.name === name);
  for (const other of repeated) other.type = "var";
  const type = (repeated.length === 0 && source.compact(fieldOf(node, "type"))) || "var";
  source.hoisted.push({ kind: "declare", name, type, ...source.span(node) });
  return { kind: "name", name };
}

/** Evaluates the subject once, however often `use` refers to it. */
function withSubject(
  node: SyntaxNode | undefined,
  source: Source,
  use: (subject: Expression) => Expression,
): Expression {
  const value = lowerExpression(node, source);
  if (!node || value.kind === "name") return use(value);
  const name = `<subject ${node.start}>`;
  // A lambda's parameter holds it, as the initialiser of a field has no statement to declare a variable before.
  const span = source.span(node);
  const body = [{ kind: "return" as const, value: use({ kind: "name", name }), ...span }];
  const callee: Expression = { kind: "lambda", parameters: [{ name, type: "var" }], captures: [], body, ...span };
  return { kind: "call", callee, args: [value], ...span };
}

export function lowerPattern(
  subject: SyntaxNode | undefined,
  pattern: SyntaxNode | undefined,
  source: Source,
): Expression {
  // The grammar takes what follows `&&` or `||` as part of a constant, so such a test has no known outcome.
  const swallows = ({ type, children }: SyntaxNode): boolean =>
    type === "binary_expression" || (type.endsWith("_pattern") && children.some(swallows));
  const test = withSubject(subject, source, (value) => matches(value, pattern, source));
  return pattern && swallows(pattern) ? { kind: "opaque", parts: [test], type: "bool" } : test;
}

function matches(subject: Expression, pattern: SyntaxNode | undefined, source: Source): Expression {
  return pattern ? source.nested(() => matchesNode(subject, pattern, source), pattern, NOTHING) : NOTHING;
}

function matchesNode(subject: Expression, pattern: SyntaxNode, source: Source): Expression {
  const [first] = pattern.children;
  const inner = (child: SyntaxNode | undefined): Expression => matches(subject, child, source);
  const isOfType = (type: SyntaxNode | undefined): Expression => binary("is", subject, typeOfExpression(type, source));
  switch (pattern.type) {
    case "discard":
      return TRUE;
    case "parenthesized_pattern":
      return inner(first);
    case "negated_pattern":
      return { kind: "unary", operator: "!", operand: inner(first) };
    case "and_pattern":
    case "or_pattern":
      return binary(pattern.type === "and_pattern" ? "&&" : "||", ...pattern.children.map(inner));
    case "relational_pattern":
      return binary(
        source.between(pattern.start, first?.start ?? pattern.end),
        subject,
        lowerExpression(first, source),
      );
    // A bare name may be a type or a constant, which `is` tells apart.
    case "constant_pattern":
      return binary("is", subject, lowerExpression(first, source));
    case "type_pattern":
      return isOfType(first);
    case "declaration_pattern":
    case "recursive_pattern": {
      const type = fieldOf(pattern, "type");
      const isPresent = binary("!=", subject, { kind: "literal", value: null });
      const tests = [!type ? isPresent : source.text(type) === "var" ? TRUE : isOfType(type)];
      for (const { children } of childOf(pattern, "property_pattern_clause")?.children ?? []) {
        const path = source.compact(children[0]).split(".");
        const member = path.reduce((object, name): Expression => ({ kind: "member", object, name }), subject);
        tests.push(matches(member, children[1], source));
      }
      const positional = childOf(pattern, "positional_pattern_clause");
      if (positional) tests.push(lowerExpression(positional, source));
      if (fieldOf(pattern, "name")) tests.push(binary(",", assign(declareInline(pattern, source), subject), TRUE));
      return binary("&&", ...tests);
    }
    default:
      return pattern.type.endsWith("_pattern") ? lowerExpression(pattern, source) : isOfType(pattern);
  }
}

export function lowerSwitch(node: SyntaxNode, source: Source): Expression {
  const [written, ...arms] = node.children;
  return withSubject(written, source, (subject) => {
    const chain = (part: SyntaxNode[]): Expression => {
      if (part.length > MAX_TESTED_ARMS) {
        const half = part.length >> 1;
        const [whenTrue, whenFalse] = [chain(part.slice(0, half)), chain(part.slice(half))];
        return { kind: "conditional", condition: NOTHING, whenTrue, whenFalse };
      }
      const cases = part.map((arm) => {
        const guard = childOf(arm, "when_clause")?.children.map((child) => lowerExpression(child, source)) ?? [];
        const condition = binary("&&", matches(subject, arm.children[0], source), ...guard);
        return { condition, whenTrue: lowerExpression(arm.children.at(-1), source) };
      });
      // The last arm takes what is left. Its test still runs, as it may bind a variable.
      const last = cases.pop();
      return cases.reduceRight(
        (whenFalse, each): Expression => ({ kind: "conditional", ...each, whenFalse }),
        last ? binary(",", last.condition, last.whenTrue) : NOTHING,
      );
    };
    return chain(arms);
  });
}
