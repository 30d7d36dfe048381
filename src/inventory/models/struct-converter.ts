// Structs to and from JSON: through `FJsonObjectConverter`, and by the methods of `FJsonSerializable`.
import { construct } from "../evaluator/construction.js";
import { convert } from "../evaluator/conversion.js";
import { staticTypeOf } from "../evaluator/dispatch.js";
import { evaluate } from "../evaluator/expressions.js";
import { distribute, narrow, store, under } from "../evaluator/guarded-values.js";
import type { FunctionModel, ModelTable } from "../evaluator/models.js";
import { classOf, fieldCell, unresolvedClasses } from "../evaluator/names.js";
import { truth } from "../evaluator/predicates.js";
import type { Argument, Call, Run } from "../evaluator/run.js";
import { isListType, lastPart, typeName } from "../symbols/type-names.js";
import type { Shape } from "../types.js";
import { ALWAYS, and, type Condition, NEVER, not, or } from "../values/conditions.js";
import { childOf, elementOf, type Input, inputValue, readAs, restOf } from "../values/input.js";
import {
  type Cell,
  derived,
  type Encoding,
  emptyDictionary,
  flag,
  jsonTextOf,
  textOf,
  typeOf,
  type Unknown,
  unknown,
  type Value,
} from "../values/values.js";
import { enumOf, expectEnum } from "./enums.js";
import { write } from "./json-writer.js";
import { succeedsInPractice } from "./reply.js";
import { jsonIn } from "./request.js";
import { requestOf } from "./request-state.js";
import { type JsonMember, jsonMembersOf } from "./struct-members.js";
import { shapeOfStruct, shapeOfType, spellingFor } from "./type-shapes.js";

const STRUCT_CLASS = /^(.*)::Static(Struct|Class)\(\)$|GetClass\(\)$/;
const MAX_DEFAULT_DEPTH = 4;

/** Forms that take `T::StaticStruct()` have the struct as their next argument. */
const withoutClass = (args: Argument[]): Argument[] =>
  args.filter(({ value }) => value.kind !== "unknown" || !STRUCT_CLASS.test(value.text));

/** The converter goes by the type that a variable is declared with, whatever derived struct it refers to. */
function structType({ args, typeArguments, name }: Call, struct: Argument | undefined, run: Run): string {
  const named = args.flatMap(({ value }) => STRUCT_CLASS.exec(textOf(value))?.[1] ?? [])[0];
  const given = name.includes("Array") || name.includes("Formatted") ? undefined : typeArguments[0];
  const type = run.qualify(given ?? named ?? (struct && staticTypeOf(struct, run)) ?? "");
  return typeName(type).pointer && !isListType(typeName(type)) ? typeName(type).path.join("::") : type;
}

function expect(input: Input, shape: Shape): void {
  if (shape.kind === "unknown") return;
  readAs(input, shape.kind === "leaf" ? shape.type : shape.kind, ALWAYS);
  if (shape.kind === "leaf" && shape.enum) input.enum ??= { values: shape.enum, textOf: () => undefined };
  if (shape.kind === "array") expect(elementOf(input), shape.element);
  if (shape.kind !== "object") return;
  input.open ||= shape.open;
  if (shape.rest) expect(restOf(input), shape.rest);
  for (const [key, field] of shape.fields) expect(childOf(input, key, input.place), field);
}

function cellAt(struct: Value, { path }: JsonMember, run: Run): Cell | undefined {
  const [last = "", ...outer] = path.toReversed();
  const holder = outer.reduceRight((value, name) => fieldCell(value, name, run)?.value ?? unknown(), struct);
  return fieldCell(holder, last, run);
}

/** Each member takes the value that was sent, and keeps its own where none was. Returns the paths that send all. */
function fillMembers(input: Input, struct: Value, encoding: Encoding, depth: number, run: Run): Condition {
  let isComplete = ALWAYS;
  for (const member of jsonMembersOf(typeOf(struct) ?? "", encoding, run)?.members ?? []) {
    const cell = cellAt(struct, member, run);
    const child = childOf(input, member.key, run.place);
    isComplete = and(isComplete, child.present);
    if (!cell) continue;
    const enumType = child.enum && enumOf(member.type, run);
    const spelling = enumType && spellingFor(enumType, encoding, run);
    if (spelling) expectEnum(child, enumType, spelling);
    if (member.default) store(cell, convert(evaluate(member.default, run), member.type, run), run);
    const held = narrow(cell.value, run.path);
    const isNested = held.kind === "unknown" && held.fields && child.type === "object" && child.children.size > 0;
    if (isNested && depth < MAX_DEFAULT_DEPTH)
      under(child.present, run, () => fillMembers(child, held, encoding, depth + 1, run));
    else under(child.present, run, () => store(cell, inputValue(child, member.type), run));
    if (!isNested) fillElements(child, member.type, encoding, depth + 1, run);
  }
  return isComplete;
}

/** The structs in an array, a map or an optional start with their initial values too. */
function fillElements(input: Input, type: string, encoding: Encoding, depth: number, run: Run): void {
  const each = input.element ?? input.rest ?? input;
  if (each.children.size === 0 || depth > MAX_DEFAULT_DEPTH) return;
  const { args, path } = typeName(type);
  const struct = each === input ? path.join("::") : args[input.element ? 0 : 1];
  under(each.present, run, () => fillMembers(each, construct(struct ?? "", [], run), encoding, depth, run));
}

