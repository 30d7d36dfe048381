// Resolves the names of types and namespaces, by the rules of C# and of C++, to full names.
import type { FileFacts, Language } from "../../analyzers/facts.js";
import { splitTypeList } from "../../analyzers/text/brackets.js";
import { uniqueBy } from "../../workspace/collections.js";
import type { ClassPlace, UnresolvedSymbol } from "../types.js";
import { memberAlias } from "./specialisations.js";
import {
  hasModifier,
  isHeaderFile,
  SymbolTable,
  type Tracked,
  type UsingPlace,
  type Viewpoint,
} from "./symbol-table.js";
import {
  absolute,
  fullName,
  isUnresolved,
  lastPart,
  parentOf,
  replaceWords,
  type TypeName,
  typeName,
  UNRESOLVED,
  withArity,
} from "./type-names.js";

export interface ResolvedType {
  /** The full name; `[]` is the last part for an array. */
  name: string;
  args: (ResolvedType | null)[];
  /** The class itself is meant, or an object that is known not to be of a derived class. */
  isExact?: boolean;
}

/** Namespaces that hold no class of a project. */
const LIBRARY_NAMESPACE =
  /^(global::)?(std|UE|System|Microsoft|Newtonsoft|NUnit|Xunit|Gauntlet|Automation(Tool|Utils)|EpicGames|UnrealBuild\w+)\b/;
