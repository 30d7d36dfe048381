// Enums, and their spelling through the engine's `UEnum`.
import type { Enumerator } from "../../analyzers/facts.js";
import { staticTypeOf } from "../evaluator/dispatch.js";
import { choose, distribute } from "../evaluator/guarded-values.js";
import type { FunctionModel, ModelTable } from "../evaluator/models.js";
import { unresolvedClasses } from "../evaluator/names.js";
import { compare } from "../evaluator/predicates.js";
import type { Argument, Call, Run } from "../evaluator/run.js";
import { typeName } from "../symbols/type-names.js";
import type { EnumValues } from "../types.js";
import { ALWAYS, and, type Condition, NEVER, newAtom, not } from "../values/conditions.js";
import { type Input, inputValue } from "../values/input.js";
import {
  copyOf,
  derived,
  emptyList,
  flag,
  implicit,
  literal,
  stringOf,
  type Unknown,
  unknown,
  type Value,
} from "../values/values.js";

export interface EnumType {
  /** As it can be written anywhere. */
  type: string;
  /** For `namespace EMode { enum Type }`, that of the namespace. */
  name: string;
  /** What the engine puts before an enumerator in its full name. */
  prefix: string;
  entries: Enumerator[];
}

/** The texts that stand for each enumerator on the wire, in declaration order. The first of each is the usual one. */
export type Spelling = Map<string, string[]>;

const END_MARKER = /^(.*_)?MAX$/;
const STATIC_ENUM = /^StaticEnum<(.*)>\(\)$/;

const withoutByteWrapper = (written: string): string =>
  typeName(written).name === "TEnumAsByte" ? (typeName(written).args[0] ?? "") : written;

/** Unreal's coding standard gives enums the prefix `E`. */
export const looksLikeEnum = (written: string): boolean =>
  typeName(withoutByteWrapper(written)).path.some((part) => /(^|\.)E[A-Z]\w*[a-z]/.test(part));

/** Null for another type, and for an enum that is not in the scanned files. */
export function enumOf(written: string, run: Run): EnumType | null {
  const type = run.qualify(withoutByteWrapper(written)).replace(/^const |&$/g, "");
  if (typeName(type).leaf || typeName(type).vague) return null;
  const owner = run.symbols.typeNamed(type, run.frame);
  const facts = run.symbols.nearest(run.symbols.partsOf(owner), run.frame.file)[0]?.facts;
  if (!facts && looksLikeEnum(type)) {
    const [space] = typeName(type).name === "Type" ? typeName(type).path.slice(-2) : [];
    run.unresolved.push(...(space ? [run.symbol("type", space)] : unresolvedClasses(owner, run)));
  }
  if (!facts?.enumerators) return null;
  const isScoped = facts.modifiers.includes("scoped");
  const space = !isScoped && looksLikeEnum(facts.scope.at(-1) ?? "") ? facts.scope.at(-1) : undefined;
  const name = space ?? facts.name;
  const entries = facts.enumerators.filter((entry) => !END_MARKER.test(entry.name));
  return {
    type: typeName(type).pointer ? `global::${owner}` : type,
    name,
    prefix: isScoped || space ? `${name}::` : "",
    entries,
  };
}

export const shortNames = ({ entries }: EnumType, prefix = ""): Spelling =>
  new Map(entries.map(({ name }) => [name, [prefix + name]]));

export const valuesOf = ({ name }: EnumType, spelling: Spelling): EnumValues => ({
  name,
  values: [...new Set([...spelling.values()].flat())],
});

/** A constant that compares exactly with the others of its enum. */
export function constantOf({ type, name, entries }: EnumType, entry: Enumerator): Unknown {
  return { ...unknown(type, `${name}::${entry.name}`), symbol: true, enumerator: { entry, entries } };
}

/** The enumerator that a value is, by name or by number. */
export function entryOf(value: Value, { entries }: EnumType): Enumerator | undefined {
  if (value.kind === "literal") return entries.find((entry) => entry.value !== null && entry.value === value.value);
  if (value.kind !== "unknown" || value.location || !/^[\w:]+$/.test(value.text)) return undefined;
  return entries.find(({ name }) => name === value.text.replace(/^.*:/, ""));
}

/** While a conversion is run on each value, an enumerator has its number, for a loop that counts up to it. */
export function enumeratorNamed(qualified: string, run: Run): Value | undefined {
  const [, owner, name] = (run.isProbing && /^(.+)::(\w+)$/.exec(qualified)) || [];
  const type = owner ? enumOf(owner, run) : null;
  const all = type && run.symbols.partsOf(run.symbols.typeNamed(type.type, run.frame))[0]?.facts.enumerators;
  const entry = all?.find((each) => each.name === name);
  return type && entry ? constantOf(type, entry) : undefined;
}

export function enumeratorOfNumber(value: Value, written: string, run: Run): Value | undefined {
  const isNumber = run.isProbing && value.kind === "literal" && typeof value.value === "number";
  const type = isNumber ? enumOf(written, run) : null;
  const entry = type && entryOf(value, type);
  return type && entry ? constantOf(type, entry) : undefined;
}

