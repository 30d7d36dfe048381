// Corrects the places where the grammar groups operators differently from the compiler.
import type { SyntaxNode } from "../parser.js";
import type { Source } from "../source.js";

const POSTFIX = /^(conditional_access|member_access|element_access|invocation|postfix_unary)_expression$/;
const PREFIX = /^(cast|prefix_unary|await)_expression$/;

/** Replaces the innermost first or last child that `descends` leads to. */
function replaceEdge(
  node: SyntaxNode,
  side: 0 | -1,
  descends: (node: SyntaxNode) => boolean,
  replace: (edge: SyntaxNode) => SyntaxNode,
): SyntaxNode {
  const child = node.children.at(side);
  if (!child || !descends(node)) return { ...replace(node), field: node.field };
  const replaced = replaceEdge(child, side, descends, replace);
  const span = side === 0 ? { start: replaced.start } : { end: replaced.end };
  return { ...node, ...span, children: node.children.with(side, replaced) };
}

const isPostfix = ({ type }: SyntaxNode): boolean => POSTFIX.test(type);

/** The same node, if it is grouped rightly. */
export function regroup(node: SyntaxNode, source: Source): SyntaxNode {
  if (node.type === "binary_expression") return genericCall(node, source) ?? node;
  if (node.type === "declaration_expression") return product(node, source) ?? node;
  let head = node;
  while (isPostfix(head) && head.children[0]) head = head.children[0];
  const operand = head.children.at(-1);
  if (head === node || !PREFIX.test(head.type) || !operand) return node;
  // `(int)a?["b"]` is parsed as `((int)a)?["b"]`.
  const chain = replaceEdge(node, 0, isPostfix, () => operand);
  return { ...head, end: node.end, children: head.children.with(-1, { ...chain, field: operand.field }) };
}

/** As an argument, `a * b` is parsed as the declaration of a pointer. */
function product(node: SyntaxNode, source: Source): SyntaxNode | null {
  const [type, right] = node.children;
  const written = /^([\w.]+)\s*\*$/.exec(source.text(type))?.[1];
  if (!type || !right || !written) return null;
  const names = [...written.matchAll(/\w+/g)].map(({ index, 0: name }): SyntaxNode => {
    const start = type.start + index;
    return { type: "identifier", field: "name", start, end: start + name.length, children: [] };
  });
  const memberOf = (object: SyntaxNode, name: SyntaxNode): SyntaxNode => {
    const children = [{ ...object, field: "expression" }, name];
    return { ...object, type: "member_access_expression", end: name.end, children };
  };
  const left = names.reduce(memberOf);
  return {
    ...node,
    type: "binary_expression",
    children: [
      { ...left, field: "left" },
      { ...right, field: "right" },
    ],
  };
}

/** `(int)Read<T>(a).B` is parsed as two comparisons. */
function genericCall({ children: [left, right] }: SyntaxNode, source: Source): SyntaxNode | null {
  const [before, type] = left?.type === "binary_expression" ? left.children : [];
  if (!before || !type || !right || !/^<[\w.]+>\($/.test(source.between(before.end, right.start + 1))) return null;
  const isOperator = (it: SyntaxNode): boolean => it.type === "binary_expression" || PREFIX.test(it.type);
  const startsWithBracket = (it: SyntaxNode): boolean => isPostfix(it) || it.type === "binary_expression";
  const withArguments = (name: SyntaxNode): SyntaxNode => ({ ...name, type: "generic_name", end: right.start });
  return replaceEdge(before, -1, isOperator, (callee) => {
    const generic = replaceEdge(callee, -1, ({ type }) => type === "member_access_expression", withArguments);
    return replaceEdge(right, 0, startsWithBracket, (list) => {
      const children = [
        { ...generic, field: "function" },
        { ...list, field: "arguments" },
      ];
      return { ...list, type: "invocation_expression", start: callee.start, children };
    });
  });
}
