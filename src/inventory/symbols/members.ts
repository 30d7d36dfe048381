// Resolves the names of functions and variables.

import type { Expression, FunctionFacts } from "../../analyzers/facts.js";
import { isDefinition } from "../../analyzers/packed-facts.js";
import { groupBy } from "../../workspace/collections.js";
import type { ClassPlace, FunctionPlace } from "../types.js";
import { type Arguments, bestOverloads, type ResolvedType, resolveType } from "./overloads.js";
import type { Resolver, Viewpoint } from "./resolver.js";
import { isFunction, isVariable, type Member, type VariablePlace } from "./symbol-table.js";
import { isListType, isMapType, isUnresolved, lastPart, parentOf, typeName } from "./type-names.js";
import { nameOf, someNode } from "./walk.js";

/** One overload, with its definition and its declaration where they are in the scanned files. */
export interface Callee {
  definition: FunctionPlace | null;
  declaration: FunctionPlace | null;
}

export interface Overload extends Callee {
  /** Every declaration and definition, such as one in each arm of an `#if`. */
  places: readonly FunctionPlace[];
}

const CHANGES_A_LIST = /^(Add\w*|Emplace\w*|Append|Insert|Push|Remove\w*|Reset|Empty|Clear)$/;

/** The side of a callee that holds its default arguments. */
export const signatureOf = (callee: Callee): FunctionPlace =>
  (callee.declaration ?? callee.definition) as FunctionPlace;
export const hasModifier = ({ facts }: Member | ClassPlace, pattern: RegExp): boolean =>
  facts.modifiers.some((it) => pattern.test(it));
export const isExtension = (member: Member): boolean =>
  isFunction(member) && member.facts.parameters[0]?.receiver === true;

/** Splits `A::B::Name` into the full name of `A::B`, and `Name`. The owner is null for a bare name. */
export function splitName(
  symbols: Resolver,
  qualified: string,
  from: Viewpoint,
): { owner: string | null; name: string } {
  const cut = qualified.lastIndexOf("::");
  if (cut < 0) return { owner: null, name: qualified };
  return { owner: cut === 0 ? "" : classNamed(symbols, qualified.slice(0, cut), from), name: qualified.slice(cut + 2) };
}

/** `typeNamed`, with the aliases that Unreal generates in every class. */
export function classNamed(symbols: Resolver, written: string, from: Viewpoint): string {
  const { name } = typeName(written);
  const own = name === "ThisClass" || name === "Super" ? symbols.lineageOf(symbols.scopeOf(from)) : [];
  return own[name === "Super" ? 1 : 0] ?? symbols.typeNamed(written, from);
}

/** What `select` takes from the nearest members of this name: those of `owner`, or for null those visible at `from`. */
export function lookUp<T>(
  symbols: Resolver,
  name: string,
  owner: string | null,
  from: Viewpoint,
  select: (members: Member[]) => T[],
): T[] {
  const [functions, variables] = [symbols.functionsNamed(name), symbols.variablesNamed(name)];
  if (functions.length + variables.length === 0) return [];
  const isAccessible = (member: Member): boolean => member.file === from.file || !symbols.isFileLocal(member);
  const groups = owner === null ? symbols.scopesAround(name, from) : symbols.lineageOf(owner).map((scope) => [scope]);
  const passed: string[] = [];
  for (const group of groups) {
    const members = group.flatMap((scope) => symbols.membersOf(scope, name)).filter(isAccessible);
    const found = members.length > 0 ? select(members) : [];
    if (symbols.language === "csharp") passed.push(...group);
    if (found.length === 0) continue;
    // A base class or a part of a class that is not loaded may hide or overload what was found.
    for (const scope of passed) {
      const isMissingBase = isUnresolved(scope) && !group.includes(scope);
      if (isMissingBase || symbols.partsOf(scope).some((part) => hasModifier(part, /^partial$/)))
        symbols.confirm("type", lastPart(scope), from.file);
    }
    return found;
  }
  if (owner || symbols.language === "csharp") return [];
  // A header that is not loaded may open any namespace, and so may an argument's type.
  const free = [...functions, ...variables].filter(
    (member) => !member.facts.inClass && isAccessible(member) && !symbols.isClass(symbols.scopeOf(member)),
  );
  const found = free.length > 0 ? select(free) : [];
  if (found.length > 0) symbols.confirm(functions.length > 0 ? "function" : "value", name, from.file);
  return found;
}

/** Where the name is ambiguous, the result has no value, and a type only if all candidates agree on it. */
export function findVariable(
  symbols: Resolver,
  name: string,
  owner: string | null,
  from: Viewpoint,
): VariablePlace | null {
  const found = lookUp(symbols, name, owner, from, (members) => members.filter(isVariable));
  if (found.length < 2) return found[0] ?? null;
  const [first, ...rivals] = groupBy(found, (variable) => symbols.scopeOf(variable)).flatMap((same) => {
    const defined = same.filter(({ facts }) => facts.value);
    return symbols.nearest(defined.length > 0 ? defined : same, from.file);
  }) as [VariablePlace, ...VariablePlace[]];
  const { value, ...declared } = first.facts;
  const spelling = (expression?: Expression): string =>
    JSON.stringify(expression, (key, part) => (/^(start|end|line)$/.test(key) ? 0 : part));
  const usesNames = declared.mentions.some(
    (word) => symbols.variablesNamed(word).length + symbols.functionsNamed(word).length > 0,
  );
  const isSame = (rival: VariablePlace): boolean =>
    spelling(rival.facts.value) === spelling(value) &&
    !(usesNames && symbols.scopeOf(rival) !== symbols.scopeOf(first));
  const type = rivals.every(
    ({ facts }) => typeName(facts.type).name === typeName(declared.type).name || typeName(facts.type).leaf === "string",
  )
    ? declared.type
    : "auto";
  return rivals.every(isSame) && type === declared.type ? first : { file: first.file, facts: { ...declared, type } };
}

