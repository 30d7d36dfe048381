// Follows calls backwards from each wrapper, through library methods, to the code outside the libraries.
import type { FileFacts, Statement } from "../../analyzers/facts.js";
import { Program } from "../../inventory/symbols/program.js";
import type { FunctionPlace, Inventory, Place, UnresolvedSymbol, Wrapper } from "../../inventory/types.js";
import { Classes, lastPart } from "./classes.js";
import { Meaning } from "./meaning.js";
import { classOf, hasModifier, isExtension, type Member } from "./members.js";
import { Roles } from "./roles.js";

interface Use {
  user: FunctionPlace;
  line: number;
}

/** A property is a variable where it is looked up and a method where it is read, with one place and name. */
const keyOf = ({ file, facts }: Member): string => `${file}:${facts.start}:${facts.name}`;
const isConstructor = ({ facts }: FunctionPlace): boolean => facts.name === facts.scope.at(-1);

export class Reach {
  /** Calls that may be of a library method and were not counted. */
  readonly notes = new Set<string>();
  private readonly program: Program;
  private readonly classes: Classes;
  private readonly roles: Roles;
  private readonly meanings = new Map<string, Meaning>();
  private readonly uses = new Map<string, Use[]>();
  /** Names whose every user is needed, each with a file that asks. */
  private readonly followed = new Map<string, string>();

  constructor(inventory: Inventory, files: ReadonlyMap<string, FileFacts>) {
    this.program = new Program("csharp", files);
    this.classes = new Classes(this.program);
    this.roles = new Roles(
      inventory.rpcs.flatMap(({ wrappers }) => wrappers),
      this.classes,
    );
  }

  /** The files that the answers so far depend on. */
  unresolved(): UnresolvedSymbol[] {
    const uses = [...this.followed].map(
      ([name, from]): UnresolvedSymbol => ({ kind: "uses", name, owner: null, language: "csharp", from }),
    );
    return [...uses, ...this.classes.unresolved.values()];
  }

  /** The places where code outside the libraries sets one of these wrappers going, by file and line. */
  callersOf(wrappers: Wrapper[]): Place[] {
    const callers = new Map<string, Place>();
    const reached = new Map<string, FunctionPlace>();
    const arriveAt = ({ user, line }: Use): void => {
      if (this.roles.isLibrary(user)) reached.set(keyOf(user), user);
      else callers.set(`${user.file}:${line}`, { file: user.file, line });
    };
    for (const { method, call } of wrappers) arriveAt({ user: method, line: call.line });
    for (const method of reached.values()) for (const use of this.usesOf(method)) arriveAt(use);
    return [...callers.values()].sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
  }

  private meaningOf(method: FunctionPlace): Meaning {
    const meaning = this.meanings.get(keyOf(method)) ?? new Meaning(method, this.classes);
    this.meanings.set(keyOf(method), meaning);
    return meaning;
  }

  /** The facts do not list a constructed type among the names that a method uses, so any code may construct one. */
  private allCode(): FunctionPlace[] {
    const { program } = this;
    const initialisers = [...program.files].flatMap(([file, { variables }]) =>
      variables.map(({ value, ...facts }): FunctionPlace => {
        const body: Statement[] = [{ ...facts, kind: "return", value }];
        return { file, facts: { ...facts, returnType: facts.type, parameters: [], body } };
      }),
    );
    return [...program.allFunctions, ...initialisers];
  }

  /**
   * What runs with no call written: a base class's constructor, and `Dispose` at the end of a `using`. Each is used
   * where the object is made.
   */
  private implicitUsesOf(method: FunctionPlace): Use[] {
    const { name } = method.facts;
    const owner = classOf(method);
    if (!isConstructor(method) && !/^Dispose(Async)?$/.test(name)) return [];
    const made = this.classes.derivedFrom(owner);
    if (!isConstructor(method)) made.push(owner);
    for (const each of made) this.followed.set(lastPart(each), method.file);
    const uses = this.allCode().flatMap((user) =>
      made.flatMap((each) =>
        this.meaningOf(user)
          .constructionsOf(each)
          .map((line) => ({ user, line })),
      ),
    );
    const namesakes = this.program.functionsNamed(name).filter((other) => classOf(other) === owner);
    if (!isConstructor(method) || namesakes.length === 1) return uses;
    for (const { user, line } of uses) {
      this.notes.add(`${user.file}:${line}: which constructor of ${name} this runs is not known, so none is counted.`);
    }
    return [];
  }

  private usesOf(method: FunctionPlace): Use[] {
    const key = keyOf(method);
    const known = this.uses.get(key);
    if (known) return known;
    const { name, scope } = method.facts;
    // The class's name leads to its aliases, its derived classes and `global using static`.
    for (const word of [name, ...scope.slice(-1)]) this.followed.set(word, method.file);
    const needsObject = !hasModifier(method, /^static$/) || isExtension(method);
    const uses = this.implicitUsesOf(method);
    for (const user of isConstructor(method) ? this.allCode() : this.program.usersOf(name)) {
      const meaning = this.meaningOf(user);
      for (const mention of meaning.mentions.byName.get(name) ?? []) {
        const { line } = mention.at;
        const targets = meaning.targetsOf(mention);
        if (targets?.some((target) => keyOf(target) === key)) uses.push({ user, line });
        if (targets === null && needsObject && mention.call) {
          this.notes.add(
            `${user.file}:${line}: ${name} is called on an object whose class could not be worked out, so the call is not counted.`,
          );
        }
      }
    }
    this.uses.set(key, uses);
    return uses;
  }

  lostCallNotes(): string[] {
    const names = new Set([...this.uses.keys()].map((key) => key.slice(key.lastIndexOf(":") + 1)));
    return [...this.program.files].flatMap(([file, { lostCalls }]) =>
      lostCalls
        .filter(({ name }) => names.has(name))
        .map(
          ({ name, line }) =>
            `${file}:${line}: a call of ${name} is in code that could not be parsed, so it is not counted.`,
        ),
    );
  }
}