/** Unreal prefixes class names, which tells them from namespaces when their header is not scanned. */
const UNREAL_CLASS = /^[UAFSIT][A-Z]+[a-z]/;
const TYPE_PARTS = /^((?:\w+ )*)([^\s<>*&?[(]+)(?:<(.*)>)?([^>]*)$/;

/** A scope and those around it. */
const outwards = (scope: string): string[] => (scope === "" ? [scope] : [scope, ...outwards(parentOf(scope))]);
const isWithin = (inner: string, outer: string): boolean => outer === "" || `${inner}.`.startsWith(`${outer}.`);

/** A class or a namespace by its full name, or an alias. */
type Entity = string | UsingPlace;

export class TypeResolver extends SymbolTable {
  private readonly owners = new Map<object, Tracked<string>>();
  private readonly targets = new Map<object, Tracked<string>>();
  private readonly targetScopes = new Map<object, Tracked<string>>();
  private readonly derived = new Map<string, Tracked<string[]>>();
  private readonly lineages = new Map<string, Tracked<string[]>>();

  /** With `confirmsAll`, every type that is looked up is unconfirmed, found or not. */
  constructor(
    language: Language,
    files: ReadonlyMap<string, FileFacts>,
    private readonly confirmsAll = false,
  ) {
    super(language, files);
  }

  /** A name for the scan to search for. */
  symbol(kind: UnresolvedSymbol["kind"], name: string, from: string, owner?: string | null): UnresolvedSymbol {
    return { kind, name, owner: owner ? lastPart(owner) : null, language: this.language, from };
  }

  confirm(kind: UnresolvedSymbol["kind"], name: string, from: string, owner = "", isVisible = false): void {
    this.recorded.add(`?\n${kind}\n${name}\n${from}\n${owner}\n${isVisible}`);
  }

  /** Names whose declarations in files that are not loaded could change a result. */
  unconfirmed(): UnresolvedSymbol[] {
    return [...this.recorded].flatMap((lookup) => {
      if (lookup[0] !== "?") return [];
      const [, kind, name = "", from = "", owner, isVisible] = lookup.split("\n");
      return { ...this.symbol(kind as UnresolvedSymbol["kind"], name, from, owner), isVisible: isVisible === "true" };
    });
  }

  /** The full name of the class or namespace that a declaration belongs to; empty for the global one. */
  scopeOf({ file, facts }: Viewpoint): string {
    const { scope, qualifiers, start } = facts;
    if (!qualifiers) return this.writtenScopeOf({ file, facts });
    return this.memoize(this.owners, facts, "", () =>
      this.typeNamed(scope.slice(-qualifiers).join("."), {
        file,
        facts: { scope: scope.slice(0, -qualifiers), start },
      }),
    );
  }

  /** The full name of a class or namespace, behind aliases and pointers. */
  typeNamed(written: string, from: Viewpoint): string {
    const type = typeName(written);
    const { name } = type;
    // Unreal generates these two aliases in every class.
    const own = name === "ThisClass" || name === "Super" ? this.lineageOf(this.scopeOf(from)) : [];
    return own[name === "Super" ? 1 : 0] ?? this.scopeBehind(this.find(type, from) ?? fullName(UNRESOLVED, name));
  }

  /** Rewrites a type without aliases, so that it means the same wherever it is read. */
  qualify(written: string, from: Viewpoint): string {
    if (!typeName(written).words.some((word) => this.dependsOnPlace(word))) return written;
    const [, before = "", head, list, after = ""] = TYPE_PARTS.exec(written) ?? [];
    if (!head) return written;
    const nested = list !== undefined && memberAlias(head, splitTypeList(list), after, from, this);
    if (nested) return before.replace("typename ", "") + nested;
    const { words, name } = typeName(head);
    const isDependent = words.some((word) => this.dependsOnPlace(word));
    const entity = isDependent
      ? (this.find({ ...typeName(head), args: list ? splitTypeList(list) : [] }, from) ?? fullName(UNRESOLVED, name))
      : null;
    const args = list === undefined ? null : splitTypeList(list).map((arg) => this.qualify(arg, from));
    if (entity !== null && typeof entity !== "string") {
      const names = entity.facts.typeParameters ?? [];
      return before + replaceWords(this.targetOf(entity), (word) => args?.[names.indexOf(word)]) + after;
    }
    return before + (entity === null ? head : absolute(entity)) + (args ? `<${args.join(", ")}>` : "") + after;
  }

  /** Null for `auto`, `var`, `object`, `dynamic` and a type parameter. */
  resolveType(written: string, from: Viewpoint): ResolvedType | null {
    const qualified = this.qualify(written, from);
    const { name, args, vague } = typeName(qualified);
    const full = this.typeNamed(qualified, from);
    if (vague && isUnresolved(full)) return null;
    const resolved = args.map((arg) => this.resolveType(arg, from));
    return name === "Lazy" && args.length === 1 ? (resolved[0] ?? null) : { name: full, args: resolved };
  }

  /** Whether a name that is called is a type. */
  isType(qualified: string, from: Viewpoint): boolean {
    const type = typeName(qualified);
    const isDeclared = this.classesNamed(type.name).length + this.aliasesNamed(type.name).length > 0;
    return isDeclared && this.find(type, from) !== null;
  }

  isClass(full: string): boolean {
    return this.partsOf(full).length > 0 || (isUnresolved(full) && UNREAL_CLASS.test(lastPart(full)));
  }

  isInterface(full: string): boolean {
    return this.partsOf(full)[0]?.facts.kind === "interface";
  }

  /** A class, then its bases and interfaces, nearest first. */
  lineageOf(full: string): readonly string[] {
    return this.memoize(this.lineages, full, [full], () => {
      const bases = this.partsOf(full).flatMap((part) => {
        if (this.confirmsAll && part.facts.modifiers.includes("partial"))
          this.confirm("type", part.facts.name, part.file);
        return part.facts.bases.map((base) => this.lineageOf(this.typeNamed(base, part)));
      });
      return [...new Set([full, ...bases.flat()])];
    });
  }

  /** The unqualified names of the classes in a lineage whose definitions are not in the scanned files. */
  missingClassesOf(full: string): string[] {
    return this.lineageOf(full).flatMap((name) => (this.partsOf(name).length > 0 ? [] : lastPart(name)));
  }

  /** The scanned classes that derive from this one, directly or not. */
  derivedFrom(full: string): string[] {
    return this.memoize(this.derived, full, [], () => {
      const all = new Set(this.list<ClassPlace>("*classes").map((place) => this.fullNameOf(place)));
      return [...all].filter((other) => this.lineageOf(other).indexOf(full) > 0);
    });
  }

  /** The scopes in which a bare name is looked up, nearest first. Those in one group have the same rank. */
  *scopesAround(name: string, from: Viewpoint): Generator<readonly string[]> {
    const own = this.scopeOf(from);
    const levels = isUnresolved(own) ? [own, ...outwards(this.writtenScopeOf(from))] : outwards(own);
    let usings: UsingPlace[] | undefined;
    const dependent: string[] = [];
    for (const level of levels) {
      if (this.isClass(level)) {
        for (const part of this.partsOf(level))
          for (const base of part.facts.dependentBases ?? [])
            dependent.push(...this.lineageOf(this.typeNamed(base, part)));
        yield* this.scopesIn(level, name, from, new Set(dependent));
        continue;
      }
      usings ??= this.usingsAt(from).filter(({ facts }) => facts.kind !== "member" || facts.name === name);
      const here = usings.filter((using) => this.takesEffectAt(using, level, levels));
      usings = usings.filter((using) => !here.includes(using));
      // In C#, a namespace's own members hide what it opens. In C++ they rank equally, below a function's `using`.
      const isCpp = this.language === "cpp";
      yield isCpp
        ? this.openedBy(
            here.filter(({ facts }) => facts.kind === "member" && !facts.shared),
            name,
            from,
          )
        : [level];
      yield [...new Set([...(isCpp ? [level] : []), ...this.openedBy(here, name, from)])];
    }
    // Standard C++ does not look in a base that depends on a template parameter, but permissive MSVC does.
    for (const base of dependent) yield [base];
  }

  /** The same for a member of one class or namespace. */
  private *scopesIn(
    owner: string,
    name: string,
    from: Viewpoint,
    seen = new Set<string>(),
  ): Generator<readonly string[]> {
    for (const scope of this.lineageOf(owner)) {
      if (seen.has(scope)) continue;
      seen.add(scope);
      const isInside = (using: UsingPlace): boolean =>
        using.facts.shared && ["", name].includes(using.facts.name) && this.scopeOf(using) === scope;
      const usings = this.language === "cpp" ? this.usingsFor(from.file).filter(isInside) : [];
      const [members, directives] = [true, false].map((isMember) =>
        usings.filter(({ facts }) => (facts.kind === "member") === isMember),
      );
      yield [scope, ...this.openedBy(members ?? [], name, from, seen)];
      if (directives?.length) yield this.openedBy(directives, name, from, seen);
    }
  }

  /**
   * Whether a name that no `using` makes visible may still be meant. A header that is not loaded or a project file can
   * open any namespace, but a namespace that is opened and not scanned is the likelier source.
   */
  mayOpenAnyNamespace(from: Viewpoint): boolean {
    const isUnscanned = (using: UsingPlace): boolean =>
      using.facts.kind !== "member" &&
      !LIBRARY_NAMESPACE.test(using.facts.target) &&
      isUnresolved(this.scopeBehind(using));
    return !this.usingsAt(from).some(isUnscanned);
  }

  /** Whether no other namespace could supply a name before this scope does. */
  protected isInnermost(scope: string, from: Viewpoint): boolean {
    const levels = outwards(isUnresolved(this.scopeOf(from)) ? this.writtenScopeOf(from) : this.scopeOf(from));
    return levels.slice(0, levels.findIndex((level) => !this.isClass(level)) + 1).includes(scope);
  }

  /** A base class or a part of a class that is not loaded may declare more members. */
  protected confirmClasses(owner: string, from: Viewpoint, confirmsMissing: boolean): void {
    for (const scope of this.lineageOf(owner)) {
      const isPartial = this.partsOf(scope).some((part) => hasModifier(part, /^partial$/));
      if (isPartial || (confirmsMissing && isUnresolved(scope))) this.confirm("type", lastPart(scope), from.file);
    }
  }

  private dependsOnPlace(word: string): boolean {
    return this.aliasesNamed(word).length > 0 || this.scopesNamed(word).length > (this.language === "cpp" ? 1 : 0);
  }

  private usingsFor(file: string): UsingPlace[] {
    return [...this.list<UsingPlace>(`*usings ${file}`), ...this.list<UsingPlace>("*usings")];
  }

  private usingsAt(from: Viewpoint): UsingPlace[] {
    return this.usingsFor(from.file).filter((using) => this.appliesAt(using, from));
  }

  private appliesAt(using: UsingPlace, from: Viewpoint): boolean {
    const { file, facts } = using;
    if ("target" in from.facts) {
      // The target of a `using` sees the earlier ones in C++, and in C# only those of outer namespaces.
      const all: object[] = this.factsOf(from.file)?.usings ?? [];
      const isLater =
        this.language === "cpp"
          ? all.indexOf(facts) >= all.indexOf(from.facts)
          : facts.scope.length >= from.facts.scope.length;
      if (isLater) return false;
    }
    if (file === from.file) return facts.start <= from.facts.start && from.facts.start < facts.end;
    // A C++ alias is a member, and may be reached through a header that is not loaded.
    const isMember = this.language === "cpp" && facts.kind === "alias";
    return this.isShared(using) && (isMember || this.isVisibleFrom(file, from.file));
  }

  /** C++ puts the names of a `using namespace` in the nearest namespace that holds both it and its target. */
  private takesEffectAt(using: UsingPlace, level: string, levels: string[]): boolean {
    const scope = this.scopeOf(using);
    if (this.language === "csharp") return scope === level;
    const isLocal = !using.facts.shared;
    if (using.facts.kind === "member") return isLocal || scope === level;
    const isAround = isLocal || (isWithin(scope, level) && levels.includes(scope));
    return isAround && isWithin(this.scopeBehind(using), level);
  }

  private openedBy(usings: UsingPlace[], name: string, from: Viewpoint, seen?: Set<string>): string[] {
    return usings.flatMap((using) => {
      const { kind, target } = using.facts;
      const opened = kind === "member" ? this.typeNamed(target.replace(/::\w+$/, ""), using) : this.scopeBehind(using);
      return [...this.scopesIn(opened, name, from, seen)].flat();
    });
  }

  private targetOf(using: UsingPlace): string {
    const { target } = using.facts;
    return this.memoize(this.targets, using.facts, target, () => this.qualify(target, using));
  }

  private scopeBehind(entity: Entity): string {
    if (typeof entity === "string") return entity;
    const { target } = entity.facts;
    const cyclic = fullName(UNRESOLVED, typeName(target).name);
    return this.memoize(this.targetScopes, entity.facts, cyclic, () => this.typeNamed(target, entity));
  }

  /** Null for a path that is ambiguous, or that no scanned file declares. */
  private find({ path, name, args }: TypeName, from: Viewpoint): Entity | null {
    if (this.confirmsAll && /^\p{Lu}/u.test(name)) this.confirm("type", name, from.file);
    if (this.scopesNamed(name).length + this.aliasesNamed(name).length === 0) return null;
    const generic = withArity(name, args.length);
    const isGeneric = this.scopesNamed(name).some((full) => full.endsWith(generic) && args.length > 0);
    const [head = "", ...rest] = isGeneric ? path.with(-1, generic) : path;
    if (head === "" && this.partsOf(rest.join(".")).length > 0) return rest.join(".");
    let found = head === "" ? [head] : this.nearestEntities(head, null, from);
    const isVisible = found.length > 0;
    for (const part of rest) found = found.length === 1 ? this.nearestEntities(part, found[0] as Entity, from) : [];
    if (!isVisible && this.mayOpenAnyNamespace(from)) {
      const hasSuffix = (full: string): boolean => `.${full}`.endsWith(`.${[head, ...rest].join(".")}`);
      const aliases = this.aliasesNamed(name).filter((alias) => hasSuffix(`${this.scopeOf(alias)}.${name}`));
      found = [...this.scopesNamed(name).filter(hasSuffix), ...this.applicableAliases(aliases, from)];
    }
    const [entity = null, other] = found;
    if (typeof entity === "string" && head !== "" && (this.language === "cpp" || this.partsOf(entity).length > 0)) {
      // A file that is not loaded may declare the name in a nearer scope.
      if (!isVisible || !this.isInnermost(parentOf(entity), from)) {
        const isIncluded = isVisible && this.partsOf(entity).every(({ file }) => this.isVisibleFrom(file, from.file));
        this.confirm("type", name, from.file, rest[0] ? parentOf(entity) : "", isIncluded && this.language === "cpp");
      }
      this.confirmClasses(this.scopeOf(from), from, true);
    }
    return other === undefined ? entity : null;
  }

  /** The nearest entities of this name in `outer`, or for null those that are visible at `from`. */
  private nearestEntities(name: string, outer: Entity | null, from: Viewpoint): Entity[] {
    const isCpp = this.language === "cpp";
    const isVisible = (full: string): boolean => {
      const parts = this.partsOf(full);
      const isFileLocal = (part: ClassPlace): boolean =>
        isCpp ? outer === null && !isHeaderFile(part.file) : hasModifier(part, /^file$/);
      if (parts.length > 0) return parts.some((part) => part.file === from.file || !isFileLocal(part));
      // A C# `using` opens the types of a namespace, and not its namespaces.
      return (
        this.scopesNamed(lastPart(name)).includes(full) &&
        (outer !== null || isCpp || isWithin(this.scopeOf(from), parentOf(full)))
      );
    };
    for (const group of this.scopesFor(name, outer === null ? null : this.scopeBehind(outer), from)) {
      const declared = this.aliasesNamed(name).filter((alias) => group.includes(this.scopeOf(alias)));
      const aliases = this.applicableAliases(declared, from);
      const named = group.map((scope) => fullName(scope, name)).filter(isVisible);
      const isHidden = isCpp && aliases.some(({ facts }) => !facts.shared);
      if (named.length + aliases.length > 0) return named.length > 0 && !isHidden ? named : aliases;
    }
    return [];
  }

  /** Where the members of `owner` are looked up, or for null a bare name. */
  protected scopesFor(name: string, owner: string | null, from: Viewpoint): Iterable<readonly string[]> {
    return owner === null ? this.scopesAround(name, from) : this.scopesIn(owner, name, from);
  }

  /** The nearest of those that apply, one for each target. */
  private applicableAliases(all: UsingPlace[], from: Viewpoint): UsingPlace[] {
    const aliases = all.filter((alias) => this.appliesAt(alias, from));
    const local = aliases.filter(({ facts }) => !facts.shared);
    const nearest = this.nearest(local.length > 0 ? local : aliases, from.file);
    return uniqueBy(nearest, (alias) => this.targetOf(alias));
  }
}
