// Whether the replies that arrive fit the document.
import type { Schema } from "../../../../src/document/json.js";
import type { Call, Reply, Subject } from "../calls.js";
import type { Json } from "../inputs.js";
import type { Mismatch } from "../report.js";

const FAILURE_NOTE = "Replies with a failure when: ";

const isObject = (json: Json | undefined): json is Record<string, Json> =>
  typeof json === "object" && json !== null && !Array.isArray(json);

function contentOf({ body, contentType }: Reply): Json {
  return contentType === "application/json" ? JSON.parse(body) : body;
}

/** Null for a success. */
function failureMessageOf(reply: Reply): string | null {
  const content = contentOf(reply);
  const fields = isObject(content) ? content : {};
  const isFailure = reply.status < 200 || reply.status > 299 || fields.succeeded === false || fields.success === false;
  return isFailure ? String(fields.errorMessage ?? fields.error ?? fields.value ?? reply.body) : null;
}

export const successesOf = ({ replies }: Call): Reply[] => replies.filter((reply) => failureMessageOf(reply) === null);

/** A leaf's type, or null for an array or a map of fields. */
const leafType = (schema: Schema): string | null =>
  "type" in schema && typeof schema.type === "string" ? schema.type : null;

export function hasUnknown(schema: Schema): boolean {
  const type = leafType(schema);
  return type ? type === "unknown" || type === "object" : Object.values(schema).some(hasUnknown);
}

function typeOf(json: Json): string {
  if (typeof json === "number") return Number.isInteger(json) ? "integer" : "number";
  if (typeof json === "boolean") return "bool";
  return Array.isArray(json) ? "array" : typeof json;
}

interface Pairing {
  path: string;
  sent: string;
  /** Null where the schema has no such key. */
  documented: string | null;
}

function* pairings(json: Json, schema: Schema | undefined, path: string): Iterable<Pairing> {
  const documented = schema ? (leafType(schema) ?? (Array.isArray(schema) ? "array" : "object")) : null;
  yield { path, sent: typeOf(json), documented };
  if (!schema || leafType(schema)) return;
  if (Array.isArray(schema)) {
    if (Array.isArray(json)) for (const item of json) yield* pairings(item, schema[0], `${path}[]`);
  } else if (isObject(json)) {
    const fields = schema as Record<string, Schema>;
    for (const [key, value] of Object.entries(json)) yield* pairings(value, fields[key], `${path}.${key}`);
  }
}

export function* successMismatches({ analysis, calls }: Subject): Iterable<Mismatch> {
  const { schema } = analysis.document.response;
  const seen = calls.flatMap((call) =>
    successesOf(call)
      .filter(({ body }) => body !== "")
      .flatMap((reply) => [...pairings(contentOf(reply), schema, "reply")].map((pairing) => ({ ...pairing, call }))),
  );
  // A double that the grammar writes is whole only when it was read from an absent key, so other calls show a fraction.
  const fractional = new Set(seen.filter(({ sent }) => sent === "number").map(({ path }) => path));
  for (const { path, sent, documented, call } of seen) {
    const type = fractional.has(path) ? "number" : sent;
    if (documented === type || documented === "unknown") continue;
    yield {
      kind: documented ? `${type} is documented as ${documented}` : "a key is not in the schema",
      expected: `${path} is ${type} in ${JSON.stringify(schema)}`,
      call,
    };
  }
}

export function* failureMismatches({ analysis, calls }: Subject): Iterable<Mismatch> {
  const notes = analysis.document.notes ?? [];
  const messages = notes.filter((note) => note.startsWith(FAILURE_NOTE)).map((note) => note.slice(FAILURE_NOTE.length));
  for (const call of calls) {
    for (const message of call.replies.map(failureMessageOf)) {
      // An ellipsis stands for a number that is formatted into the message.
      if (message === null || messages.includes(message) || messages.includes(message.replace(/(?<= at )\d+$/, "…")))
        continue;
      yield { kind: "a message is not in the notes", expected: `"${message}" is in ${JSON.stringify(notes)}`, call };
    }
  }
}
