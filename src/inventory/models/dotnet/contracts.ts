// Which members of a class a JSON library writes or reads, and under which keys.
import type { Attribute, Parameter } from "../../../analyzers/facts.js";
import { type ClassMember, classMembers } from "../../evaluator/csharp-classes.js";
import { constructorsOf } from "../../evaluator/csharp-construction.js";
import { isValueType } from "../../evaluator/csharp-conversion.js";
import { unresolvedClasses } from "../../evaluator/names.js";
import type { Run } from "../../evaluator/run.js";
import { hasModifier } from "../../symbols/symbol-table.js";
import { lastPart, typeName } from "../../symbols/type-names.js";
import type { Naming, Serializer } from "../../values/reply-part.js";
import {
  type AnnotatedPlace,
  type AttributePlace,
  attributeNamed,
  attributesOf,
  attributesOfClass,
  givenName,
  heededBy,
  nameArgument,
  optionOf,
} from "./attributes.js";
import { LIBRARY_CLASSES } from "./library-types.js";
import { asWritten, camelCase, namingCalled } from "./naming.js";
import { searchForDefaults } from "./settings.js";

export interface ContractMember {
  name: string;
  /** Null when it is not known. */
  key: string | null;
  type: string;
  /** Null for a member of a library's class, and for a parameter of a constructor. */
  declared: ClassMember | null;
  /** The settings for its value, with those of its attributes. */
  serializer: Serializer;
  /** Whether it is left out when null or default, and whether an attribute of its own says so. */
  omits: Serializer["omits"];
  omitsByAttribute?: boolean;
  /** A converter of the project's writes and reads it. */
  isCustom?: boolean;
  /** The reader passes it to the constructor. */
  parameter?: Parameter;
}

export interface Contract {
  members: ContractMember[];
  /** There may be more keys. */
  open: boolean;
}

/** The key that an attribute gives as a literal. */
export function writtenKey(attributes: Attribute[] = []): string | undefined {
  const [argument] = attributes.flatMap((attribute) => nameArgument(attribute) ?? []);
  return argument?.kind === "literal" ? String(argument.value) : undefined;
}

/** The classes of a type's lineage that are not loaded. With `replies`, the scan searches for them. */
export function missingClasses(className: string, run: Run): string[] {
  const missing = unresolvedClasses(className, run);
  if (run.options.replies) run.unresolved.push(...missing);
  return missing.map(({ name }) => name);
}

/** What a `JsonConverter` attribute does: name an enum's values, something unknown, or for undefined nothing. */
export function converterOf(attributes: AttributePlace[], { library }: Serializer): Naming | "custom" | undefined {
  const place = attributeNamed(attributes, "JsonConverter");
  const name =
    optionOf(place, /^converterType$/, 0) ??
    optionOf(attributeNamed(attributes, "JsonProperty"), /^ItemConverterType$/);
  if (name === undefined) return undefined;
  if (name === "JsonStringEnumConverter") return library === "newtonsoft" ? undefined : asWritten;
  if (name !== "StringEnumConverter") return "custom";
  if (library === "system") return undefined;
  const strategy = optionOf(place, /^converterParameters$/, 1);
  return strategy === "true" ? camelCase : strategy && strategy !== "false" ? namingCalled(strategy) : asWritten;
}

