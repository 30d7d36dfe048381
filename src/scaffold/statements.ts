// Finds the statements around a place in a function, and the names that the function declares.
import type { Declaration, Expression, FunctionFacts, Statement } from "../analyzers/facts.js";
import { walk } from "../inventory/symbols/walk.js";

type Node = Expression | Statement;

interface EnclosingStatement {
  statement: Statement;
  siblings: Statement[];
}

export function bodiesOf(statement: Statement): Statement[][] {
  if (statement.kind === "if") return [...statement.branches.map(({ body }) => body), statement.otherwise ?? []];
  if (statement.kind === "switch") return statement.cases.map(({ body }) => body);
  return "body" in statement ? [statement.body] : [];
}

/** The statements that enclose an offset, the outermost first. */
export function statementsAround(siblings: Statement[], offset: number): EnclosingStatement[] {
  const statement = siblings.find(({ start, end }) => start <= offset && offset < end);
  if (!statement) return [];
  return [{ statement, siblings }, ...bodiesOf(statement).flatMap((body) => statementsAround(body, offset))];
}

/** The statements or expressions of one kind at any depth, in the order they are written. */
export function nodesOf<K extends Node["kind"]>(body: Statement[] | null, kind: K): Extract<Node, { kind: K }>[] {
  const nodes: Node[] = [];
  walk(body ?? [], (node) => nodes.push(node));
  return nodes.filter((node): node is Extract<Node, { kind: K }> => node.kind === kind);
}

export const localsOf = ({ body }: FunctionFacts): Declaration[] => nodesOf(body, "declare");

/** The locals that a statement at this offset can use. */
export function localsBefore(statements: Statement[], offset: number): Declaration[] {
  return statements.flatMap((statement): Declaration[] => {
    if (statement.start >= offset) return [];
    if (statement.kind === "declare") return statement.end <= offset ? [statement] : [];
    const isOpen = offset < statement.end || (statement.kind === "if" && statement.preprocessor);
    if (!isOpen) return [];
    const setups = statement.kind === "if" ? statement.branches.map(({ setup }) => setup ?? []) : [];
    return [...setups, ...bodiesOf(statement)].flatMap((body) => localsBefore(body, offset));
  });
}
