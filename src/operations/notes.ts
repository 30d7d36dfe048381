// The notes beside an operation's schemas: its failures, and everything that could not be determined.
import { contentNotes } from "./content-notes.js";
import { fieldsOf, innermost } from "./fields.js";
import type { Operation } from "./operation.js";

type NoteInput = Omit<Operation, "notes">;

export function notesOf(operation: NoteInput): string[] {
  const failures = operation.route.endpoint.behaviour?.failures ?? [];
  const notes = [
    ...failures.map((message) =>
      message ? `Replies with a failure when: ${message}` : "Replies with a failure that has no message.",
    ),
    ...routeNotes(operation),
    ...handlerNotes(operation),
    ...requestNotes(operation),
    ...contentTypeNotes(operation),
    ...replyNotes(operation),
  ];
  return [...new Set(notes)];
}

function* routeNotes({ route, verbs, transport }: NoteInput): Iterable<string> {
  if (route.path === null) yield "The path could not be determined.";
  if (route.verbs === null) yield "The verb could not be determined.";
  else if (verbs.length === 0) yield "The route is bound to no verb.";
  if (verbs.length > 1) yield `Also accepts: ${verbs.slice(1).join(", ")}`;
  if (transport === "body" && verbs.length === 1 && verbs[0] === "GET") {
    yield "The handler reads a body, but the engine refuses a GET that has one.";
  }
}

function* handlerNotes({ route: { endpoint } }: NoteInput): Iterable<string> {
  if (endpoint.stub) yield "The handler is an unfinished stub.";
  if (endpoint.behaviour) {
    yield* endpoint.behaviour.notes;
    return;
  }
  const handler = endpoint.handler ? `The body of ${endpoint.handler}` : "The handler";
  yield `${handler} was not found, so the reply is unknown and the request lists only the declared parameters.`;
  if (endpoint.note) yield endpoint.note;
}

function* requestNotes({ route, parameters }: NoteInput): Iterable<string> {
  const { behaviour } = route.endpoint;
  if ("descriptors" in route && !route.descriptorsKnown) yield "Not every declared parameter could be determined.";
  if (behaviour && !behaviour.readsKnown) yield "The handler may read more parameters than are listed.";
  for (const { name, shape, source } of parameters) {
    if (source === null && behaviour?.readsKnown) yield `The parameter "${name}" is declared but never read.`;
    for (const field of fieldsOf(shape, name)) {
      yield* contentNotes(`parameter "${field.path}"`, field.shape);
      if (innermost(field.shape).kind !== "unknown") continue;
      yield `The ${field.shape.kind === "array" ? "element " : ""}type of the parameter "${field.path}" is unknown.`;
    }
  }
}

/** Whether every success reply with a body has a content type other than JSON. */
export function isNeverJson({ route, reply }: NoteInput): boolean {
  const hasOthers = Boolean(route.endpoint.behaviour?.otherContentTypes.length);
  return hasOthers && (reply === null || (reply.kind === "leaf" && reply.type === "string"));
}

function* contentTypeNotes(operation: NoteInput): Iterable<string> {
  const types = operation.route.endpoint.behaviour?.otherContentTypes.join(" or ");
  if (!types) return;
  yield isNeverJson(operation)
    ? `The reply is not JSON: its content type is ${types}.`
    : `Some replies are not JSON: their content type is ${types}.`;
}

function* replyNotes({ route, reply }: NoteInput): Iterable<string> {
  const { behaviour } = route.endpoint;
  if (!behaviour || !reply) return;
  if (reply.kind === "unknown") {
    yield "The reply could not be determined.";
    return;
  }
  if (!behaviour.replyKnown) yield "The handler may send other replies than the one shown.";
  for (const { path, shape } of [{ path: "", shape: reply }, ...fieldsOf(reply).filter(({ path }) => path !== "")]) {
    const inner = innermost(shape);
    const subject = path ? `reply field "${path}"` : "reply";
    if (inner.kind === "unknown") yield `The ${inner === shape ? "" : "element "}type of the ${subject} is unknown.`;
    if (inner.kind === "object" && inner.open && !inner.rest)
      yield `The ${subject} may have more fields than are listed.`;
    yield* contentNotes(subject, shape);
  }
}
