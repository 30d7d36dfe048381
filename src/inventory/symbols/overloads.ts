// Overload resolution, by the number, labels and types of the arguments.
import type { Parameter } from "../../analyzers/facts.js";
import { isDefinition } from "../../analyzers/packed-facts.js";
import { groupBy } from "../../workspace/collections.js";
import type { FunctionPlace } from "../types.js";
import type { Viewpoint } from "./symbol-table.js";
import {
  fullName,
  isListType,
  isMapType,
  isTemplateParameter,
  isUnresolved,
  lastPart,
  typeName,
  UNRESOLVED,
} from "./type-names.js";
import type { ResolvedType, TypeResolver } from "./type-resolver.js";

/** One function, with its definition and its declaration where they are in the scanned files. */
export interface Callee {
  definition: FunctionPlace | null;
  declaration: FunctionPlace | null;
}

export interface Overload extends Callee {
  /** Every declaration and definition, such as one in each arm of an `#if`. */
  places: readonly FunctionPlace[];
}

export interface TypedArgument {
  label?: string | null | undefined;
  /** It is passed with `ref` or `out`. */
  isReference?: boolean;
  /** A pattern matches the parameter types that accept the argument. */
  type(): ResolvedType | RegExp | null;
}

/** Null for a use that is no call, which may mean any overload. */
export type Arguments = TypedArgument[] | null;

/** In C#, each converts to those after it. */
const NUMBERS = ["byte", "short", "int", "uint", "long", "float", "double", "decimal"];
const KEYWORDS = new Map([
  ["String", "string"],
  ["FString", "string"],
  ["Boolean", "bool"],
  ["Int32", "int"],
  ["int32", "int"],
  ["Int64", "long"],
  ["Single", "float"],
  ["Double", "double"],
]);
export const NULL_TYPE = fullName(UNRESOLVED, "null");
const EXACT = 3;
const MISMATCH = -8;

/** The C# keyword for a built-in type. */
export const keywordOf = (name: string): string => KEYWORDS.get(name) ?? name;
/** The side of a callee that holds its default arguments. */
export const signatureOf = (callee: Callee): FunctionPlace =>
  (callee.declaration ?? callee.definition) as FunctionPlace;
const isVariadic = ({ type }: Parameter): boolean => type.startsWith("params ");

/** The overloads among these functions that fit best: several only where the known types cannot tell them apart. */
export function chooseOverloads(
  places: FunctionPlace[],
  args: Arguments,
  from: Viewpoint,
  symbols: TypeResolver,
): Overload[] {
  const signatureKey = (place: FunctionPlace): string => {
    const types = place.facts.parameters.map(({ type }) => type);
    // A C++ definition may spell its parameters' types differently from its declaration.
    return `${symbols.scopeOf(place)}(${symbols.language === "cpp" ? types.map((type) => bareType(symbols.qualify(type, place))) : types})`;
  };
  const overloads = (places.length === 1 ? [places] : groupBy(places, signatureKey)).flatMap((same) => {
    const declarations = same.filter(({ facts }) => !isDefinition(facts));
    const definitions = same.filter(({ facts }) => isDefinition(facts));
    // Where the arms of an `#if` each define it, the shorter one is the stub for builds without RPCs.
    const isUnderIf = ({ file, facts }: FunctionPlace): boolean =>
      symbols.factsOf(file)?.arms.some(({ start, end }) => start <= facts.start && facts.start < end) ?? false;
    const alternatives = groupBy(
      symbols.nearest(definitions, from.file),
      (it) => `${it.file} ${definitions.length > 1 && !isUnderIf(it) && it.facts.start}`,
    );
    const longest = alternatives.map((variants) =>
      variants.reduce((a, b) => (b.facts.mentions.length > a.facts.mentions.length ? b : a)),
    );
    return (longest.length > 0 ? longest : [null]).map((definition): Overload => {
      const [declaration = definition?.facts.inClass ? definition : null] = symbols.nearest(
        declarations,
        definition?.file ?? from.file,
      );
      return { definition, declaration, places: same };
    });
  });
  return args ? bestFitting(overloads, args, symbols) : overloads;
}

function bareType(written: string): string {
  const type = typeName(written);
  return type.name + (isListType(type) || isMapType(type) ? `<${type.args.map(bareType)}>` : type.args.length);
}

