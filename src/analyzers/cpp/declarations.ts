// What a C++ file declares: functions, variables, classes and aliases.
import type { Expression, Specialisation, Statement, UsingFacts } from "../facts.js";
import { childOf, containsError, fieldOf, type SyntaxNode } from "../parser.js";
import { lowerEnumerators } from "../shared-syntax.js";
import type { Source } from "../source.js";
import { type Declared, initialValue, lowerParameters, readDeclarator, sharedType } from "./declarators.js";
import { lowerArguments } from "./expressions.js";
import { lowerBody } from "./statements.js";

interface DeclarationContext {
  source: Source;
  scope: string[];
  inClass: boolean;
  /** The template header above the declaration. */
  head?: SyntaxNode;
  /** Inside a namespace without a name, which hides things from other files as `static` does. */
  hidden?: boolean;
  specialisation?: Specialisation | undefined;
}

const CONTAINER =
  /^(root|ERROR|declaration_list|field_declaration_list|linkage_specification|compound_statement|labeled_statement)$/;
const TYPE_DEFINITION = /^(class|struct|union|enum)_specifier$/;
const MODIFIER = /\b(static|virtual|inline|extern|constexpr|const|override|final)\b/g;

export function lowerCppFile(root: SyntaxNode, source: Source): void {
  lowerMember(root, { source, scope: [], inClass: false });
}

/** A type or a `using` inside a function. Returns the name of a type. */
export function lowerLocalDeclaration(node: SyntaxNode, source: Source): string {
  const outer = source.takeMentions();
  // Each local type has a scope of its own, and its function sees it through an alias.
  const around = { source, scope: [`local${node.start}`], inClass: false };
  const name = TYPE_DEFINITION.test(node.type) ? lowerType(node, around) : "";
  if (name) addUsing("alias", name, `::${around.scope[0]}::${name}`, node, around);
  else lowerMember(node, around);
  for (const mention of outer) source.mention(mention);
  return name;
}

function addUsing(
  kind: UsingFacts["kind"],
  name: string,
  target: string,
  node: SyntaxNode,
  around: DeclarationContext,
): void {
  const { source, scope, specialisation } = around;
  const typeParameters = typeParametersOf(around);
  const start = kind === "namespace" ? source.span(node).end : 0;
  source.facts.usings.push({
    kind,
    name,
    target,
    scope,
    start,
    end: Number.MAX_SAFE_INTEGER,
    shared: true,
    ...(typeParameters.length > 0 && { typeParameters }),
    ...(specialisation && { specialisation }),
  });
}

function lowerMember(node: SyntaxNode, around: DeclarationContext): void {
  const { source } = around;
  const inner = (children: SyntaxNode[], where: DeclarationContext): void => {
    for (const child of children) source.nested(() => lowerMember(child, where), child, undefined);
  };
  if (CONTAINER.test(node.type)) inner(node.children, around);
  else if (node.type === "template_declaration") inner(node.children.slice(1), { ...around, head: node });
  else if (node.type === "friend_declaration" && childOf(node, "function_definition"))
    inner(node.children, { source, scope: around.scope.slice(0, -1), inClass: false });
  else if (TYPE_DEFINITION.test(node.type)) lowerType(node, around);
  else if (node.type === "namespace_definition") {
    const names = source.text(fieldOf(node, "name")).match(/\w+/g) ?? [];
    if (source.text(node).startsWith("inline")) addUsing("namespace", "", names.join("::"), node, around);
    inner(fieldOf(node, "body")?.children ?? [], {
      ...around,
      scope: [...around.scope, ...names],
      hidden: names.length === 0,
    });
  } else if (/^(alias_declaration|namespace_alias_definition)$/.test(node.type)) {
    addUsing("alias", source.text(fieldOf(node, "name")), source.compact(node.children.at(-1)), node, around);
  } else if (node.type === "using_declaration") {
    const target = source.compact(node.children.at(-1));
    if (/^using\s+(namespace|enum)\b/.test(source.text(node))) addUsing("namespace", "", target, node, around);
    else addUsing("member", target.slice(target.lastIndexOf(":") + 1), target, node, around);
  } else if (/^(function_definition|(field_)?declaration|type_definition)$/.test(node.type))
    lowerDeclaration(node, around);
}

function typeParametersOf({ head, source }: DeclarationContext): string[] {
  return (head?.children[0]?.children ?? []).map((parameter) =>
    source.text(fieldOf(parameter, "name") ?? fieldOf(parameter, "declarator") ?? parameter.children.at(-1)),
  );
}

/** Undefined for the primary template, whose members are defined as `TTraits<T>::Name`. */
function specialisationOf(
  of: Specialisation["of"],
  patterns: string[] | undefined,
  around: DeclarationContext,
): Specialisation | undefined {
  const parameters = typeParametersOf(around);
  return patterns && patterns.join() !== parameters.join() ? { of, patterns, parameters } : undefined;
}

