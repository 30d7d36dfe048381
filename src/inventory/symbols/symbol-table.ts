// The declarations of one language's files, by unqualified name. Every read of the table is recorded.

import type { FileFacts, Language, Statement, UsingFacts, VariableFacts } from "../../analyzers/facts.js";
import { addTo } from "../../workspace/collections.js";
import type { ClassPlace, FunctionPlace } from "../types.js";

export interface VariablePlace {
  file: string;
  facts: VariableFacts;
}

export interface UsingPlace {
  file: string;
  facts: UsingFacts;
}

export type Member = FunctionPlace | VariablePlace;

/** One read, hit or miss: `Name` for its declarations, `@Name` for its users, `/path` for a file, `*` for a whole list. */
export type Lookup = string;

/** All that is declared under one name. Lists are in path order. */
interface Declarations {
  functions: FunctionPlace[];
  variables: VariablePlace[];
  classes: ClassPlace[];
  aliases: UsingPlace[];
  /** The full names of the classes and namespaces. */
  scopes: Set<string>;
  /** The members of any class or namespace of this name. */
  members: Map<string, Member[]> | null;
}

const NONE: never[] = [];
const noDeclarations = (): Declarations => ({
  functions: [],
  variables: [],
  classes: [],
  aliases: [],
  scopes: new Set(),
  members: null,
});
const UNDECLARED = noDeclarations();

export const isHeaderFile = (file: string): boolean => /\.(h|hpp|inl)$/i.test(file);
export const isFunction = (member: Member): member is FunctionPlace => "parameters" in member.facts;
export const isVariable = (member: Member): member is VariablePlace => !isFunction(member);
/** The unqualified name of the class or namespace. */
export const ownerOf = (facts: { scope: string[] }): string | null => facts.scope.at(-1) ?? null;
/** The same for every variant of a function that an `#if` cuts across. */
export const functionKey = ({ file, facts }: FunctionPlace): string => `${file}:${facts.line}:${facts.name}`;
const baseName = (file: string): string => file.slice(file.lastIndexOf("/") + 1).toLowerCase();

export class SymbolTable {
  readonly files = new Map<string, FileFacts>();
  /** Definitions and declarations, by path and then by line. */
  readonly allFunctions: FunctionPlace[] = [];
  private readonly declarations = new Map<string, Declarations>();
  /** By lookup: users, files by path and by base name, all classes, and the `using`s that other files see. */
  private readonly lists = new Map<Lookup, { file: string; facts: object }[]>();
  private recorded: Set<Lookup> | null = null;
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

  private entry(name: string): Declarations {
    if (!this.declarations.has(name)) this.declarations.set(name, noDeclarations());
    return this.declarations.get(name) as Declarations;
  }

  private addScopes(scope: string[], qualifiers = 0): void {
    // A qualifier only refers to a scope; it declares none.
    for (let length = scope.length - qualifiers; length > 0; length--)
      this.entry(scope[length - 1] as string).scopes.add(scope.slice(0, length).join("."));
  }

  private add(file: string, fileFacts: FileFacts): void {
    const { functions, variables, classes, usings } = fileFacts;
    this.files.set(file, fileFacts);
    for (const key of new Set([file, baseName(file)])) addTo(this.lists, `/${key}`, { file, facts: fileFacts });
    for (const facts of [...functions, ...variables]) {
      const place = { file, facts } as Member;
      const owner = this.entry(ownerOf(facts) ?? "");
      owner.members ??= new Map();
      addTo(owner.members, facts.name, place);
      if (!facts.inClass) this.addScopes(facts.scope, facts.qualifiers);
      if (isFunction(place)) {
        this.allFunctions.push(place);
        this.entry(facts.name).functions.push(place);
      } else this.entry(facts.name).variables.push(place);
      const user = isFunction(place) || facts.mentions.length === 0 ? place : initialiserAsFunction(place);
      for (const name of facts.mentions) addTo(this.lists, `@${name}`, user);
    }
    for (const facts of classes) {
      this.entry(facts.name).classes.push({ file, facts });
      this.addScopes([...facts.scope, facts.name]);
      addTo(this.lists, "*classes", { file, facts });
    }
    for (const facts of usings) {
      this.addScopes(facts.scope, facts.qualifiers);
      if (facts.kind === "alias") this.entry(facts.name).aliases.push({ file, facts });
      else addTo(this.lists, this.isShared({ file, facts }) ? "*usings" : `*usings ${file}`, { file, facts });
    }
  }

