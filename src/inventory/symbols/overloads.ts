// Overload resolution, by the number, labels and types of the arguments.

import type { Parameter } from "../../analyzers/facts.js";
import { groupBy } from "../../workspace/collections.js";
import { type Callee, classNamed, signatureOf } from "./members.js";
import type { Resolver, Viewpoint } from "./resolver.js";
import { isTemplateParameter, isUnresolved, lastPart, typeName } from "./type-names.js";

export interface ResolvedType {
  /** The full name; `[]` is the last part for an array. */
  name: string;
  args: (ResolvedType | null)[];
  /** The class itself is meant, or an object that is known not to be of a derived class. */
  isExact?: boolean;
}

export interface TypedArgument {
  label?: string | null | undefined;
  /** Only called if there are several overloads. A pattern matches the parameter types that accept the argument. */
  type(): ResolvedType | RegExp | null;
}

/** Null for a use that is no call, which may mean any overload. */
export type Arguments = TypedArgument[] | null;

/** Null for `auto`, `var`, `object`, `dynamic` and a type parameter. */
export function resolveType(symbols: Resolver, written: string, from: Viewpoint): ResolvedType | null {
  const qualified = symbols.qualify(written, from);
  const { name, args, vague } = typeName(qualified);
  const full = classNamed(symbols, qualified, from);
  if (vague && isUnresolved(full)) return null;
  const resolved = args.map((arg) => resolveType(symbols, arg, from));
  return name === "Lazy" && args.length === 1 ? (resolved[0] ?? null) : { name: full, args: resolved };
}

/** In C#, each converts to those after it. */
const NUMBERS = ["byte", "short", "int", "uint", "long", "float", "double", "decimal"];
const KEYWORDS = new Map(
  Object.entries({
    String: "string",
    FString: "string",
    Boolean: "bool",
    Int32: "int",
    int32: "int",
    Int64: "long",
    Single: "float",
    Double: "double",
  }),
);
const EXACT = 3;
const MISMATCH = -8;

/** The C# keyword for a built-in type. */
export const keywordOf = (name: string): string => KEYWORDS.get(name) ?? name;
const isVariadic = ({ type }: Parameter): boolean => type.startsWith("params ");

/** Higher is closer. Zero means that the types do not tell. */
function fitOf(
  given: ResolvedType | null | undefined,
  taken: ResolvedType | null | undefined,
  symbols: Resolver,
): number {
  if (!given || !taken) return 0;
  const [from, to] = [keywordOf(lastPart(given.name)), keywordOf(lastPart(taken.name))];
  const [fromLeaf, toLeaf] = [typeName(from).leaf, typeName(to).leaf];
  if (given.name === taken.name || (fromLeaf && from === to))
    return EXACT + fitOf(given.args.at(-1), taken.args.at(-1), symbols) / 4;
  if (!fromLeaf && !toLeaf) {
    const distance = symbols.lineageOf(given.name).indexOf(taken.name);
    return distance > 0
      ? 2 - distance / 100
      : isUnresolved(taken.name) || symbols.missingClassesOf(given.name).length > 0
        ? 0
        : MISMATCH / 4;
  }
  const isNumeric = [fromLeaf, toLeaf].every((leaf) => leaf === "integer" || leaf === "number");
  if (symbols.language === "cpp") return fromLeaf === toLeaf ? 2 : isNumeric ? 1 : MISMATCH;
  const [narrow, wide] = [NUMBERS.indexOf(from), NUMBERS.indexOf(to)];
  return narrow >= 0 && wide > narrow ? 2 - wide / NUMBERS.length : isNumeric ? MISMATCH / 2 : MISMATCH;
}

/** The parameter for each argument. Null if the overload does not take this many, or these labels. */
function bind(callee: Callee, args: TypedArgument[], mayHaveDefaults: boolean): Parameter[] | null {
  const { parameters } = signatureOf(callee).facts;
  const rest = parameters.find(isVariadic);
  const bound = args.map(({ label }, index) =>
    label ? parameters.find(({ name }) => name === label) : (parameters[index] ?? rest),
  );
  const isMissing = (parameter: Parameter): boolean =>
    !bound.includes(parameter) && !parameter.default && parameter !== rest;
  return bound.includes(undefined) || (!mayHaveDefaults && parameters.some(isMissing)) ? null : (bound as Parameter[]);
}

/** The overloads that fit best: several only where the known types cannot tell them apart. */
export function bestOverloads<T extends Callee>(overloads: T[], args: TypedArgument[], symbols: Resolver): T[] {
  const applicable = overloads.flatMap((callee) => {
    // Default arguments are in the declaration, which may not be in the scanned files.
    const bound = bind(callee, args, symbols.language === "cpp" && !callee.declaration && overloads.length === 1);
    return bound ? [{ callee, bound }] : [];
  });
  if (applicable.length < 2) return applicable.map(({ callee }) => callee);
  const types = args.map((arg) => arg.type());
  const scored = applicable.map(({ callee, bound }) => {
    const signature = signatureOf(callee);
    const fits = bound.map((parameter, index) => {
      const [given, taken] = [types[index], resolveType(symbols, parameter.type, signature)];
      if (given instanceof RegExp) return given.test(parameter.type) ? EXACT : 0;
      // A type parameter takes any type exactly, but an overload for that very type wins.
      if (given && !taken && isTemplateParameter(parameter.type)) return EXACT - 0.5;
      return fitOf(
        given,
        isVariadic(parameter) && lastPart(given?.name ?? "") !== "[]" ? taken?.args[0] : taken,
        symbols,
      );
    });
    const { parameters } = signature.facts;
    return {
      callee,
      score: fits.reduce((sum, fit) => sum + fit, 0),
      // Overloads with one key differ only in what the rules below decide.
      key: `${callee.definition?.file} ${symbols.scopeOf(signature)} ${bound.map(({ type }, index) => (fits[index] ? "" : typeName(type).name))}`,
      penalty: Number(parameters.length !== args.length) + 2 * Number(parameters.some(isVariadic)),
    };
  });
  const best = Math.max(...scored.map(({ score }) => score));
  const tied = scored.filter(({ score }) => score === best);
  const defined = tied.filter(({ callee }) => callee.definition);
  const groups = groupBy(defined.length > 0 ? defined : tied, ({ key }) => key);
  return groups.map((group) => group.reduce((a, b) => (b.penalty < a.penalty ? b : a)).callee);
}
