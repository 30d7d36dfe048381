// Reading a request: its body as JSON, its query and its path.

import { choose, eachKey, merge, store, under } from "../evaluator/guarded-values.js";
import { someElement } from "../evaluator/lists.js";
import type { FunctionModel, ModelTable } from "../evaluator/models.js";
import { declaredType } from "../evaluator/names.js";
import type { Argument, Call, Run } from "../evaluator/run.js";
import { typeName } from "../symbols/type-names.js";
import {
  ALWAYS,
  and,
  type Condition,
  implies,
  NEVER,
  newAtom,
  not,
  or,
  overlap,
  unless,
} from "../values/conditions.js";
import {
  childOf,
  elementOf,
  type Input,
  type InputType,
  inputValue,
  newInput,
  noteDefaults,
  readAs,
} from "../values/input.js";
import {
  type Dictionary,
  derived,
  emptyDictionary,
  emptyList,
  FROM_INPUT,
  FROM_RAW_INPUT,
  flag,
  type InputValue,
  implicit,
  literal,
  optionsOf,
  stringOf,
  textOf,
  typeOf,
  unknown,
  type Value,
} from "../values/values.js";
import { requestOf } from "./request-state.js";
import { engineMemberType } from "./types.js";

export const C_TYPES: Record<InputType, string> = {
  string: "FString",
  integer: "int32",
  number: "double",
  bool: "bool",
  object: "FJsonObject*",
  array: "TArray<FJsonValue>",
};
const JSON_TYPES: Record<string, InputType> = {
  String: "string",
  Integer: "integer",
  Number: "number",
  Bool: "bool",
  Boolean: "bool",
  Object: "object",
  Array: "array",
  StringArray: "array",
  NumberArray: "array",
  Enum: "string",
};

export function requestMember(object: Value, name: string, run: Run): Value | undefined {
  if (object.kind === "input" && name === "Values") return object;
  if (object.kind === "input") return memberOfStruct(object, name, run);
  if (object.kind !== "request") return undefined;
  const request = requestOf(run);
  if (request && name === "Body") {
    request.touch(request.body);
    return Object.assign(unknown("TArray<uint8>", "Request.Body"), { origin: FROM_RAW_INPUT });
  }
  if (request && /^QueryParam(eter)?s$/.test(name)) {
    return inputValue(request.touch(request.query), "TMap<FString, FString>");
  }
  if (request && name === "PathParams") return inputValue(request.path, "TMap<FString, FString>");
  // One handler may serve several routes, and tell them apart by these.
  if (name === "RelativePath" || name === "Verb")
    return Object.assign(unknown(null, `Request.${name}`), { origin: FROM_INPUT });
  return unknown(name === "Headers" ? "TMap<FString, TArray<FString>>" : null, `Request.${name}`);
}

/** A struct that was filled from the request, such as an element of an array. */
function memberOfStruct(struct: InputValue, name: string, run: Run): Value {
  const owner = run.symbols.typeNamed(struct.type, run.frame);
  const field = run.symbols.findVariable(name, owner, run.frame);
  return derived([struct], field ? declaredType(field, run) : engineMemberType(typeName(struct.type).name, name));
}

export const containsBody = (value: Value | undefined): boolean =>
  value !== undefined && (derived([value], null).origin & FROM_RAW_INPUT) !== 0;

/** The body as a JSON object, which is null when it does not parse. */
export function parsedBody(run: Run): InputValue | undefined {
  const request = requestOf(run);
  if (!request) return undefined;
  request.parsesBody = true;
  return inputValue(request.touch(request.body), "FJsonObject*");
}

/** The part of the request that a value is, or holds as text. */
export function jsonIn(value: Value | undefined, run: Run): InputValue | undefined {
  if (value?.kind !== "input") return containsBody(value) ? parsedBody(run) : undefined;
  const { input, type } = value;
  if (typeName(type).leaf !== "string") return value;
  input.embedded ??= newInput(input.name, "body", input, input.place, and(input.present, newAtom({ fromInput: true })));
  return inputValue(input.embedded, "FJsonObject*");
}

/** Applies `read` to the input under each possible value of the key. */
function atKey(
  parent: Input,
  key: Value | undefined,
  run: Run,
  read: (input: Input) => Value,
  otherwise: string | null,
): Value {
  run.demand(key);
  const request = requestOf(run);
  return eachKey(key, run, (name) => {
    if (name !== null && request) return read(request.touch(childOf(parent, name, run.place)));
    parent.open = true;
    return Object.assign(unknown(otherwise), { origin: FROM_INPUT });
  });
}

