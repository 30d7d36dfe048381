// What code can ask about a type: its name, and its traits.
import type { ModelTable } from "../evaluator/models.js";
import type { Run } from "../evaluator/run.js";
import { displayType, isListType, type TypeName, typeName } from "../symbols/type-names.js";
import { literal, unknown, type Value } from "../values/values.js";
import { enumOf, looksLikeEnum } from "./enums.js";

const CLASS_OBJECT = /^(?:.*[:.])?[FUA]([A-Z]\w*)::Static(?:Struct|Class)\(\)$/;

export const REFLECTION_FUNCTIONS: ModelTable = {
  "StaticStruct StaticClass": ({ name, qualifier, typeArguments: [type = qualifier], expression }, run) => {
    const written =
      expression?.callee.kind === "name" && qualifier ? expression.callee.name.replace(/::\w+$/, "") : type;
    const result = name === "StaticStruct" ? "UScriptStruct*" : "UClass*";
    return written ? { ...unknown(result, `${run.qualify(written)}::${name}()`), minimum: 1 } : undefined;
  },
};

export const REFLECTION_METHODS: ModelTable = {
  // Reflection leaves out the prefix of a type's name.
  "GetName GetFName": ({ receiver }) => {
    const type = receiver?.value;
    const name = type?.kind === "unknown" && CLASS_OBJECT.exec(type.text)?.[1];
    return name ? { ...literal(name), site: type.site } : undefined;
  },
};

const isNumber = ({ leaf, pointer }: TypeName): boolean => !pointer && leaf !== null && leaf !== "string";
const spelling = (type: string): string => displayType(type).replace(/^const |&+$|^std::\w+_t<(.*)>$/g, "$1");

const TRAITS: Record<string, (types: string[], run: Run) => boolean> = {
  is_same_v: ([a = "", b = ""]) => spelling(spelling(a)) === spelling(spelling(b)),
  is_integral_v: ([type = ""]) => isNumber(typeName(type)) && typeName(type).leaf !== "number",
  is_floating_point_v: ([type = ""]) => isNumber(typeName(type)) && typeName(type).leaf === "number",
  is_arithmetic_v: ([type = ""]) => isNumber(typeName(type)),
  is_enum_v: ([type = ""], run) => enumOf(type, run) !== null || looksLikeEnum(type),
  TIsTArray_V: ([type = ""]) => isListType(typeName(type)),
};

/** A trait of types that are all known, as `if constexpr` tests it. */
export function typeTrait(qualified: string, typeArguments: string[], run: Run): Value | undefined {
  const name = qualified.replace(/^std::/, "");
  if (typeArguments.length === 0 || !Object.hasOwn(TRAITS, name)) return undefined;
  const types = typeArguments.map((type) => run.qualify(type));
  const isKnown = types.every((type) => !typeName(spelling(type)).vague);
  return isKnown ? literal(TRAITS[name]?.(types, run) ?? false) : unknown("bool", `${name}<${types}>`);
}
