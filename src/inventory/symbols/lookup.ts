// Which function or variable a name means, seen from one place in the code.

import type { FunctionFacts } from "../../analyzers/facts.js";
import { isDefinition } from "../../analyzers/packed-facts.js";
import { addTo } from "../../workspace/collections.js";
import type { FunctionPlace } from "../types.js";
import type { Named, NameIndex } from "./name-index.js";
import { nearest, ownerOf, type Program, type VariablePlace } from "./program.js";
import { typeName } from "./type-names.js";

export interface Viewpoint {
  file: string;
  scope: string[];
}

/** One function, as far as it is in sight. */
export interface Callee {
  definition: FunctionPlace | null;
  declaration: FunctionPlace | null;
}

/** Unreal prefixes class names, which tells them from namespaces when their header is out of sight. */
const UNREAL_CLASS = /^[UAFSIT][A-Z]+[a-z]/;

export function isClass(program: Program, name: string | null): name is string {
  return name !== null && (program.classesNamed(name).length > 0 || UNREAL_CLASS.test(name));
}

/** What `name` can mean: as a member of `owner` when that is given, else as written bare at the viewpoint. */
function visible<T extends Named>(
  program: Program,
  index: NameIndex<T>,
  name: string,
  owner: string | null,
  from: Viewpoint,
): readonly T[] {
  const candidates = index.named(name);
  if (candidates.length === 0) return candidates;
  const membersOf = (className: string): readonly T[] => {
    for (const holder of program.lineageOf(className).names) {
      const found = index.ownedBy(holder, name, from.file);
      if (found.length > 0) return found;
    }
    return [];
  };
  if (owner) return membersOf(owner);
  for (const outer of from.scope.toReversed()) {
    const found = membersOf(outer);
    if (found.length > 0) return found;
  }
  if (program.language === "csharp") {
    const imports = program.files.get(from.file)?.imports ?? [];
    const opened = imports.filter((name) => name.startsWith("static ")).map((name) => typeName(name.slice(7)).name);
    return opened.flatMap(membersOf);
  }
  const global = index.ownedBy(null, name, from.file);
  if (global.length > 0) return global;
  // Any namespace may have been opened with `using`.
  return index
    .outsideClasses(name, (holder) => isClass(program, holder))
    .filter((place) => place.file === from.file || !index.isLocal(place));
}

/** Of namesakes in different namespaces, those in the ones that are written, else open at the viewpoint. */
function inLikeliestNamespace<T extends Named>(
  program: Program,
  found: readonly T[],
  from: Viewpoint,
  qualifiers: readonly string[],
): readonly T[] {
  const paths = new Map(found.length > 1 ? found.map(({ facts }) => [`.${facts.scope.join(".")}`, facts.scope]) : []);
  if (paths.size < 2) return found;
  const opened =
    program.language === "csharp"
      ? (program.files.get(from.file)?.imports.flatMap((name) => name.split(".")) ?? [])
      : [];
  const weightOf = (part: string): number =>
    qualifiers.includes(part) ? 100 : from.scope.includes(part) ? 10 : opened.includes(part) ? 1 : 0;
  const scores = [...paths].map(([path, scope]) => ({
    path,
    score: scope.reduce((sum, part) => sum + weightOf(part), 0),
  }));
  const best = scores.reduce((top, { score }) => Math.max(top, score), 0);
  const winners = scores.filter(({ score }) => score === best);
  // Under `using namespace`, a definition spells out less than its declaration does.
  return found.filter(({ facts }) => {
    const own = `.${facts.scope.join(".")}`;
    return winners.some(({ path }) => path.endsWith(own) || own.endsWith(path));
  });
}

export function findVariable(
  program: Program,
  name: string,
  owner: string | null,
  from: Viewpoint,
  qualifiers: readonly string[] = [],
): VariablePlace | null {
  const found = inLikeliestNamespace(program, visible(program, program.variables, name, owner, from), from, qualifiers);
  const defined = found.filter(({ facts }) => facts.value);
  const [first, ...rivals] = nearest(defined.length > 0 ? defined : found, from.file);
  if (!first) return null;
  // Two definitions that are equally near, as in the arms of an `#if`, leave only the type known.
  const { value: _, ...declared } = first.facts;
  const spelling = (place: VariablePlace): string =>
    JSON.stringify(place.facts.value, (key, value) => (/^(start|end|line)$/.test(key) ? 0 : value));
  return rivals.every((rival) => spelling(rival) === spelling(first)) ? first : { file: first.file, facts: declared };
}

export function findFunctions(
  program: Program,
  name: string,
  owner: string | null,
  from: Viewpoint,
  qualifiers: readonly string[] = [],
): Callee[] {
  const found = visible(program, program.functions, name, owner, from);
  return pairUp(inLikeliestNamespace(program, found, from, qualifiers), from.file);
}

/** One entry per overload, with its definition and its declaration side by side. */
export function pairUp(places: readonly FunctionPlace[], from: string): Callee[] {
  if (places.length === 0) return [];
  const overloads = new Map<string, FunctionPlace[]>();
  for (const place of places) {
    const types =
      places.length > 1
        ? place.facts.parameters.map(({ type }) => typeName(type)).map(({ name, args }) => name + args.length)
        : [];
    const key = `${ownerOf(place.facts)}(${types})`;
    addTo(overloads, key, place);
  }
  return [...overloads.values()].map((same) => {
    // Where the arms of an `#if` each define it, the shorter one is the stand-in for builds without RPCs.
    const definitions = nearest(
      same.filter(({ facts }) => isDefinition(facts)),
      from,
    );
    const definition =
      definitions.toSorted((a, b) => (a.file === b.file ? b.facts.mentions.length - a.facts.mentions.length : 0))[0] ??
      null;
    const declarations = same.filter(({ facts }) => !isDefinition(facts));
    return {
      definition,
      declaration:
        nearest(declarations, definition?.file ?? from)[0] ?? (definition?.facts.inClass ? definition : null),
    };
  });
}

/** The side of a callee that holds its default arguments. */
export function signatureOf(callee: Callee): FunctionFacts {
  return ((callee.declaration ?? callee.definition) as FunctionPlace).facts;
}
