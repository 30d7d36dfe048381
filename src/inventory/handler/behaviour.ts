// Evaluates a bound handler against a symbolic request, and summarises its behaviour.

import { invoke } from "../evaluator/calls.js";
import { templateOf } from "../evaluator/operators.js";
import { type Call, CONDITION_SIZES, implicitCall, type LinkEnvironment, Run } from "../evaluator/run.js";
import { ENGINE_MODELS } from "../models/engine-models.js";
import type { Behaviour, Shape, UnresolvedSymbol } from "../types.js";
import { and, type Condition, NEVER, overlap, TooComplex, unless } from "../values/conditions.js";
import { optionsOf, type Value } from "../values/values.js";
import { Exchange, entriesOf, type Reply } from "./exchange.js";
import { type BindingPlace, faultsOf, tooComplex } from "./faults.js";
import type { Forwarding } from "./forwarding.js";
import { handlerObserver } from "./handler-observer.js";
import { mergeShapes, ReplyShaper } from "./reply-shapes.js";
import { readsOf } from "./request-shapes.js";
import { followStoredCallbacks } from "./stored-replies.js";

export interface Outcome {
  behaviour: Behaviour;
  forwarding: Forwarding;
  unresolved: UnresolvedSymbol[];
}

const CALLS_PER_HANDLER = 5_000;
const MESSAGE_KEY = /^(value|error|message|errorMessage|reason)$/i;

/** A handler that is too complex is evaluated again with less detail. */
export function runHandler(binding: Value, boundIn: BindingPlace, environment: LinkEnvironment): Outcome {
  let outcome = attempt(binding, boundIn, environment, {});
  if (outcome.finished) return outcome;
  if (outcome.run.hasMetGameLogic) outcome = attempt(binding, boundIn, environment, { skipsGameLogic: true });
  if (outcome.finished && outcome.behaviour.replyKnown) return outcome;
  for (const maxConditionSize of CONDITION_SIZES.slice(1)) {
    outcome = attempt(binding, boundIn, environment, { maxConditionSize });
    if (outcome.finished) break;
  }
  return outcome;
}

function attempt(
  binding: Value,
  boundIn: BindingPlace,
  environment: LinkEnvironment,
  limits: Partial<Pick<Run, "maxConditionSize" | "skipsGameLogic">>,
): Outcome & { finished: boolean; run: Run } {
  const exchange = new Exchange({ file: boundIn.function.file, line: boundIn.function.facts.line });
  const observer = handlerObserver(exchange, environment.options.replies);
  const run = new Run(environment, ENGINE_MODELS, observer, boundIn.function, CALLS_PER_HANDLER);
  Object.assign(run, limits);
  Object.assign(run.frame, { stack: [], isBinding: true, isTailCall: true });
  const args: Call["args"] = [{ value: { kind: "request" } }, { value: { kind: "callback" } }];
  const common = { forwarding: exchange.forwarding, unresolved: run.unresolved, run };
  try {
    invoke(binding, implicitCall("", args, "returned"), run);
    followStoredCallbacks(exchange, run);
    return { ...common, behaviour: summarise(exchange, boundIn, run), finished: true };
  } catch (error) {
    if (!(error instanceof TooComplex || error instanceof RangeError)) throw error;
    const nothing = {
      reads: [],
      readsKnown: false,
      reply: { kind: "unknown" } as const,
      failureReply: null,
      replyKnown: false,
      succeeds: false,
      failures: [],
      faults: [],
      otherContentTypes: [],
      unsure: [tooComplex(exchange.body.place)],
    };
    const touches = { readsBody: exchange.touchesBody, readsQuery: exchange.touchesQuery };
    return {
      ...common,
      behaviour: { ...nothing, ...touches, notes: ["The handler is too complex to follow."] },
      finished: false,
    };
  }
}

