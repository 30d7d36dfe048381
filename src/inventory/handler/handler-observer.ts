// Records in an `Exchange` what a handler does while it is evaluated.
import type { Span, Statement } from "../../analyzers/facts.js";
import { callFunction } from "../evaluator/calls.js";
import { containsCallback, describeCallee } from "../evaluator/escape.js";
import { SCHEDULES_TASK } from "../models/delegates.js";
import type { RequestObserver } from "../models/request-state.js";
import { and, implies, NEVER, or, overlap, unless } from "../values/conditions.js";
import { checkReturn, complete, type Exchange, scheduleReply } from "./exchange.js";
import { callReplyHelper, checkUnknownMacro } from "./reply-helpers.js";

export function handlerObserver(exchange: Exchange, needsContents: boolean): RequestObserver {
  const { forwarding } = exchange;
  return {
    goal: "effects",
    needsContents,
    request: exchange,
    takeOverCall(call, callee, owner, run) {
      if (!forwarding.noteCall(callee, call, owner, run) || !callee?.definition) return undefined;
      exchange.inHandler = true;
      const result = callFunction(callee, call, run);
      exchange.inHandler = false;
      return result;
    },
    callOpaque(target, call, run) {
      if (target.kind === "callback") return complete(exchange, call.args[0]?.value, run);
      forwarding.noteUnknownTarget(target, call, run);
      return undefined;
    },
    aroundCall: (inline, run) => callReplyHelper(exchange, inline, run),
    aroundLoop(entered, runBody, run) {
      const before = exchange.completed;
      const broken = runBody();
      // A loop that replies and continues may repeat until it has, as a retry does: one silent round proves nothing.
      if (overlap(or(run.path, broken), unless(exchange.completed, before)))
        run.uncertain = or(run.uncertain, unless(and(run.path, entered), exchange.completed));
      return broken;
    },
    aroundDeferred(target, callee, runLater, run) {
      const { path, statement } = run;
      const { callbackUses, completed, scheduled } = exchange;
      exchange.completed = exchange.scheduled = NEVER;
      const runs = runLater();
      if (containsCallback(target) || exchange.callbackUses > callbackUses || exchange.completed !== NEVER)
        exchange.escaped = or(exchange.escaped, path);
      // A task whose handle is kept may be cancelled.
      const alwaysRuns = SCHEDULES_TASK.test(callee?.name ?? "") && isBareCall(statement);
      const alwaysReplies = alwaysRuns && implies(and(path, runs), exchange.completed);
      Object.assign(exchange, { completed, scheduled });
      if (alwaysReplies) scheduleReply(exchange, run);
    },
    onClosure: (closure, call, run) => forwarding.noteLambda(closure, call, run),
    onVariableRead(value) {
      if (value.kind === "callback") exchange.callbackUses++;
    },
    onExpressionStatement: (expression, run) => checkUnknownMacro(exchange, expression, run),
    onReturn(value, run) {
      if (run.frame.isTailCall) checkReturn(exchange, value, run);
    },
    onCallbackEscape: (callee, run) =>
      exchange.markEscaped(run.path, `The reply is left to ${describeCallee(callee)}.`),
    onUnreadableCode: ({ place }) =>
      exchange.markUnknown(`The code at ${place.file}:${place.line} could not be read in full.`),
  };
}

function isBareCall(statement: Statement | Span): boolean {
  return "kind" in statement && statement.kind === "expression" && statement.value.kind === "call";
}
