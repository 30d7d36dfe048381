// The name resolver. It adds functions and variables to the types that its base class resolves.
import type { FunctionFacts } from "../../analyzers/facts.js";
import { isDefinition } from "../../analyzers/packed-facts.js";
import { addTo, groupBy } from "../../workspace/collections.js";
import type { FunctionPlace } from "../types.js";
import { type Arguments, chooseOverloads, type Overload } from "./overloads.js";
import { specialisedFor } from "./specialisations.js";
import {
  hasModifier,
  isFunction,
  isVariable,
  type Member,
  ownerOf,
  type Tracked,
  type VariablePlace,
  type Viewpoint,
} from "./symbol-table.js";
import { isUnresolved, lastPart, parentOf, typeName } from "./type-names.js";
import { type ResolvedType, TypeResolver } from "./type-resolver.js";
import { nameOf, someNode } from "./walk.js";

const CHANGES_A_LIST = /^(Add\w*|Emplace\w*|Append|Insert|Push|Enqueue|FindOrAdd|Remove\w*|Reset|Empty|Clear)$/;

export const isExtension = (member: Member): boolean =>
  isFunction(member) && member.facts.parameters[0]?.receiver === true;
const DELEGATE_TYPE = /^(Action|Func|T(Unique)?Function)\b|Delegate/;
const withoutPositions = (key: string, value: unknown): unknown => (/^(start|end|line)$/.test(key) ? 0 : value);

export class Resolver extends TypeResolver {
  private readonly membersByBase = new Map<string, Tracked<Map<string, Member[]>>>();
  private readonly writers = new Map<string, Tracked<FunctionPlace[]>>();

  /** Splits `A::B::Name` into the full name of `A::B`, and `Name`. The owner is null for a bare name. */
  splitName(qualified: string, from: Viewpoint): { owner: string | null; name: string } {
    const cut = qualified.lastIndexOf("::");
    if (cut < 0) return { owner: null, name: qualified };
    return { owner: cut === 0 ? "" : this.typeNamed(qualified.slice(0, cut), from), name: qualified.slice(cut + 2) };
  }

  /** The members that one class or namespace declares itself: all, or those of one name that the file `from` sees. */
  membersOf(owner: string, name?: string, from?: string): Member[] {
    return this.membersUnder(lastPart(owner), name, from).filter((member) => this.scopeOf(member) === owner);
  }

  /** What `select` takes from the nearest members of this name: those of `owner`, or for null those visible at `from`. */
  lookUp<T>(name: string, owner: string | null, from: Viewpoint, select: (members: Member[]) => T[] | null): T[] {
    // Not reading a common name, such as `Get`, keeps the result independent of the other classes that have it.
    if (owner && isUnresolved(owner) && this.membersUnder(lastPart(owner)).length === 0) return [];
    const [functions, variables] = [this.functionsNamed(name), this.variablesNamed(name)];
    if (functions.length + variables.length === 0) return [];
    const own = owner ?? this.scopeOf(from);
    // Members that C# cannot access are tried last, as a name in code that does not compile may mean them.
    for (const isStrict of [true, false]) {
      for (const group of this.scopesFor(name, owner, from)) {
        const declared = group.flatMap((scope) => this.membersOf(scope, name, from.file));
        const members = specialisedFor(declared, from.templateArguments);
        if (declared[0] && from.templateArguments) this.confirmSpecialisations(declared[0], from);
        if (members[0]?.facts.inClass && group.length === 1) members.push(...this.inOtherBases(members[0], own, from));
        const isSkipped = (member: Member): boolean => isStrict && !this.isAccessible(member, members, own, from);
        const found = members.length > 0 ? select(members.filter((member) => !isSkipped(member))) : [];
        if (found?.length === 0) continue;
        this.confirmMatch(name, members, owner, from);
        if (!isStrict) this.confirm(members.some(isFunction) ? "function" : "value", name, from.file);
        return found ?? [];
      }
      if (this.language === "csharp") this.confirmClasses(own, from, false);
    }
    if (owner || this.language === "csharp" || !this.mayOpenAnyNamespace(from)) return [];
    const free = [...functions, ...variables].filter((member) => this.isFree(member, from));
    if (free.length > 0) this.confirmMatch(name, free, owner, from, false);
    return select(free) ?? [];
  }

