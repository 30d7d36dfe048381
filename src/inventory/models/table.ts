// Finds the model of an engine function or method.

import { construct } from "../evaluator/construction.js";
import { staticTypeOf } from "../evaluator/dispatch.js";
import type { FunctionModel, ModelTable } from "../evaluator/models.js";
import { markWeak } from "../evaluator/predicates.js";
import type { Call, Run } from "../evaluator/run.js";
import { type Callee, signatureOf } from "../symbols/overloads.js";
import { typeName } from "../symbols/type-names.js";
import type { FunctionPlace } from "../types.js";
import { typeOf, type Value } from "../values/values.js";
import { count, DICTIONARY_METHODS, LIST_METHODS, transform } from "./containers.js";
import { CORE_FUNCTIONS, POINTER_METHODS } from "./core.js";
import { CALLABLE_METHODS, DELEGATE_FUNCTIONS } from "./delegates.js";
import { builderMethod } from "./dom-builder.js";
import { ENUM_FUNCTIONS, ENUM_METHODS } from "./enums.js";
import { EMPTY_BODY_METHODS, INPUT_METHODS } from "./json-getters.js";
import { WRITER_METHODS } from "./json-writer.js";
import { fillHolder, OPTIONAL_FUNCTIONS, OPTIONAL_METHODS } from "./optionals.js";
import { PARSING_FUNCTIONS, PARSING_METHODS } from "./parsing.js";
import { REFLECTION_FUNCTIONS, REFLECTION_METHODS } from "./reflection.js";
import { appendBytes, OBJECT_METHODS, REPLY_FUNCTIONS } from "./reply.js";
import { containsBody, parsedBody, REQUEST_FUNCTIONS } from "./request.js";
import { SCHEDULING_FUNCTIONS, SCHEDULING_METHODS } from "./schedulers.js";
import { ITERATOR_METHODS, release, STORED_CONTAINER_METHODS, SWAPPING_FUNCTIONS } from "./stored-containers.js";
import { CONVERTER_FUNCTIONS, SERIALIZABLE_METHODS } from "./struct-converter.js";
import { TEXT_FUNCTIONS, TEXT_METHODS } from "./text.js";

type Table = Map<string, FunctionModel>;

/** Models that share a name are tried in turn. */
function tableOf(...groups: ModelTable[]): Table {
  const table: Table = new Map();
  for (const [names, model] of groups.flatMap(Object.entries<FunctionModel>))
    for (const name of names.split(" ")) {
      const earlier = table.get(name);
      table.set(name, earlier ? (call, run) => earlier(call, run) ?? model(call, run) : model);
    }
  return table;
}

const FUNCTIONS = tableOf(
  CORE_FUNCTIONS,
  TEXT_FUNCTIONS,
  PARSING_FUNCTIONS,
  DELEGATE_FUNCTIONS,
  REQUEST_FUNCTIONS,
  REPLY_FUNCTIONS,
  CONVERTER_FUNCTIONS,
  SCHEDULING_FUNCTIONS,
  SWAPPING_FUNCTIONS,
  ENUM_FUNCTIONS,
  REFLECTION_FUNCTIONS,
  OPTIONAL_FUNCTIONS,
  {
    "UE_ARRAY_COUNT ARRAY_COUNT GetNum std::size": count,
    "Algo::Transform Algo::TransformIf": transform,
  },
);
/** These replace what a variable holds, whatever kind of value that is, so they are tried first. */
const METHODS_OF_VARIABLES = tableOf({ "Emplace Reset": fillHolder, Append: appendBytes });
const METHODS_OF_ANY_VALUE = tableOf(POINTER_METHODS, TEXT_METHODS, PARSING_METHODS, {
  "Num Len": count,
  "Reset Unbind Emplace": release,
});
const METHODS: Partial<Record<Value["kind"], Table>> = {
  list: tableOf(LIST_METHODS),
  dictionary: tableOf(EMPTY_BODY_METHODS, DICTIONARY_METHODS, OBJECT_METHODS),
  unknown: tableOf(
    OBJECT_METHODS,
    SCHEDULING_METHODS,
    STORED_CONTAINER_METHODS,
    ITERATOR_METHODS,
    ENUM_METHODS,
    REFLECTION_METHODS,
    SERIALIZABLE_METHODS,
    OPTIONAL_METHODS,
  ),
  input: tableOf(INPUT_METHODS),
  writer: tableOf(WRITER_METHODS),
  delegate: tableOf(CALLABLE_METHODS),
  closure: tableOf(CALLABLE_METHODS),
  callback: tableOf(CALLABLE_METHODS),
};