/** The overloads that a call may run: several if it is ambiguous. With null for `args`, all of them. */
export function findFunctions(
  symbols: Resolver,
  name: string,
  owner: string | null,
  from: Viewpoint,
  args: Arguments,
): Overload[] {
  return lookUp(symbols, name, owner, from, (members) =>
    chooseFunctions(symbols, members.filter(isFunction), from, args),
  );
}

export function chooseFunctions(
  symbols: Resolver,
  places: readonly FunctionPlace[],
  from: Viewpoint,
  args: Arguments,
): Overload[] {
  const keyOf = (place: FunctionPlace): string => {
    // A C++ definition may spell its parameters' types differently from its declaration.
    const types = place.facts.parameters.map(({ type }) =>
      symbols.language === "cpp" ? bareType(symbols.qualify(type, place)) : type,
    );
    return `${symbols.scopeOf(place)}(${types})`;
  };
  const overloads = (places.length === 1 ? [places] : groupBy(places, keyOf)).flatMap((same) => {
    const declarations = same.filter(({ facts }) => !isDefinition(facts));
    const definitions = symbols.nearest(
      same.filter(({ facts }) => isDefinition(facts)),
      from.file,
    );
    // Where the arms of an `#if` each define it, the shorter one is the stub for builds without RPCs.
    const longest = groupBy(definitions, ({ file }) => file).map((inFile) =>
      inFile.reduce((a, b) => (b.facts.mentions.length > a.facts.mentions.length ? b : a)),
    );
    return (longest.length > 0 ? longest : [null]).map((definition): Overload => {
      const declaration =
        symbols.nearest(declarations, definition?.file ?? from.file)[0] ??
        (definition?.facts.inClass ? definition : null);
      return { definition, declaration, places: same };
    });
  });
  return args ? bestOverloads(overloads, args, symbols) : overloads;
}

function bareType(written: string): string {
  const type = typeName(written);
  return type.name + (isListType(type) || isMapType(type) ? `<${type.args.map(bareType)}>` : type.args.length);
}

/** C# extension methods. A receiver of unknown type fits any, as the code compiles. */
export function findExtensions(
  symbols: Resolver,
  name: string,
  receiver: ResolvedType | null,
  from: Viewpoint,
  args: Arguments,
): Overload[] {
  const fitting = symbols.functionsNamed(name).filter((method) => {
    if (!isExtension(method)) return false;
    const extended = resolveType(symbols, method.facts.parameters[0]?.type ?? "", method);
    if (!receiver || !extended || symbols.lineageOf(receiver.name).includes(extended.name)) return true;
    return /^I(Enumerable|(ReadOnly)?(List|Collection))$/.test(lastPart(extended.name)) && receiver.args.length === 1;
  });
  if (fitting.length === 0) return [];
  const choose = (methods: FunctionPlace[]): Overload[] =>
    chooseFunctions(symbols, methods, from, args && [{ type: () => receiver }, ...args]);
  for (const group of symbols.scopesAround(name, from)) {
    const found = choose(
      fitting.filter((method) =>
        [symbols.scopeOf(method), parentOf(symbols.scopeOf(method))].some((scope) => group.includes(scope)),
      ),
    );
    if (found.length > 0) return found;
  }
  return symbols.mayOpenAnyNamespace(from) ? choose(fitting) : [];
}

/** Of these members, the ones that classes derived from `owner` declare. */
export function inDerivedClasses<T extends Member>(symbols: Resolver, members: readonly T[], owner: string): T[] {
  return members.filter((member) => symbols.lineageOf(symbols.scopeOf(member)).indexOf(owner) > 0);
}

/** A class's own fields and properties, in order, without static ones. */
export function fieldsOf(symbols: Resolver, owner: string, from: string): VariablePlace[] {
  const parts = symbols.partsOf(owner);
  const meant = parts.every((part) => hasModifier(part, /^partial$/))
    ? parts
    : symbols.nearest(parts, from).slice(0, 1);
  const isField = ({ file, facts }: VariablePlace): boolean =>
    facts.inClass && !facts.modifiers.includes("static") && meant.some((part) => part.file === file);
  const fields = meant.length > 0 ? symbols.membersOf(owner).filter(isVariable).filter(isField) : [];
  return fields.sort((a, b) => (a.file === b.file ? a.facts.start - b.facts.start : a.file < b.file ? -1 : 1));
}

export function definesFunctions(symbols: Resolver, owner: string): boolean {
  return symbols.membersOf(owner).some((member) => isFunction(member) && isDefinition(member.facts));
}

const writers = new WeakMap<readonly FunctionPlace[], FunctionPlace[]>();

/** The functions that assign to or add to anything of this name, so that its initial value may not last. */
export function writersOf(symbols: Resolver, name: string): FunctionPlace[] {
  const users = symbols.usersOf(name);
  if (!writers.has(users))
    writers.set(
      users,
      users.filter(({ facts }) => writes(facts, name)),
    );
  return writers.get(users) ?? [];
}

function writes(facts: FunctionFacts, name: string): boolean {
  return someNode(facts.body ?? [], (node) => {
    const method = node.kind === "call" && node.callee.kind === "member" ? node.callee : null;
    const target = node.kind === "assign" ? node.target : method && CHANGES_A_LIST.test(method.name) && method.object;
    return Boolean(target && nameOf(target.kind === "index" ? target.object : target) === name);
  });
}
