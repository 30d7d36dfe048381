import type { Expression, LambdaExpression, ListExpression, Parameter, Statement } from "../facts.js";
import { childOf, fieldOf, type SyntaxNode } from "../parser.js";
import { lowerNumber, lowerSharedExpression } from "../shared-syntax.js";
import { NOTHING, type Source } from "../source.js";
import { resolveEscapes } from "../text/escapes.js";
import { lowerBody } from "./statements.js";

export function lowerExpression(node: SyntaxNode | undefined, source: Source): Expression {
  return node ? source.nested(lowerNode, node, NOTHING) : NOTHING;
}

function lowerNode(node: SyntaxNode, source: Source): Expression {
  switch (node.type) {
    case "identifier":
    case "generic_name":
    case "predefined_type":
    case "qualified_name":
    case "alias_qualified_name":
    case "this": {
      const named = source.name(node);
      // The masker turns an empty `[]` into `__`.
      if (named.name === "__") return { kind: "list", items: [], line: source.span(node).line };
      source.mention(named.name);
      return { kind: "name", ...named };
    }
    case "string_literal":
      return lowerString(source.masked.literals.slice(node.start, node.end));
    case "interpolated_string_expression":
      return lowerInterpolation(node, source);
    case "integer_literal":
    case "real_literal":
      return lowerNumber(source.text(node));
    case "boolean_literal":
      return { kind: "literal", value: source.text(node) === "true" };
    case "null_literal":
      return { kind: "literal", value: null };
    case "character_literal":
      return { kind: "opaque", parts: [], type: "char" };
    case "invocation_expression":
      return lowerCall(node, source);
    case "member_access_expression":
      return lowerMember(node, fieldOf(node, "expression"), fieldOf(node, "name"), source);
    case "conditional_access_expression": {
      const name = fieldOf(childOf(node, "member_binding_expression"), "name");
      return name
        ? lowerMember(node, fieldOf(node, "condition"), name, source)
        : lowerSharedExpression(node, source, lowerExpression);
    }
    case "element_access_expression": {
      const index = lowerExpression(fieldOf(node, "subscript")?.children[0], source);
      return { kind: "index", object: lowerExpression(fieldOf(node, "expression"), source), index };
    }
    case "argument": {
      const operand = lowerExpression(node.children.at(-1), source);
      const isReference = /\b(ref|out)$/.test(source.between(node.start, node.children.at(-1)?.start ?? node.start));
      return isReference ? { kind: "unary", operator: "&", operand } : operand;
    }
    case "parenthesized_expression":
    case "await_expression":
    case "checked_expression":
    case "arrow_expression_clause":
    case "constant_pattern":
      return lowerExpression(node.children.at(-1), source);
    case "switch_expression":
      return lowerSwitch(node, source);
    case "as_expression":
      return {
        kind: "cast",
        type: source.compact(fieldOf(node, "right")),
        operand: lowerExpression(fieldOf(node, "left"), source),
      };
    case "object_creation_expression":
    case "implicit_object_creation_expression":
    case "array_creation_expression":
    case "implicit_array_creation_expression": {
      const type = fieldOf(node, "type");
      const list = childOf(node, "initializer_expression");

      const args = childOf(node, "argument_list")?.children.map((child) => lowerExpression(child, source)) ?? [];
      const written = node.type.startsWith("implicit_array") ? "[]" : source.compact(type).replace(/\[[^\]]+\]/, "[]");
      return { kind: "construct", type: written, args, ...(list && { initialiser: lowerList(list, source) }) };
    }
    case "anonymous_object_creation_expression":
      return lowerAnonymousObject(node, source);
    case "initializer_expression":
    case "element_binding_expression":
    case "collection_expression":
      return lowerList(node, source);
    case "declaration_pattern":
    case "declaration_expression":
    case "recursive_pattern":
    case "catch_declaration":
      return fieldOf(node, "name")
        ? lowerInlineVariable(node, source)
        : lowerSharedExpression(node, source, lowerExpression);
    case "lambda_expression":
    case "anonymous_method_expression":
      return lowerLambda(node, source);
    default:
      return lowerSharedExpression(node, source, lowerExpression);
  }
}

/** `is Client c`, `out var c` and `catch (Error e)`. */
function lowerInlineVariable(node: SyntaxNode, source: Source): Expression {
  const name = source.text(fieldOf(node, "name"));
  // The arms of a `switch` expression may each give one name another type.
  const isRepeated = source.hoisted.some((other) => other.name === name);
  source.hoisted.push({
    kind: "declare",
    name,
    type: isRepeated ? "var" : source.compact(fieldOf(node, "type")),
    ...source.span(node),
  });
  return { kind: "name", name };
}

function lowerString(written: string): Expression {
  // A raw string with holes is not read.
  if (written.startsWith("$")) return { kind: "opaque", parts: [], type: "string" };
  if (written.startsWith("@"))
    return { kind: "literal", value: written.slice(2, -1).replaceAll('""', '"').replaceAll("\r\n", "\n") };
  const isRaw = written.startsWith('"""');
  return {
    kind: "literal",
    value: isRaw ? written.replace(/^"+|"+$/g, "").trim() : resolveEscapes(written.slice(1, -1)),
  };
}

function lowerInterpolation(node: SyntaxNode, source: Source): Expression {
  const operands = node.children.flatMap((child): Expression[] => {
    if (child.type === "interpolation") {
      const [value, ...format] = child.children.filter((part) => part.type !== "interpolation_brace");
      const lowered = lowerExpression(value, source);
      return [format.length > 0 ? { kind: "opaque", parts: [lowered], type: "string" } : lowered];
    }
    if (child.type.startsWith("interpolation_")) return [];
    return [{ kind: "literal", value: resolveEscapes(source.text(child)).replace(/([{}])\1/g, "$1") }];
  });
  return { kind: "binary", operator: "+", operands: [{ kind: "literal", value: "" }, ...operands] };
}

