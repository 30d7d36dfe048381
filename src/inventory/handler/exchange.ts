// One request and its replies, as a handler is evaluated.
import { distribute, narrow } from "../evaluator/guarded-values.js";
import { isTested, truth } from "../evaluator/predicates.js";
import type { Run } from "../evaluator/run.js";
import { RequestState } from "../models/request-state.js";
import type { CompletionFault, Place } from "../types.js";
import { and, type Condition, NEVER, not, or, overlap, unless } from "../values/conditions.js";
import type { Frame } from "../values/frames.js";
import type { Input } from "../values/input.js";
import { optionsOf, unknown, type Value, type ValueOf } from "../values/values.js";
import { Forwarding } from "./forwarding.js";

export interface Reply {
  when: Condition;
  /** The part of `when` on which it is a success. */
  success: Condition;
  /** Null for a reply without one. */
  body: Value | null;
  status: Value;
}

/** A fault, if its path can be taken. */
export interface CandidateFault extends CompletionFault {
  when: Condition;
}

/** Keys that mark a reply with status 200 as a failure when they are false. */
const OUTCOME_KEY = /^(succeeded|success)$/i;

export class Exchange extends RequestState {
  readonly forwarding = new Forwarding();
  readonly replies: Reply[] = [];
  readonly candidateFaults: CandidateFault[] = [];
  replyKnown = true;
  /** The paths on which `OnComplete` has been called, or given to code that may call it. */
  completed = NEVER;
  escaped = NEVER;
  /** The paths on which a task that always runs always calls it. */
  scheduled = NEVER;
  lastCompletion: Place | null = null;
  /** The paths on which it was given to code that is not followed. */
  unknownReplyPaths = NEVER;
  /** The paths whose return value has been checked. */
  returnChecked = NEVER;
  callbackUses = 0;
  readonly completingFrames = new Set<Frame>();

  get touchesBody(): boolean {
    return this.touched.has(this.body);
  }

  get touchesQuery(): boolean {
    return this.isHandlers(this.query);
  }

  /** If a binding passes on only the request, its own reads, such as a token check, are not the handler's. */
  private isHandlers(input: Input): boolean {
    const byHandler = this.touched.get(input);
    return byHandler !== undefined && (byHandler || !this.forwarding.handler?.isPlain);
  }

  /** Removes the query keys that only the binding reads, and names them. */
  takeReadsOfBinding(): string[] {
    const others = [...this.query.children].filter(([, input]) => !this.isHandlers(input));
    for (const [key] of others) this.query.children.delete(key);
    return others.map(([, input]) => input.name);
  }

  markEscaped(path: Condition, note: string): void {
    this.escaped = or(this.escaped, path);
    this.unknownReplyPaths = or(this.unknownReplyPaths, path);
    this.replyKnown = false;
    this.notes.add(note);
  }

  markUnknown(note: string): void {
    this.markReadsUnknown(note);
    this.replyKnown = false;
  }
}

/** `OnComplete(response)`. */
export function complete(exchange: Exchange, response: Value | undefined, run: Run): Value {
  exchange.lastCompletion = completionPlace(exchange, run);
  checkSecondReply(exchange, run);
  exchange.completed = or(exchange.completed, run.path);
  distribute(response ?? unknown(), run, (option) => {
    if (option.kind === "response") {
      const reply = replyOf(option, run);
      exchange.replies.push(reply);
      exchange.forwarding.repliesItself ||= !exchange.inHandler && reply.success !== NEVER;
    } else if (option.kind !== "literal") {
      run.demand(option);
      exchange.replyKnown = false;
      exchange.unknownReplyPaths = or(exchange.unknownReplyPaths, run.path);
      exchange.notes.add(`The reply that is sent at ${run.place.file}:${run.place.line} could not be determined.`);
    }
    return undefined;
  });
  return unknown("void");
}

/** Records that the reply that was evaluated last will be sent later. */
export function scheduleReply(exchange: Exchange, run: Run): void {
  checkSecondReply(exchange, run);
  exchange.scheduled = or(exchange.scheduled, run.path);
}

function checkSecondReply(exchange: Exchange, run: Run): void {
  const answered = and(run.path, or(exchange.completed, exchange.scheduled));
  addCandidate(exchange, "completes-twice", answered, exchange.lastCompletion ?? run.place);
}

/** A second reply through a shared helper is the fault of the statement that calls the helper. */
function completionPlace(exchange: Exchange, run: Run): Place {
  let place = run.place;
  let isFinal = false;
  for (let frame: Frame | undefined = run.frame; frame; frame = frame.entry?.caller) {
    isFinal ||= frame.isTailCall || exchange.completingFrames.has(frame);
    exchange.completingFrames.add(frame);
    if (!isFinal && frame.entry) place = { file: frame.entry.caller.file, line: frame.entry.call.line };
  }
  return place;
}

function replyOf({ fields }: ValueOf<"response">, run: Run): Reply {
  const status = narrow(fields.get("Code")?.value ?? unknown(), run.path);
  const written = fields.get("Body")?.value;
  const body = written ? narrow(written, run.path) : null;
  let failure = body ? saysItFailed(body, run) : NEVER;
  for (const { when, value } of optionsOf(status)) {
    if (value.kind === "literal" && (Number(value.value) < 200 || Number(value.value) > 299))
      failure = or(failure, when);
  }
  return { when: run.path, success: unless(run.path, failure), body, status };
}

/** The top-level entries of a JSON body, each with the paths on which it is sent. */
export function entriesOf(body: Value, within: Condition): { key: string; when: Condition; value: Value }[] {
  return optionsOf(body).flatMap(({ when, value }) => {
    const here = and(within, when);
    if (here === NEVER) return [];
    if (value.kind === "jsonText")
      return value.documents.items.flatMap((item) => entriesOf(item.value, and(here, item.when)));
    if (value.kind !== "dictionary") return [];
    return value.entries.flatMap(({ key, when: written, value: entry }) =>
      key !== null && overlap(here, written) ? [{ key, when: and(here, written), value: entry }] : [],
    );
  });
}

function saysItFailed(body: Value, run: Run): Condition {
  let failed = NEVER;
  for (const { key, when, value } of entriesOf(body, run.path)) {
    // A later entry of the same key replaces an earlier one.
    if (OUTCOME_KEY.test(key)) failed = or(unless(failed, when), unless(when, truth(value, run)));
  }
  return failed;
}

/** Checks the handler's return value on the current paths for faults. */
export function checkReturn(exchange: Exchange, result: Value, run: Run): void {
  const paths = unless(run.path, exchange.returnChecked);
  exchange.returnChecked = or(exchange.returnChecked, run.path);
  for (const { when, value } of optionsOf(result)) {
    const here = and(paths, when);
    // An unknown call may always return the same value, so it proves no fault.
    if (here === NEVER || (value.kind === "unknown" && !isTested(value))) continue;
    const accepts = truth(value, run);
    const silent = not(or(exchange.completed, exchange.escaped));
    addCandidate(exchange, "never-completes", and(and(here, accepts), silent), run.place);
    addCandidate(exchange, "completes-then-declines", and(unless(here, accepts), exchange.completed), run.place);
  }
}

function addCandidate(exchange: Exchange, kind: CompletionFault["kind"], when: Condition, place: Place): void {
  if (when !== NEVER) exchange.candidateFaults.push({ kind, when, place });
}
