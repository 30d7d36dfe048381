// What the names in one C# method refer to, going by declared types.
import type { CallExpression, Expression } from "../../analyzers/facts.js";
import type { Viewpoint } from "../../inventory/symbols/lookup.js";
import { isMapType, typeName } from "../../inventory/symbols/type-names.js";
import type { FunctionPlace } from "../../inventory/types.js";
import { type Classes, lastPart, type Type } from "./classes.js";
import { type Arguments, classOf, hasModifier, isMethod, type Member, Members, viewpointOf } from "./members.js";
import { type Local, type Mention, Mentions } from "./mentions.js";

type Named = Expression & { kind: "name" | "member" };

/** .NET members that give one item of a collection, and those that give the same kind of thing back. */
const GIVES_ITEM = /^((First|Last|Single|ElementAt)(OrDefault)?|Find(Last)?|Dequeue|Pop|Peek)$/;
const GIVES_SAME =
  /^(Where|FindAll|(Order|Then)By(Descending)?|Skip|Take|Distinct|Reverse|Concat|Except|To(List|Array)|AsParallel|Result|Value|GetAwaiter|GetResult|ConfigureAwait)$/;
const DEEPEST_CHAIN = 32;

const listOf = (item: Type | null | undefined): Type => ({ name: "[]", args: [item ?? null] });

function itemOf(collection: Type | null): Type | null {
  if (collection && isMapType(typeName(collection.name))) return { name: "KeyValuePair", args: collection.args };
  return collection?.args.length === 1 ? (collection.args[0] ?? null) : null;
}

function builtInMember(owner: Type, name: string): Type | null {
  if (name === "Values") return listOf(owner.args[1]);
  if (name === "Value" && owner.name === "KeyValuePair") return owner.args[1] ?? null;
  if (GIVES_ITEM.test(name)) return itemOf(owner);
  return GIVES_SAME.test(name) ? owner : null;
}

function dottedName(node: Expression): string | null {
  const outer = node.kind === "member" ? dottedName(node.object) : null;
  return node.kind === "name" ? node.name : outer && node.kind === "member" ? `${outer}.${node.name}` : null;
}

export class Meaning {
  readonly mentions: Mentions;
  private readonly members: Members;
  private readonly from: Viewpoint;
  private readonly types = new Map<Expression, Type | null>();
  private depth = 0;

  constructor(
    private readonly method: FunctionPlace,
    private readonly classes: Classes,
  ) {
    this.mentions = new Mentions(method.facts, classes.program);
    this.members = new Members(classes);
    this.from = viewpointOf(method);
  }

  /** The members that a mention may run. Null when it is a member of an object whose class is not known. */
  targetsOf({ node, call, at }: Mention): Member[] | null {
    if (node.kind === "construct") {
      const args = node.args.map((arg) => ({ label: null, type: this.typeOf(arg, at.start) }));
      const type = this.classes.resolve(node.type, this.from);
      return type ? this.members.in([type.name], lastPart(type.name), args) : [];
    }
    const args = this.argumentsOf(call);
    const found = this.lookUp(node, args, at.start);
    const owner = node.kind === "member" ? this.typeOf(node.object, at.start) : this.self();
    if (found.length === 0 && (node.kind === "name" || !owner)) return owner ? [] : null;
    return owner ? [...found, ...this.members.overriding(owner, node.name, args, found)] : found;
  }

  /** The lines where an object of exactly this class is made. */
  constructionsOf(name: string): number[] {
    return (this.mentions.byName.get(lastPart(name)) ?? [])
      .filter(({ node }) => node.kind === "construct" && this.classes.resolve(node.type, this.from)?.name === name)
      .map(({ at }) => at.line);
  }

  private self(): Type {
    return { name: classOf(this.method), args: [] };
  }

  private argumentsOf(call: CallExpression | null): Arguments {
    return (
      call?.args.map((arg, index) => ({ label: call.labels?.[index] ?? null, type: this.typeOf(arg, call.start) })) ??
      null
    );
  }

