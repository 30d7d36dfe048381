// The methods that read a key or a value of the request, from its JSON or its URL.
import { eachKey, merge, store, under } from "../evaluator/guarded-values.js";
import { someElement } from "../evaluator/lists.js";
import type { FunctionModel, ModelTable } from "../evaluator/models.js";
import type { Argument, Call, Run } from "../evaluator/run.js";
import { typeName } from "../symbols/type-names.js";
import { ALWAYS, type Condition, implies, NEVER, newAtom, not, or, overlap, unless } from "../values/conditions.js";
import { childOf, elementOf, type Input, type InputType, inputValue, noteDefaults, readAs } from "../values/input.js";
import {
  type Dictionary,
  derived,
  emptyDictionary,
  emptyList,
  FROM_INPUT,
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

export function taken(input: Input, type: InputType, run: Run, isStrings = false): InputValue {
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
export function lookUp(parent: Input, key: Value | undefined, otherwise: Value, run: Run): Value {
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
