// Follows calls backwards from each wrapper, through library methods, to the code outside the libraries.
import type { FileFacts } from "../../analyzers/facts.js";
import { ExpressionTypes } from "../../inventory/symbols/expression-types.js";
import { isExtension, Resolver } from "../../inventory/symbols/resolver.js";
import { hasModifier, initialiserAsFunction, type Member } from "../../inventory/symbols/symbol-table.js";
import { lastPart } from "../../inventory/symbols/type-names.js";
import type { FunctionPlace, Inventory, Place, UnresolvedSymbol, Wrapper } from "../../inventory/types.js";
import { compareText } from "../../workspace/collections.js";
import { CodeRoles } from "./roles.js";

interface Use {
  user: FunctionPlace;
  line: number;
}

/** A property is a variable where it is looked up and a method where it is read, with one place and name. */
const keyOf = ({ file, facts }: Member): string => `${file}:${facts.start}:${facts.name}`;
const isConstructor = ({ facts }: FunctionPlace): boolean => facts.name === facts.scope.at(-1);

export class CallerSearch {
  /** Calls that may be of a library method and were not counted. */
  readonly notes = new Set<string>();
  private readonly symbols: Resolver;

  private readonly roles: CodeRoles;
  private readonly types = new Map<string, ExpressionTypes>();
  private readonly uses = new Map<string, Use[]>();
  /** Names whose users must all be loaded, each with a file that needs them. */
  private readonly followed = new Map<string, string>();

  constructor(inventory: Inventory, files: ReadonlyMap<string, FileFacts>) {
    this.symbols = new Resolver("csharp", files, true);
    this.roles = new CodeRoles(
      inventory.rpcs.flatMap(({ wrappers }) => wrappers),
      this.symbols,
    );
  }

  /** The symbols that the results so far depend on. */
  unresolved(): UnresolvedSymbol[] {
    const uses = [...this.followed].map(([name, from]) => this.symbols.symbol("uses", name, from));
    return [...uses, ...this.symbols.unconfirmed()];
  }

  /** The places where code outside the libraries reaches one of these wrappers, by file and line. */
  callersOf(wrappers: Wrapper[]): Place[] {
    const callers = new Map<string, Place>();
    const reached = new Map<string, FunctionPlace>();
    const arriveAt = ({ user, line }: Use): void => {
      if (this.roles.isLibrary(user)) reached.set(keyOf(user), user);
      else callers.set(`${user.file}:${line}`, { file: user.file, line });
    };
    for (const { method, call } of wrappers) arriveAt({ user: method, line: call.line });
    for (const method of reached.values()) for (const use of this.usesOf(method)) arriveAt(use);
    return [...callers.values()].sort((a, b) => compareText(a.file, b.file) || a.line - b.line);
  }

  private typesIn(method: FunctionPlace): ExpressionTypes {
    const types = this.types.get(keyOf(method)) ?? new ExpressionTypes(method, this.symbols);
    this.types.set(keyOf(method), types);
    return types;
  }

  /** The facts do not list a constructed type among the names that a method uses, so any code may construct one. */
  private allCode(): FunctionPlace[] {
    const { symbols } = this;
    const initialisers = [...symbols.files].flatMap(([file, { variables }]) =>
      variables.map((facts) => initialiserAsFunction({ file, facts })),
    );
    return [...symbols.allFunctions, ...initialisers];
  }

  /**
   * What runs with no call written: a base class's constructor, and `Dispose` at the end of a `using`. Each is used
   * where the object is made.
   */
  private implicitUsesOf(method: FunctionPlace): Use[] {
    const { name } = method.facts;
    const owner = this.symbols.scopeOf(method);
    if (!isConstructor(method) && !/^Dispose(Async)?$/.test(name)) return [];
    const made = this.symbols.derivedFrom(owner);
    if (!isConstructor(method)) made.push(owner);
    for (const each of made) this.followed.set(lastPart(each), method.file);
    const uses = this.allCode().flatMap((user) =>
      made.flatMap((each) =>
        this.typesIn(user)
          .constructionsOf(each)
          .map((line) => ({ user, line })),
      ),
    );
    const overloads = this.symbols.functionsNamed(name).filter((other) => this.symbols.scopeOf(other) === owner);
    if (!isConstructor(method) || overloads.length === 1) return uses;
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
    for (const user of isConstructor(method) ? this.allCode() : this.symbols.usersOf(name)) {
      const types = this.typesIn(user);
      for (const mention of types.mentions.byName.get(name) ?? []) {
        const { line } = mention.at;
        const targets = types.targetsOf(mention);
        if (targets?.some((target) => keyOf(target) === key)) uses.push({ user, line });
        if (targets === null && needsObject && mention.call) {
          this.notes.add(
            `${user.file}:${line}: ${name} is called on an object whose class could not be determined, so the call is not counted.`,
          );
        }
      }
    }
    this.uses.set(key, uses);
    return uses;
  }

  lostCallNotes(): string[] {
    const names = new Set([...this.uses.keys()].map((key) => key.slice(key.lastIndexOf(":") + 1)));
    return [...this.symbols.files].flatMap(([file, { unparsedCalls }]) =>
      unparsedCalls
        .filter(({ name, isDeclaration }) => names.has(name) && !isDeclaration)
        .map(
          ({ name, line }) =>
            `${file}:${line}: a call of ${name} is in code that could not be parsed, so it is not counted.`,
        ),
    );
  }
}