  private lookUp(node: Named, args: Arguments, offset: number): Member[] {
    const { members, classes, from, method } = this;
    if (node.kind === "name")
      return this.mentions.localAt(node.name, offset) ? [] : members.inSight(node.name, args, from);
    const owner = this.typeOf(node.object, offset);
    const lineage = owner ? classes.lineageOf(owner.name) : [];
    const found = members.in(lineage, node.name, args);
    // The facts spell `base` as `this`.
    const isOwnBase = dottedName(node.object) === "this" && hasModifier(method, /^(override|new)$/);
    if (isOwnBase && found.some(({ facts }) => facts === method.facts))
      return members.in(lineage.slice(1), node.name, args);
    const isClassName =
      owner !== null && lastPart(dottedName(node.object) ?? "") === lastPart(owner.name) && owner.isExact;
    if (found.length > 0 || isClassName || (!owner && !args)) return found;
    return members.extending(owner, node.name, args, from);
  }

  /** Each expression is worked out once, so one that depends on itself is unknown. */
  private typeOf(node: Expression, offset: number): Type | null {
    if (this.types.has(node) || this.depth > DEEPEST_CHAIN) return this.types.get(node) ?? null;
    this.types.set(node, null);
    this.depth++;
    const type = this.workOut(node, offset);
    this.depth--;
    this.types.set(node, type);
    return type;
  }

  private workOut(node: Expression, offset: number): Type | null {
    const resolve = (written: string): Type | null => this.classes.resolve(written, this.from);
    const firstOf = (parts: Expression[]): Type | null => {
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

  private typeOfNamed(node: Named, call: CallExpression | null, offset: number): Type | null {
    const { classes, from } = this;
    if (node.kind === "name" && node.name === "this") return this.self();
    const local = node.kind === "name" && this.mentions.localAt(node.name, offset);
    if (local) return call ? null : this.typeOfLocal(node.name, local);
    const owner = node.kind === "member" ? this.typeOf(node.object, offset) : null;
    const [member] = this.lookUp(node, this.argumentsOf(call), offset);
    const declared =
      member && classes.resolve(isMethod(member) ? member.facts.returnType : member.facts.type, viewpointOf(member));
    // `Get<Client>()` is taken to give a `Client`, unless it is seen to give something else.
    const [typeArgument] = node.typeArguments ?? [];
    const generic = call && typeArgument ? classes.resolve(typeArgument, from) : null;
    if (generic && /^(OfType|Cast)$/.test(node.name)) return listOf(generic);
    if (member && isMethod(member) && !call) return null;
    if (member || call)
      return declared ?? generic ?? (owner && (member ? itemOf(owner) : builtInMember(owner, node.name)));
    const path = owner && !owner.isExact ? null : dottedName(node);
    const named = path === null ? null : classes.resolve(path, from);
    if (named && classes.partsOf(named.name).length > 0) return { ...named, isExact: true };
    return owner && builtInMember(owner, node.name);
  }

  private typeOfLocal(name: string, { type, start, value, itemOf: collection, passedTo }: Local): Type | null {
    const declared = this.classes.resolve(type, this.from);
    const given = value ? this.typeOf(value, start) : null;
    if (
      given?.isExact &&
      !this.mentions.assigned.has(name) &&
      (!declared || this.classes.lineageOf(given.name).includes(declared.name))
    )
      return given;
    if (declared || given) return declared ?? (given && { ...given, isExact: false });
    if (collection) return itemOf(this.typeOf(collection, start - 1));
    if (!passedTo) return null;
    const { call, argument, parameter } = passedTo;
    const { callee } = call;
    if (callee.kind !== "name" && callee.kind !== "member") return null;
    const [taker] = this.lookUp(callee, this.argumentsOf(call), call.start).filter(isMethod);
    if (taker) {
      const { parameters } = taker.facts;
      const delegate = parameters[argument + (parameters[0]?.receiver && parameters.length > call.args.length ? 1 : 0)];
      return this.classes.resolve(delegate?.type ?? "", viewpointOf(taker))?.args[parameter] ?? null;
    }
    // LINQ and `Parallel.ForEach` hand a lambda the items of the collection that stands before it.
    const source = argument > 0 ? call.args[0] : callee.kind === "member" ? callee.object : undefined;
    return source && parameter === 0 ? itemOf(this.typeOf(source, call.start)) : null;
  }
}
