import {
  DEFAULT_TYPE,
  type Expression,
  type LambdaExpression,
  NEVER_TYPE,
  type Parameter,
  type Statement,
} from "../facts.js";
import { childOf, fieldOf, type SyntaxNode } from "../parser.js";
import { lowerNumber, lowerSharedExpression } from "../shared-syntax.js";
import { NOTHING, type Source } from "../source.js";
import { resolveEscapes } from "../text/escapes.js";
import { lowerArguments, lowerAttributes, lowerCreation, typeOfExpression } from "./creation.js";
import { declareInline, lowerPattern, lowerSwitch } from "./patterns.js";
import { regroup } from "./precedence.js";
import { collectYields, lowerBody } from "./statements.js";

export function lowerExpression(node: SyntaxNode | undefined, source: Source): Expression {
  return node ? source.nested(lowerNode, node, NOTHING) : NOTHING;
}

function lowerNode(parsed: SyntaxNode, source: Source): Expression {
  const node = regroup(parsed, source);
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
      return {
        kind: "literal",
        value: resolveEscapes(source.masked.literals.slice(node.start + 1, node.end - 1)),
        type: "char",
      };
    case "default_expression": {
      const operand: Expression = { kind: "literal", value: null, type: DEFAULT_TYPE };
      return node.children[0] ? { kind: "cast", type: source.compact(node.children[0]), operand } : operand;
    }
    case "throw_expression": {
      const thrown = lowerExpression(node.children[0], source);
      return { kind: "binary", operator: ",", operands: [thrown, { kind: "literal", value: null, type: NEVER_TYPE }] };
    }
    case "typeof_expression":
      return typeOfExpression(node.children[0], source);
    case "range_expression": {
      // `a..` and `..b` have one child each.
      const bounds = node.children.map((child) => lowerExpression(child, source));
      const from: Expression[] = source.text(node).startsWith("..") ? [{ kind: "literal", value: 0, type: "int" }] : [];
      return {
        kind: "construct",
        type: "Range",
        form: "tuple",
        args: [],
        initialiser: { kind: "list", items: [...from, ...bounds], line: source.span(node).line },
      };
    }
    case "invocation_expression":
      return lowerCall(node, source);
    case "member_access_expression":
      return lowerMember(node, fieldOf(node, "expression"), fieldOf(node, "name"), source);
    case "conditional_access_expression": {
      const name = fieldOf(childOf(node, "member_binding_expression"), "name");
      if (name) return lowerMember(node, fieldOf(node, "condition"), name, source);
      const object = lowerExpression(fieldOf(node, "condition"), source);
      const index = lowerExpression(childOf(node, "element_binding_expression")?.children[0], source);
      return { kind: "index", object, index };
    }
    case "element_access_expression": {
      const index = lowerExpression(fieldOf(node, "subscript")?.children[0], source);
      const object = fieldOf(node, "expression");
      return {
        kind: "index",
        object: object ? lowerExpression(object, source) : { kind: "name", name: "this" },
        index,
      };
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
    case "is_expression":
    case "is_pattern_expression":
      return lowerPattern(node.children[0], node.children[1], source);
    case "as_expression":
      return {
        kind: "cast",
        type: source.compact(fieldOf(node, "right")),
        operand: lowerExpression(fieldOf(node, "left"), source),
      };
    case "declaration_pattern":
    case "declaration_expression":
    case "recursive_pattern":
    case "catch_declaration":
      return fieldOf(node, "name") ? declareInline(node, source) : lowerSharedExpression(node, source, lowerExpression);
    case "lambda_expression":
    case "anonymous_method_expression":
      return lowerLambda(node, source);
    default:
      return lowerCreation(node, source) ?? lowerSharedExpression(node, source, lowerExpression);
  }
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
  const object = receiver ? lowerExpression(receiver, source) : self;
  return { kind: "member", object, ...named, ...(node.type.startsWith("conditional") && { isConditional: true }) };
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
  const { args, labels } = lowerArguments(list, source);
  if (list.some((child) => child.type === "ERROR")) return { kind: "opaque", parts: [callee, ...args] };
  if (named?.children.length === 0) source.account(named);
  return { kind: "call", callee, args, ...(labels && { labels }), ...source.span(node) };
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
        ...lowerAttributes(node, source, ""),
      },
    ];
  });
}

/** A block, or an expression body as a `return` statement. */
export function lowerFunctionBody(body: SyntaxNode, source: Source): Statement[] {
  if (body.type === "block") return collectYields(lowerBody(body, source), body, source);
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
