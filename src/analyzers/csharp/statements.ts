import type { Declaration, Expression, Statement } from "../facts.js";
import { childOf, containsError, fieldOf, type SyntaxNode } from "../parser.js";
import type { PartLowering } from "../shared-syntax.js";
import { groupByArms, lowerSharedStatement } from "../shared-syntax.js";
import type { Source } from "../source.js";
import { lowerExpression, lowerLambda } from "./expressions.js";

/** The statements of a block, or a single statement without braces. */
export function lowerBody(node: SyntaxNode | undefined, source: Source): Statement[] {
  if (!node) return [];
  if (node.type !== "block") return lowerStatement(node, source);
  // A local function can be called above the place where it is written.
  const isFunction = (child: SyntaxNode): boolean => child.type === "local_function_statement";
  const lower = (nodes: SyntaxNode[]): Statement[] => nodes.flatMap((child) => lowerStatement(child, source));
  const functions = lower(node.children.filter(isFunction));
  return [
    ...functions,
    ...groupByArms(lower(node.children.filter((child) => !isFunction(child))), source.span(node), source),
  ];
}

const YIELDED = { kind: "name", name: "<yielded>" } as const;

/** An iterator is read as a function that fills a list and returns it. */
export function collectYields(body: Statement[], block: SyntaxNode, source: Source): Statement[] {
  const yields = ({ type, children }: SyntaxNode): boolean =>
    type === "yield_statement" || (!/^local_function|_expression$/.test(type) && children.some(yields));
  if (!source.text(block).includes("yield") || !yields(block)) return body;
  const span = source.span(block);
  const value: Expression = { kind: "list", items: [], line: span.line };
  return [
    { kind: "declare", name: YIELDED.name, type: "var", value, ...span },
    ...body,
    { kind: "return", value: YIELDED, ...span },
  ];
}

const PARTS: PartLowering = {
  expression: lowerExpression,
  body: lowerBody,
  test: (node, source) => ({ condition: lowerExpression(node, source) }),
};

function lowerStatement(node: SyntaxNode, source: Source): Statement[] {
  return source.guarded(node, () => source.nested(lowerNode, node, []));
}

function lowerNode(node: SyntaxNode, source: Source): Statement[] {
  const span = source.span(node);
  const body = (): Statement[] => lowerBody(fieldOf(node, "body"), source);
  const children = (): Statement[] => node.children.flatMap((child) => lowerStatement(child, source));
  const shared = lowerSharedStatement(node, source, PARTS);
  if (shared) return [shared];
  switch (node.type) {
    case "variable_declaration":
      return lowerVariables(node, source);
    case "local_function_statement":
      if (isSoundSignature(node, source)) source.account(fieldOf(node, "name"));
      return [
        {
          kind: "declare",
          name: source.text(fieldOf(node, "name")),
          type: "var",
          value: lowerLambda(node, source),
          ...span,
        },
      ];
    case "foreach_statement": {
      const names = source.text(fieldOf(node, "left")).match(/\w+(?=\s*(?:[,)]|$))/g) ?? [];
      const range = lowerExpression(fieldOf(node, "right"), source);
      return [{ kind: "each", names, type: source.compact(fieldOf(node, "type")), range, body: body(), ...span }];
    }
    case "switch_statement": {
      const subject = lowerExpression(fieldOf(node, "value"), source);
      const hoistedBefore = source.hoisted.length;
      const cases = (fieldOf(node, "body")?.children ?? []).map((section) => {
        const isDefault = source.text(section).startsWith("default");
        const label = isDefault ? undefined : section.children[0];
        const lowered = label && { label: lowerExpression(label, source) };
        // A pattern's variable belongs to its own section.
        const declared = source.hoisted.splice(hoistedBefore);
        return {
          ...lowered,
          body: [
            ...declared,
            ...section.children.flatMap((child) => (child === label ? [] : lowerStatement(child, source))),
          ],
        };
      });
      return [{ kind: "switch", subject, cases, ...span }];
    }
    case "try_statement": {
      const attempt = body();
      const clauses = node.children.filter((child) => child.type === "catch_clause");
      const handlers = clauses.map((clause) =>
        [childOf(clause, "catch_declaration"), fieldOf(clause, "body")].flatMap((part) => lowerBody(part, source)),
      );
      const cleanUp = lowerBody(childOf(childOf(node, "finally_clause"), "block"), source);
      return [{ kind: "try", body: attempt, handlers, ...(cleanUp.length > 0 && { cleanUp }), ...span }];
    }
    case "throw_statement":
      return [...children(), { kind: "throw", ...span }];
    case "yield_statement": {
      if (!node.children[0]) return [{ kind: "return", value: YIELDED, ...span }];
      const callee: Expression = { kind: "member", object: YIELDED, name: "Add" };
      const args = [lowerExpression(node.children[0], source)];
      return [{ kind: "expression", value: { kind: "call", callee, args, ...span }, ...span }];
    }
    case "modifier":
      return [];
    case "goto_statement":
    case "ERROR":
      source.unread++;
      return children();
    default:
      if (!node.type.endsWith("_statement"))
        return [{ kind: "expression", value: lowerExpression(node, source), ...span }];
      return children().map((statement) => (node.children.length === 1 ? { ...statement, ...span } : statement));
  }
}

export function lowerVariables(node: SyntaxNode, source: Source): Declaration[] {
  const type = source.compact(fieldOf(node, "type"));
  return node.children.flatMap((declarator): Declaration[] => {
    if (declarator.type !== "variable_declarator") return [];
    const [name, ...rest] = declarator.children;
    const value = rest.length > 0 && lowerExpression(rest.at(-1), source);
    const declare = (named: string, given: Expression | false): Declaration => ({
      kind: "declare",
      name: named.replace("@", ""),
      type,
      ...(given && { value: given }),
      ...source.span(node),
    });
    if (name?.type !== "tuple_pattern") return [declare(source.text(name), value)];
    const object = { kind: "name", name: `<tuple ${node.start}>` } as const;
    const parts = name.children.map((part, index) =>
      declare(source.text(part), { kind: "member", object, name: `Item${index + 1}` }),
    );
    return [declare(object.name, value), ...parts];
  });
}

/** In damaged code a call can parse as a declaration. Then it has errors, or parameters without a type. */
export function isSoundSignature(node: SyntaxNode, source: Source): boolean {
  const list = fieldOf(node, "parameters");
  const isTyped = list?.children.every((parameter) => parameter.type !== "parameter" || fieldOf(parameter, "type"));
  return (
    Boolean(isTyped) &&
    source.text(list).endsWith(")") &&
    !node.children.some((child) => child.field !== "body" && containsError(child))
  );
}
