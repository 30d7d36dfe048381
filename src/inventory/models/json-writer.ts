// `TJsonWriter`: a cursor that moves through the document as it is written.
import { setEntry } from "../evaluator/conversion.js";
import { distribute, narrow, store } from "../evaluator/guarded-values.js";
import type { FunctionModel, ModelTable } from "../evaluator/models.js";
import type { Call, Run } from "../evaluator/run.js";
import {
  type Cursor,
  cellOf,
  emptyDictionary,
  emptyList,
  literal,
  unknown,
  type Value,
  type ValueOf,
} from "../values/values.js";
import { asJson } from "./types.js";

type Writer = ValueOf<"writer">;

export const createWriter: FunctionModel = ({ args }, run) => {
  const documents = emptyList(null);
  const target = args[0]?.cell;
  if (target) store(target, { kind: "jsonText", documents }, run);
  return { kind: "writer", cursor: cellOf({ kind: "cursor", container: documents, parent: null }, "auto", run.path) };
};

/** Applies `step` wherever the writer can be, and moves it to the place that `step` gives. */
function advance({ cursor }: Writer, run: Run, step: (at: Cursor) => Value): Value {
  const before = narrow(cursor.value, run.path);
  const after = distribute(before, run, (at) => (at.kind === "cursor" ? step(at) : at));
  if (after !== before) store(cursor, after, run);
  return unknown("void");
}

/** Returns the cursor for what comes next. */
function put(at: Cursor, key: Value | undefined, value: Value, run: Run): Cursor {
  if (at.container.kind === "dictionary") setEntry(at.container, key ?? at.key, value, run);
  else at.container.items.push({ when: run.path, value });
  return at.key ? (at.parent as Cursor) : at;
}

/** With `isFlat`, the members of the value go into the object that is being written. */
export function write(writer: Writer, key: Value | undefined, value: Value, run: Run, isFlat = false): Value {
  return advance(writer, run, (at) => {
    if (!isFlat || at.container.kind !== "dictionary" || value.kind !== "unknown") return put(at, key, value, run);
    at.container.open ||= at.container.base !== undefined;
    at.container.base = value;
    return at;
  });
}

export function loseTrackOfWriter(writer: Writer, run: Run): void {
  advance(writer, run, (at) => {
    at.container.open = true;
    return at;
  });
}

const onWriter =
  (model: (writer: Writer, call: Call, run: Run) => Value): FunctionModel =>
  (call, run) =>
    model(call.receiver?.value as Writer, call, run);

export const WRITER_METHODS: ModelTable = {
  "WriteObjectStart WriteArrayStart": onWriter((writer, { name, args }, run) =>
    advance(writer, run, (at) => {
      const container = name === "WriteObjectStart" ? emptyDictionary("FJsonObject") : emptyList(null);
      return { kind: "cursor", container, parent: put(at, args[0]?.value, container, run) };
    }),
  ),
  "WriteObjectEnd WriteArrayEnd": onWriter((writer, _, run) => advance(writer, run, (at) => at.parent ?? at)),
  WriteIdentifierPrefix: onWriter((writer, { args }, run) =>
    advance(writer, run, (at) => ({ ...at, parent: at, key: args[0]?.value })),
  ),
  WriteValue: onWriter((writer, { args }, run) =>
    write(writer, args.at(-2)?.value, asJson(args.at(-1)?.value ?? unknown(), ""), run),
  ),
  WriteRawJSONValue: onWriter((writer, { args }, run) => {
    const text = args.at(-1)?.value;
    const [document, other] = text?.kind === "jsonText" && !text.documents.open ? text.documents.items : [];
    return write(writer, args.at(-2)?.value, document && !other ? document.value : unknown(), run);
  }),
  WriteNull: onWriter((writer, { args }, run) => write(writer, args[0]?.value, literal(null), run)),
  Close: () => unknown("bool"),
};
