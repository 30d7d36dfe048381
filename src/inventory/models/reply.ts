// Building a reply: JSON objects, their text, and the response that carries it.
import { setEntry } from "../evaluator/conversion.js";
import { escapeValue } from "../evaluator/escape.js";
import { distribute, store } from "../evaluator/guarded-values.js";
import type { FunctionModel, ModelTable } from "../evaluator/models.js";
import type { Call, Run } from "../evaluator/run.js";
import { ALWAYS, newAtom, or, unless } from "../values/conditions.js";
import {
  type Dictionary,
  emptyDictionary,
  flag,
  implicit,
  literal,
  textOf,
  unknown,
  type Value,
} from "../values/values.js";
import { createWriter, write } from "./json-writer.js";
import { asJson, response, SOME_FAILURE } from "./types.js";

const LEAF_SETTERS: Record<string, "string" | "number" | "bool"> = {
  SetStringField: "string",
  SetNumberField: "number",
  SetBoolField: "bool",
};

/** An object from external code still gets the fields that are set here. */
function objectOf({ receiver }: Call, run: Run): Dictionary | undefined {
  if (receiver?.value.kind === "dictionary") return receiver.value;
  if (receiver?.value.kind !== "unknown" || !receiver.cell || receiver.value.fields) return undefined;
  const object = { ...emptyDictionary("FJsonObject"), open: true, base: receiver.value };
  store(receiver.cell, object, run);
  return object;
}

const setField: FunctionModel = (call, run) => {
  const [key, given] = call.args;
  const object = objectOf(call, run);
  if (!object || !given) return undefined;
  const leaf = LEAF_SETTERS[call.name];
  const container =
    call.name === "SetArrayField"
      ? "TArray<FJsonValue>"
      : call.name === "SetObjectField"
        ? "FJsonObject"
        : "FJsonValue";
  setEntry(
    object,
    key?.value,
    leaf ? { kind: "jsonLeaf", type: leaf, value: given.value } : asJson(given.value, container),
    run,
  );
  return unknown("void");
};

export const OBJECT_METHODS: ModelTable = {
  "SetStringField SetNumberField SetBoolField SetArrayField SetObjectField SetField": setField,
};

/** JSON text stays tracked in any buffer that it is copied to. */
export function appendBytes({ receiver, args: [bytes] }: Call, run: Run): Value | undefined {
  if (!receiver?.cell || bytes?.value.kind !== "jsonText") return undefined;
  const { value: buffer, cell } = receiver;
  const isFirst = buffer.kind === "list" ? buffer.items.length === 0 && !buffer.open : /\.Body$/.test(textOf(buffer));
  if (!isFirst) return undefined;
  store(cell, bytes.value, run);
  return unknown("void");
}

/** Writing JSON does not fail in practice, but the code that handles a failure is still read. */
export function succeedsInPractice(run: Run): Value {
  const succeeds = newAtom();
  run.uncertain = or(run.uncertain, unless(run.path, succeeds));
  return flag(succeeds);
}

function serialize({ args }: Call, run: Run): Value | undefined {
  const writer = args.find(({ value }) => value.kind === "writer")?.value;
  if (writer?.kind !== "writer" || !args[0]) return undefined;
  const key = args[1]?.value === writer ? undefined : args[1]?.value;
  distribute(args[0].value, run, (value) => {
    // The text may contain any key of the request.
    if (value.kind === "input") escapeValue({ value }, null, run);
    // A task also sends the fields that code which is evaluated after it adds.
    const isFinal = value.kind === "dictionary" && run.deferring === 0;
    const snapshot = isFinal ? { ...value, entries: [...value.entries] } : asJson(value, "FJsonObject");
    return write(writer, key, snapshot, run);
  });
  return succeedsInPractice(run);
}

function objectWith(fields: Record<string, Value | undefined>): Dictionary {
  const entries = Object.entries(fields).flatMap(([key, value]) => (value ? [{ key, value, when: ALWAYS }] : []));
  return { ...emptyDictionary("FJsonObject"), entries };
}

const leaf = (type: "string" | "bool", value: Value): Value => ({ kind: "jsonLeaf", type, value });

export const REPLY_FUNCTIONS: ModelTable = {
  "TJsonWriterFactory::Create": createWriter,
  "FJsonSerializer::Serialize": serialize,
  StringCast: ({ args: [text] }) => (text?.value.kind === "jsonText" ? text.value : undefined),
  // `fatal` is only sent by engines that take it, so it is listed where the code passes it.
  CreateSimpleResponse: ({ args: [ok, text, fatal] }) =>
    ok &&
    response(
      literal(200),
      objectWith({
        succeeded: leaf("bool", ok.value),
        value: leaf("string", text?.value ?? implicit("")),
        fatal: fatal && leaf("bool", fatal.value),
      }),
    ),
  "FHttpServerResponse::Create": ({ args }) => response(literal(200), args[0]?.value ?? null, args[1]?.value),
  "FHttpServerResponse::Ok": () => response(literal(204), null),
  "FHttpServerResponse::Error": ({ args: [status, code, message] }) => {
    const failing =
      status?.value.kind === "literal" && Number(status.value.value) >= 300 ? status.value : literal(SOME_FAILURE);
    return response(
      failing,
      objectWith({
        errorCode: leaf("string", implicit("")),
        errorMessage: leaf("string", (message ?? code)?.value ?? implicit("")),
      }),
    );
  },
};
