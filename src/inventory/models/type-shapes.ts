// The JSON shape of a C++ type, as the engine's writers and `FJsonObjectConverter` give it.
import { declaredType, isEnum, unresolvedClasses } from "../evaluator/names.js";
import type { Run } from "../evaluator/run.js";
import { isListType, isMapType, isUnresolved, lastPart, typeName } from "../symbols/type-names.js";
import type { Shape } from "../types.js";
import { ENGINE_STRUCTS } from "./types.js";

export const UNKNOWN_SHAPE: Shape = { kind: "unknown" };
export const openObject = (): Shape => ({ kind: "object", fields: new Map(), open: true });

interface Property {
  name: string;
  key: string;
  type: string;
}

/** The converter's key for a member: first letter in lower case, and `ID` as `Id`. */
const keyOf = (member: string): string => (member.charAt(0).toLowerCase() + member.slice(1)).replaceAll("ID", "Id");

/** A struct's `UPROPERTY` members, bases first. Null when it is not in the scanned files. */
export function propertiesOf(type: string, run: Run): { properties: Property[]; open: boolean } | null {
  const { symbols, frame } = run;
  const engineMembers = ENGINE_STRUCTS.get(typeName(type).name)?.members;
  if (engineMembers)
    return { properties: engineMembers.map(([name, type]) => ({ name, key: keyOf(name), type })), open: false };
  const owner = symbols.typeNamed(type, frame);
  const missing = unresolvedClasses(owner, run);
  run.unresolved.push(...missing);
  if (symbols.partsOf(owner).length === 0) return null;
  const fields = symbols
    .lineageOf(owner)
    .toReversed()
    .flatMap((name) => symbols.fieldsOf(name, frame.file));
  const properties = fields
    .filter(({ facts }) => facts.modifiers.includes("UPROPERTY"))
    // To reflection, `uint8 bHidden : 1` is a bool.
    .map((field) => ({
      name: field.facts.name,
      key: keyOf(field.facts.name),
      type: field.facts.modifiers.includes("bit") ? "bool" : declaredType(field, run),
    }));
  return { properties, open: missing.length > 0 };
}

function isEnumType(className: string, run: Run): boolean {
  return isUnresolved(className) ? /^(TEnumAsByte$|E[A-Z]+[a-z])/.test(lastPart(className)) : isEnum(className, run);
}

const MAX_STRUCT_DEPTH = 8;

/** `reflected`: the converter writes it, so structs and enums have a shape too. */
export function shapeOfType(written: string, reflected: boolean, run: Run, within: string[] = []): Shape {
  const type = typeName(run.qualify(written));
  if (type.leaf) return { kind: "leaf", type: type.leaf };
  if (isListType(type)) return { kind: "array", element: shapeOfType(type.args[0] ?? "", reflected, run, within) };
  if (isMapType(type) || /^FJsonObject(Wrapper)?$/.test(type.name)) return openObject();
  if (type.vague || type.name === "FJsonValue") return UNKNOWN_SHAPE;
  const className = run.symbols.typeNamed(written, run.frame);
  if (!reflected) {
    // It may be an alias in a file that is not loaded.
    run.unresolved.push(...unresolvedClasses(className, run));
    return UNKNOWN_SHAPE;
  }
  if (isEnumType(className, run) || /^F(Guid|DateTime|SoftObjectPath)$/.test(type.name))
    return { kind: "leaf", type: "string" };
  if (within.includes(className) || within.length >= MAX_STRUCT_DEPTH) return openObject();
  const struct = type.pointer ? null : propertiesOf(written, run);
  if (!struct) return UNKNOWN_SHAPE;
  const fields = struct.properties.map(({ key, type: member }): [string, Shape] => [
    key,
    shapeOfType(member, true, run, [...within, className]),
  ]);
  return { kind: "object", fields: new Map(fields), open: struct.open };
}
