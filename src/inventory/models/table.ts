// What the engine's functions mean. A new one is one row; a row's key lists its names.
import { construct } from "../evaluator/conversion.js";
import type { Call, Meaning, Run } from "../evaluator/run.js";
import type { Value } from "../values/values.js";
import { count, DICTIONARY_METHODS, LIST_METHODS, transform } from "./containers.js";
import { CALLABLE_METHODS, DELEGATE_FUNCTIONS } from "./delegates.js";
import { WRITER_METHODS } from "./json-writer.js";
import { appendBytes, OBJECT_METHODS, REPLY_FUNCTIONS } from "./reply.js";
import { holdsBody, INPUT_METHODS, parsedBody, REQUEST_FUNCTIONS } from "./request.js";
import { CONVERTER_FUNCTIONS } from "./struct-converter.js";
import { COMMON_METHODS, type Rows, TEXT_FUNCTIONS } from "./text.js";

type Table = Map<string, Meaning>;

interface Tables {
  functions: Table;
  common: Table;
  methods: Partial<Record<Value["kind"], Table>>;
}

function tableOf(...groups: Rows[]): Table {
  return new Map(
    groups
      .flatMap(Object.entries<Meaning>)
      .flatMap(([names, meaning]) => names.split(" ").map((name): [string, Meaning] => [name, meaning])),
  );
}

let built: Tables | undefined;

/** Built on first use, because the rows and the evaluator import each other. */
function tables(): Tables {
  built ??= {
    functions: tableOf(TEXT_FUNCTIONS, DELEGATE_FUNCTIONS, REQUEST_FUNCTIONS, REPLY_FUNCTIONS, CONVERTER_FUNCTIONS, {
      "UE_ARRAY_COUNT ARRAY_COUNT GetNum std::size": count,
      "Algo::Transform": transform,
    }),
    common: tableOf(COMMON_METHODS, { "Num Len": count }),
    methods: {
      list: tableOf(LIST_METHODS),
      dictionary: tableOf(DICTIONARY_METHODS, OBJECT_METHODS),
      unknown: tableOf(OBJECT_METHODS),
      input: tableOf(INPUT_METHODS),
      writer: tableOf(WRITER_METHODS),
      delegate: tableOf(CALLABLE_METHODS),
      closure: tableOf(CALLABLE_METHODS),
      callback: tableOf(CALLABLE_METHODS),
    },
  };
  return built;
}

export function engineMethod(call: Call, run: Run): Value | undefined {
  const { methods, common } = tables();
  const receiver = call.receiver?.value;
  if (!receiver) return undefined;
  const appended = call.name === "Append" && appendBytes(call, run);
  if (appended) return appended;
  // What a function out of sight made of the body, and is then asked for fields, is the body as JSON.
  const body =
    receiver.kind === "unknown" &&
    /^(Try)?Get\w+Field$|^Has\w*Field$/.test(call.name) &&
    holdsBody(receiver) &&
    parsedBody(run);
  if (body) return methods.input?.get(call.name)?.({ ...call, receiver: { value: body } }, run);
  return methods[receiver.kind]?.get(call.name)?.(call, run) ?? common.get(call.name)?.(call, run);
}

const TYPE_LIKE = /^([FT][A-Z]+[a-z]\w*|FUTF8ToTCHAR|FTCHARToUTF8|u?int\d+|E[A-Z]\w+Codes)$/;

/** `isDeclared`: the project declares this function, so it is no method of an engine class. */
export function engineFunction(call: Call, isDeclared: boolean, run: Run): Value | undefined {
  const { functions } = tables();
  const { name, typeArguments } = call;
  const qualifier =
    call.qualifier && /^F?\w*WriterFactory$/.test(call.qualifier) ? "TJsonWriterFactory" : call.qualifier;
  const row = (qualifier && functions.get(`${qualifier}::${name}`)) || functions.get(name);
  const value =
    (run.program.language === "cpp" ? row?.(call, run) : undefined) ??
    (isDeclared && !/^(Get|IsValid)$/.test(name) ? undefined : engineMethod(call, run));
  if (value || call.receiver || call.throughValue || run.program.language !== "cpp" || !TYPE_LIKE.test(name))
    return value;
  return construct(typeArguments.length > 0 ? `${name}<${typeArguments.join(", ")}>` : name, call.args, run);
}
