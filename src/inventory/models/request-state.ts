// The request of the handler that is being evaluated, and what has been read from it.
import type { Observer } from "../evaluator/observer.js";
import type { Run } from "../evaluator/run.js";
import type { Place } from "../types.js";
import { ALWAYS } from "../values/conditions.js";
import { type Input, newInput } from "../values/input.js";

export class RequestState {
  readonly body: Input;
  readonly query: Input;
  readonly path: Input;
  readonly notes = new Set<string>();
  parsesBody = false;
  readsKnown = true;
  /** Whether the handler itself is running, and not the binding around it. */
  inHandler = false;
  /** The body, the query and their keys that were read, each with whether the handler itself read it. */
  readonly touched = new Map<Input, boolean>();

  constructor(place: Place) {
    this.body = newInput("body", "body", null, place);
    this.query = newInput("query", "query", null, place, ALWAYS);
    this.path = newInput("path", "path", null, place);
  }

  touch(input: Input): Input {
    this.touched.set(input, this.inHandler || (this.touched.get(input) ?? false));
    return input;
  }

  markReadsUnknown(note: string): void {
    this.readsKnown = false;
    this.notes.add(note);
  }
}

export interface RequestObserver extends Observer {
  readonly request: RequestState;
}

/** Null unless a handler is being evaluated. */
export function requestOf({ observer }: Run): RequestState | null {
  return "request" in observer ? (observer as RequestObserver).request : null;
}
