// The settings of Newtonsoft and System.Text.Json, from the objects that hold them.
import type { Expression } from "../../../analyzers/facts.js";
import { exactTypeOf, fieldOf, newObject } from "../../evaluator/csharp-classes.js";
import { isUntypedNew } from "../../evaluator/csharp-construction.js";
import { unresolvedClasses } from "../../evaluator/names.js";
import type { Run } from "../../evaluator/run.js";
import { ancestorsOf } from "../../evaluator/templates.js";
import { isFunction } from "../../symbols/symbol-table.js";
import { type TypeName, typeName } from "../../symbols/type-names.js";
import { nameOf, walk } from "../../symbols/walk.js";
import type { Naming, Serializer } from "../../values/reply-part.js";
import { emptyList, literal, optionsOf, textOf, typeOf, unknown, type Value } from "../../values/values.js";
import { evaluateAt } from "./attributes.js";
import { asWritten, camelCase, namingCalled, notKnown } from "./naming.js";

const PLAIN = {
  members: asWritten,
  givenKeys: asWritten,
  dictionaryKeys: asWritten,
  enums: null,
  omits: null,
  converted: [],
};
export const NEWTONSOFT: Serializer = { ...PLAIN, library: "newtonsoft", includesFields: true, ignoresCase: true };
export const SYSTEM: Serializer = { ...PLAIN, library: "system", includesFields: false, ignoresCase: false };
/** `JsonSerializerDefaults.Web`, which `ReadFromJsonAsync` uses. */
export const WEB: Serializer = { ...SYSTEM, members: camelCase, ignoresCase: true };
/** A studio's client. */
export const SOME_LIBRARY: Serializer = { ...NEWTONSOFT, library: null, members: notKnown, converted: ["*"] };

const SETTINGS = /^JsonSerializer(Settings|Options)?$/;
const PART_OF_SETTINGS =
  /^((Default|CamelCasePropertyNames)ContractResolver|\w+NamingStrategy|(Json)?StringEnumConverter)$/;
const NO_SETTINGS = /Formatting|Cancellation|[tT]oken$|Encoding|^Type$/;
const FIRST = "<argument 0>";

export const isSettingsType = (name: string): boolean => SETTINGS.test(name) || PART_OF_SETTINGS.test(name);

export function constructSettings({ name, args: typeArguments }: TypeName, args: Value[]): Value | undefined {
  if (!isSettingsType(name)) return undefined;
  const given = args.map((value, at) => [`<argument ${at}>`, value] as const);
  const type = typeArguments[0] ? `${name}<${typeArguments[0]}>` : name;
  return newObject(type, [...given, ["Converters", emptyList("List<JsonConverter>")]]);
}

const classNameOf = (value: Value | undefined): string => typeName((value && exactTypeOf(value)) ?? "").name;
const isNullOrAbsent = (value: Value | undefined): boolean =>
  !value || (value.kind === "literal" && value.value === null);
const isTrue = (value: Value | undefined): boolean => value?.kind === "literal" && value.value === true;

/** The serializer that a call's extra arguments ask for. Without any, it is `usual`. */
export function serializerFrom(given: Value[], usual: Serializer, run: Run): Serializer {
  const settings = given.filter(
    (value) => !isNullOrAbsent(value) && ![typeOf(value) ?? "", textOf(value)].some((text) => NO_SETTINGS.test(text)),
  );
  if (usual.library === "system" && settings.length === 0) return usual;
  const start = usual.library === "system" ? SYSTEM : defaultNewtonsoft(run);
  return settings.reduce((serializer, value) => apply(value, serializer, run), start);
}

const defaults = new WeakMap<Run, Serializer>();

/** For a class or an enum, whose JSON depends on settings that any file may give. */
export function searchForDefaults({ library }: Serializer, run: Run): void {
  if (run.options.replies && library === "newtonsoft") run.unresolved.push(run.symbol("uses", "DefaultSettings"));
}

/** `JsonConvert.DefaultSettings` applies to every call of Newtonsoft, Gauntlet's included. */
function defaultNewtonsoft(run: Run): Serializer {
  let serializer = defaults.get(run);
  if (serializer) return serializer;
  serializer = NEWTONSOFT;
  for (const writer of run.symbols.writersOf("DefaultSettings")) {
    if (!writer.facts.mentions.includes("JsonConvert")) continue;
    walk(writer.facts.body ?? [], (node) => {
      if (node.kind !== "assign" || nameOf(node.target) !== "DefaultSettings") return;
      const { start, end, line } = writer.facts;
      const call: Expression = { kind: "call", callee: node.value, args: [], start, end, line };
      serializer = apply(serializer === NEWTONSOFT ? evaluateAt(writer, call, run) : unknown(), NEWTONSOFT, run);
    });
  }
  defaults.set(run, serializer);
  return serializer;
}