function bestFitting(overloads: Overload[], args: TypedArgument[], symbols: TypeResolver): Overload[] {
  const applicable = overloads.flatMap((callee) => {
    const { parameters } = signatureOf(callee).facts;
    const rest = parameters.find(isVariadic);
    const bound = args.flatMap(
      ({ label }, index) => (label ? parameters.find(({ name }) => name === label) : (parameters[index] ?? rest)) ?? [],
    );
    // Default arguments are in the declaration, which may not be in the scanned files.
    const mayHaveDefaults = symbols.language === "cpp" && !callee.declaration && overloads.length === 1;
    const isComplete = mayHaveDefaults || parameters.every((it) => bound.includes(it) || it.default || it === rest);
    const penalty = Number(parameters.length !== args.length) + (rest ? 2 : 0);
    const isConvertible =
      symbols.language === "cpp" || bound.every((it, index) => !isWrongKind(args[index] as TypedArgument, it));
    return bound.length === args.length && isComplete && isConvertible ? [{ callee, bound, penalty }] : [];
  });
  if (applicable.length < 2) return applicable.map(({ callee }) => callee);
  const types = args.map((arg) => arg.type());
  const scored = applicable.map(({ callee, bound, penalty }) => {
    const signature = signatureOf(callee);
    const fits = bound.map((parameter, index) => argumentFit(types[index] ?? null, parameter, signature, symbols));
    // The penalty only decides between overloads that agree on the parameters that the types say nothing about.
    const untyped = bound.map(({ type }, index) => (fits[index] ? "" : typeName(type).name));
    const variant = overloads.filter(({ places }) => places === callee.places).indexOf(callee);
    const key = `${variant}  ${symbols.scopeOf(signature)} ${untyped}`;
    return { callee, penalty, key, score: fits.reduce((sum, fit) => sum + fit, 0) };
  });
  const best = Math.max(...scored.map(({ score }) => score));
  const tied = scored.filter(({ score }) => score === best);
  const defined = tied.filter(({ callee }) => callee.definition);
  const groups = groupBy(defined.length > 0 ? defined : tied, ({ key }) => key);
  return groups.map((group) => group.reduce((a, b) => (b.penalty < a.penalty ? b : a)).callee);
}

/** C# never converts between text, numbers and bools, or between a value and a reference. */
function isWrongKind({ type, isReference }: TypedArgument, parameter: Parameter): boolean {
  if (isReference !== undefined && !parameter.receiver && isReference !== parameter.type.endsWith("&")) return true;
  const given = type();
  const kindOf = (type: string): string | undefined =>
    type === "char" ? undefined : typeName(type).leaf?.replace("integer", "number");
  const [from, to] = [given && "name" in given ? kindOf(lastPart(given.name)) : undefined, kindOf(parameter.type)];
  return Boolean(from && to && from !== to);
}

function argumentFit(
  given: ResolvedType | RegExp | null,
  parameter: Parameter,
  at: Viewpoint,
  symbols: TypeResolver,
): number {
  if (!given) return 0;
  if (given instanceof RegExp) return given.test(parameter.type) ? EXACT : 0;
  const taken = symbols.resolveType(parameter.type, at);
  const { leaf, pointer } = typeName(parameter.type);
  if (given.name === NULL_TYPE) return pointer ? 2 : leaf && leaf !== "string" ? MISMATCH : Number(taken !== null);
  // A type parameter takes any type exactly, but an overload for that very type wins.
  if (!taken) return isTemplateParameter(parameter.type) ? EXACT - 0.5 : 0;
  return typeFit(given, isVariadic(parameter) && lastPart(given.name) !== "[]" ? taken.args[0] : taken, symbols);
}

/** Higher is closer. Zero means that the types do not tell. */
function typeFit(given: ResolvedType, taken: ResolvedType | null | undefined, symbols: TypeResolver): number {
  if (!taken) return 0;
  const [from, to] = [keywordOf(lastPart(given.name)), keywordOf(lastPart(taken.name))];
  const [fromLeaf, toLeaf] = [typeName(from).leaf, typeName(to).leaf];
  const element = given.args.at(-1);
  if (given.name === taken.name || (fromLeaf && from === to))
    return EXACT + (element ? typeFit(element, taken.args.at(-1), symbols) / 4 : 0);
  if (!fromLeaf && !toLeaf) {
    const distance = symbols.lineageOf(given.name).indexOf(taken.name);
    if (distance > 0) return 2 - distance / 100;
    return isUnresolved(taken.name) || symbols.missingClassesOf(given.name).length > 0 ? 0 : MISMATCH / 4;
  }
  const isNumeric = [fromLeaf, toLeaf].every((leaf) => leaf === "integer" || leaf === "number");
  // C++ converts a pointer to `bool` before it constructs a string from it.
  if (symbols.language === "cpp" && from === "TCHAR" && to === "bool") return 2.25;
  if (symbols.language === "cpp") return fromLeaf === toLeaf ? 2 : isNumeric ? 1 : MISMATCH;
  const [narrow, wide] = [NUMBERS.indexOf(from), NUMBERS.indexOf(to)];
  return narrow >= 0 && wide > narrow ? 2 - wide / NUMBERS.length : isNumeric ? MISMATCH / 2 : MISMATCH;
}