  /** A template may be specialised in any file. */
  private confirmSpecialisations({ facts }: Member, { file, templateArguments }: Viewpoint): void {
    const owner = ownerOf(facts) ?? "";
    if (templateArguments?.class && owner) this.confirm("type", owner, file);
    if ("typeParameters" in facts || facts.specialisation || (templateArguments?.class && owner))
      this.confirm("parameters" in facts ? "function" : "value", facts.name, file, owner);
  }

  /** C++ ranks the members of unrelated base classes equally. */
  private inOtherBases(member: Member, own: string, from: Viewpoint): Member[] {
    const scope = this.scopeOf(member);
    const lineage = this.language === "cpp" ? this.lineageOf(own) : [];
    const others = lineage.includes(scope) ? lineage.slice(lineage.indexOf(scope)) : [];
    return others.flatMap((base) =>
      this.lineageOf(scope).includes(base) ? [] : this.membersOf(base, member.facts.name, from.file),
    );
  }

  private isAccessible(member: Member, group: Member[], own: string, from: Viewpoint): boolean {
    const isBelow = ({ file, facts }: Member): boolean => file === from.file && facts.start > from.facts.start;
    if (this.language === "cpp") return !group.every((it) => isBelow(it) && !it.facts.inClass && !it.facts.qualifiers);
    return this.isInterface(this.scopeOf(member)) ? this.isInterface(own) : !this.isPrivateToAnotherClass(member, from);
  }

  isPrivateToAnotherClass(member: Member, from: Viewpoint): boolean {
    if (this.language !== "csharp" || hasModifier(member, /^(public|protected|internal)$/)) return false;
    const owner = this.scopeOf(member);
    return !this.isInterface(owner) && !`${this.scopeOf(from)}.`.startsWith(`${owner}.`);
  }

  /** Files that are not loaded may hide or overload a match. */
  private confirmMatch(name: string, members: Member[], owner: string | null, from: Viewpoint, isInScope = true): void {
    const own = owner ?? this.scopeOf(from);
    const isInherited = members.some((member) => this.lineageOf(own).includes(this.scopeOf(member)));
    const isNearby = members.some(({ file }) => file === from.file);
    this.confirmClasses(own, from, !isInherited);
    const isMember = isInherited && this.isClass(own) && !this.partsOf(own)[0]?.facts.dependentBases;
    if (this.language === "csharp" || owner !== null || isNearby || isMember) return;
    const included = members.filter(({ file }) => this.isVisibleFrom(file, from.file));
    const kind = members.some(isFunction) ? "function" : "value";
    if (!included.some((member) => this.isInnermost(this.scopeOf(member), from)) || !this.mayOpenAnyNamespace(from))
      this.confirm(kind, name, from.file, "", isInScope && included.length > 0);
  }

  private isFree(member: Member, from: Viewpoint): boolean {
    if (member.facts.inClass || (member.file !== from.file && this.isFileLocal(member))) return false;
    return !this.isClass(this.scopeOf(member));
  }

  /** Where the name is ambiguous, the result has no value, and a type only if all candidates agree on it. */
  findVariable(name: string, owner: string | null, from: Viewpoint): VariablePlace | null {
    const found = this.lookUp(name, owner, from, (members) => members.filter(isVariable));
    const [first, ...others] = groupBy(found, (variable) => this.scopeOf(variable)).flatMap((same) => {
      const defined = same.filter(({ facts }) => facts.value);
      return this.nearest(defined.length > 0 ? defined : same, from.file);
    });
    if (!first || others.length === 0) return first ?? null;
    const { value, ...declared } = first.facts;
    // One spelling may refer to different names in different scopes.
    const usesNames = declared.mentions.some((word) => this.variablesNamed(word)[0] ?? this.functionsNamed(word)[0]);
    const spelling = (variable: VariablePlace): string =>
      JSON.stringify([variable.facts.value, usesNames && this.scopeOf(variable)], withoutPositions);
    const kindOf = ({ facts }: VariablePlace): string => typeName(facts.type).leaf ?? typeName(facts.type).name;
    const type = others.every((other) => kindOf(other) === kindOf(first)) ? declared.type : "auto";
    const isSame = type === declared.type && others.every((other) => spelling(other) === spelling(first));
    return isSame ? first : { file: first.file, facts: { ...declared, type } };
  }

