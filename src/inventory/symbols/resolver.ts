// Resolves the names of types and namespaces, by the rules of C# and of C++, to full names.

import type { FileFacts, Language } from "../../analyzers/facts.js";
import { splitTypeList } from "../../analyzers/text/brackets.js";
import type { ClassPlace, UnresolvedSymbol } from "../types.js";
import { isHeaderFile, type Member, SymbolTable, type Tracked, type UsingPlace } from "./symbol-table.js";
import { absolute, fullName, isUnresolved, lastPart, parentOf, typeName, UNRESOLVED } from "./type-names.js";

/** The place where a name is written: a function, a variable, a class or a `using`. */
export interface Viewpoint {
  file: string;
  facts: { scope: string[]; qualifiers?: number; start: number };
}

/** Namespaces that hold no class of a project. */
const LIBRARY_NAMESPACE =
  /^(global::)?(System|Microsoft|Newtonsoft|NUnit|Xunit|Gauntlet|Automation(Tool|Utils)|EpicGames|UnrealBuild\w+)\b/;
/** Unreal prefixes class names, which tells them from namespaces when their header is not scanned. */
const UNREAL_CLASS = /^[UAFSIT][A-Z]+[a-z]/;
const TYPE_PARTS = /^((?:\w+ )*)([^\s<>*&?[(]+)(?:<(.*)>)?([^>]*)$/;

const isWithin = (inner: string, outer: string): boolean => outer === "" || `${inner}.`.startsWith(`${outer}.`);

/** A class or a namespace by its full name, or an alias. */
type Entity = string | UsingPlace;

export class Resolver extends SymbolTable {
  /** Names whose declarations in files that are not loaded could change a result. */
  readonly unconfirmed = new Map<string, UnresolvedSymbol>();
  private readonly owners = new Map<object, Tracked<string>>();
  private readonly targets = new Map<object, Tracked<string>>();
  private readonly targetScopes = new Map<object, Tracked<string>>();
  private readonly lineages = new Map<string, Tracked<string[]>>();

  /** With `confirmsAll`, every type that is looked up is unconfirmed, found or not. */
  constructor(
    language: Language,
    files: ReadonlyMap<string, FileFacts>,
    private readonly confirmsAll = false,
  ) {
    super(language, files);
  }

  confirm(kind: UnresolvedSymbol["kind"], name: string, from: string): void {
    const key = `${kind} ${name}`;
    if (!this.unconfirmed.has(key))
      this.unconfirmed.set(key, { kind, name, owner: null, language: this.language, from });
  }

  /** The full name of the class or namespace that a declaration belongs to; empty for the global one. */
  scopeOf({ file, facts }: Viewpoint): string {
    const { scope, qualifiers, start } = facts;
    if (!qualifiers) return scope.join(".");
    return this.memoize(this.owners, facts, "", () =>
      this.typeNamed(scope.slice(-qualifiers).join("."), {
        file,
        facts: { scope: scope.slice(0, -qualifiers), start },
      }),
    );
  }

  /** The full name of a class or namespace, behind aliases and pointers. */
  typeNamed(written: string, from: Viewpoint): string {
    const { path, name } = typeName(written);
    const entity = this.find(path, from);
    return entity === null ? fullName(UNRESOLVED, name) : this.scopeBehind(entity);
  }

  /** Rewrites a type without aliases, so that it means the same wherever it is read. */
  qualify(written: string, from: Viewpoint): string {
    if (!typeName(written).words.some((word) => this.dependsOnPlace(word))) return written;
    const [, before = "", head, list, after = ""] = TYPE_PARTS.exec(written) ?? [];
    if (!head) return written;
    const { path, words, name } = typeName(head);
    const isDependent = words.some((word) => this.dependsOnPlace(word));
    const entity = isDependent ? (this.find(path, from) ?? fullName(UNRESOLVED, name)) : null;
    if (entity !== null && typeof entity !== "string") return before + this.targetOf(entity) + after;
    const args =
      list === undefined
        ? ""
        : `<${splitTypeList(list)
            .map((arg) => this.qualify(arg, from))
            .join(", ")}>`;
    return before + (entity === null ? head : absolute(entity)) + args + after;
  }

  /** Whether a name that is called is a type. */
  isType(qualified: string, from: Viewpoint): boolean {
    const { path, name } = typeName(qualified);
    const { classes, aliases } = this.declared(name);
    return classes.length + aliases.length > 0 && this.find(path, from) !== null;
  }

  /** The definitions of a class: several for a partial one, and none if it is not in the scanned files. */
  partsOf(full: string): ClassPlace[] {
    const scope = parentOf(full);
    return this.classesNamed(lastPart(full)).filter(({ facts }) => facts.scope.join(".") === scope);
  }

  isClass(full: string): boolean {
    return this.partsOf(full).length > 0 || (isUnresolved(full) && UNREAL_CLASS.test(lastPart(full)));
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
    const all = new Set(this.list<ClassPlace>("*classes").map(fullNameOf));
    return [...all].filter((other) => this.lineageOf(other).indexOf(full) > 0);
  }

  /** The members that one class or namespace declares itself: those of one name, or all. */
  membersOf(owner: string, name?: string): Member[] {
    const members = this.declared(lastPart(owner)).members;
    if (name !== undefined) this.declared(name);
    const found = name === undefined ? [...(members?.values() ?? [])].flat() : (members?.get(name) ?? []);
    return found.filter((member) => this.scopeOf(member) === owner);
  }

  /** The scopes in which a bare name is looked up, nearest first. Those in one group have the same rank. */
  *scopesAround(name: string, from: Viewpoint): Generator<readonly string[]> {
    const own = this.scopeOf(from);
    const written = from.facts.scope.slice(0, from.facts.scope.length - (from.facts.qualifiers ?? 0)).join(".");
    let usings: UsingPlace[] | undefined;
    for (let level = own; ; level = isUnresolved(level) ? written : parentOf(level)) {
      const lineage = level === "" ? [level] : this.lineageOf(level);
      const isNamespace = level === "" || !this.isClass(level);
      // In C++, opened names rank with the namespace's own. In C#, they come after them.
      const merges = isNamespace && this.language === "cpp";
      if (!merges) for (const scope of lineage) yield [scope];
      if (isNamespace) {
        usings ??= this.usingsAt(from).filter(({ facts }) => facts.kind !== "member" || facts.name === name);
        const here = usings.filter((using) => this.takesEffectAt(using, level, own, written));
        usings = usings.filter((using) => !here.includes(using));
        const groups = [here.filter(({ facts }) => facts.kind === "member" && !facts.shared), here];
        for (const group of groups)
          yield [
            ...new Set([
              ...(merges && group === here ? [level] : []),
              ...group.flatMap((using) => this.openedBy(using)),
            ]),
          ];
      }
      if (level === "") return;
    }
  }

  /**
   * Whether a name that no `using` makes visible may still be meant. A header that is not loaded or a project file can
   * open any namespace; but in C#, a namespace that is opened and not scanned is the likelier source.
   */
  mayOpenAnyNamespace(from: Viewpoint): boolean {
    const isUnscanned = (using: UsingPlace): boolean =>
      !LIBRARY_NAMESPACE.test(using.facts.target) && isUnresolved(this.scopeBehind(using));
    return this.language === "cpp" || !this.usingsAt(from).some(isUnscanned);
  }

  private dependsOnPlace(word: string): boolean {
    const { aliases, scopes } = this.declared(word);
    return aliases.length > 0 || scopes.size > (this.language === "cpp" ? 1 : 0);
  }

  private usingsAt(from: Viewpoint): UsingPlace[] {
    const all = [...this.list<UsingPlace>(`*usings ${from.file}`), ...this.list<UsingPlace>("*usings")];
    return all.filter((using) => this.appliesAt(using, from));
  }

  private appliesAt(using: UsingPlace, from: Viewpoint): boolean {
    const { file, facts } = using;
    if (facts === from.facts) return false;
    // The target of a C# `using` is resolved without the other ones of its namespace.
    if (this.language === "csharp" && "target" in from.facts && facts.scope.length >= from.facts.scope.length)
      return false;
    if (file === from.file) return facts.start <= from.facts.start && from.facts.start < facts.end;
    // A C++ alias is a member, and may be reached through a header that is not loaded.
    return (
      this.isShared(using) &&
      ((this.language === "cpp" && facts.kind === "alias") || this.isVisibleFrom(file, from.file))
    );
  }

  /** C++ puts the names of a `using namespace` in the nearest namespace that holds both it and its target. */
  private takesEffectAt(using: UsingPlace, level: string, own: string, written: string): boolean {
    const scope = this.scopeOf(using);
    if (this.language === "csharp") return scope === level;
    const isLocal = !using.facts.shared;
    if (using.facts.kind === "member") return isLocal || scope === level;
    const isAround = isLocal || (isWithin(scope, level) && (isWithin(own, scope) || isWithin(written, scope)));
    return isAround && isWithin(this.scopeBehind(using), level);
  }

  private openedBy(using: UsingPlace): readonly string[] {
    const { kind, target } = using.facts;
    if (kind === "member") return [this.typeNamed(target.slice(0, target.lastIndexOf("::")), using)];
    return this.lineageOf(this.scopeBehind(using));
  }

  private targetOf(using: UsingPlace): string {
    const { target } = using.facts;
    return this.memoize(this.targets, using.facts, target, () => this.qualify(target, using));
  }

  private scopeBehind(entity: Entity): string {
    if (typeof entity === "string") return entity;
    const { target } = entity.facts;
    return this.memoize(this.targetScopes, entity.facts, fullName(UNRESOLVED, typeName(target).name), () =>
      this.typeNamed(target, entity),
    );
  }

  /** Null for a path that is ambiguous, or that no scanned file declares. */
  private find([head = "", ...rest]: string[], from: Viewpoint): Entity | null {
    const name = rest.at(-1) ?? head;
    if (this.confirmsAll && /^\p{Lu}/u.test(name)) this.confirm("type", name, from.file);
    const { scopes, aliases } = this.declared(name);
    if (scopes.size + aliases.length === 0) return null;
    let found = head === "" ? [head] : this.nearestEntities(head, this.scopesAround(head, from), from);
    const isVisible = found.length > 0;
    for (const part of rest) {
      const outer = found.length === 1 ? this.lineageOf(this.scopeBehind(found[0] as Entity)) : [];
      found = this.nearestEntities(
        part,
        outer.map((scope) => [scope]),
        from,
        true,
      );
    }
    if (!isVisible && this.mayOpenAnyNamespace(from)) {
      const suffix = `.${[head, ...rest].join(".")}`;
      const reachable = aliases.filter((alias) => this.language === "cpp" && this.appliesAt(alias, from));
      found = [
        ...[...scopes].filter((scope) => `.${scope}`.endsWith(suffix)),
        ...this.distinctAliases(
          reachable.filter((alias) => `.${this.scopeOf(alias)}.${name}`.endsWith(suffix)),
          from,
        ),
      ];
    }
    const [entity = null, rival] = found;
    if (typeof entity === "string" && head !== "" && this.partsOf(entity).length > 0) {
      // A class of the same name in another file may be nearer than one that a `using` supplies.
      const isNearest = isWithin(this.scopeOf(from), parentOf(entity)) && this.isInnermost(parentOf(entity), from);
      if (!isVisible || (this.language === "csharp" && !isNearest)) this.confirm("type", name, from.file);
    }
    return rival === undefined ? entity : null;
  }

  /** No namespace lies between the viewpoint and this scope around it. */
  private isInnermost(scope: string, from: Viewpoint): boolean {
    let level = this.scopeOf(from);
    while (level !== scope && this.isClass(level)) level = parentOf(level);
    return level === scope;
  }

  /** The entities of this name in the first group of scopes that has any. */
  private nearestEntities(
    name: string,
    groups: Iterable<readonly string[]>,
    from: Viewpoint,
    isQualified = false,
  ): Entity[] {
    const { scopes, aliases } = this.declared(name);
    if (scopes.size + aliases.length === 0) return [];
    const isVisible = (full: string): boolean => {
      if (isQualified) return true;
      const parts = this.partsOf(full);
      // A C# `using` opens the types of a namespace, and not its namespaces.
      if (parts.length === 0) return this.language === "cpp" || isWithin(this.scopeOf(from), parentOf(full));
      return this.language === "csharp" || parts.some(({ file }) => file === from.file || isHeaderFile(file));
    };
    for (const group of groups) {
      const own = aliases.filter((alias) => group.includes(this.scopeOf(alias)) && this.appliesAt(alias, from));
      const named = group.map((scope) => fullName(scope, name)).filter((full) => scopes.has(full) && isVisible(full));
      const isLocal = own.some(({ facts }) => !facts.shared);
      if (named.length > 0 && !(isLocal && this.language === "cpp")) return named;
      if (own.length > 0) return this.distinctAliases(own, from);
    }
    return [];
  }

  private distinctAliases(aliases: UsingPlace[], from: Viewpoint): UsingPlace[] {
    const local = aliases.filter(({ facts }) => !facts.shared);
    const nearest = this.nearest(local.length > 0 ? local : aliases, from.file);
    return [...new Map(nearest.map((alias) => [this.targetOf(alias), alias])).values()];
  }
}

export const fullNameOf = ({ facts }: ClassPlace): string => [...facts.scope, facts.name].join(".");
