// The facts of one language's files, indexed by name.

import type { FileFacts, FunctionFacts, Language, VariableFacts } from "../../analyzers/facts.js";
import { isDefinition } from "../../analyzers/packed-facts.js";
import { addTo } from "../../workspace/collections.js";
import type { ClassPlace, FunctionPlace } from "../types.js";
import { type Named, NameIndex, ownerOf } from "./name-index.js";
import { typeName } from "./type-names.js";
import { nameOf, walk } from "./walk.js";

export interface VariablePlace {
  file: string;
  facts: VariableFacts;
}

/** A class and its bases, nearest first. */
export interface Lineage {
  names: string[];
  /** Those of them whose definition is not in hand. */
  unseen: string[];
}

const NONE: never[] = [];
const HEADER = /\.(h|hpp|inl)$/i;
const CHANGES_A_LIST = /^(Add\w*|Emplace\w*|Append|Insert|Push|Remove\w*|Reset|Empty|Clear)$/;

export { ownerOf };

/** The same for every reading of a function that an `#if` cuts across. */
export const functionKey = ({ file, facts }: FunctionPlace): string => `${file}:${facts.line}:${facts.name}`;

export class Program {
  readonly files = new Map<string, FileFacts>();
  /** Definitions and declarations, by path and then by line. */
  readonly allFunctions: FunctionPlace[] = [];
  readonly functions = new NameIndex<FunctionPlace>((place) => this.isLocal(place));
  readonly variables = new NameIndex<VariablePlace>((place) => this.isLocal(place));
  private readonly members = new Map<string, VariablePlace[]>();
  private readonly classes = new Map<string, ClassPlace[]>();
  private readonly aliases = new Map<string, string>();
  private readonly users = new Map<string, FunctionPlace[]>();
  private readonly owners = new Set<string>();
  private readonly lineages = new Map<string, Lineage>();
  private readonly changers = new Map<string, FunctionPlace[]>();

  constructor(
    readonly language: Language,
    files: ReadonlyMap<string, FileFacts>,
  ) {
    for (const file of [...files.keys()].sort()) {
      const facts = files.get(file) as FileFacts;
      if (facts.language === language) this.add(file, facts);
    }
  }

  private add(file: string, fileFacts: FileFacts): void {
    this.files.set(file, fileFacts);
    for (const facts of fileFacts.functions) {
      const place = { file, facts };
      this.allFunctions.push(place);
      this.functions.add(place);
      if (isDefinition(facts)) this.owners.add(ownerOf(facts) ?? "");
      for (const name of facts.mentions) addTo(this.users, name, place);
    }
    for (const facts of fileFacts.variables) {
      this.variables.add({ file, facts });
      if (facts.inClass) addTo(this.members, ownerOf(facts) ?? "", { file, facts });
      if (facts.mentions.length === 0) continue;
      const place = { file, facts: initialiserAsFunction(facts) };
      for (const name of facts.mentions) addTo(this.users, name, place);
    }
    for (const facts of fileFacts.classes) addTo(this.classes, facts.name, { file, facts });
    for (const { name, type } of fileFacts.aliases) this.aliases.set(name, type);
  }

  private isLocal({ file, facts }: Named): boolean {
    return this.language === "cpp" && facts.modifiers.includes("static") && !HEADER.test(file);
  }

  functionsNamed(name: string): readonly FunctionPlace[] {
    return this.functions.named(name);
  }

  variablesNamed(name: string): readonly VariablePlace[] {
    return this.variables.named(name);
  }

  /** Several for a partial class. */
  classesNamed(name: string): readonly ClassPlace[] {
    return this.classes.get(name) ?? NONE;
  }

  /** A class's own fields and properties, in order, without static ones. */
  fieldsOf(className: string, from: string): VariablePlace[] {
    const all = (this.members.get(className) ?? []).filter(({ facts }) => !facts.modifiers.includes("static"));
    const isPartial = this.classesNamed(className).every(({ facts }) => facts.modifiers.includes("partial"));
    const home = nearest(all, from)[0];
    const isHome = (field: VariablePlace): boolean =>
      field.file === home?.file && `${field.facts.scope}` === `${home.facts.scope}`;
    return isPartial ? all : all.filter(isHome);
  }

  /** The same for one definition of a class, or one part of it. */
  fieldsIn({ file, facts: { name, scope } }: ClassPlace): VariablePlace[] {
    return (this.members.get(name) ?? []).filter(
      (field) =>
        field.file === file &&
        `${field.facts.scope}` === `${[...scope, name]}` &&
        !field.facts.modifiers.includes("static"),
    );
  }

  /** The functions, and the initialisers of variables, that use a name. */
  usersOf(name: string): readonly FunctionPlace[] {
    return this.users.get(name) ?? NONE;
  }

  definesFunctionsOf(owner: string): boolean {
    return this.owners.has(owner);
  }

  withoutAlias(type: string): string {
    let resolved = type;
    for (let hops = 0; hops < 8 && this.aliases.size > 0; hops++) {
      const target = this.aliases.get(typeName(resolved).name);
      if (!target) break;
      resolved = target;
    }
    return resolved;
  }

  lineageOf(className: string): Lineage {
    let lineage = this.lineages.get(className);
    if (!lineage) {
      const names = new Set([className]);
      for (const name of names) {
        for (const { facts } of this.classesNamed(name)) {
          for (const base of facts.bases) names.add(typeName(this.withoutAlias(base)).name);
        }
      }
      lineage = { names: [...names], unseen: [...names].filter((name) => !this.classes.has(name)) };
      this.lineages.set(className, lineage);
    }
    return lineage;
  }

  /** The functions in hand that assign to this name or add to it, so that its first value may not last. */
  changersOf(name: string): FunctionPlace[] {
    let changers = this.changers.get(name);
    if (!changers) {
      changers = this.usersOf(name).filter((user) => changes(user.facts, name));
      this.changers.set(name, changers);
    }
    return changers;
  }
}

function changes(facts: FunctionFacts, name: string): boolean {
  let found = false;
  walk(facts.body ?? [], (node) => {
    const method = node.kind === "call" && node.callee.kind === "member" ? node.callee : null;
    const target = node.kind === "assign" ? node.target : method && CHANGES_A_LIST.test(method.name) && method.object;
    if (target && nameOf(target.kind === "index" ? target.object : target) === name) found = true;
  });
  return found;
}

/** Code in an initialiser can register and send too, so it is treated as a function named after its variable. */
function initialiserAsFunction(variable: VariableFacts): FunctionFacts {
  const { name, scope, type, inClass, mentions, start, end, line, value } = variable;
  const body: FunctionFacts["body"] = value ? [{ kind: "expression", value, start, end, line }] : [];
  const modifiers = [...variable.modifiers, "initialiser"];
  return { name, scope, returnType: type, parameters: [], modifiers, inClass, body, mentions, start, end, line };
}

/** The places in the file `from`, else those whose folders have the most in common with it. */
export function nearest<T extends { file: string }>(places: readonly T[], from: string): readonly T[] {
  if (places.length < 2) return places;
  const closeness = places.map(({ file }) => {
    if (file === from) return Number.POSITIVE_INFINITY;
    let shared = 0;
    while (shared < file.length && file[shared] === from[shared]) shared++;
    return file.lastIndexOf("/", shared - 1) + (shared > file.lastIndexOf(".") ? 1 : 0);
  });
  const best = closeness.reduce((a, b) => Math.max(a, b));
  return places.filter((_, index) => closeness[index] === best);
}