/** Null for a class that is not scanned, or that has a converter of its own. */
export function contractOf(type: string, serializer: Serializer, use: "write" | "read", run: Run): Contract | null {
  const { symbols } = run;
  const className = symbols.typeNamed(type, run.frame);
  const missing = missingClasses(className, run);
  const ofLibrary = missing.flatMap((name) => LIBRARY_CLASSES.get(name) ?? []);
  const ofClass = heededBy(serializer, attributesOfClass(className, run), run);
  if ((!symbols.isClass(className) && ofLibrary.length === 0) || converterOf(ofClass, serializer)) return null;
  if (serializer.converted.includes(lastPart(className))) return null;
  searchForDefaults(serializer, run);
  const object = attributeNamed(ofClass, "JsonObject");
  const strategy = optionOf(object, /^NamingStrategyType$/);
  const naming = strategy ? namingCalled(strategy) : serializer.members;
  const mode = optionOf(object, /^MemberSerialization$/i, 0);
  const isOptIn = mode === "OptIn" || (!object && attributeNamed(ofClass, "DataContract") !== undefined);
  const omits = optionOf(object, /^ItemNullValueHandling$/) === "Ignore" ? "nulls" : serializer.omits;
  const parameters = use === "read" ? boundParameters(className, run) : [];
  // An interface that is not scanned adds no members to a class.
  let open = missing.some((name) => !LIBRARY_CLASSES.has(name) && !/^I[A-Z]/.test(name)) || mode === "Fields";
  open ||= attributeNamed(ofClass, "JsonDerivedType") !== undefined;
  const members: ContractMember[] = [];
  const [part] = symbols.partsOf(className);
  const placeOf = ({ attributes }: Parameter): AnnotatedPlace => ({
    file: part?.file ?? "",
    facts: { scope: [], start: 0, ...part?.facts, attributes },
  });
  const keyOf = (name: string, attributes: AttributePlace[]): string | null => {
    const given = givenName(attributes, run);
    return given === undefined ? naming(name) : given && (strategy ? given : serializer.givenKeys(given));
  };
  for (const declared of classMembers(type, run)) {
    const { name } = declared;
    if (run.symbols.isInterface(symbols.scopeOf(declared)) && !run.symbols.isInterface(className)) continue;
    const inherited = serializer.library === "system" ? [] : declared.overridden;
    const parameter = parameters.find((it) => it.name.toLowerCase() === name.toLowerCase());
    // Only Newtonsoft heeds the attributes of a parameter, and before those of its member.
    const passed = parameter && serializer.library !== "system" ? [placeOf(parameter)] : [];
    const attributes = heededBy(serializer, attributesOf([...passed, declared, ...inherited]), run);
    const has = (attribute: string): boolean => attributeNamed(attributes, attribute) !== undefined;
    const isMarked = has("JsonProperty") || has("JsonInclude") || (isOptIn && has("DataMember"));
    const isVisible = hasModifier(declared, /^public$/) || run.symbols.isInterface(className);
    const isTaken = isVisible && !isOptIn && (serializer.includesFields || hasModifier(declared, /^property$/));
    const condition = optionOf(attributeNamed(attributes, "JsonIgnore"), /^Condition$/);
    const isIgnored =
      (has("JsonIgnore") && (condition ?? "Always") === "Always") || has("IgnoreDataMember") || has("NonSerialized");
    open ||= has("JsonExtensionData") && use === "write";
    if (!(isMarked || isTaken)) continue;
    if (parameter) parameters.splice(parameters.indexOf(parameter), 1);
    if (isIgnored || has("JsonExtensionData")) continue;
    if (use === "read" && !parameter && !isSettable(declared, isMarked, serializer, run)) continue;
    const converter = converterOf(attributes, serializer);
    const own = omissionOf(attributes, condition);
    members.push({
      name,
      // `DataMember` counts only in a data contract.
      key: keyOf(name, isOptIn ? attributes : attributes.filter((it) => !attributeNamed([it], "DataMember"))),
      type: declared.type,
      declared,
      serializer: typeof converter === "function" ? { ...serializer, enums: converter } : serializer,
      omits: own === undefined ? omits : own,
      omitsByAttribute: Boolean(own),
      isCustom: converter === "custom",
      ...(parameter && { parameter }),
    });
  }
  for (const parameter of part ? parameters : []) {
    const place = placeOf(parameter);
    const key = keyOf(parameter.name, heededBy(serializer, attributesOf([place]), run));
    if (members.some((member) => member.key?.toLowerCase() === key?.toLowerCase())) continue;
    members.push({
      name: parameter.name,
      key,
      type: symbols.qualify(parameter.type, place),
      declared: null,
      serializer,
      omits,
      parameter,
    });
  }
  for (const [name, fieldType] of serializer.includesFields ? ofLibrary : [])
    members.push({ name, key: naming(name), type: fieldType, declared: null, serializer, omits });
  return { members, open: open || members.some(({ key }) => key === null) };
}

/** Undefined where no attribute decides it. */
function omissionOf(attributes: AttributePlace[], condition: string | undefined): Serializer["omits"] | undefined {
  const property = attributeNamed(attributes, "JsonProperty");
  const nulls = optionOf(property, /^NullValueHandling$/);
  const emitsDefault = optionOf(attributeNamed(attributes, "DataMember"), /^EmitDefaultValue$/);
  if (condition === "WhenWritingDefault" || emitsDefault === "false") return "defaults";
  if (optionOf(property, /^DefaultValueHandling$/)?.startsWith("Ignore")) return "defaults";
  if (condition === "WhenWritingNull" || nulls === "Ignore") return "nulls";
  return condition === "Never" || nulls === "Include" ? null : undefined;
}

/** Newtonsoft also fills the list or object that a member without a setter already holds. */
function isSettable(member: ClassMember, isMarked: boolean, { library }: Serializer, run: Run): boolean {
  if (!hasModifier(member, /^(readonly|restrictedSetter)$/)) return true;
  if (isMarked && !(hasModifier(member, /^property$/) && hasModifier(member, /^readonly$/))) return true;
  const { leaf, name } = typeName(member.type);
  const holdsObject = !leaf && name !== "[]" && !member.type.endsWith("?") && !isValueType(member.type, run);
  return library !== "system" && holdsObject && member.facts.value !== undefined && !hasModifier(member, /^computed$/);
}

/** Those of the constructor that the reader calls: the marked one, or the only one. */
function boundParameters(className: string, run: Run): Parameter[] {
  const all = constructorsOf(className, run);
  const visible = all.filter((it) => hasModifier(it, /^public$/));
  const chosen =
    all.find((it) => hasModifier(it, /^JsonConstructor$/)) ?? (visible.length === 1 ? visible[0] : undefined);
  return [...(chosen?.facts.parameters ?? [])];
}
