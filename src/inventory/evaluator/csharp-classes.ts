// The members of a C# class, and the exact class of an object, which decides what a virtual member means.
import { getOrCompute } from "../../workspace/collections.js";
import type { Resolver } from "../symbols/resolver.js";
import { hasModifier, type Member, OVERRIDABLE, type Tracked, type VariablePlace } from "../symbols/symbol-table.js";
import { lastPart, typeName } from "../symbols/type-names.js";
import {
  type Cell,
  cellOf,
  literal,
  type SourceSite,
  stringOf,
  type Unknown,
  unknown,
  type Value,
} from "../values/values.js";
import { withSite } from "./lists.js";
import { type Run, substitute } from "./run.js";
import { ancestorsOf } from "./templates.js";

/** A field or a property, with the type that it has in one instantiation of its class. */
export interface ClassMember extends VariablePlace {
  name: string;
  type: string;
  /** The members that it overrides or hides, nearest first. */
  overridden: VariablePlace[];
}

/** The field that holds an object's exact type. As a literal, it also learns which call the object was passed to. */
const EXACT_TYPE = "<type>";
const REFLECTED_TYPE = "<reflects>";

const memberLists = new WeakMap<Resolver, Map<string, Tracked<ClassMember[]>>>();
const baseNames = new WeakMap<Resolver, Set<string>>();

export const isGetter = ({ facts: { modifiers } }: VariablePlace): boolean =>
  modifiers.includes("computed") && modifiers.includes("readonly");

export function isOverridable(member: Member, run: Run): boolean {
  return hasModifier(member, OVERRIDABLE) || run.symbols.isInterface(run.symbols.scopeOf(member));
}

/** Instance members, the class's own first and those of interfaces last. */
export function classMembers(type: string, run: Run): ClassMember[] {
  const { symbols, frame } = run;
  if (symbols.classesNamed(typeName(type).name).length === 0) return [];
  const key = `${symbols.typeNamed(type, frame)} ${type} ${frame.file}`;
  const known = memberLists.get(symbols) ?? new Map<string, Tracked<ClassMember[]>>();
  memberLists.set(symbols, known);
  return symbols.use(getOrCompute(known, key, () => symbols.track(() => listMembers(type, run))));
}

function listMembers(type: string, run: Run): ClassMember[] {
  const { symbols } = run;
  const members = new Map<string, ClassMember>();
  const rank = ({ className }: { className: string }): number => Number(run.symbols.isInterface(className));
  for (const { className, bindings } of ancestorsOf(type, run).sort((a, b) => rank(a) - rank(b))) {
    for (const place of symbols.fieldsOf(className, run.frame.file)) {
      const { name, type: written, modifiers } = place.facts;
      if (modifiers.includes("const")) continue;
      const nearer = members.get(name);
      // A record's parameter makes no property where the record declares or inherits one of that name.
      const isShadowed =
        nearer && hasModifier(nearer, /^positional$/) && !rank({ className }) && !modifiers.includes("abstract");
      if (nearer && !isShadowed) nearer.overridden.push(place);
      else
        members.set(name, {
          ...place,
          name,
          type: symbols.qualify(substitute(written, bindings), place),
          overridden: [],
        });
    }
  }
  return [...members.values()];
}

/** Whether a value that is declared with this class is of no other, as far as the scanned files show. */
export function isFinal(className: string, run: Run): boolean {
  const { symbols } = run;
  const parts = symbols.partsOf(className);
  if (parts.length === 0 || isAbstract(className, run)) return false;
  // `derivedFrom` reads every class, so it is asked only about a name that some class has as its base.
  const classes = baseNames.has(symbols) ? [] : [...symbols.files.values()].flatMap((facts) => facts.classes);
  const bases = baseNames.get(symbols) ?? new Set(classes.flatMap((it) => it.bases.map((base) => typeName(base).name)));
  baseNames.set(symbols, bases);
  return !bases.has(lastPart(className)) || symbols.derivedFrom(className).length === 0;
}

export function isAbstract(className: string, run: Run): boolean {
  return (
    run.symbols.isInterface(className) || run.symbols.partsOf(className).some((part) => hasModifier(part, /^abstract$/))
  );
}

/** An object of exactly this type. */
export function newObject(
  type: string,
  members: Iterable<readonly [string, Value]> = [],
): Unknown & { fields: Map<string, Cell> } {
  const cells = [...members, [EXACT_TYPE, literal(type)] as const].map(
    ([name, value]) => [name, cellOf(value)] as const,
  );
  return { ...unknown(type), fields: new Map(cells), tests: new Map() };
}

export const fieldOf = (object: Value | undefined, name: string): Value | undefined =>
  object?.kind === "unknown" ? object.fields?.get(name)?.value : undefined;

export const exactTypeOf = (value: Value): string | null => stringOf(fieldOf(value, EXACT_TYPE));

/** Gives a value that was not built here a place for its exact type, so that it can be the `this` of a call. */
export function asInstance(value: Unknown, run: Run): Unknown {
  if (value.fields || !value.type) return value;
  const fields = new Map<string, Cell>();
  const type = run.qualify(value.type.replace(/\?$/, ""));
  if (isFinal(run.symbols.typeNamed(type, run.frame), run))
    fields.set(EXACT_TYPE, cellOf({ ...literal(type), site: value.site }));
  return { ...value, fields };
}

/** A name that an object or a type supplies is written where that was passed in. */
export function withSiteOf(source: Value, value: Value): Value {
  const holder = fieldOf(source, REFLECTED_TYPE) ?? fieldOf(source, EXACT_TYPE) ?? source;
  const site = holder.kind === "literal" || holder.kind === "unknown" ? holder.site : undefined;
  return site?.frame.active && !("fields" in value) ? withSite(value, site) : value;
}

/** The value of `typeof(T)`. */
export function typeObject(type: string, site?: SourceSite): Value {
  return newObject("Type", [[REFLECTED_TYPE, { ...literal(type), site }]]);
}

export const pairOf = (key: Value | undefined, value: Value | undefined): Value =>
  newObject("KeyValuePair", [
    ["Key", key ?? unknown()],
    ["Value", value ?? unknown()],
  ]);

export const reflectedTypeOf = (value: Value | undefined): string | null => stringOf(fieldOf(value, REFLECTED_TYPE));

/** An anonymous type lists its members as type arguments, so that a generic method that takes it knows them. */
export const anonymousType = (names: string[]): string =>
  `AnonymousType<${names.map((name) => `_${name}`).join(", ")}>`;

export function anonymousMembers(type: string): string[] | null {
  const { name, args } = typeName(type);
  return name === "AnonymousType" ? args.map((arg) => arg.slice(1)) : null;
}
