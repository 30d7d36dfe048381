// The JSON shape of a C++ type, as the engine's writers and `FJsonObjectConverter` give it.

import { unresolvedClasses } from "../evaluator/names.js";
import type { Run } from "../evaluator/run.js";
import { isListType, isMapType, typeName } from "../symbols/type-names.js";
import type { Shape } from "../types.js";
import { ENGINE_STRUCTS } from "./types.js";

export const UNKNOWN_SHAPE: Shape = { kind: "unknown" };
export const openObject = (): Shape => ({ kind: "object", fields: new Map(), open: true });

export interface Property {
  name: string;
  key: string;
  type: string;
}

/** The converter's key for a member: first letter in lower case, and `ID` as `Id`. */
const keyOf = (member: string): string => (member.charAt(0).toLowerCase() + member.slice(1)).replaceAll("ID", "Id");

/** A struct's `UPROPERTY` members, bases first. Null when the struct is out of sight. */
export function propertiesOf(className: string, run: Run): { properties: Property[]; open: boolean } | null {
  const engineMembers = ENGINE_STRUCTS.get(className)?.members;
  if (engineMembers)
    return { properties: engineMembers.map(([name, type]) => ({ name, key: keyOf(name), type })), open: false };
  const missing = unresolvedClasses(className, run);
  run.unresolved.push(...missing);
  if (run.program.classesNamed(className).length === 0) return null;
  const fields = run.program
    .lineageOf(className)
    .names.toReversed()
    .flatMap((name) => run.program.fieldsOf(name, run.frame.file));
  const properties = fields
    .filter(({ facts }) => facts.modifiers.includes("UPROPERTY"))
    // To reflection, `uint8 bHidden : 1` is a bool.
    .map(({ facts: { name, type, modifiers } }) => ({
      name,
      key: keyOf(name),
      type: modifiers.includes("bit") ? "bool" : type,
    }));
  return { properties, open: missing.length > 0 };
}

export function isEnum(name: string, run: Run): boolean {
  const kind = run.program.classesNamed(name)[0]?.facts.kind;
  return kind ? kind === "enum" : name === "TEnumAsByte" || /^E[A-Z]+[a-z]/.test(name);
}

const DEEPEST_STRUCT = 8;

/** `reflected`: the converter writes it, so structs and enums have a shape too. */
export function shapeOfType(written: string, reflected: boolean, run: Run, within: string[] = []): Shape {
  const type = typeName(run.program.withoutAlias(written));
  if (type.leaf) return { kind: "leaf", type: type.leaf };
  if (isListType(type)) return { kind: "array", element: shapeOfType(type.args[0] ?? "", reflected, run, within) };
  if (isMapType(type) || /^FJsonObject(Wrapper)?$/.test(type.name)) return openObject();
  if (type.vague || type.name === "FJsonValue") return UNKNOWN_SHAPE;
  if (!reflected) {
    // It may be an alias that is not in hand.
    run.unresolved.push(...unresolvedClasses(type.name, run));
    return UNKNOWN_SHAPE;
  }
  if (isEnum(type.name, run) || /^F(Guid|DateTime|SoftObjectPath)$/.test(type.name))
    return { kind: "leaf", type: "string" };
  if (within.includes(type.name) || within.length >= DEEPEST_STRUCT) return openObject();
  const struct = type.pointer ? null : propertiesOf(type.name, run);
  if (!struct) return UNKNOWN_SHAPE;
  const fields = struct.properties.map(({ key, type: member }): [string, Shape] => [
    key,
    shapeOfType(member, true, run, [...within, type.name]),
  ]);
  return { kind: "object", fields: new Map(fields), open: struct.open };
}