/** Records that a string of the request names an enumerator. Returns the paths on which it does name one. */
export function expectEnum(input: Input, type: EnumType, spelling: Spelling): Condition {
  const values = valuesOf(type, spelling);
  // A string that is tried as two enums may be one of either.
  if (input.enum) values.values = [...new Set([...input.enum.values.values, ...values.values])];
  input.enum = { values, textOf: (value) => spelling.get(entryOf(value, type)?.name ?? "")?.[0] };
  return and(input.present, newAtom({ fromInput: true }, input.present));
}

function reflectedEnum({ receiver }: Call, run: Run): EnumType | null {
  const type = receiver?.value.kind === "unknown" && STATIC_ENUM.exec(receiver.value.text)?.[1];
  return type ? enumOf(type, run) : null;
}

const staticEnum = (type: string, run: Run): Value => ({
  ...unknown("UEnum*", `StaticEnum<${run.qualify(type)}>()`),
  tests: new Map([["truthynull", ALWAYS]]),
});

const lookUpName: FunctionModel = (call, run) => {
  const type = reflectedEnum(call, run);
  if (!type || !call.args[0]) return undefined;
  const miss = { ...implicit(-1), type: "int64" };
  return distribute(call.args[0].value, run, (text) => {
    if (text.kind === "input") {
      const isValid = expectEnum(text.input, type, shortNames(type));
      const tests = new Map([
        ["==-1", NEVER],
        ["<0", NEVER],
        [">-1", ALWAYS],
      ]);
      return choose([
        { when: isValid, value: { ...inputValue(text.input, "int64"), tests } },
        { when: not(isValid), value: miss },
      ]);
    }
    const name = stringOf(text)?.replace(/^.*::/, "").toLowerCase();
    if (name === undefined) return derived([text], "int64");
    const entry = type.entries.find((each) => each.name.toLowerCase() === name);
    if (!entry) return miss;
    return entry.value === null ? constantOf(type, entry) : literal(entry.value, "int64");
  });
};

function nameOfValue({ value }: Argument, type: EnumType | null, isFull: boolean, run: Run): Value {
  const text = derived([value], "FString");
  if (!type) return Object.assign(text, { text: `GetValueAsString(${text.text})` });
  const prefix = isFull ? type.prefix : "";
  const entry = entryOf(value, type);
  const values = valuesOf(type, shortNames(type, prefix));
  return entry && run.tracksEffects ? { ...literal(prefix + entry.name), enum: values } : { ...text, enum: values };
}

const spell =
  (isFull: boolean): FunctionModel =>
  (call, run) =>
    call.args[0] && nameOfValue(call.args[0], reflectedEnum(call, run), isFull, run);

const spellByType: FunctionModel = ({ args: [given] }, run) => {
  if (!given) return undefined;
  // A category is named by the last part of its enumerator.
  if (!run.tracksEffects && given.value.kind === "unknown" && given.value.symbol)
    return copyOf(given.value, { type: "FString" });
  return nameOfValue(given, run.options.replies ? enumOf(staticTypeOf(given, run), run) : null, true, run);
};

export const ENUM_FUNCTIONS: ModelTable = {
  StaticEnum: ({ typeArguments: [type] }, run) => (type ? staticEnum(type, run) : undefined),
  "FindObject FindObjectChecked FindFirstObject FindFirstObjectSafe": ({ typeArguments, args }, run) => {
    const path = typeArguments[0] === "UEnum" && args.map(({ value }) => stringOf(value)).find(Boolean);
    return path ? staticEnum(path.replace(/^.*\./, ""), run) : undefined;
  },
  "UEnum::GetValueAsString UEnum::GetValueAsName": spellByType,
  TEnumRange: ({ typeArguments: [written] }, run) => {
    const type = written && run.isProbing ? enumOf(written, run) : null;
    const items = type?.entries.map((entry) => ({ when: ALWAYS, value: constantOf(type, entry) }));
    return items && { ...emptyList(`TArray<${written}>`), items };
  },
};

export const ENUM_METHODS: ModelTable = {
  "GetValueByNameString GetValueByName GetIndexByNameString GetIndexByName": lookUpName,
  "GetNameStringByValue GetAuthoredNameStringByValue GetNameStringByIndex GetAuthoredNameStringByIndex": spell(false),
  "GetNameByValue GetNameByIndex": spell(true),
  "GetValueAsString GetValueAsName": spellByType,
  "GetValueByIndex GetIndexByValue": (call, run) => (reflectedEnum(call, run) ? call.args[0]?.value : undefined),
  // The engine adds an entry, `_MAX`.
  NumEnums: (call, run) => {
    const type = run.isProbing ? reflectedEnum(call, run) : null;
    return type ? literal(type.entries.length + 1, "int32") : undefined;
  },
  IsValidEnumValue: ({ args: [given] }, run) =>
    given && flag(and(compare("!=", given.value, literal(-1), run), newAtom({ fromInput: true }))),
};
