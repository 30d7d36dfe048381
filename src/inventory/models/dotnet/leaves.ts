// The C# types that are one string, number or bool in JSON.
import type { Run } from "../../evaluator/run.js";
import { lastPart, typeName } from "../../symbols/type-names.js";
import type { ClassPlace, Shape } from "../../types.js";
import type { Naming, Serializer } from "../../values/reply-part.js";
import { STRING_SHAPE, UNKNOWN_SHAPE } from "../type-shapes.js";
import { attributesOf, attributesOfClass, givenName, heededBy } from "./attributes.js";
import { converterOf } from "./contracts.js";
import { TEXT_TYPE } from "./library-types.js";
import { searchForDefaults } from "./settings.js";

export function enumNamed(type: string | null, run: Run): ClassPlace | undefined {
  return type === null
    ? undefined
    : run.symbols.partsOf(run.symbols.typeNamed(type, run.frame)).find(({ facts }) => facts.kind === "enum");
}

/** As names with `naming`, and as numbers without. `only` is the one enumerator that the value is known to be. */
export function enumShape({ facts }: ClassPlace, naming: Naming | null, only?: string): Shape {
  const type = naming ? "string" : "integer";
  const enumerators = (facts.enumerators ?? []).filter(({ name }) => only === undefined || name === only);
  const values = enumerators.flatMap(({ name }) => (naming ? naming(name) : name) ?? []);
  // Flags combine into values that the enum does not list.
  if (facts.modifiers.includes("Flags") || values.length < enumerators.length) return { kind: "leaf", type };
  const numbers = naming ? {} : { numbers: enumerators.map(({ value }) => value) };
  return { kind: "leaf", type, enum: { name: facts.name, values, ...numbers } };
}

/** Null for a type that is no leaf. */
export function leafShape(written: string, serializer: Serializer, run: Run, only?: string): Shape | null {
  const { leaf, name, args } = typeName(written);
  if (serializer.converted.includes(name)) return UNKNOWN_SHAPE;
  if (leaf || name === "Decimal") return { kind: "leaf", type: leaf ?? "number" };
  const className = run.symbols.typeNamed(written, run.frame);
  if ((TEXT_TYPE.test(name) && !run.symbols.isClass(className)) || (name === "[]" && args[0] === "byte"))
    return STRING_SHAPE;
  const place = enumNamed(written, run);
  if (!place) return null;
  searchForDefaults(serializer, run);
  const converter = converterOf(heededBy(serializer, attributesOfClass(className, run), run), serializer);
  const naming = converter ?? serializer.enums;
  const isConverted = serializer.converted.some((it) => it === "*" || it === "Enum" || it === lastPart(className));
  if (naming === "custom" || (!naming && isConverted)) return UNKNOWN_SHAPE;
  const spelt: Naming = (enumerator) => {
    const { attributes } = place.facts.enumerators?.find((it) => it.name === enumerator) ?? {};
    const own = attributesOf([{ file: place.file, facts: { ...place.facts, attributes } }]);
    const given = givenName(heededBy(serializer, own, run), run);
    return given === undefined ? (naming?.(enumerator) ?? null) : given;
  };
  return enumShape(place, naming && spelt, only);
}
