// Which C# class a written type means. Namespaces count here, since a namesake's method is no caller.
import { splitTypeList } from "../../analyzers/text/brackets.js";
import type { Viewpoint } from "../../inventory/symbols/lookup.js";
import type { Program } from "../../inventory/symbols/program.js";
import { typeName } from "../../inventory/symbols/type-names.js";
import type { ClassPlace, UnresolvedSymbol } from "../../inventory/types.js";
import { addTo } from "../../workspace/collections.js";

export interface Type {
  /** The full name of a class in hand, else the last part of what was written; `[]` for an array. */
  name: string;
  args: (Type | null)[];
  /** The class itself is meant, or an object that is known not to be of a derived class. */
  isExact?: boolean;
}

/** They stand for their content when a member is taken, after `await`, `.Result` or `.Value`. */
const HOLDER = /^(Task|ValueTask|Nullable|Lazy)$/;
const LONGEST_ALIAS_CHAIN = 8;

export const fullName = (scope: string[], name?: string): string => (name ? [...scope, name] : scope).join(".");
export const lastPart = (name: string): string => name.slice(name.lastIndexOf(".") + 1);

export class Classes {
  /** The types that were looked up. A namesake of a class in hand may be in a file that is not. */
  readonly unresolved = new Map<string, UnresolvedSymbol>();
  private readonly parts = new Map<string, ClassPlace[]>();
  private readonly lineages = new Map<string, string[]>();
  /** A file of nothing but `using` lines is there for `global using`. */
  private readonly globalFiles: string[] = [];

  constructor(readonly program: Program) {
    for (const [file, { classes, functions }] of program.files) {
      for (const facts of classes) addTo(this.parts, fullName(facts.scope, facts.name), { file, facts });
      if (classes.length + functions.length === 0) this.globalFiles.push(file);
    }
  }

  /** Several for a partial class, and none for one that is out of sight. */
  partsOf(name: string): ClassPlace[] {
    return this.parts.get(name) ?? [];
  }

  importsOf(file: string): string[] {
    return [file, ...this.globalFiles].flatMap((each) => this.program.files.get(each)?.imports ?? []);
  }

  /** Null for `var`, `object`, `dynamic` and a type parameter. */
  resolve(written: string, from: Viewpoint, hops = 0): Type | null {
    const text = written.replace(/^(params |ref |global::)+|\?$/g, "");
    if (text.endsWith("[]")) return { name: "[]", args: [this.resolve(text.slice(0, -2), from, hops)] };
    const open = text.endsWith(">") ? text.indexOf("<") : -1;
    const path = open < 0 ? text : text.slice(0, open);
    const args = open < 0 ? [] : splitTypeList(text.slice(open + 1, -1)).map((arg) => this.resolve(arg, from, hops));
    if (HOLDER.test(lastPart(path)) && args.length === 1) return args[0] ?? null;
    const [head = "", ...rest] = path.split(".");
    const alias = [from.file, ...this.globalFiles]
      .flatMap((file) => this.program.files.get(file)?.aliases ?? [])
      .find(({ name }) => name === head);
    if (alias && hops < LONGEST_ALIAS_CHAIN) return this.resolve([alias.type, ...rest].join("."), from, hops + 1);
    const name = this.find(path, from);
    return name === null && typeName(path).vague ? null : { name: name ?? lastPart(path), args };
  }

  private find(path: string, from: Viewpoint): string | null {
    const name = lastPart(path);
    if (/^\p{Lu}/u.test(name)) this.want(name, from.file);
    const around = from.scope.map((_, index) => fullName(from.scope.slice(0, from.scope.length - index), path));
    const opened = this.importsOf(from.file).map((space) => `${space.replace(/^static /, "")}.${path}`);
    const found = [...around, path, ...opened].find((candidate) => this.parts.has(candidate));
    if (found !== undefined) return found;
    // A project file can open a namespace too, and a base class lends its nested classes.
    const namesakes = this.program.classesNamed(name).map(({ facts }) => fullName(facts.scope, name));
    const [only, rival] = new Set(namesakes.filter((candidate) => candidate.endsWith(`.${path}`)));
    return rival === undefined ? (only ?? null) : null;
  }

  want(name: string, from: string): void {
    if (!this.unresolved.has(name))
      this.unresolved.set(name, { kind: "type", name, owner: null, language: "csharp", from });
  }

  /** The classes in hand that derive from this one, at any distance. */
  derivedFrom(name: string): string[] {
    return [...this.parts.keys()].filter((other) => other !== name && this.lineageOf(other).includes(name));
  }

  /** A class, then its bases and interfaces, nearest first. */
  lineageOf(name: string): string[] {
    let lineage = this.lineages.get(name);
    if (!lineage) {
      const names = new Set([name]);
      for (const each of names) {
        for (const { file, facts } of this.partsOf(each)) {
          if (facts.modifiers.includes("partial")) this.want(facts.name, file);
          for (const base of facts.bases) names.add(this.resolve(base, { file, scope: facts.scope })?.name ?? base);
        }
      }
      lineage = [...names];
      this.lineages.set(name, lineage);
    }
    return lineage;
  }
}
