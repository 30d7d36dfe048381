// Chooses between a C++ template and its specialisations.
import type { Specialisation } from "../../analyzers/facts.js";
import { splitTypeList } from "../../analyzers/text/brackets.js";
import type { Viewpoint } from "./symbol-table.js";
import { lastPart, replaceWords } from "./type-names.js";
import type { TypeResolver } from "./type-resolver.js";

/** What a name is given, as in `TTraits<FWarp>::Read<int32>`. A list is left out if it is not known. */
export type TemplateArguments = Partial<Record<Specialisation["of"], string[] | undefined>>;

const TYPE_PARTS = /^(?:(?:const|typename|class|struct) )*(?:[\w#.:]*[.:])?([\w-]+)(?:<(.*)>)?([ *]*)(?:const)?&*$/;

function matches(pattern: string, type: string, parameters: string[], bindings: Map<string, string>): boolean {
  if (parameters.includes(pattern)) return Boolean(bindings.set(pattern, type));
  if (pattern.endsWith("*") && type.endsWith("*"))
    return matches(pattern.slice(0, -1), type.slice(0, -1), parameters, bindings);
  const [[, wanted = pattern, inner = "", wantedStars] = [], [, name = type, args = "", stars] = []] = [
    pattern,
    type,
  ].map((written) => TYPE_PARTS.exec(written.replace(/\bint\b/, "int32")) ?? []);
  return (
    wanted === name &&
    wantedStars === stars &&
    allMatch(splitTypeList(inner), splitTypeList(args), parameters, bindings)
  );
}

function allMatch(patterns: string[], types: string[], parameters: string[], bindings: Map<string, string>): boolean {
  return (
    patterns.length === types.length &&
    patterns.every((pattern, at) => matches(pattern, types[at] as string, parameters, bindings))
  );
}

/** The types of a partial specialisation's own parameters. Null if it is not for these arguments. */
export function bindSpecialisation(
  { patterns, parameters }: Specialisation,
  args: string[],
): Map<string, string> | null {
  const bindings = new Map<string, string>();
  return allMatch(patterns, args, parameters, bindings) ? bindings : null;
}

/** The declarations of one name that apply to these arguments. All of them where that cannot be told. */
export function specialisedFor<T extends { facts: { specialisation?: Specialisation } }>(
  all: T[],
  given: TemplateArguments | undefined,
): T[] {
  const special = all.flatMap((place) =>
    place.facts.specialisation ? [{ place, ...place.facts.specialisation }] : [],
  );
  if (special.length === 0 || special.some(({ of, patterns }) => given?.[of]?.length !== patterns.length)) return all;
  const fitting = special.filter((each) => bindSpecialisation(each, given?.[each.of] ?? []));
  const full = fitting.filter(({ parameters }) => parameters.length === 0);
  const chosen = (full.length > 0 ? full : fitting).map(({ place }) => place);
  return chosen.length > 0 ? chosen : all.filter(({ facts }) => !facts.specialisation);
}

/** The type behind `TTraits<FWarp>::FReply`. `after` is what follows the arguments. */
export function memberAlias(
  template: string,
  written: string[],
  after: string,
  from: Viewpoint,
  symbols: TypeResolver,
): string | null {
  const [, name, rest] = /^::(\w+)([^\w:]*)$/.exec(after) ?? [];
  if (!name) return null;
  const owner = symbols.typeNamed(template, from);
  const args = written.map((arg) => symbols.qualify(arg, from));
  const declared = symbols.aliasesNamed(name).filter((alias) => symbols.scopeOf(alias) === owner);
  const [alias, other] = specialisedFor(declared, { class: args });
  symbols.confirm("type", lastPart(owner), from.file);
  if (!alias || other) return null;
  const { specialisation, target } = alias.facts;
  const names = symbols.partsOf(owner)[0]?.facts.typeParameters ?? [];
  const bindings = bindSpecialisation(specialisation ?? { of: "class", patterns: names, parameters: names }, args);
  const bound = replaceWords(target, (word) => bindings?.get(word));
  return (bound.includes(`>::${name}`) ? bound : symbols.qualify(bound, alias)) + rest;
}
