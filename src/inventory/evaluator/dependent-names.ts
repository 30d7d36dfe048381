// Names whose meaning depends on template arguments, such as `TRequest::Name` and `TTraits<FWarp>::Name`.
import type { Expression } from "../../analyzers/facts.js";
import type { TemplateArguments } from "../symbols/specialisations.js";
import { typeName } from "../symbols/type-names.js";
import { copyOf, FROM_PARAMETER, literal, stringOf, unknown, type Value } from "../values/values.js";
import { withSite } from "./lists.js";
import { valueOfName } from "./names.js";
import type { Run } from "./run.js";
import { isOwnTypeParameter } from "./templates.js";

type Name = Expression & { kind: "name" };

/** Undefined if one of them is a parameter whose argument is not known. */
function resolved(types: string[] | undefined, run: Run): string[] | undefined {
  const isOpen = (word: string): boolean => !run.frame.typeArguments.has(word) && isOwnTypeParameter(word, run);
  return types?.some((type) => typeName(type).words.some(isOpen)) ? undefined : types?.map((type) => run.qualify(type));
}

/** The arguments that a C++ name is written with. A bare name in a class template has those of the running code. */
export function templateArgumentsOf(name: Name, run: Run): TemplateArguments | undefined {
  const { ownerArguments, typeArguments } = name;
  const inherited = name.name.includes("::") ? undefined : run.frame.classArguments;
  if (run.symbols.language !== "cpp" || !(ownerArguments || typeArguments || inherited)) return undefined;
  return { class: resolved(ownerArguments, run) ?? inherited, function: resolved(typeArguments, run) };
}

/** The argument of a parameter such as `template <auto Method>`. */
export function valueOfTemplateParameter(name: string, run: Run): Value | undefined {
  const argument = run.symbols.language === "cpp" ? run.frame.typeArguments.get(name) : undefined;
  if (!argument?.frame || argument.value) return argument?.value;
  const { frame } = run;
  const { type: written } = argument;
  if (/^(-?\d+|true|false)$/.test(written)) return literal(/\d/.test(written) ? Number(written) : written === "true");
  run.frame = argument.frame;
  const value: Value = written.startsWith("&")
    ? { kind: "function", ...run.symbols.splitName(written.slice(1), run.frame), frame: run.frame }
    : valueOfName({ kind: "name", name: written }, run);
  run.frame = frame;
  return value;
}

/** A value that depends on a template's parameter is supplied by the call that gives the argument. */
export function fromTypeParameter(name: Name, value: Value, run: Run): Value {
  if (!run.seeksArguments || run.symbols.language !== "cpp") return value;
  const types = [name.name.split("::")[0] ?? "", ...(name.ownerArguments ?? []), ...(name.typeArguments ?? [])];
  const parameter = types.find((type) => run.frame.typeArguments.has(type) || isOwnTypeParameter(type, run));
  if (parameter === undefined) return value;
  const bound = run.frame.typeArguments.get(parameter);
  if (bound) return bound.site ? withSite(value, bound.site) : value;
  if (value.kind === "unknown") return copyOf(value, { origin: value.origin | FROM_PARAMETER, unresolved: [] });
  // The primary template's text may not be that of any type that it is used with.
  return stringOf(value) === null ? value : { ...unknown("FString"), origin: FROM_PARAMETER };
}
