// The models of the engine, as the evaluator takes them.

import type { Models } from "../evaluator/models.js";
import { VERBS } from "../types.js";
import type { Value } from "../values/values.js";
import { constructBuilder } from "./dom-builder.js";
import { followConversion } from "./enum-conversions.js";
import { enumeratorNamed, enumeratorOfNumber, looksLikeEnum } from "./enums.js";
import { escapeEngineValue } from "./escape.js";
import { readKey } from "./json-getters.js";
import { typeTrait } from "./reflection.js";
import { requestMember, whereBodyMayBeEmpty } from "./request.js";
import { engineReturnType } from "./return-types.js";
import { engineFunction, engineMethod, isContainerMethod } from "./table.js";
import { ENGINE_STRUCTS, engineConstant, engineMemberType, isEngineType } from "./types.js";

const WRAPPER_TYPE =
  /^(FHttp(RequestHandler|ResultCallback|ServerRequest)|T(Unique)?Function(Ref)?|function|EHttpServer\w+|\w*Delegate|FJsonObjectWrapper|FTCHARToUTF8)$/;

const PARAMETER_PATTERNS: Partial<Record<Value["kind"], RegExp>> = {
  request: /Request\b/,
  callback: /Callback/,
  writer: /Writer/,
  verbs: /Verbs/,
  response: /Response\b/,
  closure: /Handler|Func|Action/,
  delegate: /Handler/,
  function: /^auto|Fn|Func/,
};

/** Engine functions that never give null, a negative count, or an index below `INDEX_NONE`. */
const MINIMUM_RESULTS: [RegExp, number][] = [
  [/^(CastChecked|NewObject)$/, 1],
  [/^(Num|Len)$/, 0],
  [/^IndexOf/, -1],
];

export const ENGINE_MODELS: Models = {
  call: engineFunction,
  method: engineMethod,
  follow: followConversion,
  constant: (name, typeArguments, run) =>
    engineConstant(name) ?? typeTrait(name, typeArguments, run) ?? enumeratorNamed(name, run),
  member: requestMember,
  index: (object, key, run) =>
    object.kind === "input" && object.input.type === "object" ? readKey(object.input, key, "string", run) : undefined,
  operator: (operator, left, right) =>
    left.kind === "verbs" && right.kind === "verbs" && operator === "|"
      ? { kind: "verbs", verbs: VERBS.filter((verb) => left.verbs.includes(verb) || right.verbs.includes(verb)) }
      : undefined,
  construct: (type, args) => ENGINE_STRUCTS.get(type.name)?.construct?.(args) ?? constructBuilder(type, args),
  convert: enumeratorOfNumber,
  whereMayBeEmpty: whereBodyMayBeEmpty,
  escape: escapeEngineValue,
  isDistinctive: ({ kind }) => kind === "request" || kind === "callback" || kind === "delegate",
  isContainerMethod,
  parameterPattern: (value) =>
    value.kind === "list" && !value.type ? /Array|List|Map|\[\]/ : PARAMETER_PATTERNS[value.kind],
  isLibraryType: isEngineType,
  isTrackedType: (written) => /Json|FHttp|FExternal|Verbs/.test(written),
  isWrapperType: (name) => WRAPPER_TYPE.test(name),
  isEnumType: looksLikeEnum,
  isReadOnlyType: (name) => name.startsWith("FExternal"),
  structMembers: (name) => ENGINE_STRUCTS.get(name)?.members,
  memberType: engineMemberType,
  returnType: engineReturnType,
  minimumResult: (name) => MINIMUM_RESULTS.find(([names]) => names.test(name))?.[1],
};
