// The declarations of one language's files, by unqualified name. Every read of the table is recorded.
import type { ClassFacts, FileFacts, Language, Statement, UsingFacts, VariableFacts } from "../../analyzers/facts.js";
import { addTo, getOrCompute } from "../../workspace/collections.js";
import type { ClassPlace, FunctionPlace } from "../types.js";
import type { TemplateArguments } from "./specialisations.js";
import { fullName, lastPart, parentOf, withArity } from "./type-names.js";

export interface VariablePlace {
  file: string;
  facts: VariableFacts;
}

export interface UsingPlace {
  file: string;
  facts: UsingFacts;
}

/** The place where a name is written: a function, a variable, a class or a `using`. */
export interface Viewpoint {
  file: string;
  facts: { scope: string[]; qualifiers?: number; start: number };
  /** Those of the name that is looked up. */
  templateArguments?: TemplateArguments | undefined;
}

export type Member = FunctionPlace | VariablePlace;

/**
 * One read, hit or miss: `Name` for its declarations, `@Name` for its users, `.Name` for its members, `/path` for a
 * file, `*` for a whole list, and `?` for a name that files which are not loaded may declare too.
 */
export type Lookup = string;

export interface Tracked<T> {
  result: T;
  lookups: readonly Lookup[];
}

const NONE: never[] = [];

export const isHeaderFile = (file: string): boolean => /\.(h|hpp|inl)$/i.test(file);
export const isFunction = (member: Member): member is FunctionPlace => "parameters" in member.facts;
export const isVariable = (member: Member): member is VariablePlace => !isFunction(member);
/** The unqualified name of the class or namespace. */
export const ownerOf = (facts: { scope: string[] }): string | null => facts.scope.at(-1) ?? null;
/** The same for every variant of a function that an `#if` cuts across. */
export const functionKey = ({ file, facts }: FunctionPlace): string => `${file}:${facts.line}:${facts.name}`;
export const hasModifier = ({ facts }: Member | ClassPlace, pattern: RegExp): boolean =>
  facts.modifiers.some((it) => pattern.test(it));
export const OVERRIDABLE = /^(virtual|abstract|override)$/;
const baseName = (file: string): string => file.slice(file.lastIndexOf("/") + 1).toLowerCase();

export class SymbolTable {
  readonly files = new Map<string, FileFacts>();
  /** Definitions and declarations, by path and then by line. */
  readonly allFunctions: FunctionPlace[] = [];
  private readonly functions = new Map<string, FunctionPlace[]>();
  private readonly variables = new Map<string, VariablePlace[]>();
  private readonly classes = new Map<string, ClassPlace[]>();
  private readonly aliases = new Map<string, UsingPlace[]>();
  /** The full names of the classes and namespaces. */
  private readonly scopes = new Map<string, string[]>();
  /** By full name, with the parts of a class. */
  private readonly parts = new Map<string, ClassPlace[]>();
  /** By name, then by `Owner`, or if file-local by `Owner file`: thousands of files may have one name. */
  private readonly membersByName = new Map<string, Map<string, Member[]>>();
  /** By lookup: users, members, files by path and by base name, all classes, and the `using`s that other files see. */
  private readonly lists = new Map<Lookup, { file: string; facts: object }[]>();
  private readonly generics = new Map<string, ClassFacts[]>();
  /** Thousands of results keep the same lookups. */
  private readonly interned = new Map<Lookup, Lookup>();
  private readonly counts = new Map<Lookup, number>();
  /** The lookups of the evaluation that is being tracked, or else all that count towards the result. */
  protected recorded = new Set<Lookup>();
  private readonly included = new Map<string, Tracked<Set<string>>>();

  constructor(
    readonly language: Language,
    files: ReadonlyMap<string, FileFacts>,
  ) {
    for (const file of [...files.keys()].sort()) {
      const facts = files.get(file) as FileFacts;
      if (facts.language === language) this.add(file, facts);
    }
  }

  private addScope(full: string): void {
    if (full === "" || this.parts.has(full)) return;
    this.parts.set(full, []);
    addTo(this.scopes, lastPart(full), full);
    this.addScope(parentOf(full));
  }

