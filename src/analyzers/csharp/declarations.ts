// What a C# file declares: classes, their methods, fields and properties, and its `using` lines.
import type { ClassFacts, Expression, Statement, VariableFacts } from "../facts.js";
import { childOf, fieldOf, type SyntaxNode } from "../parser.js";
import { lowerEnumerators } from "../shared-syntax.js";
import type { Source } from "../source.js";
import type { Range } from "../text/ranges.js";
import { lowerArguments, lowerAttributes } from "./creation.js";
import { lowerExpression, lowerFunctionBody, lowerParameters } from "./expressions.js";
import { isSoundSignature, lowerBody, lowerVariables } from "./statements.js";

const TYPE_DECLARATION = /^(class|struct|record|interface|enum)_declaration$/;
const FUNCTION = /^(method|constructor|destructor|operator|conversion_operator)_declaration$/;
/** The method name for top-level statements. */
const TOP_LEVEL = "Main";

export function lowerCsharpFile(root: SyntaxNode, source: Source): void {
  lowerMembers(root.children, [], source, { start: 0, end: source.masked.code.length });
  const loose = root.children.filter((child) => child.type === "global_statement");
  if (!loose[0]) return;
  const body = lowerBody({ ...root, type: "block", children: loose }, source);
  const common = {
    name: TOP_LEVEL,
    scope: [],
    returnType: "void",
    parameters: [],
    modifiers: ["static"],
    inClass: false,
  };
  source.facts.functions.push({ ...common, body, mentions: source.takeMentions(), ...source.span(root, loose[0]) });
}

function lowerMembers(nodes: SyntaxNode[], outer: string[], source: Source, block: Range): void {
  let scope = outer;
  for (const node of nodes) {
    const path = (): string[] => [...scope, ...source.compact(fieldOf(node, "name")).split(".")];
    const descend = (children: SyntaxNode[], into: string[]): void =>
      source.nested(() => lowerMembers(children, into, source, node.type === "ERROR" ? block : node), node, undefined);
    if (node.type === "file_scoped_namespace_declaration") scope = path();
    else if (node.type === "namespace_declaration") descend(fieldOf(node, "body")?.children ?? [], path());
    else if (node.type === "ERROR") descend(node.children, scope);
    else if (node.type === "using_directive") lowerUsing(node, scope, block, source);
    else if (FUNCTION.test(node.type)) lowerMethod(node, scope, source);
    else if (node.type === "property_declaration") lowerProperty(node, scope, source);
    else if (node.type === "indexer_declaration") lowerIndexer(node, scope, source);
    else if (node.type === "field_declaration") lowerFields(node, scope, source);
    else if (TYPE_DECLARATION.test(node.type)) {
      lowerType(node, scope, source);
      descend(fieldOf(node, "body")?.children ?? [], path());
    }
  }
}

function lowerUsing(node: SyntaxNode, scope: string[], { start, end }: Range, source: Source): void {
  const name = node.children.length > 1 ? source.text(fieldOf(node, "name")) : "";
  const text = source.text(node);
  const kind = name ? "alias" : /\bstatic\s/.test(text) ? "static" : "namespace";
  const target = source.compact(node.children.at(-1));
  source.facts.usings.push({ kind, name, target, scope, start, end, shared: text.startsWith("global") });
}

/** Keywords, and the names of attributes. */
function modifiersOf(node: SyntaxNode, source: Source): string[] {
  return node.children.flatMap((child) => {
    if (child.type === "modifier") return [source.text(child)];
    if (child.type !== "attribute_list") return [];

    return child.children.map((attribute) =>
      source.compact(fieldOf(attribute, "name")).replace(/^.*\.|Attribute$/g, ""),
    );
  });
}