function lowerMember(
  node: SyntaxNode,
  receiver: SyntaxNode | undefined,
  field: SyntaxNode | undefined,
  source: Source,
): Expression {
  if (!field) return lowerExpression(receiver, source);
  const named = source.name(field);
  source.mention(named.name);
  // `base` and `this` are not named nodes.
  const self: Expression = {
    kind: "name",
    name: source.between(node.start, field.start).startsWith("base") ? "base" : "this",
  };
  return { kind: "member", object: receiver ? lowerExpression(receiver, source) : self, ...named };
}

function lowerCall(node: SyntaxNode, source: Source): Expression {
  const target = fieldOf(node, "function");
  const list = fieldOf(node, "arguments")?.children ?? [];
  const named = fieldOf(target, "name") ?? fieldOf(childOf(target, "member_binding_expression"), "name") ?? target;
  if (source.text(target) === "nameof") {
    source.account(target);
    return { kind: "literal", value: /(\w+)(<.*>)?$/.exec(source.compact(list[0]))?.[1] ?? "" };
  }
  const callee = lowerExpression(target, source);
  const args = list.map((child) => lowerExpression(child, source));
  if (list.some((child) => child.type === "ERROR")) return { kind: "opaque", parts: [callee, ...args] };
  if (named?.children.length === 0) source.account(named);
  const labels = list.map((child) => source.text(fieldOf(child, "name")) || null);
  return { kind: "call", callee, args, ...(labels.some(Boolean) && { labels }), ...source.span(node) };
}

/** `[key] = value` becomes the pair `{ key, value }`, and `Name = value` a labelled item. */
function lowerList(node: SyntaxNode, source: Source): ListExpression {
  const line = source.span(node).line;
  const labels: (string | null)[] = [];
  const items = node.children.map((child): Expression => {
    const left = child.type === "assignment_expression" ? fieldOf(child, "left") : undefined;
    labels.push(left?.type === "identifier" ? source.text(left) : null);
    if (!left) return lowerExpression(child, source);
    const value = lowerExpression(fieldOf(child, "right"), source);
    return left.type === "identifier"
      ? value
      : { kind: "list", items: [lowerExpression(left.children[0], source), value], line };
  });
  return { kind: "list", items, ...(labels.some(Boolean) && { labels }), line };
}

/** `new { a = 1, b }` is sent as the dictionary of its members. */
function lowerAnonymousObject(node: SyntaxNode, source: Source): Expression {
  const line = source.span(node).line;
  const items: Expression[] = [];
  for (let index = 0; index < node.children.length; index++) {
    const member = node.children[index] as SyntaxNode;
    const next = node.children[index + 1];
    const value = next && source.between(member.end, next.start) === "=" ? node.children[++index] : member;
    const key: Expression = { kind: "literal", value: /\w+$/.exec(source.text(member))?.[0] ?? "" };
    items.push({ kind: "list", items: [key, lowerExpression(value, source)], line });
  }
  return {
    kind: "construct",
    type: "Dictionary<string, object>",
    args: [],
    initialiser: { kind: "list", items, line },
  };
}

function lowerSwitch(node: SyntaxNode, source: Source): Expression {
  const [subject, ...arms] = node.children;
  const results = arms.map((arm) => lowerExpression(arm.children.at(-1), source));
  const condition: Expression = { kind: "opaque", parts: [lowerExpression(subject, source)] };
  const pick = (from: Expression[]): Expression => {
    const half = from.length >> 1;
    if (half === 0) return from[0] ?? NOTHING;
    return {
      kind: "conditional",
      condition: from === results ? condition : NOTHING,
      whenTrue: pick(from.slice(0, half)),
      whenFalse: pick(from.slice(half)),
    };
  };
  return pick(results);
}

export function lowerParameters(list: SyntaxNode | undefined, source: Source): Parameter[] {
  if (list?.type === "implicit_parameter") return [{ name: source.text(list), type: "var" }];
  return (list?.children ?? []).flatMap((node): Parameter[] => {
    // The grammar spreads a `params` array over the list itself.
    if (node.field === "name")
      return [{ name: source.text(node), type: `params ${source.compact(fieldOf(list, "type"))}` }];
    if (node.type !== "parameter") return [];
    const name = fieldOf(node, "name");
    const last = node.children.at(-1);
    const modifiers = node.children.filter((child) => child.type === "modifier").map((child) => source.text(child));
    return [
      {
        name: source.text(name).replace("@", ""),
        type:
          (source.compact(fieldOf(node, "type")) || "var") +
          (modifiers.some((word) => /^(ref|out)$/.test(word)) ? "&" : ""),
        ...(last && last !== name && { default: lowerExpression(last, source) }),
        ...(modifiers.includes("this") && { receiver: true }),
        ...(source.text(childOf(node, "attribute_list")).includes("CallerMemberName") && { callerName: true }),
      },
    ];
  });
}

/** A block, or an expression body as a `return` statement. */
export function lowerFunctionBody(body: SyntaxNode, source: Source): Statement[] {
  if (body.type === "block") return lowerBody(body, source);
  return source.guarded(body, () => [{ kind: "return", value: lowerExpression(body, source), ...source.span(body) }]);
}

export function lowerLambda(node: SyntaxNode, source: Source): LambdaExpression {
  const body = fieldOf(node, "body") ?? childOf(node, "block");
  const parameters = lowerParameters(fieldOf(node, "parameters"), source);
  return {
    kind: "lambda",
    parameters,
    captures: [],
    body: body ? lowerFunctionBody(body, source) : [],
    ...source.span(node),
  };
}