  /** The full name of the scope that a declaration is written in. A qualifier before its name is not part of that. */
  protected writtenScopeOf({ file, facts: { scope, qualifiers = 0, start } }: Viewpoint): string {
    const parts = scope.slice(0, scope.length - qualifiers);
    for (const { scope: outer, name, arity, ...span } of this.generics.get(file) ?? NONE)
      if (parts[outer.length] === name && span.start <= start && start < span.end)
        parts[outer.length] = withArity(name, arity);
    return parts.join(".");
  }

  fullNameOf(place: ClassPlace): string {
    return fullName(this.writtenScopeOf(place), withArity(place.facts.name, place.facts.arity));
  }

  private add(file: string, fileFacts: FileFacts): void {
    const { functions, variables, classes, usings } = fileFacts;
    this.files.set(file, fileFacts);
    for (const facts of classes) if (facts.arity) addTo(this.generics, file, facts);
    for (const key of new Set([file, baseName(file)])) addTo(this.lists, `/${key}`, { file, facts: fileFacts });
    for (const facts of [...functions, ...variables]) {
      const place = { file, facts } as Member;
      const owner = ownerOf(facts) ?? "";
      addTo(this.lists, `.${owner}`, place);
      const named = getOrCompute(this.membersByName, facts.name, () => new Map<string, Member[]>());
      addTo(named, this.isFileLocal(place) ? `${owner} ${file}` : owner, place);
      if (!facts.inClass) this.addScope(this.writtenScopeOf({ file, facts }));
      addTo<string, Member>(isFunction(place) ? this.functions : this.variables, facts.name, place);
      if (isFunction(place)) this.allFunctions.push(place);
      const user = isFunction(place) || facts.mentions.length === 0 ? place : initialiserAsFunction(place);
      for (const name of facts.mentions) addTo(this.lists, `@${name}`, user);
    }
    for (const place of classes.map((facts) => ({ file, facts }))) {
      this.addScope(this.fullNameOf(place));
      addTo(this.classes, place.facts.name, place);
      addTo(this.parts, this.fullNameOf(place), place);
      addTo(this.lists, "*classes", place);
    }
    for (const facts of usings) {
      this.addScope(this.writtenScopeOf({ file, facts }));
      if (facts.kind === "alias") addTo(this.aliases, facts.name, { file, facts });
      else addTo(this.lists, this.isShared({ file, facts }) ? "*usings" : `*usings ${file}`, { file, facts });
    }
  }

  /** Runs an evaluation and reports its lookups, which count once `use` is called. */
  track<T>(evaluate: () => T): Tracked<T> {
    const outer = this.recorded;
    const lookups = new Set<Lookup>();
    this.recorded = lookups;
    try {
      return { result: evaluate(), lookups: [...lookups].map((it) => getOrCompute(this.interned, it, () => it)) };
    } finally {
      this.recorded = outer;
    }
  }

  /** A tracked result, new or cached. Whatever uses it depends on its lookups too. */
  use<T>({ result, lookups }: Tracked<T>): T {
    for (const lookup of lookups) this.recorded.add(lookup);
    return result;
  }

  /** How many declarations a lookup finds. While files are only added, an equal count is an equal answer. */
  countOf(lookup: Lookup): number {
    const indexes = [this.functions, this.variables, this.classes, this.aliases, this.scopes, this.lists];
    return getOrCompute(this.counts, lookup, () => indexes.reduce((sum, it) => sum + (it.get(lookup)?.length ?? 0), 0));
  }

  /** `cyclic` is the result while it is being computed, which ends a recursion. */
  protected memoize<K, T>(cache: Map<K, Tracked<T>>, key: K, cyclic: T, compute: () => T): T {
    let known = cache.get(key);
    if (!known) {
      cache.set(key, { result: cyclic, lookups: NONE });
      known = this.track(compute);
      cache.set(key, known);
    }
    return this.use(known);
  }

  private read<T>(index: Map<string, T[]>, lookup: Lookup, key = lookup): readonly T[] {
    this.recorded.add(lookup);
    return index.get(key) ?? NONE;
  }

  protected list<T extends { file: string; facts: object }>(lookup: Lookup): readonly T[] {
    return this.read(this.lists, lookup) as readonly T[];
  }

