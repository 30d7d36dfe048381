// Records in an `Exchange` what a handler does while it is evaluated.
import type { FunctionFacts } from "../../analyzers/facts.js";
import { callFunction } from "../evaluator/calls.js";
import { describeCallee } from "../evaluator/escape.js";
import type { RequestObserver } from "../models/request-state.js";
import { and, or, overlap, unless } from "../values/conditions.js";
import { isSettled } from "./completion.js";
import { complete, type Exchange, noteReturn } from "./exchange.js";
import { checkNextRound, runTask } from "./later-replies.js";
import { leadingTo } from "./readers.js";
import { callReplyHelper, checkUnknownMacro } from "./reply-helpers.js";

export function handlerObserver(exchange: Exchange, needsContents: boolean): RequestObserver {
  const { forwarding, completion } = exchange;
  const leadToCallback = new Set<FunctionFacts>();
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
      const { progress } = completion;
      const before = progress.completed;
      const broken = runBody();
      // A loop that replies and continues may repeat until it has, as a retry does: one silent round proves nothing.
      if (overlap(or(run.path, broken), unless(progress.completed, before)))
        run.uncertain = or(run.uncertain, unless(and(run.path, entered), progress.completed));
      return broken;
    },
    beforeRound(run) {
      const { progress } = completion;
      const before = isSettled(progress);
      return (runNextRound) => {
        const after = isSettled(progress);
        if (after !== before) checkNextRound(exchange, and(run.path, unless(after, before)), runNextRound, run);
      };
    },
    aroundDeferred: (task, hasRun, runRound, run) => runTask(exchange, task, hasRun, runRound, run),
    isHelper: ({ facts }) => leadToCallback.has(facts),
    onStore(stored, run) {
      for (const facts of leadingTo(stored, run)) leadToCallback.add(facts);
    },
    onFunction: (place) => void exchange.entered.push(place),
    onClosure: (closure, call, run) => forwarding.noteLambda(closure, call, run),
    onExpressionStatement: (expression, run) => checkUnknownMacro(exchange, expression, run),
    onReturn(value, run) {
      if (run.frame.isTailCall) noteReturn(exchange, value, run);
    },
    onCallbackEscape(callee, run) {
      const note = `The reply is left to ${describeCallee(callee)}.`;
      exchange.markReplyUnknown(run.path, note);
      completion.handOn("unread", note, run);
    },
    onUnreadableCode: (run) =>
      exchange.markUnread(`The code at ${run.place.file}:${run.place.line} could not be read in full.`, run),
  };
}
