// Turns a C# value into the JSON that a library writes for it: dictionaries, lists, and leaves that know their shape.
import {
  anonymousMembers,
  type ClassMember,
  exactTypeOf,
  fieldOf,
  isFinal,
  isGetter,
} from "../../evaluator/csharp-classes.js";
import { sequenceOf, TUPLE, tupleElements } from "../../evaluator/csharp-collections.js";
import { isNever, isNull, isValueType, nullWhen } from "../../evaluator/csharp-conversion.js";
import { choose, distribute, narrow, under } from "../../evaluator/guarded-values.js";
import { valueOfMember } from "../../evaluator/names.js";
import { isTested } from "../../evaluator/predicates.js";
import type { Run } from "../../evaluator/run.js";
import { ancestorsOf } from "../../evaluator/templates.js";
import { hasModifier } from "../../symbols/symbol-table.js";
import { isListType, isMapType, typeName } from "../../symbols/type-names.js";
import type { Shape } from "../../types.js";
import { ALWAYS, and, type Condition, NEVER, newAtom, not, or, overlap } from "../../values/conditions.js";
import type { Serializer } from "../../values/reply-part.js";
import {
  copyOf,
  type Dictionary,
  derived,
  emptyDictionary,
  emptyList,
  optionsOf,
  stringOf,
  typeOf,
  type Unknown,
  unknown,
  type Value,
} from "../../values/values.js";
import { openObject, UNKNOWN_SHAPE } from "../type-shapes.js";
import { type Contract, type ContractMember, contractOf } from "./contracts.js";
import { leafShape } from "./leaves.js";
import { TOKEN_TYPE } from "./library-types.js";
import { asWritten } from "./naming.js";
import { searchForDefaults } from "./settings.js";

export const JSON_OBJECT = "JObject";
export const MAX_JSON_DEPTH = 12;
/** Classes that refer to each other have a number of paths that grows exponentially. */
export const MAX_JSON_OBJECTS = 400;

interface Context {
  serializer: Serializer;
  run: Run;
  /** The values, and the types of values that are not known, that are being written. */
  within: (Value | string)[];
  budget: { objects: number };
}

export const withShape = (value: Value, shape: Shape): Unknown =>
  value.kind === "unknown" && !value.fields
    ? copyOf(value, { shape })
    : nullWhen(NEVER, { ...unknown(typeOf(value)), shape });

/** `declared` is the type that the value has for the compiler. */
export function toJson(value: Value, declared: string, serializer: Serializer, run: Run): Value {
  return write(value, declared, { serializer, run, within: [], budget: { objects: MAX_JSON_OBJECTS } });
}

function write(given: Value, declared: string, context: Context): Value {
  const { run, serializer } = context;
  return distribute(given, run, (value) => {
    if (isNever(value)) return undefined;
    if (value.kind === "literal" && value.value === null) {
      // A null that is written has the shape of what could be there.
      const type = typeName(declared).vague ? (value.type ?? "") : declared;
      const json = typeName(type).vague || type === "default" ? value : write(unknown(type), type, context);
      return json.kind === "unknown" ? nullWhen(ALWAYS, json) : json;
    }
    if (value.kind === "jsonText") return value;
    const own = exactTypeOf(value) ?? typeOf(value);
    const type = own && !typeName(own).vague ? own : declared;
    const { name } = typeName(type);
    // Newtonsoft knows nothing of this struct, and writes its one public property.
    if (name === "JsonElement" && serializer.library === "newtonsoft") return withShape(value, valueKindOnly());
    if (value.kind === "unknown" && value.shape) return value;
    if (context.within.includes(value) || context.within.length > MAX_JSON_DEPTH)
      return withShape(value, UNKNOWN_SHAPE);
    if (run.options.replies && value.kind === "unknown" && (!own || value.isTypeAssumed)) run.demand(value);
    const inner = { ...context, within: [...context.within, value] };
    if (value.kind === "dictionary") return writeMap(value, type, inner);
    const leaf = leafShape(type, serializer, run, stringOf(value) ?? undefined);
    if (leaf) return withShape(value, leaf);
    const container = ancestorsOf(type, run)
      .map((it) => it.type)
      .find((it) => isListType(typeName(it)) || isMapType(typeName(it)));
    if (value.kind === "list" || (container && isListType(typeName(container))))
      return writeList(value, container ?? type, inner);
    if (container) return writeMap({ ...emptyDictionary(container), open: true }, container, inner);
    if (TOKEN_TYPE.test(name)) return withShape(value, shapeOfToken(name));
    return value.kind === "unknown" ? writeObject(value, type, declared, inner) : withShape(value, UNKNOWN_SHAPE);
  });
}

const valueKindOnly = (): Shape => ({
  kind: "object",
  fields: new Map([["ValueKind", { kind: "leaf", type: "integer" }]]),
  open: false,
});

export function shapeOfToken(name: string): Shape {
  return name.endsWith("Object")
    ? openObject()
    : name.endsWith("Array")
      ? { kind: "array", element: UNKNOWN_SHAPE }
      : UNKNOWN_SHAPE;
}

function writeList(value: Value, type: string, context: Context): Value {
  const { run } = context;
  if (value.kind === "list" && value.type === null && value.open) return withShape(value, UNKNOWN_SHAPE);
  const element = typeName(type).args[0] ?? "";
  const known = value.kind === "list" ? sequenceOf(value, run).items.filter(({ when }) => overlap(when, run.path)) : [];
  const items = (known.length > 0 ? known : [{ when: ALWAYS, value: unknown(element) }]).map((item) => ({
    when: item.when,
    value: under(item.when, run, () => write(item.value, element, context)),
  }));
  return { ...emptyList("JArray"), items, repeats: true };
}

