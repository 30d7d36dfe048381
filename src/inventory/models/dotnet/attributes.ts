// Finds and evaluates C# attributes.
import type { Attribute, Expression } from "../../../analyzers/facts.js";
import { evaluateInitialiser } from "../../evaluator/names.js";
import type { Run } from "../../evaluator/run.js";
import type { Viewpoint } from "../../symbols/symbol-table.js";
import { typeName } from "../../symbols/type-names.js";
import { nameOf } from "../../symbols/walk.js";
import type { Serializer } from "../../values/reply-part.js";
import { stringOf, unknown, type Value } from "../../values/values.js";

/** An attribute, and the place that its arguments are resolved from. */
export interface AttributePlace extends Viewpoint {
  attribute: Attribute;
}

export interface AnnotatedPlace extends Viewpoint {
  facts: Viewpoint["facts"] & { attributes?: Attribute[] | undefined };
}

export const shortName = (type: string): string => typeName(type).name.replace(/Attribute$/, "");

export function attributesOf(places: readonly AnnotatedPlace[]): AttributePlace[] {
  return places.flatMap(({ file, facts }) => facts.attributes?.map((attribute) => ({ file, facts, attribute })) ?? []);
}

/** Of a class and its bases. Their arguments may name the class's own constants. */
export function attributesOfClass(className: string, { symbols }: Run): AttributePlace[] {
  const parts = symbols.lineageOf(className).flatMap((name) => symbols.partsOf(name));
  return attributesOf(
    parts.map(({ file, facts }) => ({ file, facts: { ...facts, scope: [...facts.scope, facts.name] } })),
  );
}

export const attributeNamed = (all: AttributePlace[], name: string): AttributePlace | undefined =>
  all.find(({ attribute }) => shortName(attribute.type) === name);

const NEWTONSOFT_ONLY = /^(JsonProperty|JsonObject|DataContract|DataMember|IgnoreDataMember|NonSerialized|EnumMember)$/;
const SYSTEM_ONLY = /^Json(PropertyName|Include|StringEnumMemberName|Polymorphic|DerivedType|NumberHandling)$/;

/** Each library ignores the other's attributes, also those that have the same name as its own. */
export function heededBy({ library }: Serializer, all: AttributePlace[], { symbols }: Run): AttributePlace[] {
  return all.filter(({ file, attribute: { type } }) => {
    const name = shortName(type);
    if (!library || NEWTONSOFT_ONLY.test(name) || SYSTEM_ONLY.test(name))
      return !library || SYSTEM_ONLY.test(name) === (library === "system");
    const opened = type.includes(".") ? [type] : (symbols.factsOf(file)?.usings.map(({ target }) => target) ?? []);
    const [isNewtonsoft, isSystem] = [/^Newtonsoft\.Json(\.Json\w+)?$/, /Text\.Json\.Serialization/].map((space) =>
      opened.some((it) => space.test(it)),
    );
    return isNewtonsoft === isSystem || isSystem === (library === "system");
  });
}

/** The argument that sets one of these members, or else the one at a position. */
function argumentOf(attribute: Attribute | undefined, member: RegExp, position = -1): Expression | undefined {
  const isMember = (label: string | null): boolean => member.test(label ?? "");
  const { args = [], labels = [], initialiser } = attribute ?? {};
  return (
    initialiser?.items[initialiser.labels?.findIndex(isMember) ?? -1] ??
    args[labels.findIndex(isMember)] ??
    (labels[position] ? undefined : args[position])
  );
}

/** The last name in an argument such as `NullValueHandling.Ignore`, or the type in a `typeof`. */
export function optionOf(place: AttributePlace | undefined, member: RegExp, position?: number): string | undefined {
  const argument = argumentOf(place?.attribute, member, position);
  if (argument?.kind === "construct") return typeName(argument.reflects ?? "").name;
  return argument?.kind === "literal" ? String(argument.value) : ((argument && nameOf(argument)) ?? undefined);
}

/** Evaluates an expression as if it were the initial value of a variable at that place. */
export function evaluateAt({ file, facts: { scope, start } }: Viewpoint, value: Expression, run: Run): Value {
  const variable = { name: "", type: "var", modifiers: [], mentions: [], inClass: true };
  return (
    evaluateInitialiser({ file, facts: { ...variable, scope, start, end: start, line: 0, value } }, run) ?? unknown()
  );
}

const GIVES_NAME = /^(JsonProperty(Name)?|DataMember|EnumMember|JsonStringEnumMemberName)$/;

export const nameArgument = (attribute: Attribute): Expression | undefined =>
  GIVES_NAME.test(shortName(attribute.type)) ? argumentOf(attribute, /^(PropertyName|Name|Value)$/i, 0) : undefined;

/** The name on the wire that an attribute gives. Undefined if none does, and null if its value is not known. */
export function givenName(all: AttributePlace[], run: Run): string | null | undefined {
  const naming = all.filter(({ attribute }) => nameArgument(attribute));
  const place = attributeNamed(naming, "JsonProperty") ?? naming[0];
  if (!place) return undefined;
  const value = evaluateAt(place, nameArgument(place.attribute) as Expression, run);
  if (run.options.replies) run.demand(value);
  return stringOf(value);
}
