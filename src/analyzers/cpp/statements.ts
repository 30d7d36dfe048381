import type { Branch, Declaration, Expression, Statement } from "../facts.js";
import { childOf, fieldOf, type SyntaxNode } from "../parser.js";
import type { PartLowering } from "../shared-syntax.js";
import { groupByArms, lowerSharedStatement } from "../shared-syntax.js";
import { NOTHING, type Source } from "../source.js";
import { lowerLocalDeclaration } from "./declarations.js";
import { initialValue, readDeclarator, sharedType } from "./declarators.js";
import { lowerExpression } from "./expressions.js";
import { SCOPE_EXIT } from "./mask.js";

/** The statements of a block, or a single statement without braces. */
export function lowerBody(node: SyntaxNode | undefined, source: Source): Statement[] {
  if (!node) return [];
  return node.type === "compound_statement" ? lowerRun(node.children, node, source) : lowerStatement(node, source);
}

function lowerRun(nodes: SyntaxNode[], block: SyntaxNode, source: Source): Statement[] {
  const statements = nodes.flatMap((node) => lowerStatement(node, source));
  return groupByArms(statements, source.span(block), source);
}

const PARTS: PartLowering = { expression: lowerExpression, body: lowerBody, test: lowerTest };

function lowerStatement(node: SyntaxNode, source: Source): Statement[] {
  return source.guarded(node, () => source.nested(lowerNode, node, []));
}

function lowerNode(node: SyntaxNode, source: Source): Statement[] {
  const span = source.span(node);
  const body = (): Statement[] => lowerBody(fieldOf(node, "body"), source);
  if (node.type !== "compound_statement" && childOf(node, "ERROR")) source.unread++;
  const shared = lowerSharedStatement(node, source, PARTS);
  if (shared) return [shared];
  switch (node.type) {
    case "declaration":
      return lowerDeclaration(node, source);
    case "expression_statement":
      return node.children.map((child): Statement => {
        const value = lowerExpression(child, source);
        const isScopeExit = value.kind === "assign" && value.target.kind === "name" && value.target.name === SCOPE_EXIT;
        return isScopeExit
          ? { kind: "scopeExit", value: value.value, ...span }
          : { kind: "expression", value, ...span };
      });
    case "for_range_loop": {
      const { name, type } = readDeclarator(fieldOf(node, "declarator"), sharedType(node, source), source);
      const range = lowerExpression(fieldOf(node, "right"), source);
      return [{ kind: "each", names: source.text(name).match(/\w+/g) ?? [], type, range, body: body(), ...span }];
    }
    case "switch_statement":
      return lowerSwitch(node, source);
    case "try_statement": {
      const clauses = node.children.filter((child) => child.type === "catch_clause");
      return [
        {
          kind: "try",
          body: body(),
          handlers: clauses.map((clause) => lowerBody(fieldOf(clause, "body"), source)),
          ...span,
        },
      ];
    }
    case "throw_statement":
      return [{ kind: "throw", ...span }];
    case "struct_specifier":
    case "class_specifier":
    case "enum_specifier":
    case "using_declaration":
    case "alias_declaration":
    case "namespace_alias_definition":
    case "type_definition":
      lowerLocalDeclaration(node, source);
      return [];
    case "statement_identifier":
    case "static_assert_declaration":
      return [];
    case "goto_statement":
    case "ERROR":
    case "function_definition":
    case "case_statement":
    case "labeled_statement":
    case "attributed_statement":
    case "init_statement":
      // A macro followed by a block parses as a function definition.
      if (!/^(labeled|attributed|init)_/.test(node.type)) source.unread++;
      return node.children.flatMap((child) => lowerStatement(child, source));
    default:
      return [{ kind: "expression", value: lowerExpression(node, source), ...span }];
  }
}

function lowerDeclaration(node: SyntaxNode, source: Source): Declaration[] {
  const type = fieldOf(node, "type");
  const shared = (type && fieldOf(type, "body") && lowerLocalDeclaration(type, source)) || sharedType(node, source);
  return node.children.flatMap((child): Declaration[] => {
    if (child.field !== "declarator") return [];
    const declared = readDeclarator(child, shared, source);
    declared.initialiser ??= fieldOf(node, "value");
    const value = initialValue(declared, source);
    const span = source.span(node);
    if (declared.name?.type !== "structured_binding_declarator") {
      const isStatic = source.text(childOf(node, "storage_class_specifier")) === "static" || undefined;
      const name = source.text(declared.name);
      return [
        { kind: "declare", name, type: declared.type, ...(value && { value }), ...(isStatic && { isStatic }), ...span },
      ];
    }
    const object: Expression = { kind: "name", name: `bound${child.start}` };
    const parts = declared.name.children.map(
      (name, position): Declaration => ({
        kind: "declare",
        name: source.text(name),
        type: "auto",
        value: { kind: "part", object, position },
        ...span,
      }),
    );
    return [{ kind: "declare", name: object.name, type: "auto", ...(value && { value }), ...span }, ...parts];
  });
}

function lowerTest(clause: SyntaxNode | undefined, source: Source): Omit<Branch, "body"> {
  if (childOf(clause, "ERROR")) source.unread++;
  const start = fieldOf(clause, "initializer");
  const value = fieldOf(clause, "value");
  const setup = start ? lowerStatement(start, source) : [];
  if (value?.type !== "declaration") return { ...(start && { setup }), condition: lowerExpression(value, source) };
  const [declared] = lowerDeclaration(value, source);
  return declared
    ? { setup: [...setup, declared], condition: { kind: "name", name: declared.name } }
    : { condition: NOTHING };
}

function lowerSwitch(node: SyntaxNode, source: Source): Statement[] {
  const { setup = [], condition: subject } = lowerTest(fieldOf(node, "condition"), source);
  const cases = (fieldOf(node, "body")?.children ?? []).map((clause) => {
    if (clause.type !== "case_statement") return { label: NOTHING, body: lowerStatement(clause, source) };
    const label = fieldOf(clause, "value");
    const body = lowerRun(
      clause.children.filter((child) => child !== label),
      clause,
      source,
    );
    return { ...(label && { label: lowerExpression(label, source) }), body };
  });
  return [...setup, { kind: "switch", subject, cases, ...source.span(node) }];
}