function writeMap(map: Dictionary, type: string, context: Context): Value {
  const { run, serializer } = context;
  const { name, args } = typeName(type);
  const naming = TOKEN_TYPE.test(name) ? asWritten : serializer.dictionaryKeys;
  const others = map.open ? [{ key: null, when: ALWAYS, value: unknown(args[1]) }] : [];
  const entries = [...map.entries.filter(({ when }) => overlap(when, run.path)), ...others].map((entry) => ({
    key: entry.key === null ? null : naming(entry.key),
    when: entry.when,
    value: under(entry.when, run, () => write(entry.value, args[1] ?? "", context)),
  }));
  return { ...emptyDictionary(JSON_OBJECT), entries };
}

/** Of the types that have no declaration. */
function builtInContract(object: Unknown, type: string, serializer: Serializer): Contract | null {
  const { name, args } = typeName(type);
  const positions = [...(object.fields?.keys() ?? [])].filter((field) => /^Item\d$/.test(field));
  const types =
    tupleElements(type)?.map((element) => element.type) ?? (name === TUPLE ? positions.map(() => "") : null);
  const isPair = /^(KeyValue|T)Pair$/.test(name);
  const items = types && (serializer.includesFields ? types.map((_, at) => `Item${at + 1}`) : []);
  const names = anonymousMembers(type) ?? (isPair ? ["Key", "Value"] : items);
  // The members of an anonymous object are spelt for the wire, so a studio's client is taken to keep them.
  const naming = serializer.library ? serializer.members : asWritten;
  const members = names?.map((member, at): ContractMember => {
    const memberType = (isPair ? args : types)?.[at] ?? "";
    return { name: member, key: naming(member), type: memberType, declared: null, serializer, omits: serializer.omits };
  });
  return members ? { members, open: false } : null;
}

function writeObject(object: Unknown, own: string, declared: string, context: Context): Value {
  const { run, serializer, within, budget } = context;
  const { symbols, frame } = run;
  // System.Text.Json writes the members of the declared class, and Newtonsoft those of the object's own.
  const isByDeclared = serializer.library === "system" && symbols.isClass(symbols.typeNamed(declared, frame));
  const type = isByDeclared ? declared : own;
  if (typeName(type).vague) return withShape(object, UNKNOWN_SHAPE);
  const contract = builtInContract(object, type, serializer) ?? contractOf(type, serializer, "write", run);
  if (!contract) return withShape(object, UNKNOWN_SHAPE);
  const isKnown = exactTypeOf(object) !== null;
  if ((!isKnown && within.includes(type)) || budget.objects-- <= 0) return withShape(object, openObject());
  searchForDefaults(serializer, run);
  const json = emptyDictionary(JSON_OBJECT);
  const className = symbols.typeNamed(type, frame);
  json.open = contract.open || (!isKnown && !isByDeclared && symbols.isClass(className) && !isFinal(className, run));
  for (const member of contract.members) {
    const value = memberValue(object, member.name, member.declared, member.type, run);
    let when = not(isOmitted(value, member, run));
    if (symbols.membersOf(className, `ShouldSerialize${member.name}`, frame.file).length > 0)
      when = and(when, newAtom());
    if (!overlap(when, run.path) || member.key === null) continue;
    const inner = { ...context, serializer: member.serializer, within: isKnown ? within : [...within, type] };
    const written = member.isCustom
      ? withShape(unknown(), UNKNOWN_SHAPE)
      : under(when, run, () => write(value, member.type, inner));
    json.entries.push({ key: member.key, when, value: written });
  }
  json.open ||= contract.members.some(({ key }) => key === null);
  return json;
}

/** A member's value, which can be null only if its declaration or the code that sets it allows that. */
export function memberValue(object: Unknown, name: string, member: ClassMember | null, type: string, run: Run): Value {
  const isComputed = member && isGetter(member) && typeName(type).vague;
  const value = isComputed ? valueOfMember(object, name, run) : fieldOf(object, name);
  if (value) {
    const settled = optionsOf(narrow(value, run.path)).map(({ when, value: it }) => {
      const isPresent =
        it.kind === "unknown" &&
        !it.fields &&
        it.type &&
        !typeName(it.type).pointer &&
        !isTested(it) &&
        !isValueType(it.type, run);
      return { when, value: isPresent ? nullWhen(NEVER, it) : it };
    });
    return choose(settled);
  }
  const declared = derived([object], type || null);
  const isSet = !member || member.facts.value !== undefined || hasModifier(member, /^(required|positional|readonly)$/);
  return isSet && !typeName(type).pointer && !isValueType(type, run) ? nullWhen(NEVER, declared) : declared;
}

function isOmitted(value: Value, { omits, omitsByAttribute, type }: ContractMember, run: Run): Condition {
  if (!omits) return NEVER;
  return optionsOf(value).reduce((sum, { when, value: option }) => {
    const isStruct = isValueType(typeName(type).vague ? (typeOf(option) ?? "") : type, run);
    let omitted = isNull(option, run);
    if (omits === "defaults" && isStruct)
      omitted =
        option.kind === "literal" && typeof option.value !== "string" ? (option.value ? NEVER : ALWAYS) : newAtom();
    // An attribute shows that null is expected, whatever the type says.
    else if (omitsByAttribute && !isStruct && option.kind === "unknown" && !option.fields && omitted === NEVER)
      omitted = newAtom();
    return or(sum, and(when, omitted));
  }, NEVER);
}
