// C++ spreads a declaration's name and type over nested declarators; this gathers them.
import type { Expression, Parameter } from "../facts.js";
import { fieldOf, type SyntaxNode } from "../parser.js";
import type { Source } from "../source.js";
import { lowerArguments, lowerExpression } from "./expressions.js";

export interface Declared {
  name: SyntaxNode | undefined;
  type: string;
  /** The function declarator, when this parses as a function. */
  signature: SyntaxNode | undefined;
  initialiser: SyntaxNode | undefined;
  /** For a pointer to a function: its return type, then its parameters' types. */
  pointee?: string[];
}

/** The type that all of a declaration's declarators share. */
export function sharedType(declaration: SyntaxNode, source: Source): string {
  const node = fieldOf(declaration, "type");
  const type = source.compact(node?.type.match(/^(class|struct|enum|union)_specifier$/) ? fieldOf(node, "name") : node);
  const constant = declaration.children.some(
    (child) => child.type === "type_qualifier" && /^const/.test(source.text(child)),
  );
  return constant ? `const ${type}` : type;
}

export function readDeclarator(declarator: SyntaxNode | undefined, shared: string, source: Source): Declared {
  const declared: Declared = { name: undefined, type: shared, signature: undefined, initialiser: undefined };
  if (declarator?.type === "operator_cast") {
    const target = fieldOf(declarator, "type");
    const name = { ...declarator, end: target?.end ?? declarator.end };
    return { ...declared, name, type: source.compact(target), signature: fieldOf(declarator, "declarator") };
  }
  let node = declarator;
  while (node?.type.endsWith("declarator") && node.type !== "structured_binding_declarator") {
    if (node.type === "init_declarator") declared.initialiser = fieldOf(node, "value");
    else if (node.type.includes("function")) declared.signature = node;
    else if (node.type.includes("parenthesized") && declared.signature) {
      // A pointer to a function is a variable.
      const name = /\w+\s*\)$/.exec(source.text(node));
      const start = node.start + (name?.index ?? 0);
      const named = name ? { ...node, type: "identifier", start, end: start + name[0].search(/\W/) } : undefined;
      const pointee = [declared.type, ...lowerParameters(declared.signature, source).map(({ type }) => type)];
      return { ...declared, name: named, type: "auto", signature: undefined, pointee };
    } else if (!declared.signature) {
      if (node.type.includes("pointer")) declared.type += "*";
      else if (node.type.includes("reference")) declared.type += "&";
      else if (node.type.includes("array")) declared.type += "[]";
    }
    node =
      fieldOf(node, "declarator") ?? node.children.find((child) => !child.field && child.type !== "type_qualifier");
  }
  declared.name = node;
  return declared;
}

export function lowerParameters(signature: SyntaxNode | undefined, source: Source): Parameter[] {
  const list = fieldOf(signature, "parameters");
  return (list?.children ?? []).flatMap((node) => {
    const { name, type, pointee } = readDeclarator(fieldOf(node, "declarator"), sharedType(node, source), source);
    const fallback = fieldOf(node, "default_value");
    if (node.type === "ERROR" || type === "void") return [];
    const packType = `params ${type.startsWith("const ") ? "const " : ""}auto`;
    const isPack = node.type === "variadic_parameter_declaration";
    const parameter: Parameter = {
      name: source.text(name),
      type: isPack ? packType : type,
      ...(pointee && { signature: pointee }),
    };
    // The masker turns `= {}` into `=_`.
    if (source.text(fallback) === "_") parameter.default = { kind: "construct", type, args: [] };
    else if (fallback) parameter.default = lowerExpression(fallback, source);
    return [parameter];
  });
}

/** A variable's initial value. `T Name(A, B);` parses as a function, so its parameters are read as arguments. */
export function initialValue(declared: Declared, source: Source): Expression | undefined {
  const { initialiser, signature, type } = declared;
  if (initialiser?.type === "argument_list")
    return { kind: "construct", type, args: lowerArguments(initialiser, source) };
  if (initialiser) return lowerExpression(initialiser, source);
  return signature && { kind: "construct", type, args: parametersAsArguments(signature, source) };
}

function parametersAsArguments(signature: SyntaxNode, source: Source): Expression[] {
  return (fieldOf(signature, "parameters")?.children ?? []).map((parameter): Expression => {
    const head = fieldOf(parameter, "type");
    const rest = fieldOf(parameter, "declarator");
    const name = lowerExpression(head && { ...head, type: "identifier" }, source);
    if (!rest) return name;
    if (rest.type === "abstract_function_declarator" && !fieldOf(rest, "declarator")) {
      source.account(head);
      return { kind: "call", callee: name, args: parametersAsArguments(rest, source), ...source.span(parameter) };
    }
    const words = source.text(rest).match(/[A-Za-z_]\w*/g) ?? [];
    const parts = words.map((word): Expression => ({ kind: "name", name: word }));
    for (const word of words) source.mention(word);
    if (/^\(\s*\*?\s*\w+\s*\)$/.test(source.text(rest))) {
      source.account(head);
      return { kind: "call", callee: name, args: parts, ...source.span(parameter) };
    }
    if (parts[0] && /^\[\s*\w+\s*\]$/.test(source.text(rest))) return { kind: "index", object: name, index: parts[0] };
    return { kind: "opaque", parts: [name, ...parts] };
  });
}
