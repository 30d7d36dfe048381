// One request and its replies, as a handler is evaluated.

import type { Task } from "../evaluator/deferred.js";
import { distribute, narrow } from "../evaluator/guarded-values.js";
import { isTested, truth } from "../evaluator/predicates.js";
import type { Run } from "../evaluator/run.js";
import { RequestState } from "../models/request-state.js";
import type { FunctionPlace } from "../types.js";
import { and, type Condition, NEVER, newAtom, or, overlap, unless } from "../values/conditions.js";
import type { Input } from "../values/input.js";
import { optionsOf, stringOf, unknown, type Value, type ValueOf } from "../values/values.js";
import { Completion } from "./completion.js";
import { Forwarding } from "./forwarding.js";

export interface Reply {
  when: Condition;
  /** The part of `when` on which it is a success. */
  success: Condition;
  /** Null for a reply without one. */
  body: Value | null;
  status: Value;
  /** Null when it is not known. */
  contentType: string | null;
}

/** Keys that mark a reply with status 200 as a failure when they are false. */
const OUTCOME_KEY = /^(succeeded|success|ok|WasSuccessful)$/i;

export class Exchange extends RequestState {
  readonly forwarding = new Forwarding();
  readonly replies: Reply[] = [];
  readonly completion = new Completion();
  replyKnown = true;
  /** The paths on which the reply is not known. */
  unknownReplyPaths = NEVER;
  /** Every function that was evaluated, in order. */
  readonly entered: FunctionPlace[] = [];
  /** The tasks that were evaluated and did not have the callback. */
  readonly earlierTasks: { task: Task; when: Condition }[] = [];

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

  markReplyUnknown(path: Condition, note: string): void {
    this.unknownReplyPaths = or(this.unknownReplyPaths, path);
    this.replyKnown = false;
    this.notes.add(note);
  }

  markUnread(note: string, run: Run): void {
    this.markReadsUnknown(note);
    this.replyKnown = false;
    this.completion.doubts.push({ ...run.place, cause: "unread", reason: note, when: run.path });
  }

  /** Returns a function that forgets the replies, faults and notes that are recorded from here on. */
  checkpoint(): () => void {
    const { replies, completion, earlierTasks, replyKnown, readsKnown, unknownReplyPaths } = this;
    const lists = [
      replies,
      earlierTasks,
      completion.candidates,
      completion.doubts,
      completion.returns,
      completion.tasks,
    ];
    const lengths = lists.map(({ length }) => length);
    const notes = this.notes.size;
    return () => {
      for (const [index, list] of lists.entries()) list.length = lengths[index] as number;
      for (const note of [...this.notes].slice(notes)) this.notes.delete(note);
      Object.assign(this, { replyKnown, readsKnown, unknownReplyPaths });
    };
  }
}

/** `OnComplete(response)`. */
export function complete(exchange: Exchange, response: Value | undefined, run: Run): Value {
  exchange.completion.complete(run);
  distribute(response ?? unknown(), run, (option) => {
    if (option.kind === "response") {
      const reply = replyOf(option, run);
      exchange.replies.push(reply);
      exchange.forwarding.repliesItself ||= !exchange.inHandler && reply.success !== NEVER;
    } else if (option.kind !== "literal") {
      run.demand(option);
      const { file, line } = run.place;
      exchange.markReplyUnknown(run.path, `The reply that is sent at ${file}:${line} could not be determined.`);
    }
    return undefined;
  });
  return unknown("void");
}

function replyOf({ fields }: ValueOf<"response">, run: Run): Reply {
  const status = narrow(fields.get("Code")?.value ?? unknown(), run.path);
  const written = fields.get("Body")?.value;
  const body = written ? narrow(written, run.path) : null;
  const contentType = stringOf(narrow(fields.get("ContentType")?.value ?? unknown(), run.path));
  let failure = body ? saysItFailed(body, run) : NEVER;
  for (const { when, value } of optionsOf(status)) {
    if (value.kind === "literal" && (Number(value.value) < 200 || Number(value.value) > 299))
      failure = or(failure, when);
  }
  return { when: run.path, success: unless(run.path, failure), body, status, contentType };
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

/** Records what the handler returns on the current paths. */
export function noteReturn(exchange: Exchange, result: Value, run: Run): void {
  const { completion } = exchange;
  const paths = unless(run.path, run.ended);
  for (const { when, value } of optionsOf(result)) {
    const here = and(paths, when);
    if (here === NEVER) continue;
    // An unknown call may always return the same value, so it proves no fault.
    const accepts = value.kind === "unknown" && !isTested(value) ? newAtom({ hidden: true }) : truth(value, run);
    completion.returns.push({ accepts: and(here, accepts), declines: unless(here, accepts), place: run.place });
  }
}
