// Finds, while a binding runs, the function that does the work.
import type { Argument, Call, Run } from "../evaluator/run.js";
import type { Callee } from "../symbols/overloads.js";
import type { Closure, Value } from "../values/values.js";

export interface Forward {
  name: string;
  owner: string | null;
  callee: Callee | null;
  /** Confidence, from high to low: a bound pointer, a `return` of the call, a bare call. */
  rank: number;
  /** It is given nothing but the request and the callback. */
  isPlain: boolean;
  /** It is called on an object whose class is not known. */
  isOnUnknown: boolean;
}

const has = (args: Argument[], kinds: RegExp): boolean => args.some(({ value }) => kinds.test(value.kind));

export class Forwarding {
  private readonly forwards: Forward[] = [];
  /** The innermost lambda that was given the request. */
  lambda: Closure | null = null;
  /** The unknown value that the binding passes the request to. */
  unknownTarget: Value | null = null;
  /** The binding sends a success of its own, so a function that it merely calls is not the handler. */
  repliesItself = false;

  /** Whether this call forwards the request to its handler. */
  noteCall(callee: Callee | null, call: Call, owner: string | null, run: Run): boolean {
    const { args, use } = call;
    if (!run.frame.isBinding) return false;
    // A binding that was given a function parses and replies for it, whatever that function takes.
    const isBound = call.throughValue && call.boundOutside;
    if (!isBound && (use === "value" || !has(args, /^callback$/))) return false;
    // A call that is given a handler is still part of the binding, and one that is given a reply only sends it.
    if (has(args, /^(function|delegate|closure)$/) && callee?.definition) return false;
    if (!isBound && has(args, /^(dictionary|jsonText|input|response|writer)$/)) return false;
    const isPlain = has(args, /^callback$/) && args.every(({ value }) => /^(request|callback)$/.test(value.kind));
    const hasRequest = has(args, /^request$/);
    if (!call.throughValue && !(use === "returned" ? hasRequest || isPlain : hasRequest && isPlain)) return false;
    const rank = call.throughValue ? 3 : use === "returned" ? (isPlain && hasRequest ? 2 : 1) : 0;
    if (!callee && !owner) run.demand(call.receiver?.value);
    this.forwards.push({
      name: call.name,
      owner,
      callee,
      rank,
      isPlain,
      isOnUnknown: !callee && !owner && call.receiver !== null,
    });
    return true;
  }

  noteLambda(closure: Closure, call: Call, run: Run): void {
    if (!run.frame.isBinding) return;
    const isGivenAll = call.use === "returned" && has(call.args, /^request$/) && has(call.args, /^callback$/);
    // A helper's lambda that calls its caller's lambda only wraps it.
    const isCallers =
      !run.frame.stack.includes(closure.frame.function.facts) &&
      closure.frame.function.facts !== run.frame.function.facts &&
      has(call.args, /^(request|input|dictionary|writer)$/);
    if (isGivenAll || isCallers) this.lambda = closure;
  }

  noteUnknownTarget(target: Value, call: Call, run: Run): void {
    if (!run.frame.isBinding || !has(call.args, /^callback$/) || !has(call.args, /^request$/)) return;
    this.unknownTarget = target;
    run.demand(target);
  }

  /** Null when a lambda does the work itself, or chooses between several functions. */
  get handler(): Forward | null {
    const best = Math.max(...this.forwards.map(({ rank }) => rank));
    const [first, ...others] = this.forwards.filter(({ rank }) => rank === best);
    if (!first || (this.unknownTarget && best < 3) || (this.repliesItself && best === 0)) return null;
    return !this.lambda || others.every(({ name }) => name === first.name) ? first : null;
  }
}
