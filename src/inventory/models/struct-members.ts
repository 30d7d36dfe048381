// The members of a struct that go into JSON, with their keys: by reflection, or by its `JSON_SERIALIZE` lines.
import type { CallExpression, Expression } from "../../analyzers/facts.js";
import { declaredType, unresolvedClasses } from "../evaluator/names.js";
import type { Run } from "../evaluator/run.js";
import { hasModifier } from "../symbols/symbol-table.js";
import { absolute, typeName } from "../symbols/type-names.js";
import { nameOf, walk } from "../symbols/walk.js";
import type { Encoding } from "../values/values.js";
import { ENGINE_STRUCTS } from "./types.js";

export interface JsonMember {
  /** The names that lead to it from the struct. */
  path: string[];
  key: string;
  type: string;
  /** It is written in another way than its type suggests. */
  form?: "instanced" | "timestamp" | "rawJson" | undefined;
  /** What it is set to when the key is absent. */
  default?: Expression | undefined;
}

export interface JsonMembers {
  members: JsonMember[];
  /** There may be more. */
  open: boolean;
}

const SERIALIZE_MACRO = /^(?:ONLINE_)?JSON_SERIALIZE(\w*)$/;
const MAX_FLATTENED_DEPTH = 8;

/** The converter's key for a member: first letter in lower case, and `ID` as `Id`. */
const standardKey = (member: string): string =>
  (member.charAt(0).toLowerCase() + member.slice(1)).replaceAll("ID", "Id");

/** Bases first. Null when the struct is not in the scanned files, or its keys cannot be read from it. */
export function jsonMembersOf(type: string, encoding: Encoding, run: Run, depth = 0): JsonMembers | null {
  const keyOf = (name: string): string => (encoding.keepsCase ? name : standardKey(name));
  const ofEngine = encoding.by === "converter" && ENGINE_STRUCTS.get(typeName(type).name)?.members;
  if (ofEngine)
    return { members: ofEngine.map(([name, type]) => ({ path: [name], key: keyOf(name), type })), open: false };
  const { symbols, frame } = run;
  const owner = symbols.typeNamed(type, frame);
  const missing = unresolvedClasses(owner, run);
  run.unresolved.push(...missing);
  if (symbols.partsOf(owner).length === 0 || depth > MAX_FLATTENED_DEPTH) return null;
  if (encoding.by === "serializer") return serializedMembers(owner, encoding, run, depth);
  const members = symbols
    .lineageOf(owner)
    .toReversed()
    .flatMap((name) => symbols.fieldsOf(name, frame.file))
    .filter((field) => hasModifier(field, /^UPROPERTY$/))
    .filter(
      (field) => encoding.isRead || !(hasModifier(field, /^Transient$/) || field.facts.name.endsWith("_DEPRECATED")),
    )
    .map(
      (field): JsonMember => ({
        path: [field.facts.name],
        key: keyOf(field.facts.name.replace(/_DEPRECATED$/, "")),
        // To reflection, `uint8 bHidden : 1` is a bool.
        type: hasModifier(field, /^bit$/) ? "bool" : declaredType(field, run),
        form: hasModifier(field, /^Instanced$/) ? "instanced" : undefined,
      }),
    );
  return { members, open: missing.length > 0 };
}

function serializedMembers(owner: string, encoding: Encoding, run: Run, depth: number): JsonMembers | null {
  const { symbols, frame } = run;
  const [{ definition, declaration } = {}] = symbols.findFunctions("Serialize", owner, frame, null);
  if (!definition) {
    if (declaration) run.unresolved.push(run.symbol("function", "Serialize", symbols.scopeOf(declaration)));
    return null;
  }
  const calls: CallExpression[] = [];
  walk(definition.facts.body ?? [], (node) => {
    if (node.kind === "expression" && node.value.kind === "call") calls.push(node.value);
  });
  const result: JsonMembers = { members: [], open: false };
  const include = (type: string, path: string[]): void => {
    const inner = jsonMembersOf(type, encoding, run, depth + 1);
    result.members.push(...(inner?.members ?? []).map((member) => ({ ...member, path: [...path, ...member.path] })));
    result.open ||= inner?.open ?? true;
  };
  for (const { callee, args } of calls) {
    const name = nameOf(callee) ?? "";
    const kind =
      SERIALIZE_MACRO.exec(name)?.[1] ?? (callee.kind === "member" && /^Serialize(Array|Map)?$/.test(name) ? "" : null);
    const [key, written] = args;
    const { path, type } = memberNamed(kind === "_MEMBERS_OF" ? key : written, owner, run);
    // Keys that a function writes by hand inside a nested object or array are not the struct's own.
    if (/^Start(Object|Array)$/.test(name) && key) return null;
    if (kind === "_MEMBERS_OF" || kind === "_SERIALIZABLE") include(type, path);
    else if (callee.kind === "name" && callee.name.endsWith("::Serialize"))
      include(absolute(symbols.splitName(callee.name, definition).owner ?? ""), []);
    else if (kind !== null && key?.kind === "literal" && typeof key.value === "string") {
      const form = kind.includes("UNIX_TIMESTAMP") ? "timestamp" : kind === "_RAW_JSON_STRING" ? "rawJson" : undefined;
      result.members.push({ path, key: key.value, type, form, default: kind === "_WITHDEFAULT" ? args[2] : undefined });
    } else result.open ||= !/^(Start|End)Object$/.test(name);
  }
  return result;
}

function memberNamed(written: Expression | undefined, owner: string, run: Run): { path: string[]; type: string } {
  const outer = written?.kind === "member" ? memberNamed(written.object, owner, run) : null;
  const name = (written && nameOf(written)) ?? "";
  if (name === "this") return { path: [], type: absolute(owner) };
  const holder = outer ? run.symbols.typeNamed(outer.type, run.frame) : owner;
  const field = run.symbols.findVariable(name, holder, run.frame);
  const ofEngine = ENGINE_STRUCTS.get(typeName(outer?.type ?? "").name)?.members?.find(([member]) => member === name);
  return { path: [...(outer?.path ?? []), name], type: field ? declaredType(field, run) : (ofEngine?.[1] ?? "") };
}