function apply(given: Value, base: Serializer, run: Run): Serializer {
  const settings = isUntypedNew(given) ? given.complete("JsonSerializerSettings", run) : given;
  const text = textOf(settings);
  if (/JsonSerializer(Defaults|Options)\.Web$/.test(text)) return WEB;
  if (/JsonSerializerDefaults\.General$|JsonSerializerOptions\.Default$/.test(text)) return base;
  if (settings.kind === "list") {
    const converters = settings.items.map(({ value }) => value).concat(settings.open ? [unknown()] : []);
    return converters.reduce((serializer, converter) => withConverter(converter, serializer, run), base);
  }
  if (/Converter/.test(exactTypeOf(settings) ?? "")) return withConverter(settings, base, run);
  if (!SETTINGS.test(classNameOf(settings))) {
    if (run.options.replies) run.demand(settings);
    return { ...base, members: notKnown, converted: ["*"], ignoresCase: true };
  }
  const field = (name: string): Value | undefined => fieldOf(settings, name);
  const mayBe = (name: string, pattern: RegExp): boolean =>
    optionsOf(field(name) ?? literal(null)).some(({ value }) => pattern.test(textOf(value)));
  let result = [field(FIRST), field("Converters")].reduce((sum, it) => (it ? apply(it, sum, run) : sum), base);
  const resolver = field("ContractResolver");
  if (resolver) result = { ...result, ...namingOfResolver(resolver, run) };
  const [members, dictionaryKeys] = ["PropertyNamingPolicy", "DictionaryKeyPolicy"].map(field);
  const omitsDefaults = mayBe("DefaultValueHandling", /\.Ignore/) || mayBe("DefaultIgnoreCondition", /Default$/);
  const omitsNulls =
    mayBe("NullValueHandling", /\.Ignore$/) ||
    mayBe("DefaultIgnoreCondition", /Null$/) ||
    isTrue(field("IgnoreNullValues"));
  const ignoresCase = field("PropertyNameCaseInsensitive");
  return {
    ...result,
    ...(members && { members: namingOf(members, run) }),
    ...(dictionaryKeys && { dictionaryKeys: namingOf(dictionaryKeys, run) }),
    ...(ignoresCase && { ignoresCase: textOf(ignoresCase) !== "'false'" }),
    omits: omitsDefaults ? "defaults" : omitsNulls ? "nulls" : result.omits,
    includesFields: result.includesFields || isTrue(field("IncludeFields")),
  };
}

/** Of a `NamingStrategy` or a `JsonNamingPolicy`. */
export function namingOf(policy: Value | undefined, run: Run): Naming {
  if (!policy || isNullOrAbsent(policy)) return asWritten;
  const naming = namingCalled(classNameOf(policy) || textOf(policy));
  if (naming === notKnown && run.options.replies) run.demand(policy);
  return naming;
}

function namingOfResolver(resolver: Value, run: Run): Partial<Serializer> {
  const name = classNameOf(resolver);
  const strategy = fieldOf(resolver, "NamingStrategy");
  if (name === "CamelCasePropertyNamesContractResolver" && !strategy)
    return { members: camelCase, givenKeys: camelCase, dictionaryKeys: camelCase };
  if (!PART_OF_SETTINGS.test(name)) {
    if (run.options.replies) run.demand(resolver);
    return { members: notKnown };
  }
  const members = namingOf(strategy, run);
  const when = (member: string, at: number): Naming =>
    isTrue(fieldOf(strategy, member) ?? fieldOf(strategy, `<argument ${at}>`)) ? members : asWritten;
  return { members, dictionaryKeys: when("ProcessDictionaryKeys", 0), givenKeys: when("OverrideSpecifiedNames", 1) };
}

function withConverter(converter: Value, base: Serializer, run: Run): Serializer {
  const type = typeOf(converter) ?? "";
  const { name, args } = typeName(type);
  if (!/^(Json)?StringEnumConverter$/.test(name) || args.length > 0)
    return {
      ...base,
      converted: [
        ...base.converted,
        ...(name.endsWith("StringEnumConverter") && args[0] ? [typeName(args[0]).name] : convertedBy(type, run)),
      ],
    };
  const policy =
    fieldOf(converter, "NamingStrategy") ?? fieldOf(converter, "CamelCaseText") ?? fieldOf(converter, FIRST);
  const isFlag = policy?.kind === "literal" && typeof policy.value === "boolean";
  return {
    ...base,
    enums: isFlag ? (policy.value && name === "StringEnumConverter" ? camelCase : asWritten) : namingOf(policy, run),
  };
}

/** The types that a project's converter handles: its type argument, or those that its `CanConvert` names. */
function convertedBy(type: string, run: Run): string[] {
  const { symbols } = run;
  const className = symbols.typeNamed(type, run.frame);
  if (run.options.replies && type) run.unresolved.push(...unresolvedClasses(className, run));
  const bases = ancestorsOf(type, run).map((ancestor) => typeName(ancestor.type));
  const argument = bases.find(({ name }) => name === "JsonConverter")?.args[0];
  if (argument) return [typeName(argument).name];
  const named: string[] = [];
  for (const { facts } of symbols.membersOf(className, "CanConvert", run.frame.file).filter(isFunction))
    walk(
      facts.body ?? [],
      (node) => void (node.kind === "construct" && node.reflects && named.push(typeName(node.reflects).name)),
    );
  return named.length > 0 ? named : ["*"];
}