  /** The overloads that a call may run: several if it is ambiguous. With null for `args`, all of them. */
  findFunctions(name: string, owner: string | null, from: Viewpoint, args: Arguments): Overload[] {
    return this.lookUp(name, owner, from, (members) => {
      const functions = members.filter(isFunction);
      // A variable that can be called hides the functions further out.
      if (members.some((member) => isVariable(member) && DELEGATE_TYPE.test(member.facts.type)) && !functions[0])
        return null;
      const isFreeCall = owner === null && this.language === "cpp" && functions[0] && this.isFree(functions[0], from);
      // C++ also looks for a free function in the namespaces of its arguments' types.
      const types =
        isFreeCall && args && this.functionsNamed(name).length > functions.length ? args.map((arg) => arg.type()) : [];
      const more = types.flatMap((type) =>
        type && "name" in type ? this.membersOf(parentOf(type.name), name, from.file) : [],
      );
      const all = new Set([...functions, ...more.filter(isFunction).filter((member) => this.isFree(member, from))]);
      return chooseOverloads([...all], args, from, this);
    });
  }

  /** C# extension methods. A receiver of unknown type fits any, as the code compiles. */
  findExtensions(name: string, receiver: ResolvedType | null, from: Viewpoint, args: Arguments): Overload[] {
    const fitting = this.functionsNamed(name).filter((method) => {
      if (!isExtension(method)) return false;
      const extended = this.resolveType(method.facts.parameters[0]?.type ?? "", method);
      if (!receiver || !extended || this.lineageOf(receiver.name).includes(extended.name)) return true;
      return /^I(Enumerable|(ReadOnly)?(List|Collection))$/.test(lastPart(extended.name)) && receiver.args.length === 1;
    });
    if (fitting.length === 0) return [];
    const withReceiver = args && [{ type: () => receiver }, ...args];
    for (const group of this.scopesAround(name, from)) {
      const isOpened = (owner: string): boolean => group.includes(owner) || group.includes(parentOf(owner));
      const opened = fitting.filter((method) => isOpened(this.scopeOf(method)));
      const found = chooseOverloads(opened, withReceiver, from, this);
      if (found.length > 0) return found;
    }
    return this.mayOpenAnyNamespace(from) ? chooseOverloads(fitting, withReceiver, from, this) : [];
  }

  /** The members of this name that classes derived from `owner` declare. */
  inDerivedClasses(name: string, owner: string): readonly Member[] {
    const byBase = this.memoize(this.membersByBase, name, new Map(), () => {
      const index = new Map<string, Member[]>();
      for (const member of [...this.functionsNamed(name), ...this.variablesNamed(name)])
        for (const base of this.lineageOf(this.scopeOf(member)).slice(1)) addTo(index, base, member);
      return index;
    });
    return byBase.get(owner) ?? [];
  }

  /** A class's own fields and properties, in order, without static ones. */
  fieldsOf(owner: string, from: string): VariablePlace[] {
    const parts = this.partsOf(owner);
    const files = (
      parts.every((part) => hasModifier(part, /^partial$/)) ? parts : this.nearest(parts, from).slice(0, 1)
    ).map(({ file }) => file);
    const fields = files.length > 0 ? this.membersOf(owner).filter(isVariable) : [];
    return fields.filter(
      ({ file, facts }) => files.includes(file) && facts.inClass && !facts.modifiers.includes("static"),
    );
  }

  /** The same for a class and its bases, nearest first. */
  allFieldsOf(owner: string | null, from: string): VariablePlace[] {
    return owner ? this.lineageOf(owner).flatMap((each) => this.fieldsOf(each, from)) : [];
  }

  definesFunctions(owner: string): boolean {
    return this.membersUnder(lastPart(owner)).some(
      (it) => isFunction(it) && isDefinition(it.facts) && this.scopeOf(it) === owner,
    );
  }

  /** The functions that assign to or add to anything of this name, so that its initial value may not last. */
  writersOf(name: string): FunctionPlace[] {
    return this.memoize(this.writers, name, [], () => this.usersOf(name).filter(({ facts }) => writes(facts, name)));
  }
}

function writes(facts: FunctionFacts, name: string): boolean {
  return someNode(facts.body ?? [], (node) => {
    const method = node.kind === "call" && node.callee.kind === "member" ? node.callee : null;
    const target = node.kind === "assign" ? node.target : method && CHANGES_A_LIST.test(method.name) && method.object;
    return Boolean(target && nameOf(target.kind === "index" ? target.object : target) === name);
  });
}
