import type { Expression, LambdaExpression, ListExpression } from "../facts.js";
import { fieldOf, type SyntaxNode } from "../parser.js";
import { lowerNumber, lowerSharedExpression } from "../shared-syntax.js";
import { NOTHING, type Source } from "../source.js";
import { resolveEscapes } from "../text/escapes.js";
import { lowerParameters } from "./declarators.js";
import { lowerBody } from "./statements.js";

const CAST = /^(static|reinterpret|const|dynamic)_cast$/;

export function lowerExpression(node: SyntaxNode | undefined, source: Source): Expression {
  return node ? source.nested(lowerNode, node, NOTHING) : NOTHING;
}

export function lowerArguments(list: SyntaxNode | undefined, source: Source): Expression[] {
  return list?.children.map((child) => lowerExpression(child, source)) ?? [];
}

function lowerNode(node: SyntaxNode, source: Source): Expression {
  switch (node.type) {
    case "identifier":
    case "qualified_identifier":
    case "template_function":
    case "primitive_type":
    case "this": {
      const named = source.name(node);
      source.mention(named.name);
      return { kind: "name", ...named, ...(source.text(node).startsWith("::") && { name: `::${named.name}` }) };
    }
    case "string_literal":
    case "concatenated_string":
      return lowerStrings(node, source);
    case "number_literal":
      return lowerNumber(source.text(node));
    case "true":
    case "false":
      return { kind: "literal", value: node.type === "true" };
    case "null":
      return { kind: "literal", value: null };
    case "char_literal":
      return { kind: "opaque", parts: [], type: "TCHAR" };
    case "sizeof_expression":
      return { kind: "opaque", parts: [], type: "int" };
    case "call_expression":
      return lowerCall(node, source);
    case "field_expression":
      return lowerMember(node, source);
    case "subscript_expression": {
      const index = lowerExpression(fieldOf(node, "indices")?.children[0], source);
      return { kind: "index", object: lowerExpression(fieldOf(node, "argument"), source), index };
    }
    case "parenthesized_expression":
      return node.children.length === 1
        ? lowerExpression(node.children[0], source)
        : lowerSharedExpression(node, source, lowerExpression);
    case "parameter_pack_expansion":
      return { kind: "unary", operator: "...", operand: lowerExpression(node.children[0], source) };
    case "new_expression":
    case "compound_literal_expression": {
      const type = fieldOf(node, "type");
      const args = fieldOf(node, "arguments") ?? fieldOf(node, "value");
      const parts =
        args?.type === "initializer_list"
          ? { args: [], initialiser: lowerList(args, source) }
          : { args: lowerArguments(args, source) };
      return {
        kind: "construct",
        type: source.compact(type),
        ...parts,
        ...(node.type === "new_expression" && { allocates: true }),
      };
    }
    case "initializer_list":
      return lowerList(node, source);
    case "lambda_expression":
      return lowerLambda(node, source);
    default:
      return lowerSharedExpression(node, source, lowerExpression);
  }
}

/** Joins adjacent literals. An unknown macro among them stays a name. */
function lowerStrings(node: SyntaxNode, source: Source): Expression {
  const operands: Expression[] = [];
  for (const piece of source.text(node).matchAll(/(?:u8|[uUL])?("[ ]*")|\w+/g)) {
    if (!piece[1]) {
      operands.push({ kind: "name", name: piece[0] });
      continue;
    }
    const end = node.start + piece.index + piece[0].length;
    const written = source.masked.literals.slice(end - piece[1].length, end);
    const raw = written[0] === "R" ? written.slice(written.indexOf("(") + 1, written.lastIndexOf(")")) : null;
    const value = raw?.replaceAll("\r\n", "\n") ?? resolveEscapes(written.slice(1, -1));
    const last = operands.at(-1);
    if (last?.kind === "literal") last.value += value;
    else operands.push({ kind: "literal", value });
  }
  return operands.length < 2 ? (operands[0] ?? NOTHING) : { kind: "binary", operator: "+", operands };
}

function lowerCall(node: SyntaxNode, source: Source): Expression {
  const target = fieldOf(node, "function");
  const list = fieldOf(node, "arguments");
  const callee = lowerExpression(target, source);
  const args = lowerArguments(list, source);
  // Arguments that did not parse cannot be separated, so the call counts as unparsed.
  if (list?.children.some((child) => child.type === "ERROR")) return { kind: "opaque", parts: [callee, ...args] };
  source.account(target?.children.length ? fieldOf(target, "field") : target);
  if (callee.kind === "name" && args[0] && (CAST.test(callee.name) || target?.type === "primitive_type")) {
    return { kind: "cast", type: callee.typeArguments?.[0] ?? callee.name, operand: args[0] };
  }
  return { kind: "call", callee, args, ...source.span(node) };
}

function lowerMember(node: SyntaxNode, source: Source): Expression {
  const receiver = fieldOf(node, "argument");
  const field = fieldOf(node, "field");
  if (!receiver || !field) return lowerSharedExpression(node, source, lowerExpression);
  const named = source.name(field);
  source.mention(named.name);
  // `Object->*Pointer` calls whatever the pointer holds.
  if (source.between(receiver.end, field.start) === ".*") return { kind: "name", ...named };
  return { kind: "member", object: lowerExpression(receiver, source), ...named, name: named.name.replace(/^.*::/, "") };
}

function lowerList(node: SyntaxNode, source: Source): ListExpression {
  const labels = node.children.map(
    (child) => source.text(fieldOf(child, "designator")).replace(".", "").trim() || null,
  );
  const items = node.children.map((child) =>
    lowerExpression(child.type === "initializer_pair" ? fieldOf(child, "value") : child, source),
  );
  return { kind: "list", items, ...(labels.some(Boolean) && { labels }), line: source.span(node).line };
}

function lowerLambda(node: SyntaxNode, source: Source): LambdaExpression {
  const captures = (fieldOf(node, "captures")?.children ?? []).flatMap((capture) => {
    if (capture.type === "lambda_capture_initializer") {
      return [
        { name: source.text(fieldOf(capture, "left")), value: lowerExpression(fieldOf(capture, "right"), source) },
      ];
    }
    if (capture.type !== "identifier" || source.between(node.start, capture.start).endsWith("&")) return [];
    return [{ name: source.text(capture), value: lowerExpression(capture, source) }];
  });
  const parameters = lowerParameters(fieldOf(node, "declarator"), source);
  return { kind: "lambda", parameters, captures, body: lowerBody(fieldOf(node, "body"), source), ...source.span(node) };
}
