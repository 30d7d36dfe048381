// Reading a request: its body as JSON, its query and its path.

import { choose, store } from "../evaluator/guarded-values.js";
import type { ModelTable } from "../evaluator/models.js";
import { declaredType } from "../evaluator/names.js";
import type { Call, Run } from "../evaluator/run.js";
import { typeName } from "../symbols/type-names.js";
import { ALWAYS, and, type Condition, newAtom, not } from "../values/conditions.js";
import { inputValue, newInput } from "../values/input.js";
import {
  derived,
  FROM_INPUT,
  FROM_RAW_INPUT,
  flag,
  type InputValue,
  implicit,
  optionsOf,
  typeOf,
  unknown,
  type Value,
} from "../values/values.js";
import { lookUp, taken } from "./json-getters.js";
import { requestOf } from "./request-state.js";
import { engineMemberType } from "./types.js";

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