function lowerType(node: SyntaxNode, around: DeclarationContext): string {
  const { source } = around;
  const body = fieldOf(node, "body");
  const named = fieldOf(node, "name");
  const path = named ? source.name(named).name.split("::") : [`unnamed${node.start}`];
  const name = path.at(-1) as string;
  if (!body) return name;
  const kind = node.type === "enum_specifier" ? "enum" : node.type === "class_specifier" ? "class" : "struct";
  const clause = childOf(node, "base_class_clause")?.children ?? [];
  const bases = clause.flatMap((child) => (child.type === "access_specifier" ? [] : source.compact(child)));
  const typeParameters = typeParametersOf(around);
  const dependentBases = bases.filter((base) => base.split(/\W+/).some((word) => typeParameters.includes(word)));
  const scope = [...around.scope, ...path.slice(0, -1)];
  source.facts.classes.push({
    kind,
    name,
    scope,
    bases,
    ...(dependentBases.length > 0 && { dependentBases }),
    ...(typeParameters.length > 0 && { typeParameters }),
    modifiers: /^enum\s+(class|struct)\b/.test(source.between(node.start, body.start)) ? ["scoped"] : [],
    ...(kind === "enum" && { enumerators: lowerEnumerators(body.children, source) }),
    ...source.span(node, named),
  });
  const specialisation = specialisationOf("class", named && source.name(named).typeArguments, around);
  if (kind !== "enum") lowerMember(body, { source, scope: [...scope, name], inClass: true, specialisation });
  return name;
}

function lowerDeclaration(node: SyntaxNode, around: DeclarationContext): void {
  const { source } = around;
  const typeNode = fieldOf(node, "type");
  const defined = typeNode && fieldOf(typeNode, "body") && lowerType(typeNode, around);
  const shared = defined || sharedType(node, source);
  node.children.forEach((child, index) => {
    if (child.field !== "declarator") return;
    const declared = readDeclarator(child, shared, source);
    if (!declared.name) return;
    const next = node.children[index + 1];
    if (next?.field === "default_value" && !declared.signature) declared.initialiser = next;
    if (node.type === "type_definition") addUsing("alias", source.text(declared.name), declared.type, node, around);
    else lowerDeclared(node, declared, around);
  });
}

function lowerDeclared(node: SyntaxNode, declared: Declared, around: DeclarationContext): void {
  const { source, inClass } = around;
  const { signature, type } = declared;
  const named = declared.name as SyntaxNode;
  const written = source.name(named);
  const specialisation =
    specialisationOf("function", written.typeArguments, around) ??
    specialisationOf("class", written.ownerArguments, around) ??
    around.specialisation;
  const path = written.name.split("::");
  const name = path.pop() as string;
  const lastWord = { start: named.start + Math.max(0, source.text(named).lastIndexOf(name)), end: named.end };
  const trailing = signature
    ? source.between(fieldOf(signature, "parameters")?.end ?? signature.end, signature.end)
    : "";
  const leading = source.between(node.start, fieldOf(node, "type")?.start ?? named.start);
  const annotations = source.masked.annotations.get(node.start) ?? [];
  const modifiers = [...(`${leading} ${trailing}`.match(MODIFIER) ?? []), ...annotations];
  if (signature && inClass && /^=\s*0\b/.test(source.between(signature.end, Math.min(node.end, signature.end + 40))))
    modifiers.push("abstract");
  if (around.hidden && path.length === 0) modifiers.push("static");
  if (inClass && /^:\s*1\b/.test(source.between(named.end, Math.min(node.end, named.end + 40)))) modifiers.push("bit");
  const scoped = { scope: [...around.scope, ...path], ...(path.length > 0 && { qualifiers: path.length }) };
  const common = {
    name,
    ...scoped,
    modifiers,
    inClass,
    ...(specialisation && { specialisation }),
    ...source.span(node, lastWord),
  };
  const body = fieldOf(node, "body") ?? childOf(node, "try_statement");
  if (signature) {
    const trailingType = childOf(signature, "trailing_return_type")?.children[0];
    const returnType = trailingType ? source.compact(trailingType) : type;
    if (!containsError(signature)) source.account(named);
    const doc = source.doc(around.head ?? node);
    const parameters = lowerParameters(signature, source);
    const typeParameters = typeParametersOf(around);
    const usingsBefore = source.facts.usings.length;
    const statements = body ? [...lowerMemberInitialisers(node, source), ...lowerBody(body, source)] : null;
    for (const using of source.facts.usings.slice(usingsBefore))
      Object.assign(using, scoped, { start: common.start, end: common.end, shared: false });
    source.facts.functions.push({
      ...common,
      returnType,
      parameters,
      ...(typeParameters.length > 0 && { typeParameters }),
      ...(doc && { doc }),
      body: statements,
      mentions: source.takeMentions(),
    });
    // `const FName Warp(OtherName);` is a constant, unless `OtherName` turns out to be a type.
    const mayBeVariable =
      !body && !inClass && parameters.length > 0 && parameters.every((parameter) => !parameter.name);
    if (!mayBeVariable || type === "void") return;
  }
  const value = initialValue(declared, source);
  source.facts.variables.push({ ...common, type, ...(value && { value }), mentions: source.takeMentions() });
}

/** A constructor's `: Name(Value)` is an assignment. */
function lowerMemberInitialisers(node: SyntaxNode, source: Source): Statement[] {
  return (childOf(node, "field_initializer_list")?.children ?? []).map((initialiser): Statement => {
    const [member, list] = initialiser.children;
    const name = source.text(member);
    source.account(member);
    source.mention(name);
    const target: Expression = { kind: "member", object: { kind: "name", name: "this" }, name };
    const value: Expression = { kind: "construct", type: "", args: lowerArguments(list, source) };
    return { kind: "expression", value: { kind: "assign", operator: "=", target, value }, ...source.span(initialiser) };
  });
}
