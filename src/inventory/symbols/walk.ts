import type { Expression, Statement } from "../../analyzers/facts.js";

type Node = Expression | Statement;

function childrenOf(node: Node): (Node | undefined)[] {
  switch (node.kind) {
    case "member":
    case "part":
      return [node.object];
    case "index":
      return [node.object, node.index];
    case "unary":
    case "cast":
      return [node.operand];
    case "binary":
      return node.operands;
    case "assign":
      return [node.target, node.value];
    case "conditional":
      return [node.condition, node.whenTrue, node.whenFalse];
    case "opaque":
      return node.parts;
    case "call":
      return [node.callee, ...node.args];
    case "construct":
      return [...node.args, node.initialiser];
    case "list":
      return node.items;
    case "lambda":
      return [
        ...node.parameters.map((parameter) => parameter.default),
        ...node.captures.map((capture) => capture.value),
        ...node.body,
      ];
    case "declare":
    case "expression":
    case "return":
    case "scopeExit":
      return [node.value];
    case "if":
      return [
        ...node.branches.flatMap((arm) => [...(arm.setup ?? []), arm.condition, ...arm.body]),
        ...(node.otherwise ?? []),
      ];
    case "loop":
      return [...node.setup, node.condition, node.step, ...node.body];
    case "each":
      return [node.range, ...node.body];
    case "switch":
      return [node.subject, ...node.cases.flatMap((clause) => [clause.label, ...clause.body])];
    case "try":
      return [...node.body, ...node.handlers.flat(), ...(node.cleanUp ?? [])];
    case "block":
      return node.body;
    default:
      return [];
  }
}

/** Visits every statement and expression, lambdas included, in the order they are written. */
export function walk(nodes: readonly (Node | undefined)[], visit: (node: Node) => void): void {
  for (const node of nodes) {
    if (!node) continue;
    visit(node);
    if (node.kind !== "name" && node.kind !== "literal") walk(childrenOf(node), visit);
  }
}

export function someNode(nodes: readonly (Node | undefined)[], matches: (node: Node) => boolean): boolean {
  let found = false;
  walk(nodes, (node) => {
    found ||= matches(node);
  });
  return found;
}

/** The last name of `A::B`, `a.B` or `a->B`. */
export function nameOf(expression: Expression): string | null {
  return expression.kind === "name" || expression.kind === "member"
    ? expression.name.slice(expression.name.lastIndexOf(":") + 1)
    : null;
}
