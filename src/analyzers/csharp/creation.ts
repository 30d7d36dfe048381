// The C# expressions that make an object: `new` in its forms, tuples, collection expressions, `with` and attributes.
import type { Attribute, ConstructExpression, Expression, ListExpression } from "../facts.js";
import { childOf, fieldOf, type SyntaxNode } from "../parser.js";
import type { Source } from "../source.js";
import { lowerExpression } from "./expressions.js";

type Item = [label: string | null, value: Expression];

function listOf(items: Item[], node: SyntaxNode, source: Source): ListExpression {
  const labels = items.map(([label]) => label?.replace("@", "") ?? null);
  const { line } = source.span(node);
  return { kind: "list", items: items.map(([, value]) => value), ...(labels.some(Boolean) && { labels }), line };
}

/** Null for any other expression. */
export function lowerCreation(node: SyntaxNode, source: Source): Expression | null {
  const lower = (child: SyntaxNode | undefined): Expression => lowerExpression(child, source);
  const made = (form: ConstructExpression["form"], items: Item[], args: Expression[] = []): Expression => {
    return { kind: "construct", type: "", form, args, initialiser: listOf(items, node, source) };
  };
  switch (node.type) {
    case "object_creation_expression":
    case "implicit_object_creation_expression":
    case "array_creation_expression":
    case "implicit_array_creation_expression": {
      const list = childOf(node, "initializer_expression");
      const written = source.compact(fieldOf(node, "type")).replace(/\[[^\]]+\]/, "[]");
      return {
        kind: "construct",
        type: node.type.startsWith("implicit_array") ? "[]" : written,
        ...lowerArguments(childOf(node, "argument_list")?.children ?? [], source),
        ...(list && { initialiser: lowerInitialiser(list, source) }),
      };
    }
    case "initializer_expression":
      return lowerInitialiser(node, source);
    case "anonymous_object_creation_expression":
      return made("anonymous", anonymousMembers(node, source));
    case "tuple_expression":
      return made(
        "tuple",
        node.children.map((item) => [source.text(fieldOf(item, "name")) || impliedName(item, source), lower(item)]),
      );
    case "element_binding_expression":
    case "collection_expression":
      return made(
        "collection",
        node.children.map((item) => [null, lowerElement(item, source)]),
      );
    case "with_expression": {
      const [original, ...changes] = node.children;
      const args = [lower(original)];
      return made(
        "with",
        changes.map(({ children }) => [source.text(children[0]), lower(children[1])]),
        args,
      );
    }
    default:
      return null;
  }
}

export function lowerArguments(list: SyntaxNode[], source: Source): Pick<ConstructExpression, "args" | "labels"> {
  const labels = list.map((child) => source.text(fieldOf(child, "name")) || null);
  return { args: list.map((child) => lowerExpression(child, source)), ...(labels.some(Boolean) && { labels }) };
}

export function typeOfExpression(type: SyntaxNode | undefined, source: Source): Expression {
  const reflects = source.compact(type);
  for (const word of reflects.match(/\w+/g) ?? []) source.mention(word);
  return { kind: "construct", type: "Type", args: [], reflects };
}

/** `[key] = value` becomes the pair `{ key, value }`, and `Name = value` a labelled item. */
function lowerInitialiser(node: SyntaxNode, source: Source): ListExpression {
  const items = node.children.map((child): Item => {
    const left = child.type === "assignment_expression" ? fieldOf(child, "left") : undefined;
    if (!left) return [null, lowerExpression(child, source)];
    const value = lowerExpression(fieldOf(child, "right"), source);
    if (left.type === "identifier") return [source.text(left), value];
    const key = lowerExpression(left.children[0], source);
    return [null, { kind: "list", items: [key, value], line: source.span(node).line }];
  });
  return listOf(items, node, source);
}

/** The grammar reads the `..` of a spread as a range that binds to the first operand after it. */
function lowerElement(item: SyntaxNode, source: Source): Expression {
  if (!source.text(item).startsWith("..")) return lowerExpression(item, source);
  const withoutDots = (node: SyntaxNode): SyntaxNode => {
    const [first, ...rest] = node.children;
    if (!first) return node;
    if (node.type === "range_expression") return { ...first, field: node.field };
    return { ...node, children: [withoutDots(first), ...rest] };
  };
  return { kind: "unary", operator: "...", operand: lowerExpression(withoutDots(item), source) };
}

/** The name that `a` or `x.a` gives a member of an anonymous object or a tuple. */
const impliedName = (node: SyntaxNode, source: Source): string | null =>
  /(?:^|\.)\s*@?([\p{L}_][\p{L}\w]*)!?$/u.exec(source.text(node))?.[1] ?? null;

function anonymousMembers({ children }: SyntaxNode, source: Source): Item[] {
  const items: Item[] = [];
  for (let index = 0; index < children.length; index++) {
    const member = children[index] as SyntaxNode;
    const next = children[index + 1];
    const value = next && source.between(member.end, next.start) === "=" ? children[++index] : member;
    items.push([impliedName(member, source), lowerExpression(value, source)]);
  }
  return items;
}

/** With `target`, only those that are written with it, as in `[property: JsonIgnore]`. */
export function lowerAttributes(
  node: SyntaxNode | undefined,
  source: Source,
  target?: string,
): { attributes?: Attribute[] } {
  const applies = (list: SyntaxNode): boolean =>
    target === undefined || source.compact(childOf(list, "attribute_target_specifier")) === target;
  const written = (node?.children ?? []).flatMap((list) =>
    list.type === "attribute_list" && applies(list) ? list.children.filter(({ type }) => type === "attribute") : [],
  );
  const attributes = written.map((attribute): Attribute => {
    const all = childOf(attribute, "attribute_argument_list")?.children ?? [];
    const items = all.map((argument): Item => {
      const [only] = argument.children;
      const parts = only?.type === "assignment_expression" ? only.children : argument.children;
      return [parts.length > 1 ? source.text(parts[0]) : null, lowerExpression(parts.at(-1), source)];
    });
    const setsMember = (_: Item, at: number): boolean => /^\w+\s*=/.test(source.text(all[at]));
    const members = items.filter(setsMember);
    const { items: args, labels } = listOf(
      items.filter((item, at) => !setsMember(item, at)),
      attribute,
      source,
    );
    return {
      kind: "construct",
      type: source.compact(fieldOf(attribute, "name")),
      args,
      ...(labels && { labels }),
      ...(members.length > 0 && { initialiser: listOf(members, attribute, source) }),
    };
  });
  return attributes.length > 0 ? { attributes } : {};
}