function lowerType(node: SyntaxNode, scope: string[], source: Source): void {
  const named = fieldOf(node, "name");
  const name = source.text(named);
  source.account(named);
  const baseList = childOf(node, "base_list");
  const bases = (baseList?.children ?? []).filter((base) => base.type !== "argument_list");
  const typeParameters = typeParametersOf(node, source);
  const list = childOf(node, "parameter_list");
  const baseArguments = childOf(baseList, "argument_list") ?? childOf(bases[0], "argument_list");
  const members = node.type === "enum_declaration" && (fieldOf(node, "body")?.children ?? []);
  const enumerators =
    members &&
    lowerEnumerators(members, source).map((each, at) => ({ ...each, ...lowerAttributes(members[at], source) }));
  source.facts.classes.push({
    kind: node.type.replace("_declaration", "").replace("record", "class") as ClassFacts["kind"],
    ...(typeParameters && { arity: typeParameters.length, typeParameters }),
    name,
    scope,
    bases: bases.map((base) => source.compact(base).replace(/(?<=[\w>])\(.*/, "")),
    modifiers: modifiersOf(node, source),
    ...lowerAttributes(node, source),
    ...(enumerators && { enumerators }),
    ...(list && {
      primary: { parameters: lowerParameters(list, source), body: lowerChain("base", baseArguments, source) },
    }),
    ...source.span(node, named),
  });
  source.takeMentions();
  // The parameters of a primary constructor are properties of a record, and private to a class.
  const modifiers = [node.type === "record_declaration" ? "public" : "private", "property", "positional"];
  for (const parameter of list?.children ?? []) {
    // The grammar spreads a `params` array over the list itself.
    if (parameter.field === "type") continue;
    const [name, type] =
      parameter.field === "name"
        ? [parameter, fieldOf(list, "type")]
        : ["name", "type"].map((it) => fieldOf(parameter, it));
    const member = { name: source.text(name), type: source.compact(type), modifiers };
    addVariable(parameter, { ...member, scope: [...scope, source.text(named)] }, source);
  }
}

function typeParametersOf(node: SyntaxNode, source: Source): string[] | undefined {
  return childOf(node, "type_parameter_list")?.children.map((it) => source.text(fieldOf(it, "name")));
}

/** A constructor's `: base(...)` or `: this(...)`, as a statement that calls a function of that name. */
function lowerChain(name: string, list: SyntaxNode | undefined, source: Source): Statement[] {
  if (!list) return [];
  const span = source.span(list);
  return source.guarded(list, () => {
    const value: Expression = {
      kind: "call",
      callee: { kind: "name", name },
      ...lowerArguments(list.children, source),
      ...span,
    };
    return [{ kind: "expression", value, ...span }];
  });
}

/** An indexer's accessors are methods, under the names that .NET gives them. */
function lowerIndexer(node: SyntaxNode, scope: string[], source: Source): void {
  const type = source.compact(fieldOf(node, "type"));
  for (const accessor of fieldOf(node, "accessors")?.children ?? [node]) {
    const body = fieldOf(accessor, "body") ?? fieldOf(accessor, "value");
    const parameters = lowerParameters(fieldOf(node, "parameters"), source);
    const sets = isSetter(accessor, source);
    source.facts.functions.push({
      name: sets ? "set_Item" : "get_Item",
      scope,
      returnType: sets ? "void" : type,
      parameters: sets ? [...parameters, { name: "value", type }] : parameters,
      modifiers: modifiersOf(node, source),
      inClass: true,
      body: body ? lowerFunctionBody(body, source) : null,
      mentions: source.takeMentions(),
      ...source.span(accessor),
    });
  }
}

const isSetter = (accessor: SyntaxNode, source: Source): boolean =>
  /^(\w+\s+)*(set|init)\b/.test(source.text(accessor));

function lowerMethod(node: SyntaxNode, scope: string[], source: Source): void {
  const named = fieldOf(node, "name");
  const body = fieldOf(node, "body");
  const doc = source.doc(node);
  const typeParameters = typeParametersOf(node, source);
  const chain = childOf(node, "constructor_initializer");
  const chained = /^:\s*this/.test(source.text(chain)) ? "this" : "base";
  if (isSoundSignature(node, source)) source.account(named);
  source.facts.functions.push({
    name: source.text(named).replace("@", ""),
    scope,
    returnType: source.compact(fieldOf(node, "returns") ?? fieldOf(node, "type")),
    parameters: lowerParameters(fieldOf(node, "parameters"), source),
    ...(typeParameters && { typeParameters }),
    modifiers: modifiersOf(node, source),
    inClass: true,
    ...(doc && { doc }),
    body: body
      ? [...lowerChain(chained, childOf(chain, "argument_list"), source), ...lowerFunctionBody(body, source)]
      : null,
    mentions: source.takeMentions(),
    ...source.span(node, named),
  });
}

type Member = Pick<VariableFacts, "name" | "scope" | "type" | "modifiers"> & { value?: Expression | undefined };

function addVariable(node: SyntaxNode, { value, ...member }: Member, source: Source): void {
  const place = source.span(node, fieldOf(node, "name"));
  const name = member.name.replace("@", "");
  const mentions = source.takeMentions();
  source.facts.variables.push({
    ...member,
    name,
    ...(value && { value }),
    ...lowerAttributes(node, source, node.type === "parameter" ? "property:" : undefined),
    inClass: true,
    mentions,
    ...place,
  });
  // An attribute holds no code.
  source.takeMentions();
}

function lowerFields(node: SyntaxNode, scope: string[], source: Source): void {
  const declaration = childOf(node, "variable_declaration");
  for (const { name, type, value } of declaration ? lowerVariables(declaration, source) : []) {
    addVariable(node, { name, type, value, scope, modifiers: modifiersOf(node, source) }, source);
  }
}

/** A property with accessor bodies is the call of a lambda that runs them. One without a setter is `readonly`. */
function lowerProperty(node: SyntaxNode, scope: string[], source: Source): void {
  const accessors = fieldOf(node, "accessors")?.children ?? [];
  const written = fieldOf(node, "value");
  const bodies = accessors.flatMap((accessor) => fieldOf(accessor, "body") ?? []);
  const setter = accessors.find((accessor) => isSetter(accessor, source));
  const modifiers = [...modifiersOf(node, source), "property"];
  if (!setter) modifiers.push("readonly");
  else if (childOf(setter, "modifier")) modifiers.push("restrictedSetter");
  if (bodies.length > 0 || written?.type === "arrow_expression_clause") modifiers.push("computed");
  const span = source.span(node);
  const runs = bodies.map((body): Expression => {
    const callee: Expression = {
      kind: "lambda",
      parameters: [],
      captures: [],
      body: lowerFunctionBody(body, source),
      ...span,
    };
    return { kind: "call", callee, args: [], ...span };
  });
  const computed: Expression | undefined = runs.length > 1 ? { kind: "opaque", parts: runs } : runs[0];
  const member = { name: source.text(fieldOf(node, "name")), type: source.compact(fieldOf(node, "type")) };
  addVariable(
    node,
    { ...member, scope, modifiers, value: written ? lowerExpression(written, source) : computed },
    source,
  );
}
