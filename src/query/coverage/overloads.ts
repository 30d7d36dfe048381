import type { Parameter } from "../../analyzers/facts.js";
import type { FunctionPlace } from "../../inventory/types.js";
import type { Classes, Type } from "./classes.js";

export interface TypedArgument {
  label: string | null;
  type: Type | null;
}

/** Each converts to those after it. */
const NUMBERS = ["byte", "short", "int", "uint", "long", "float", "double", "decimal"];
const KEYWORDS = new Map([
  ["String", "string"],
  ["Boolean", "bool"],
  ["Int32", "int"],
  ["Int64", "long"],
  ["Single", "float"],
  ["Double", "double"],
]);

const isVariadic = ({ type }: Parameter): boolean => type.startsWith("params ");
const keywordOf = ({ name }: Type): string => KEYWORDS.get(name) ?? name;
const isBuiltIn = (name: string): boolean => NUMBERS.includes(name) || name === "string" || name === "bool";

/** Higher is closer. An argument of unknown type favours no overload. */
function fitOf(given: Type | null, taken: Type | null, classes: Classes): number {
  if (!given || !taken) return 0;
  const [from, to] = [keywordOf(given), keywordOf(taken)];
  if (from === to) return 3;
  const [narrow, wide] = [NUMBERS.indexOf(from), NUMBERS.indexOf(to)];
  if (narrow >= 0 && wide > narrow) return 2 - wide / NUMBERS.length;
  if (classes.lineageOf(from).includes(to)) return 2;
  return isBuiltIn(from) || isBuiltIn(to) ? -8 : 0;
}

/** Null when the method does not take these arguments by their number and labels. */
function scoreOf({ file, facts }: FunctionPlace, args: TypedArgument[], classes: Classes): number | null {
  const { parameters, scope } = facts;
  const rest = parameters.find(isVariadic);
  const bound = args.map(({ label }, index) =>
    label ? parameters.find(({ name }) => name === label) : (parameters[index] ?? rest),
  );
  const omitted = parameters.filter((parameter) => !bound.includes(parameter));
  if (bound.includes(undefined) || omitted.some((parameter) => !parameter.default && parameter !== rest)) return null;
  const fits = args.map(({ type }, index) => {
    const taken = classes.resolve(bound[index]?.type ?? "", { file, scope });
    return fitOf(type, bound[index] === rest && type?.name !== "[]" ? (taken?.args[0] ?? null) : taken, classes);
  });
  return fits.reduce((sum, fit) => sum + fit, (omitted.length > 0 ? -0.01 : 0) + (rest ? -0.02 : 0));
}

/** The overloads that fit the arguments best: several only where the known types cannot tell them apart. */
export function bestOverloads(methods: FunctionPlace[], args: TypedArgument[], classes: Classes): FunctionPlace[] {
  const scores = methods.map((method) => scoreOf(method, args, classes));
  const best = Math.max(...scores.filter((score) => score !== null));
  return methods.filter((_, index) => scores[index] === best);
}