/** The paths on which it succeeds, and those on which every member was sent. Null if `source` is not the request's. */
function readInto(
  source: Value,
  target: Argument,
  type: string,
  by: Encoding["by"],
  run: Run,
): [Condition, Condition] | null {
  const isList = isListType(typeName(type));
  const json = jsonIn(source, run);
  if (!json) return null;
  const { input } = json;
  const encoding: Encoding = { by, isRead: true };
  const shape = isList ? shapeOfType(type, encoding, run) : shapeOfStruct(type, encoding, run);
  if (!input.parent) input.place = run.place;
  if (shape.kind === "unknown" || (isList && !input.parent)) {
    const what = isList
      ? "an array, so it has no keys"
      : `${typeName(type).name || "a struct"}, whose members could not be read from the scanned files`;
    input.open = true;
    requestOf(run)?.markReadsUnknown(
      `The ${input.parent ? `parameter "${input.name}"` : "body"} is read into ${what}.`,
    );
    run.demand(target.value);
    return [input.present, ALWAYS];
  }
  expect(input, shape);
  if (!isList) return [input.present, fillMembers(input, target.value, encoding, 0, run)];
  fillElements(input, type, encoding, 0, run);
  if (target.cell) store(target.cell, inputValue(input, type), run);
  return [input.present, ALWAYS];
}

/** Applies `read` to each value that the source can be. One that is not from the request may parse or not. */
function readEach(source: Value, run: Run, read: (option: Value) => Condition | null): Value | undefined {
  let isRead = false;
  const result = distribute(source, run, (option) => {
    const succeeds = read(option);
    isRead ||= succeeds !== null;
    return flag(succeeds ?? (option.kind === "literal" && !option.value ? NEVER : truth(unknown("bool"), run)));
  });
  return isRead ? result : undefined;
}

const toStruct: FunctionModel = (call, run) => {
  const [source, target, , , strict] = withoutClass(call.args);
  if (!source || !target) return undefined;
  const isStrict = strict ? truth(strict.value, run) : NEVER;
  return readEach(source.value, run, (option) => {
    const [parses, isComplete] = readInto(option, target, structType(call, target, run), "converter", run) ?? [];
    return parses ? and(parses, or(not(isStrict), isComplete ?? ALWAYS)) : null;
  });
};

function encoded(struct: Value | undefined, type: string, encoding: Encoding): Unknown {
  return Object.assign(derived(struct ? [struct] : [], type || "FJsonObject"), { encoding });
}

function reflected(call: Call, run: Run): Unknown {
  const [struct] = withoutClass(call.args);
  // Property flags and export callbacks change what is written in ways that are not followed.
  const isCustom = ({ value }: Argument): boolean =>
    /^(closure|delegate)$/.test(value.kind) ||
    /CPF_(?!Transient|Deprecated|None)|CustomExportCallback/.test(`${textOf(value)} ${typeOf(value)}`);
  if (call.args.some(isCustom)) return unknown("FJsonObject");
  const keepsCase = call.args.some(({ value }) => textOf(value).includes("SkipStandardizeCase"));
  return encoded(struct?.value, structType(call, struct, run), { by: "converter", keepsCase });
}

export const CONVERTER_FUNCTIONS: ModelTable = {
  "JsonObjectStringToUStruct JsonObjectToUStruct JsonAttributesToUStruct JsonArrayToUStruct JsonArrayStringToUStruct":
    toStruct,
  "UStructToJsonObjectString UStructToFormattedJsonObjectString": (call, run) => {
    const text = withoutClass(call.args)[1]?.cell;
    if (text) store(text, jsonTextOf(reflected(call, run)), run);
    return succeedsInPractice(run);
  },
  "UStructToJsonObject UStructToJsonAttributes": (call, run) => {
    const object = withoutClass(call.args)[1]?.value;
    if (object?.kind !== "dictionary") return { ...emptyDictionary("FJsonObject"), base: reflected(call, run) };
    object.base = reflected(call, run);
    return succeedsInPractice(run);
  },
};

/** The type of the receiver, if that is known to derive from `FJsonSerializable`. */
function serializable({ receiver }: Call, run: Run): string | null {
  const owner = receiver && classOf(receiver.value, run);
  run.demand(receiver?.value);
  run.unresolved.push(...unresolvedClasses(owner, run));
  const isDerived = owner && run.symbols.lineageOf(owner).some((base) => /JsonSerializable$/.test(lastPart(base)));
  return isDerived ? typeOf(receiver.value) : null;
}

export const SERIALIZABLE_METHODS: ModelTable = {
  "FromJson FromJsonStringView": (call, run) => {
    const { receiver, args } = call;
    const type = serializable(call, run);
    if (!type || !receiver || !args[0]) return undefined;
    return readEach(args[0].value, run, (option) => readInto(option, receiver, type, "serializer", run)?.[0] ?? null);
  },
  "ToJson ToJsonUtf8": (call, run) => {
    const type = serializable(call, run);
    if (!type) return undefined;
    const json = encoded(call.receiver?.value, type, { by: "serializer" });
    const [writer, isFlat] = call.args.map(({ value }) => value);
    if (writer?.kind !== "writer") return jsonTextOf(json);
    return write(writer, undefined, json, run, isFlat !== undefined && truth(isFlat, run) !== NEVER);
  },
};