function taken(input: Input, type: InputType, run: Run, isStrings = false): InputValue {
  readAs(input, type, run.path);
  if (isStrings) readAs(elementOf(input), "string", NEVER);
  return inputValue(input, isStrings ? "TArray<FString>" : C_TYPES[type], true);
}

/** A getter that assumes that the key is present. */
export function readKey(parent: Input, key: Value | undefined, type: InputType, run: Run): Value {
  const read = (input: Input): Value => {
    input.unguarded = or(input.unguarded, unless(run.path, input.supplied));
    return taken(input, type, run);
  };
  return atKey(parent, key, run, read, C_TYPES[type]);
}

/** A key that was first taken as one type may yet be sent as another. */
function presentAs(input: Input, type: InputType): Condition {
  const isNumeric = (some: InputType): boolean => some === "integer" || some === "number";
  const fits = !input.type || input.type === type || (isNumeric(input.type) && isNumeric(type));
  return fits ? input.present : newAtom({ fromInput: true }, input.present);
}

function tryInto(input: Input, kind: string, target: Argument | undefined, run: Run): Value {
  const held =
    target?.cell && (typeName(target.cell.type).vague ? typeOf(target.value) : run.qualify(target.cell.type));
  const isInteger = kind === "Number" && typeName(held ?? (target && typeOf(target.value)) ?? "").leaf === "integer";
  const type = isInteger ? "integer" : (JSON_TYPES[kind] as InputType);
  const present = presentAs(input, type);
  const value = { ...taken(input, type, run, kind === "StringArray"), fresh: false };
  if (kind === "NumberArray")
    readAs(
      elementOf(input),
      typeName(typeName(held ?? "").args[0] ?? "").leaf === "integer" ? "integer" : "number",
      NEVER,
    );
  const cell = target?.cell;
  if (cell) under(present, run, () => store(cell, value, run));
  const assigned = target && !cell ? run.assignedMembers.get(textOf(target.value)) : undefined;
  if (assigned && implies(run.path, assigned.when))
    noteDefaults(
      [
        { when: present, value },
        { when: not(present), value: assigned.value },
      ],
      run.path,
    );
  // A value inside an array is always there, but may be of another type.
  return flag(present === ALWAYS ? newAtom({ fromInput: true }) : present);
}

const onInput =
  (model: (input: Input, call: Call, run: Run) => Value | undefined): FunctionModel =>
  (call, run) =>
    call.receiver?.value.kind === "input" ? model(call.receiver.value.input, call, run) : undefined;
const kindIn = ({ name }: Call): string => name.replace(/^(TryGet|Get|As)|Field$/g, "");
const typeArgumentOf = ({ typeArguments, args }: Call): InputType | undefined => {
  const written = typeArguments[0] ?? (args[1]?.value.kind === "unknown" ? args[1].value.text : "");
  return JSON_TYPES[written.replace(/^.*::/, "")];
};

/** The value when the key is there, and `otherwise` when it is not. */
function lookUp(parent: Input, key: Value | undefined, otherwise: Value, run: Run): Value {
  const read = (input: Input): Value => {
    const value = parent.source === "body" ? inputValue(input, "FJsonValue*") : taken(input, "string", run);
    return merge(
      [
        { when: input.present, value },
        { when: not(input.present), value: otherwise },
      ],
      run.path,
    );
  };
  return atKey(parent, key, run, read, parent.source === "body" ? null : "FString");
}

const isMapLike = (input: Input): boolean => input.type === "object";

const GETTERS = "GetStringField GetIntegerField GetNumberField GetBoolField GetArrayField GetObjectField";
const TRYING_GETTERS =
  "TryGetStringField TryGetNumberField TryGetBoolField TryGetArrayField TryGetStringArrayField TryGetNumberArrayField TryGetEnumField TryGetObjectField";

