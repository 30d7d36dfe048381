// What the names in one function refer to, from declared types alone and without evaluating it.
import type { CallExpression, Expression } from "../../analyzers/facts.js";
import { isDefinition } from "../../analyzers/packed-facts.js";
import { groupBy } from "../../workspace/collections.js";
import type { FunctionPlace } from "../types.js";
import { type Local, type Mention, Mentions } from "./mentions.js";
import { type Arguments, chooseOverloads } from "./overloads.js";
import type { Resolver } from "./resolver.js";
import { hasModifier, isFunction, type Member } from "./symbol-table.js";
import { fullName, isMapType, lastPart, typeName, UNRESOLVED } from "./type-names.js";
import type { ResolvedType } from "./type-resolver.js";
import { nameOf } from "./walk.js";

export type Named = Expression & { kind: "name" | "member" };

/** .NET members that give one item of a collection, and those that give the same kind of thing back. */
const RETURNS_ITEM = /^((First|Last|Single|ElementAt)(OrDefault)?|Find(Last)?|Dequeue|Pop|Peek)$/;
const RETURNS_SAME_TYPE =
  /^(Where|FindAll|(Order|Then)By(Descending)?|Skip|Take|Distinct|Reverse|Concat|Except|To(List|Array)|AsParallel|Result|Value|GetAwaiter|GetResult|ConfigureAwait)$/;
const MAX_EXPRESSION_DEPTH = 32;

const listOf = (item: ResolvedType | null | undefined): ResolvedType => ({
  name: fullName(UNRESOLVED, "[]"),
  args: [item ?? null],
});

function itemOf(collection: ResolvedType | null): ResolvedType | null {
  if (collection && isMapType(typeName(collection.name))) return { name: "KeyValuePair", args: collection.args };
  return collection?.args.length === 1 ? (collection.args[0] ?? null) : null;
}

function builtInMember(owner: ResolvedType, name: string): ResolvedType | null {
  if (name === "Values") return listOf(owner.args[1]);
  if (name === "Value" && lastPart(owner.name) === "KeyValuePair") return owner.args[1] ?? null;
  if (RETURNS_ITEM.test(name)) return itemOf(owner);
  return RETURNS_SAME_TYPE.test(name) ? owner : null;
}

function dottedName(node: Expression): string | null {
  const outer = node.kind === "member" ? dottedName(node.object) : null;
  return node.kind === "name" ? node.name : outer && node.kind === "member" ? `${outer}.${node.name}` : null;
}

export class ExpressionTypes {
  readonly mentions: Mentions;
  private readonly types = new Map<Expression, ResolvedType | null>();
  private depth = 0;

  constructor(
    readonly method: FunctionPlace,
    private readonly symbols: Resolver,
  ) {
    this.mentions = new Mentions(method, symbols);
  }

  /** The members that a mention may run. Null when it is a member of an object whose class is not known. */
  targetsOf({ node, call, at }: Mention): Member[] | null {
    const { symbols, method } = this;
    if (node.kind === "construct") {
      const type = symbols.typeNamed(node.type, method);
      const args = this.argumentsOf({ args: node.args, start: at.start });
      return symbols.findFunctions(lastPart(type), type, method, args).flatMap(({ places }) => places);
    }
    const args = this.argumentsOf(call);
    const found = this.membersNamedBy(node, args, at.start);
    const owner = this.receiverOf(node, at.start);
    if (found.length === 0 && (node.kind === "name" || !owner)) return owner ? [] : null;
    if (!owner || owner.isExact) return found;
    const name = nameOf(node) ?? "";
    const isAbstract =
      /^I\p{Lu}/u.test(lastPart(owner.name)) || found.some((it) => isFunction(it) && !isDefinition(it.facts));
    const overrides = symbols
      .inDerivedClasses(name, owner.name)
      .filter((it) => hasModifier(it, /^override$/) || (isAbstract && !hasModifier(it, /^(static|new)$/)));
    const byClass = groupBy(overrides, (member) => symbols.scopeOf(member));
    // A class may implement an interface with a method that it inherits.
    const implementers = symbols.isInterface(owner.name) ? symbols.derivedFrom(owner.name) : [];
    const inherited = implementers.flatMap((it) =>
      symbols.membersOf(it, name).length > 0
        ? []
        : symbols.lookUp(name, it, method, (members) => this.select(members, args)),
    );
    return [...found, ...inherited, ...byClass.flatMap((members) => this.select(members, args))];
  }

  /** The class that a name is a member of: its object's, its qualifier, or for a bare name the function's own. */
  receiverOf(node: Named, offset: number): ResolvedType | null {
    if (node.kind === "member") return this.typeOf(node.object, offset);
    const { owner } = this.symbols.splitName(node.name, this.method);
    return owner === null ? this.self() : { name: owner, args: [], isExact: true };
  }

  /** The lines where an object of exactly this class is made. */
  constructionsOf(name: string): number[] {
    return (this.mentions.byName.get(lastPart(name)) ?? [])
      .filter(({ node }) => node.kind === "construct" && this.symbols.typeNamed(node.type, this.method) === name)
      .map(({ at }) => at.line);
  }

  private self(): ResolvedType {
    return { name: this.symbols.scopeOf(this.method), args: [] };
  }

  private argumentsOf(call: Pick<CallExpression, "args" | "labels" | "start"> | null): Arguments {
    return (
      call?.args.map((arg, index) => ({ label: call.labels?.[index], type: () => this.typeOf(arg, call.start) })) ??
      null
    );
  }

  private select(members: Member[], args: Arguments): Member[] {
    const functions = members.filter(isFunction);
    return functions.length > 0
      ? chooseOverloads(functions, args, this.method, this.symbols).flatMap(({ places }) => places)
      : members;
  }

