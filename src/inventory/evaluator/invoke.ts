// Runs a function's or a lambda's body with its arguments bound.

import type { Parameter, Statement } from "../../analyzers/facts.js";
import { type Callee, signatureOf } from "../symbols/overloads.js";
import { isOutParameter } from "../symbols/type-names.js";
import type { FunctionPlace } from "../types.js";
import { NEVER } from "../values/conditions.js";
import { type Frame, LocalScope } from "../values/frames.js";
import { type Closure, cellOf, emptyList, literal, type SourceSite, unknown, type Value } from "../values/values.js";
import { convert, ownCopy } from "./conversion.js";
import { invalidate } from "./escape.js";
import { evaluate } from "./expressions.js";
import { merge } from "./guarded-values.js";
import { withSite } from "./lists.js";
import { type Argument, type Call, frameFor, type Run, substitute } from "./run.js";
import { destroyAtScopeExit, leaveScope } from "./scope-exit.js";
import { execute } from "./statements.js";
import { classArgumentsOf, typeArgumentsFor } from "./templates.js";

const MAX_CALL_DEPTH = 8;
/** Nested lambdas do not count towards the call depth, so they need a limit of their own. */
const MAX_STACK_DEPTH = 60;

export function mayEnter(code: object, run: Run): boolean {
  const { stack, depth } = run.frame;
  return depth < MAX_CALL_DEPTH && stack.length < MAX_STACK_DEPTH && !stack.includes(code) && run.fuel-- > 0;
}

export function enterFunction(callee: Callee, definition: FunctionPlace, call: Call, run: Run): Value {
  const { facts } = definition;
  const receiver = call.receiver?.value;
  const frame = frameFor(
    definition,
    run.frame,
    run.symbols,
    (receiver?.kind === "unknown" && (receiver.fields || receiver.location)) || receiver?.kind === "dictionary"
      ? receiver
      : undefined,
  );
  // The call depth is counted from the handler, not from its binding.
  if (run.frame.isBinding) frame.depth = 0;
  frame.isBinding =
    run.frame.isBinding && call.args.some(({ value }) => /^(function|delegate|closure)$/.test(value.kind));
  frame.classArguments = classArgumentsOf(definition, call, run);
  frame.typeArguments = typeArgumentsFor(definition, call, frame.classArguments, siteOf(call, frame, run), run);
  const qualify = (type: string): string => run.symbols.qualify(substitute(type, frame.typeArguments), definition);
  run.observer.onFunction?.(definition);
  const declared = signatureOf(callee).facts.parameters;
  const parameters = facts.parameters.map((parameter, index) => ({
    ...declared[index],
    ...parameter,
    type: qualify(parameter.type),
  }));
  return convert(
    enter(frame, new LocalScope(null), parameters, facts.body ?? [], call, run),
    qualify(facts.returnType),
    run,
  );
}

/** Null when it cannot be followed. */
export function enterClosure(closure: Closure, call: Call, run: Run): Value | null {
  const { lambda } = closure;
  const { stack, depth, isBinding } = run.frame;
  if (stack.length >= MAX_STACK_DEPTH || stack.includes(lambda) || run.fuel-- <= 0) return null;
  run.observer.onClosure?.(closure, call, run);
  const frame: Frame = { ...closure.frame, stack: [...stack, lambda], depth, isBinding, active: true, returns: [] };
  return enter(frame, new LocalScope(closure.scope), lambda.parameters, lambda.body, call, run);
}

function siteOf({ expression: call }: Call, frame: Frame, run: Run): SourceSite | undefined {
  if (!run.seeksArguments || !call) return undefined;
  return { place: { file: run.frame.file, line: call.line }, function: run.frame.function, call, frame };
}

function enter(
  frame: Frame,
  scope: LocalScope,
  parameters: Parameter[],
  body: Statement[],
  call: Call,
  run: Run,
): Value {
  const outer = {
    frame: run.frame,
    scope: run.scope,
    statement: run.statement,
    exits: run.exits,
    path: run.path,
    beside: run.beside,
  };
  const { expression } = call;
  const site = siteOf(call, frame, run);
  // A builder carries the name from the call that made it to the call that registers it.
  if (site && frame.self.kind === "unknown" && frame.self.fields) withSite(frame.self, site);
  frame.isTailCall = run.frame.isTailCall && call.use === "returned";
  frame.entry = expression && { caller: run.frame, call: expression };
  Object.assign(run, { frame, scope, exits: { broken: NEVER, continued: NEVER } });
  for (const [index, parameter] of parameters.entries()) {
    const argument = argumentFor(parameter, index, call.args, run);
    if (argument?.cell && isOutParameter(parameter.type) && sharesVariable(parameter, argument)) {
      scope.declare(parameter.name, argument.cell);
      continue;
    }
    const omitted = (): Value => {
      if (parameter.callerName) return literal(outer.frame.function.facts.name);
      return parameter.default ? evaluate(parameter.default, run, parameter.type) : unknown();
    };
    const given = argument?.value ?? omitted();
    const value = ownCopy(convert(given, parameter.type, run), parameter.type, run);
    const cell = cellOf(site ? withSite(value, site) : value, parameter.type, run.path);
    scope.declare(parameter.name, cell);
    if (argument && !argument.cell) destroyAtScopeExit(cell, run);
  }
  execute(body, run);
  leaveScope(scope, run);
  frame.active = false;
  Object.assign(run, outer);
  return merge(frame.returns, run.path);
}

/** A pointer that is passed on is a copy; a reference, or the address of a variable, is the variable itself. */
function sharesVariable(parameter: Parameter, argument: Argument): boolean {
  return parameter.type.endsWith("&") || !argument.cell?.type.endsWith("*");
}

function argumentFor(parameter: Parameter, index: number, args: Argument[], run: Run): Argument | undefined {
  if (parameter.type.startsWith("params ") && run.symbols.language === "cpp") {
    const pack = args.slice(index);
    // A pack holds values and no variables, so what the callee writes to one is not followed.
    if (!parameter.type.includes("const "))
      for (const arg of pack) invalidate(arg, [], { name: "", unresolved: [] }, run);
    return { value: { ...emptyList(null), items: pack.map(({ value }) => ({ when: run.path, value })) } };
  }
  if (parameter.type.startsWith("params ") && !(args.length === index + 1 && args[index]?.value.kind === "list")) {
    return {
      value: { ...emptyList(parameter.type), items: args.slice(index).map(({ value }) => ({ when: run.path, value })) },
    };
  }
  return args.find(({ label }) => label === parameter.name) ?? (args[index]?.label ? undefined : args[index]);
}
