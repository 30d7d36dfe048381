// Looks a name up among the methods, fields and properties of C# classes.

import type { Viewpoint } from "../../inventory/symbols/lookup.js";
import type { VariablePlace } from "../../inventory/symbols/program.js";
import type { FunctionPlace } from "../../inventory/types.js";
import { type Classes, fullName, lastPart, type Type } from "./classes.js";
import { bestOverloads, type TypedArgument } from "./overloads.js";

export type Member = FunctionPlace | VariablePlace;
/** Null for a use that is no call, which any overload may be meant by. */
export type Arguments = TypedArgument[] | null;

export const isMethod = (member: Member): member is FunctionPlace => "parameters" in member.facts;
export const classOf = ({ facts }: Member): string => fullName(facts.scope);
export const viewpointOf = ({ file, facts }: Member): Viewpoint => ({ file, scope: facts.scope });
export const hasModifier = ({ facts }: Member, pattern: RegExp): boolean =>
  facts.modifiers.some((it) => pattern.test(it));
export const isExtension = (member: Member): boolean =>
  isMethod(member) && member.facts.parameters[0]?.receiver === true;

export class Members {
  constructor(private readonly classes: Classes) {}

  private named(name: string): Member[] {
    const { program } = this.classes;
    return [...program.functionsNamed(name), ...program.variablesNamed(name)];
  }

  private taking(members: Member[], args: Arguments): Member[] {
    const methods = members.filter(isMethod);
    return args && methods.length > 0 ? bestOverloads(methods, args, this.classes) : members;
  }

  /** From the first of these classes that has a fitting one. */
  in(owners: string[], name: string, args: Arguments): Member[] {
    const named = this.named(name);
    for (const owner of owners) {
      const found = this.taking(
        named.filter((member) => classOf(member) === owner),
        args,
      );
      if (found.length > 0) return found;
    }
    return [];
  }

  /** What a bare name means: a member of a class around it, or of one that `using static` opens. */
  inSight(name: string, args: Arguments, from: Viewpoint): Member[] {
    const { classes } = this;
    const around = from.scope.map((_, index) => fullName(from.scope.slice(0, from.scope.length - index)));
    const found = this.in(
      around.flatMap((owner) => classes.lineageOf(owner)),
      name,
      args,
    );
    if (found.length > 0) return found;
    const opened = classes
      .importsOf(from.file)
      .flatMap((line) => (line.startsWith("static ") && classes.resolve(line.slice(7), from)?.name) || []);
    const owners = opened.flatMap((owner) => classes.lineageOf(owner));
    return this.taking(
      this.named(name).filter((member) => owners.includes(classOf(member))),
      args,
    );
  }

  /** What may run in place of `found` when the object is of a class derived from `type`. */
  overriding(type: Type, name: string, args: Arguments, found: Member[]): Member[] {
    const { classes } = this;
    const isInterface = /^I\p{Lu}/u.test(lastPart(type.name)) || found.some((it) => isMethod(it) && !it.facts.body);
    if (type.isExact) return [];
    const owners = new Set(this.named(name).map(classOf));
    const derived = [...owners].filter((owner) => owner !== type.name && classes.lineageOf(owner).includes(type.name));
    return derived
      .flatMap((owner) => this.in([owner], name, args))
      .filter((member) => hasModifier(member, /^override$/) || (isInterface && !hasModifier(member, /^(static|new)$/)));
  }

  /** A receiver of unknown type is taken to fit, as the code compiles and nothing else in sight has the name. */
  extending(receiver: Type | null, name: string, args: Arguments, from: Viewpoint): Member[] {
    const { classes } = this;
    const lineage = receiver && classes.lineageOf(receiver.name);
    const fitting = classes.program.functionsNamed(name).filter((method) => {
      const extended =
        isExtension(method) && classes.resolve(method.facts.parameters[0]?.type ?? "", viewpointOf(method));
      if (extended === false) return false;
      if (!lineage || !extended || lineage.includes(extended.name)) return true;
      return /^I(Enumerable|(ReadOnly)?(List|Collection))$/.test(extended.name) && receiver.args.length === 1;
    });
    const imports = classes.importsOf(from.file);
    const opened = fitting.filter((method) => {
      const space = fullName(method.facts.scope.slice(0, -1));
      const isAround = space === "" || `${fullName(from.scope)}.`.startsWith(`${space}.`);
      return isAround || imports.includes(space) || imports.includes(`static ${classOf(method)}`);
    });
    return this.taking(opened.length > 0 ? opened : fitting, args && [{ label: null, type: receiver }, ...args]);
  }
}
