// Reflection: a type's name, its properties and its attributes.
import {
  anonymousMembers,
  asInstance,
  classMembers,
  exactTypeOf,
  fieldOf,
  newObject,
  reflectedTypeOf,
  typeObject,
  withSiteOf,
} from "../../evaluator/csharp-classes.js";
import { isEnumType } from "../../evaluator/csharp-conversion.js";
import { distribute } from "../../evaluator/guarded-values.js";
import { unresolvedClasses } from "../../evaluator/names.js";
import type { Call, Run } from "../../evaluator/run.js";
import { hasModifier } from "../../symbols/symbol-table.js";
import { typeName } from "../../symbols/type-names.js";
import { ALWAYS } from "../../values/conditions.js";
import { derived, emptyList, literal, stringOf, textOf, typeOf, unknown, type Value } from "../../values/values.js";
import {
  type AttributePlace,
  attributesOf,
  attributesOfClass,
  evaluateAt,
  nameArgument,
  shortName,
} from "./attributes.js";
import { missingClasses } from "./contracts.js";
import { enumNamed } from "./leaves.js";
import { memberValue } from "./serialize.js";

const DECLARING_TYPE = "<declaring type>";

const listOf = (type: string, values: Value[], open = false): Value => ({
  ...emptyList(`${type}[]`),
  items: values.map((value) => ({ when: ALWAYS, value })),
  open,
});

export function memberOfType(object: Value, name: string, run: Run): Value | undefined {
  const type = reflectedTypeOf(object);
  if (type === null) return undefined;
  if (name === "Name" && typeName(type).args.length === 0) return withSiteOf(object, literal(typeName(type).name));
  const isKnown = typeName(type).leaf || run.symbols.isType(type, run.frame);
  return name === "IsEnum" && isKnown ? literal(isEnumType(type, run) && !type.endsWith("?")) : derived([object], null);
}

export function reflectionMethod(call: Call, run: Run): Value | undefined {
  const { name, args, typeArguments } = call;
  const object = call.receiver?.value ?? run.frame.self;
  if (name === "GetType" && args.length === 0) return typeOfObject(object, run);
  const type = reflectedTypeOf(object);
  const owner = stringOf(fieldOf(object, DECLARING_TYPE));
  if (type === null && owner === null) return undefined;
  if (type !== null && /^Get(Properties|Fields)$/.test(name)) return membersOfType(type, call, run);
  if (type !== null && name === "GetTypeInfo") return object;
  const memberName = stringOf(fieldOf(object, "Name")) ?? "";
  const member = classMembers(owner ?? "", run).find((it) => it.name === memberName) ?? null;
  if (type !== null && /^Get(Field|Member)$/.test(name) && enumNamed(type, run) && args[0]) {
    const field = withSiteOf(
      args[0].value,
      newObject("FieldInfo", [
        ["Name", args[0].value],
        [DECLARING_TYPE, literal(type)],
      ]),
    );
    return stringOf(args[0].value) === null
      ? derived([args[0].value], null)
      : name === "GetField"
        ? field
        : listOf("MemberInfo", [field]);
  }
  if (name === "GetIndexParameters") return listOf("ParameterInfo", []);
  if (name === "GetValue" && args[0])
    return distribute(args[0].value, run, (it) =>
      it.kind === "unknown" ? memberValue(it, memberName, member, member?.type ?? "", run) : undefined,
    );
  const wanted = typeArguments[0] ?? reflectedTypeOf(args[0]?.value);
  if (!wanted || !/^(GetCustomAttributes?|IsDefined)$/.test(name)) return undefined;
  const className = run.symbols.typeNamed(type ?? owner ?? "", run.frame);
  const unresolved = unresolvedClasses(className, run);
  const place = enumNamed(owner, run);
  const { attributes } = place?.facts.enumerators?.find((it) => it.name === memberName) ?? {};
  const annotated = place ? [{ file: place.file, facts: { ...place.facts, attributes } }] : member ? [member] : [];
  const all = type === null ? attributesOf(annotated) : attributesOfClass(className, run);
  const found = all.find(({ attribute }) => shortName(attribute.type) === shortName(wanted));
  if (!found && type !== null && unresolved.length > 0) return { ...unknown(), unresolved };
  if (name === "IsDefined") return literal(found !== undefined);
  const instance = found && attributeObject(found, type === null ? (fieldOf(object, "Name") ?? object) : object, run);
  return name.endsWith("s") ? listOf(wanted, instance ? [instance] : []) : (instance ?? literal(null));
}

function typeOfObject(object: Value, run: Run): Value {
  const instance = object.kind === "unknown" ? asInstance(object, run) : object;
  const own = typeOf(object) ?? "";
  const type = exactTypeOf(instance) ?? (typeName(own).leaf || isEnumType(own, run) ? own.replace(/\?$/, "") : null);
  if (type !== null) {
    const marked = withSiteOf(instance, literal(type));
    return typeObject(type, marked.kind === "literal" ? marked.site : undefined);
  }
  const result = derived([object], "Type");
  if (!typeName(own).vague) result.unresolved = unresolvedClasses(run.symbols.typeNamed(own, run.frame), run);
  return result;
}

function membersOfType(type: string, { name, args }: Call, run: Run): Value {
  const { symbols } = run;
  const className = symbols.typeNamed(type, run.frame);
  const flags = args.map(({ value }) => textOf(value)).join();
  const wantsProperties = name === "GetProperties";
  const declared = classMembers(type, run).filter((member) => {
    const owner = symbols.scopeOf(member);
    const isVisible = hasModifier(member, /^public$/) || (run.symbols.isInterface(className) && owner === className);
    return (
      isVisible &&
      hasModifier(member, /^property$/) === wantsProperties &&
      (owner === className || !flags.includes("DeclaredOnly"))
    );
  });
  const anonymous = wantsProperties ? (anonymousMembers(type) ?? []) : [];
  const infos = [...anonymous.map((it) => ({ name: it, type: "" })), ...declared].map((member) =>
    newObject("PropertyInfo", [
      ["Name", literal(member.name)],
      ["CanRead", literal(true)],
      ["CanWrite", literal("facts" in member && !hasModifier(member as (typeof declared)[number], /^readonly$/))],
      ["PropertyType", member.type ? typeObject(member.type) : unknown("Type")],
      [DECLARING_TYPE, literal(type)],
    ]),
  );
  const isPartial = missingClasses(className, run).some((it) => !/^I[A-Z]/.test(it)) || /NonPublic|Static/.test(flags);
  return listOf("PropertyInfo", infos, isPartial);
}

/** Its texts count as written where `source`, the type or the enumerator that has it, was passed in. */
function attributeObject(place: AttributePlace, source: Value, run: Run): Value {
  const { attribute } = place;
  const type = `${shortName(attribute.type)}Attribute`;
  const isOwn = run.symbols.classesNamed(type).length > 0;
  const given = nameArgument(attribute) ?? (type === "DescriptionAttribute" ? attribute.args[0] : undefined);
  const made =
    given && !isOwn
      ? newObject(
          type,
          ["Name", "PropertyName", "Value", "Description"].map((member) => [member, evaluateAt(place, given, run)]),
        )
      : evaluateAt(
          place,
          { ...attribute, type: run.symbols.classesNamed(attribute.type).length > 0 && !isOwn ? attribute.type : type },
          run,
        );
  if (made.kind === "unknown")
    for (const cell of made.fields?.values() ?? []) cell.value = withSiteOf(source, cell.value);
  return made;
}