export const INPUT_METHODS: ModelTable = {
  [GETTERS]: onInput((input, call, run) =>
    readKey(input, call.args[0]?.value, JSON_TYPES[kindIn(call)] as InputType, run),
  ),
  [TRYING_GETTERS]: onInput((input, call, run) => {
    const found = atKey(
      input,
      call.args[0]?.value,
      run,
      (child) => tryInto(child, kindIn(call), call.args[1], run),
      "bool",
    );
    const cell = call.args[1]?.cell;
    if (cell && optionsOf(found).some(({ value }) => value.kind === "unknown"))
      store(cell, derived([found], cell.type), run);
    return found;
  }),
  "HasField HasTypedField Contains": onInput((input, call, run) => {
    const test = (child: Input): Value => {
      const type = typeArgumentOf(call);
      const present = type ? presentAs(child, type) : child.present;
      child.type ??= type ?? (input.source === "body" ? null : "string");
      return flag(present);
    };
    return isMapLike(input) ? atKey(input, call.args[0]?.value, run, test, "bool") : undefined;
  }),
  "Find TryGetField GetField": onInput((input, { args }, run) =>
    isMapLike(input) ? lookUp(input, args[0]?.value, literal(null), run) : undefined,
  ),
  FindRef: onInput((input, { args }, run) => lookUp(input, args[0]?.value, args[1]?.value ?? implicit(""), run)),
  FindChecked: onInput((input, { args }, run) => readKey(input, args[0]?.value, "string", run)),
  "AsString AsNumber AsBool AsObject AsArray": onInput((input, call, run) =>
    taken(input, JSON_TYPES[kindIn(call)] as InputType, run),
  ),
  "TryGetString TryGetNumber TryGetBool TryGetObject TryGetArray": onInput((input, call, run) =>
    tryInto(input, kindIn(call), call.args[0], run),
  ),
  // Setting a key that was tested for gives it a default. Any other key is not a parameter.
  "SetStringField SetNumberField SetBoolField SetArrayField SetObjectField SetField": onInput(
    (input, { args }, run) => {
      const child = input.children.get(stringOf(args[0]?.value)?.toLowerCase() ?? "");
      if (!child) return undefined;
      child.supplied = or(child.supplied, run.path);
      return unknown("void");
    },
  ),
  "CreateIterator CreateConstIterator": ({ receiver }, run) => receiver?.value && someElement(receiver.value, run),
  IsNull: () => flag(newAtom({ fromInput: true })),
};

/** A new object that stands in for an empty body has no keys. */
const lackingKey =
  (result: (call: Call) => Value): FunctionModel =>
  (call, run) => {
    const object = call.receiver?.value as Dictionary;
    const { entries, open, base } = object;
    const request = requestOf(run);
    if (!request?.touched.has(request.body) || overlap(run.path, request.body.present)) return undefined;
    const key = stringOf(call.args[0]?.value)?.toLowerCase();
    const mayHave = entries.some((entry) => entry.key === null || key === undefined || entry.key.toLowerCase() === key);
    return open || base || mayHave ? undefined : result(call);
  };

function valueWhenAbsent(call: Call): Value {
  const type = JSON_TYPES[kindIn(call)] as InputType;
  if (type === "object") return emptyDictionary("FJsonObject");
  if (type === "array") return emptyList(C_TYPES.array);
  return { ...implicit({ string: "", integer: 0, number: 0, bool: false }[type]), type: C_TYPES[type] };
}

export const EMPTY_BODY_METHODS: ModelTable = {
  [GETTERS]: lackingKey(valueWhenAbsent),
  [`${TRYING_GETTERS} HasField HasTypedField`]: lackingKey(() => flag(NEVER)),
  TryGetField: lackingKey(() => literal(null)),
};

/** The paths on which text that is made from the body can be empty. */
export function whereBodyMayBeEmpty(value: Value, run: Run): Condition {
  const request = containsBody(value) ? requestOf(run) : null;
  return request ? not(request.body.present) : ALWAYS;
}

function deserialize({ args: [reader, target] }: Call, run: Run): Value | undefined {
  if (!target?.cell || /TArray/.test(target.cell.type)) return undefined;
  const options = reader ? optionsOf(reader.value) : [];
  const body = jsonIn(options.find(({ value }) => value.kind === "input")?.value ?? reader?.value, run);
  if (!body) return undefined;
  store(target.cell, body, run);
  return flag(body.input.present);
}

export const REQUEST_FUNCTIONS: ModelTable = {
  "GetJsonObjectFromRequestBody GetJsonBody": ({ args }, run) =>
    args.length === 1 && (args[0]?.value.kind === "request" || containsBody(args[0]?.value))
      ? parsedBody(run)
      : undefined,
  "FJsonSerializer::Deserialize": deserialize,
  "TJsonReaderFactory::Create TJsonReaderFactory::CreateFromView": ({ args: [text] }) =>
    text && optionsOf(text.value).some(({ value }) => value.kind === "input") ? text.value : undefined,
  GetQueryParam: ({ args: [source, key, fallback] }, run) => {
    const request = requestOf(run);
    if (source?.value.kind !== "request" || !request) return undefined;

    const type = typeName((fallback && typeOf(fallback.value)) ?? "").leaf;
    const found = lookUp(request.touch(request.query), key?.value, fallback?.value ?? implicit(""), run);
    if (!type || type === "string") return found;
    // The type of the default picks the overload.
    return choose(
      optionsOf(found).map(({ when, value }) => ({
        when,
        value: value.kind === "input" ? taken(value.input, type, run) : value,
      })),
    );
  },
};