export const isContainerMethod = (name: string): boolean => METHODS.list?.has(name) ?? false;

export function engineMethod(call: Call, run: Run): Value | undefined {
  const receiver = call.receiver?.value;
  if (!receiver) return undefined;
  if (`${call.receiver?.cell?.type} ${typeOf(receiver)}`.includes("TWeak")) markWeak(receiver, run);
  const filled = METHODS_OF_VARIABLES.get(call.name)?.(call, run);
  if (filled) return filled;
  const built = (receiver.kind === "list" || receiver.kind === "dictionary") && builderMethod(call, run);
  if (built) return built;
  // If fields are read from what an external function made of the body, that is the parsed body.
  const body =
    receiver.kind === "unknown" &&
    /^(Try)?Get\w+Field$|^Has\w*Field$/.test(call.name) &&
    containsBody(receiver) &&
    parsedBody(run);
  if (body) return METHODS.input?.get(call.name)?.({ ...call, receiver: { value: body } }, run);
  return METHODS[receiver.kind]?.get(call.name)?.(call, run) ?? METHODS_OF_ANY_VALUE.get(call.name)?.(call, run);
}

const TYPE_LIKE = /^([FT][A-Z]+[a-z]\w*|FUTF8ToTCHAR|FTCHARToUTF8|u?int\d+|E[A-Z]\w+Codes)$/;

const isOfEngine = ({ file }: FunctionPlace): boolean =>
  /Engine\/Source\/Runtime\/(Core|CoreUObject|Json\w*|Online\/HTTPServer)\//.test(file);

/** A scanned definition runs instead of the model, unless it is the modelled function or an overload for other types. */
function replacesModel(place: FunctionPlace, { args: [first] }: Call, run: Run): boolean {
  const { facts } = place;
  // A copy of `CreateRouteHandle` still marks a handler as guarded.
  if (facts.name === "CreateRouteHandle" || isOfEngine(place)) return false;
  if (!first || !/^Lex\w+String$/.test(facts.name)) return true;
  const taken = typeName(run.symbols.qualify(facts.parameters[0]?.type ?? "", place));
  const given = typeName(run.qualify(staticTypeOf(first, run)));
  return taken.leaf !== null || taken.vague || given.vague || given.name === taken.name || given.name === "TEnumAsByte";
}

export function engineFunction(call: Call, declared: Callee | null, run: Run): Value | undefined {
  if (declared?.definition && replacesModel(declared.definition, call, run)) return undefined;
  const { name, typeArguments, args } = call;
  const qualifier = call.qualifier?.replace(/^\w*(Writer|Reader)Factory$/, "TJson$1Factory");
  const row = (qualifier && FUNCTIONS.get(`${qualifier}::${name}`)) || FUNCTIONS.get(name);
  const value =
    (run.symbols.language === "cpp" ? row?.(call, run) : undefined) ??
    (declared && !/^(Get|IsValid)$/.test(name) && !isOfEngine(signatureOf(declared))
      ? undefined
      : engineMethod(call, run));
  if (value || call.receiver || call.throughValue || run.symbols.language !== "cpp" || !TYPE_LIKE.test(name))
    return value;
  const type = qualifier === "FJsonDomBuilder" ? `${qualifier}::${name}` : name;
  return construct(typeArguments.length > 0 ? `${type}<${typeArguments.join(", ")}>` : type, args, run);
}