  private membersNamedBy(node: Named, args: Arguments, offset: number): Member[] {
    const { symbols, method } = this;
    const select = (members: Member[]): Member[] => this.select(members, args);
    if (node.kind === "name") {
      const { owner, name } = symbols.splitName(node.name, method);
      return this.mentions.localAt(node.name, offset) ? [] : symbols.lookUp(name, owner, method, select);
    }
    const owner = this.typeOf(node.object, offset);
    const found = owner ? symbols.lookUp(node.name, owner.name, method, select) : [];
    const isClassName = owner?.isExact && lastPart(dottedName(node.object) ?? "") === lastPart(owner.name);
    if (found.length > 0 || isClassName || (!owner && !args)) return found;
    return symbols.findExtensions(node.name, owner, method, args).flatMap(({ places }) => places);
  }

  /** Each expression is typed once, so one that depends on itself is unknown. */
  typeOf(node: Expression, offset: number): ResolvedType | null {
    if (this.types.has(node) || this.depth > MAX_EXPRESSION_DEPTH) return this.types.get(node) ?? null;
    this.types.set(node, null);
    this.depth++;
    const type = this.infer(node, offset);
    this.depth--;
    this.types.set(node, type);
    return type;
  }

  private infer(node: Expression, offset: number): ResolvedType | null {
    const resolve = (written: string): ResolvedType | null => this.symbols.resolveType(written, this.method);
    const firstOf = (parts: Expression[]): ResolvedType | null => {
      const type = parts.map((part) => this.typeOf(part, offset)).find(Boolean);
      return type ? { ...type, isExact: false } : null;
    };
    switch (node.kind) {
      case "literal":
        return node.value === null ? null : resolve(node.type ?? (typeof node.value === "boolean" ? "bool" : "string"));
      case "construct": {
        const type = resolve(node.type);
        return node.type === "[]" ? listOf(firstOf(node.initialiser?.items ?? [])) : type && { ...type, isExact: true };
      }
      case "cast":
      case "opaque":
        return resolve(node.type ?? "");
      case "conditional":
        return firstOf([node.whenTrue, node.whenFalse]);
      case "unary":
        return this.typeOf(node.operand, offset);
      case "binary":
        if (/^([<>]=?|[=!]=|&&|\|\|)$/.test(node.operator)) return resolve("bool");
        return node.operator === "??" || node.operator === "+" ? firstOf(node.operands) : null;
      case "index":
        return this.typeOf(node.object, offset)?.args.at(-1) ?? null;
      case "call":
        return node.callee.kind === "name" || node.callee.kind === "member"
          ? this.typeOfNamed(node.callee, node, offset)
          : null;
      case "name":
      case "member":
        return this.typeOfNamed(node, null, offset);
      default:
        return null;
    }
  }

  private typeOfNamed(node: Named, call: CallExpression | null, offset: number): ResolvedType | null {
    const { symbols, method } = this;
    if (node.kind === "name" && node.name === "this") return this.self();
    if (node.kind === "name" && node.name === "base" && symbols.language === "csharp")
      return { name: symbols.typeNamed("Super", method), args: [], isExact: true };
    const local = node.kind === "name" && this.mentions.localAt(node.name, offset);
    if (local) return call ? null : this.typeOfLocal(node.name, local);
    const owner = node.kind === "member" ? this.typeOf(node.object, offset) : null;
    const [member] = this.membersNamedBy(node, this.argumentsOf(call), offset);
    const declared =
      member && symbols.resolveType(isFunction(member) ? member.facts.returnType : member.facts.type, member);
    // `Get<Client>()` is assumed to return a `Client`, unless it is declared otherwise.
    const [typeArgument] = node.typeArguments ?? [];
    const generic = call && typeArgument ? symbols.resolveType(typeArgument, method) : null;
    if (generic && /^(OfType|Cast)$/.test(node.name)) return listOf(generic);
    if (member && isFunction(member) && !call) return null;
    if (member || call)
      return declared ?? generic ?? (owner && (member ? itemOf(owner) : builtInMember(owner, node.name)));
    const path = owner && !owner.isExact ? null : dottedName(node);
    const named = path === null ? null : symbols.resolveType(path, method);
    if (named && symbols.partsOf(named.name).length > 0) return { ...named, isExact: true };
    return owner && builtInMember(owner, node.name);
  }

  private typeOfLocal(name: string, { type, start, value, itemOf: collection, passedTo }: Local): ResolvedType | null {
    const declared = this.symbols.resolveType(type, this.method);
    const given = value ? this.typeOf(value, start) : null;
    if (
      given?.isExact &&
      !this.mentions.assigned.has(name) &&
      (!declared || this.symbols.lineageOf(given.name).includes(declared.name))
    )
      return given;
    if (declared || given) return declared ?? (given && { ...given, isExact: false });
    if (collection) return itemOf(this.typeOf(collection, start - 1));
    if (!passedTo) return null;
    const { call, argument, parameter } = passedTo;
    const { callee } = call;
    if (callee.kind !== "name" && callee.kind !== "member") return null;
    const [target] = this.membersNamedBy(callee, this.argumentsOf(call), call.start).filter(isFunction);
    if (target) {
      const { parameters } = target.facts;
      const delegate = parameters[argument + (parameters[0]?.receiver && parameters.length > call.args.length ? 1 : 0)];
      return this.symbols.resolveType(delegate?.type ?? "", target)?.args[parameter] ?? null;
    }
    // LINQ and `Parallel.ForEach` pass a lambda the items of the collection before it.
    const source = argument > 0 ? call.args[0] : callee.kind === "member" ? callee.object : undefined;
    return source && parameter === 0 ? itemOf(this.typeOf(source, call.start)) : null;
  }
}