  /** Runs an evaluation and reports its lookups. Its result holds for as long as each finds the same. */
  track<T>(evaluate: () => T): Tracked<T> {
    const outer = this.recorded;
    const lookups = new Set<Lookup>();
    this.recorded = lookups;
    try {
      return { result: evaluate(), lookups: [...lookups] };
    } finally {
      this.recorded = outer;
      for (const lookup of lookups) outer?.add(lookup);
    }
  }

  /** How many declarations a lookup finds. While files are only added, an equal count is an equal answer. */
  countOf(lookup: Lookup): number {
    const { functions, variables, classes, aliases, scopes, members } = this.declarations.get(lookup) ?? UNDECLARED;
    const lists = [functions, variables, classes, aliases, this.lists.get(lookup) ?? NONE];
    return lists.reduce((sum, { length }) => sum + length, scopes.size + Number(Boolean(members)));
  }

  /** A cached result repeats its lookups, so that every evaluation that uses it has them. `cyclic` ends a recursion. */
  protected memoize<K, T>(cache: Map<K, Tracked<T>>, key: K, cyclic: T, compute: () => T): T {
    let known = cache.get(key);
    if (!known) {
      cache.set(key, { result: cyclic, lookups: NONE });
      known = this.track(compute);
      cache.set(key, known);
    }
    for (const lookup of known.lookups) this.recorded?.add(lookup);
    return known.result;
  }

  protected declared(name: string): Declarations {
    this.recorded?.add(name);
    return this.declarations.get(name) ?? UNDECLARED;
  }

  protected list<T extends { file: string; facts: object }>(lookup: Lookup): readonly T[] {
    this.recorded?.add(lookup);
    return (this.lists.get(lookup) ?? NONE) as T[];
  }

  protected isShared({ file, facts }: UsingPlace): boolean {
    return facts.shared && (this.language === "csharp" || isHeaderFile(file));
  }

  /** Only its own file can see it. */
  isFileLocal({ file, facts }: Member): boolean {
    return this.language === "cpp" && facts.modifiers.includes("static") && !isHeaderFile(file);
  }

  factsOf(file: string): FileFacts | undefined {
    this.recorded?.add(`/${file}`);
    return this.files.get(file);
  }

  functionsNamed(name: string): readonly FunctionPlace[] {
    return this.declared(name).functions;
  }

  variablesNamed(name: string): readonly VariablePlace[] {
    return this.declared(name).variables;
  }

  /** In every namespace, and every part of a partial class. */
  classesNamed(name: string): readonly ClassPlace[] {
    return this.declared(name).classes;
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
        for (const name of this.factsOf(each)?.includes ?? [])
          for (const header of this.list(`/${baseName(name)}`)) files.add(header.file);
      return files;
    });
  }

  /** Whether the declarations of `file` are compiled together with `from`. */
  isVisibleFrom(file: string, from: string): boolean {
    return this.language === "cpp"
      ? this.includedBy(from).has(file)
      : this.factsOf(file)?.project === this.factsOf(from)?.project;
  }

  /** Of several definitions of one full name: those that `from` sees, then those whose path is most like its own. */
  nearest<T extends { file: string }>(all: readonly T[], from: string): readonly T[] {
    if (all.length < 2) return all;
    const visible = all.filter(({ file }) => this.isVisibleFrom(file, from));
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

export interface Tracked<T> {
  result: T;
  lookups: readonly Lookup[];
}

/** Code in an initialiser can register and send too, so it is treated as a function named after its variable. */
export function initialiserAsFunction({ file, facts: { value, ...variable } }: VariablePlace): FunctionPlace {
  const { start, end, line } = variable;
  const body: Statement[] = value ? [{ kind: "expression", value, start, end, line }] : [];
  const modifiers = [...variable.modifiers, "initialiser"];
  return { file, facts: { ...variable, returnType: variable.type, parameters: [], modifiers, body } };
}
