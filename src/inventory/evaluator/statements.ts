import type { Statement } from "../../analyzers/facts.js";
import { ALWAYS, and, type Condition, NEVER, newAtom, or, unless } from "../values/conditions.js";
import { LocalScope } from "../values/frames.js";
import { cellOf, unknown } from "../values/values.js";
import { invoke } from "./calls.js";
import { uninitialised } from "./construction.js";
import { convert, ownCopy } from "./conversion.js";
import { evaluate, evaluateArgument } from "./expressions.js";
import { store } from "./guarded-values.js";
import { runEach, runLoop } from "./loops.js";
import { compare, decide } from "./predicates.js";
import { implicitCall, type Run } from "./run.js";
import { atScopeExit, destroyAtScopeExit, leaveScope, moveOut } from "./scope-exit.js";
import { outlive } from "./storage.js";

export type StatementOf<K extends Statement["kind"]> = Statement & { kind: K };

export function execute(statements: readonly Statement[], run: Run): void {
  for (const statement of statements) {
    if (run.path === NEVER) return;
    run.statement = statement;
    run.beside = ALWAYS;
    executeOne(statement, run);
  }
}

export function inScope(run: Run, action: () => void): void {
  const { scope } = run;
  run.scope = new LocalScope(scope);
  action();
  leaveScope(run.scope, run);
  run.scope = scope;
}

export function executeBlock(statements: readonly Statement[], run: Run): void {
  inScope(run, () => execute(statements, run));
}

function executeOne(statement: Statement, run: Run): void {
  switch (statement.kind) {
    case "declare":
      declare(statement, run);
      break;
    case "scopeExit": {
      const lambda = evaluate(statement.value, run);
      atScopeExit(() => invoke(lambda, implicitCall("", [], "value"), run), run);
      break;
    }
    case "expression":
      run.observer.onExpressionStatement?.(statement.value, run);
      evaluate(statement.value, run, "", "kept");
      break;
    case "return":
      leave(statement, run);
      break;
    case "if":
      if (statement.preprocessor) runBranches(statement, run);
      else inScope(run, () => runBranches(statement, run));
      break;
    case "switch":
      inScope(run, () => runSwitch(statement, run));
      break;
    case "loop":
      inScope(run, () => runLoop(statement, run));
      break;
    case "each":
      runEach(statement, run);
      break;
    case "try":
      runTry(statement, run);
      break;
    case "block":
      executeBlock(statement.body, run);
      break;
    case "unreadable":
      run.uncertain = or(run.uncertain, run.path);
      run.observer.onUnreadableCode?.(run);
      break;
    default:
      if (statement.kind === "break") run.exits.broken = or(run.exits.broken, run.path);
      else if (statement.kind === "continue") run.exits.continued = or(run.exits.continued, run.path);
      run.path = NEVER;
  }
}

function declare({ name, type: written, value: initialiser, isStatic }: StatementOf<"declare">, run: Run): void {
  const type = run.qualify(written);
  if (initialiser && type.endsWith("&") && !type.startsWith("const ")) {
    const { value, cell } = evaluateArgument(initialiser, run);
    run.scope.declare(name, cell ?? cellOf(convert(value, type, run), type, run.path));
    return;
  }
  const value = initialiser
    ? ownCopy(convert(evaluate(initialiser, run, type, "kept"), type, run), type, run)
    : uninitialised(type, run);
  const existing = run.scope.findHere(name);
  // Both arms of an `#if` may declare one name.
  if (existing) {
    store(Object.assign(existing, { declaredOn: ALWAYS }), value, run);
    return;
  }
  const cell = cellOf(value.kind === "input" ? { ...value, fresh: false } : value, type, run.path);
  run.scope.declare(name, cell);
  if (isStatic) outlive(cell, false, run);
  else destroyAtScopeExit(cell, run);
}

function leave(statement: StatementOf<"return">, run: Run): void {
  const { value: expression } = statement;
  const expected = run.frame.function.facts.returnType;
  const value = expression ? evaluate(expression, run, expected, "returned") : unknown("void");
  const local = expression?.kind === "name" && value.kind === "unknown" && run.scope.find(expression.name);
  if (local && value.fields) moveOut(local, run);
  run.frame.returns.push({ when: run.path, value });
  run.observer.onReturn?.(value, run);
  if (run.frame.isTailCall) run.ended = or(run.ended, run.path);
  run.path = NEVER;
}

function runBranches(statement: StatementOf<"if">, run: Run): void {
  const runArm = statement.preprocessor ? execute : executeBlock;
  const ends: Condition[] = [];
  for (const { setup, condition, body } of statement.branches) {
    if (setup) execute(setup, run);
    if (run.path === NEVER) break;
    run.statement = statement;
    const holds = decide(evaluate(condition, run), run);
    const rest = unless(run.path, holds);
    run.path = and(run.path, holds);
    runArm(body, run);
    ends.push(run.path);
    run.path = rest;
  }
  if (statement.otherwise) runArm(statement.otherwise, run);
  run.path = ends.reduceRight(or, run.path);
}

function runSwitch({ subject, cases }: StatementOf<"switch">, run: Run): void {
  const value = evaluate(subject, run);
  let unmatched = run.path;
  let isEnum = false;
  const entries = cases.map(({ label }) => {
    if (!label) return null;
    const constant = evaluate(label, run);
    isEnum ||= constant.kind !== "literal" || (label.kind === "name" && /^E[A-Z]\w*::/.test(label.name));
    const holds = decide({ kind: "flag", when: compare("==", value, constant, run) }, run);
    const entry = and(unmatched, holds);
    unmatched = unless(unmatched, holds);
    return entry;
  });
  const outer = run.exits.broken;
  run.exits.broken = NEVER;
  run.path = NEVER;
  for (const [index, { body }] of cases.entries()) {
    run.path = or(run.path, entries[index] ?? unmatched);
    execute(body, run);
  }
  run.path = or(run.path, run.exits.broken);
  run.exits.broken = outer;
  if (entries.includes(null)) return;
  run.path = or(run.path, unmatched);
  if (isEnum) run.uncertain = or(run.uncertain, unmatched);
}

function runTry({ body, handlers, cleanUp }: StatementOf<"try">, run: Run): void {
  const entered = run.path;
  const ends: Condition[] = [];
  const thrown = handlers.map(() => newAtom({ assumed: false }));
  let rest = run.path;
  const starts = thrown.map((atom) => {
    const start = and(rest, atom);
    rest = unless(rest, atom);
    return start;
  });
  for (const [index, statements] of [body, ...handlers].entries()) {
    run.path = index === 0 ? rest : (starts[index - 1] as Condition);
    executeBlock(statements, run);
    ends.push(run.path);
  }
  // The clean-up also runs on the paths that have returned.
  run.path = entered;
  if (cleanUp) executeBlock(cleanUp, run);
  run.path = ends.reduce(or);
}