  aliasesNamed(name: string): readonly UsingPlace[] {
    return this.read(this.aliases, name);
  }

  protected scopesNamed(name: string): readonly string[] {
    return this.read(this.scopes, name);
  }

  /** The members of every class or namespace called `owner`: all, or those of one name that the file `from` sees. */
  protected membersUnder(owner: string, name?: string, from?: string): readonly Member[] {
    if (name === undefined) return this.list<Member>(`.${owner}`);
    this.recorded.add(name);
    const named = this.membersByName.get(name);
    const shared = named?.get(owner) ?? NONE;
    return named && named.size > Number(shared !== NONE)
      ? [...shared, ...(named.get(`${owner} ${from}`) ?? NONE)]
      : shared;
  }

  /** The definitions of a class: several for a partial one, and none for a namespace or an unresolved name. */
  partsOf(full: string): readonly ClassPlace[] {
    return this.read(this.parts, lastPart(full), full);
  }

  protected isShared({ file, facts }: UsingPlace): boolean {
    return facts.shared && (this.language === "csharp" || isHeaderFile(file));
  }

  /** Only its own file can see it. */
  isFileLocal({ file, facts }: Member): boolean {
    return this.language === "cpp" && facts.modifiers.includes("static") && !isHeaderFile(file);
  }

  factsOf(file: string): FileFacts | undefined {
    this.recorded.add(`/${file}`);
    return this.files.get(file);
  }

  functionsNamed(name: string): readonly FunctionPlace[] {
    return this.read(this.functions, name);
  }

  variablesNamed(name: string): readonly VariablePlace[] {
    return this.read(this.variables, name);
  }

  /** In every namespace, and every part of a partial class. */
  classesNamed(name: string): readonly ClassPlace[] {
    return this.read(this.classes, name);
  }

  /** The functions, and the initialisers of variables, that use a name. */
  usersOf(name: string): readonly FunctionPlace[] {
    return this.list(`@${name}`);
  }

  /** A file and the scanned headers that it includes, directly or not. */
  includedBy(file: string): ReadonlySet<string> {
    const files = new Set([file]);
    return this.memoize(this.included, file, files, () => {
      for (const each of files)
        for (const name of this.factsOf(each)?.includes ?? []) {
          const headers = this.list(`/${baseName(name)}`).map((header) => header.file);
          const exact = headers.filter((header) => `/${header}`.endsWith(`/${name}`));
          for (const header of exact.length > 0 ? exact : headers) files.add(header);
        }
      return files;
    });
  }

  /** Whether the declarations of `file` are compiled together with `from`. */
  isVisibleFrom(file: string, from: string): boolean {
    if (this.language === "cpp") return this.includedBy(from).has(file);
    const project = this.factsOf(file)?.project;
    return !project || project === this.factsOf(from)?.project;
  }

  /** Of several definitions of one full name: those that `from` sees, then those whose path is most like its own. */
  nearest<T extends { file: string }>(all: readonly T[], from: string): readonly T[] {
    if (all.length < 2) return all;
    const visible = all.filter(({ file }) => this.isVisibleFrom(file, from));
    // C++ definitions that are compiled together are specialisations, or under `#if`.
    if (visible.length > 0 && this.language === "cpp") return visible;
    const places = visible.length > 0 ? visible : all;
    const closeness = places.map(({ file }) => {
      if (file === from) return Number.POSITIVE_INFINITY;
      let shared = 0;
      while (shared < file.length && file[shared] === from[shared]) shared++;
      return file.lastIndexOf("/", shared - 1) + (shared > file.lastIndexOf(".") ? 1 : 0);
    });
    const best = closeness.reduce((a, b) => Math.max(a, b));
    return places.filter((_, index) => closeness[index] === best);
  }
}

/** Code in an initialiser can register and send too, so it is treated as a function named after its variable. */
export function initialiserAsFunction({ file, facts: { value, ...variable } }: VariablePlace): FunctionPlace {
  const { start, end, line } = variable;
  const body: Statement[] = value ? [{ kind: "expression", value, start, end, line }] : [];
  const modifiers = [...variable.modifiers, "initialiser"];
  return { file, facts: { ...variable, returnType: variable.type, parameters: [], modifiers, body } };
}