function summarise(exchange: Exchange, boundIn: BindingPlace, run: Run): Behaviour {
  if (exchange.touchesBody && !exchange.parsesBody)
    exchange.markReadsUnknown("The body is used without being parsed as a JSON object, so its fields are not known.");
  for (const root of [exchange.body, exchange.query]) {
    if (root.open && exchange.readsKnown)
      exchange.markReadsUnknown(`The ${root.source} is read by keys that are only known at run time.`);
  }
  const isExact = !Number.isFinite(run.maxConditionSize);
  const ofBinding = exchange.takeReadsOfBinding();
  if (ofBinding.length > 0) exchange.notes.add(`Before the handler runs, its binding reads: ${ofBinding.join(", ")}.`);
  if (!isExact)
    exchange.notes.add(
      "The handler's conditions are too complex to determine which parameters are required or have defaults.",
    );
  const shaper = new ReplyShaper(run);
  const failureReply = shapeOfFailures(exchange, run);
  const successes = exchange.replies.filter((reply) => reply.success !== NEVER);
  const shaped = successes.map(({ body, success, contentType }) => {
    const shape = body && shaper.body(body, success);
    // JSON is often sent as plain text, and its callers read it all the same.
    const isOther = contentType && !/json/i.test(contentType) && shape?.kind !== "object" && shape?.kind !== "array";
    return { shape, otherType: shape && isOther ? contentType : null };
  });
  const otherContentTypes = [...new Set(shaped.flatMap(({ otherType }) => otherType ?? []))];
  const bodies = shaped.flatMap(({ shape, otherType }) => (otherType ? [] : (shape ?? [])));
  if (bodies.length === 0 && otherContentTypes.length > 0) bodies.push({ kind: "leaf", type: "string" });
  const known = bodies.filter((shape) => shape.kind !== "unknown");
  if (known.length < bodies.length && known.length > 0) {
    exchange.replyKnown = false;
    exchange.notes.add("Some replies have another body, which could not be determined.");
  }
  let reply = (known.length > 0 ? known : bodies).reduce<Shape | null>(mergeShapes, null);
  if (exchange.unknownReplyPaths !== NEVER) reply ??= { kind: "unknown" };
  return {
    readsBody: exchange.touchesBody,
    readsQuery: exchange.touchesQuery,
    reads: readsOf(exchange, run.maxConditionSize),
    readsKnown: exchange.readsKnown,
    reply,
    failureReply,
    replyKnown: exchange.replyKnown && reply?.kind !== "unknown",
    succeeds: successes.length > 0,
    failures: [...new Set(exchange.replies.flatMap(failureMessages))],
    ...faultsOf(exchange, boundIn, run),
    otherContentTypes,
    notes: [...exchange.notes],
  };
}

function shapeOfFailures({ replies }: Exchange, run: Run): Shape | null {
  const shaper = new ReplyShaper(run);
  const wanted = run.unresolved.length;
  const shapes = replies.map(({ when, success, body }) =>
    body && when !== success ? shaper.body(body, unless(when, success)) : null,
  );
  // No document shows these types, so they are not searched for.
  run.unresolved.length = wanted;
  return shapes.reduce(mergeShapes, null);
}

function failureMessages({ when, success, body, status }: Reply): string[] {
  const failure = unless(when, success);
  if (failure === NEVER) return [];
  const entries = body ? entriesOf(body, failure) : [];
  const written = entries.filter(({ key }) => MESSAGE_KEY.test(key));
  const texts = (entries.length > 0 || !body ? written : [{ when: failure, value: body }]).flatMap((entry) =>
    textsOf(entry.value, entry.when),
  );
  if (texts.length > 0) return texts;
  const codes = optionsOf(status).flatMap((option) =>
    option.value.kind === "literal" && overlap(option.when, failure) ? [Number(option.value.value)] : [],
  );
  const failing = codes.filter((code) => code < 200 || code > 299).map((code) => `status ${code}, with no message`);
  // A reply that only passes on a boolean result, with no message, gets no note.
  return failing.length > 0 || success !== NEVER ? failing : ["no message is given"];
}

function textsOf(value: Value, within: Condition): string[] {
  return optionsOf(value).flatMap(({ when, value: option }) => {
    if (!overlap(when, within)) return [];
    if (option.kind === "jsonLeaf") return textsOf(option.value, and(when, within));
    if (option.kind === "dictionary" || option.kind === "jsonText") return [];
    const text = templateOf(option)
      .replace(/[^\t-\uffff]+/g, "…")
      .trim();
    return text === "" ? [] : [text === "…" ? "the message is only known at run time" : text];
  });
}
