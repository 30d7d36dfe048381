// How an analysis watches and steers an evaluation.

import type { CallExpression, Expression, Span } from "../../analyzers/facts.js";
import type { Callee } from "../symbols/overloads.js";
import type { FunctionPlace } from "../types.js";
import type { Condition } from "../values/conditions.js";
import type { Closure, Value } from "../values/values.js";
import type { Task } from "./deferred.js";
import type { ExternalCallee } from "./escape.js";
import type { Call, Run } from "./run.js";
import type { StoredVariable } from "./storage.js";

export interface Observer {
  /**
   * `arguments`: the exact arguments of certain calls, so tables, getters and overrides are followed.
   * `effects`: what happens on each path, so tests are kept precise and game logic is summarised.
   */
  readonly goal: "arguments" | "effects" | "value";
  /** Whether the contents of containers are part of the result, so that their unresolved symbols are searched for. */
  readonly needsContents?: boolean;

  /** A helper is followed whatever its arguments are. */
  isHelper?(place: FunctionPlace): boolean;
  /** Gives a call its result, ahead of the models. */
  interceptCall?(call: Call, definition: FunctionPlace | null, run: Run): Value | undefined;
  /** Gives a call its result if no model does, ahead of the inlining policy. */
  takeOverCall?(call: Call, callee: Callee | null, owner: string | null, run: Run): Value | undefined;
  /** The same for a call of a value that is no function of the project. */
  callOpaque?(target: Value, call: Call, run: Run): Value | undefined;

  /** Each of these must run each function that it is given once. */
  aroundCall?(inline: () => Value, run: Run): Value;
  aroundLoop?(entered: Condition, runBody: () => Condition, run: Run): Condition;
  /** Runs each of the overloads that an ambiguous call may mean. */
  aroundOverloads?(call: Call, overloads: (() => void)[], run: Run): void;
  /** `runRound` runs the task on the paths that meet `hasRun`. A task that repeats may be run for a second round. */
  aroundDeferred?(task: Task, hasRun: Condition, runRound: (isFirst: boolean) => Value, run: Run): Value;
  /** One round of a loop stands for all. The result is called after it, and may run the next round too. */
  beforeRound?(run: Run): (runNextRound: () => void) => void;

  onCall?(call: CallExpression): void;
  onFunction?(place: FunctionPlace): void;
  onClosure?(closure: Closure, call: Call, run: Run): void;
  onStore?(stored: StoredVariable, run: Run): void;
  onExpressionStatement?(expression: Expression, run: Run): void;
  onReturn?(value: Value, run: Run): void;
  onCallbackEscape?(callee: ExternalCallee | null, run: Run): void;
  onUnreadableCode?(run: Run): void;
  /** A call that may lead to a helper could not be followed. */
  onNotFollowed?(span: Span, reason: string, run: Run): void;
}
