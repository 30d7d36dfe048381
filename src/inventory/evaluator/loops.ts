// A loop over known items is unrolled. Any other is evaluated once, as a summary of all its iterations.
import type { Expression, Statement } from "../../analyzers/facts.js";
import { typeName } from "../symbols/type-names.js";
import { someNode } from "../symbols/walk.js";
import {
  ALWAYS,
  and,
  type Condition,
  implies,
  NEVER,
  newAtom,
  not,
  or,
  overlap,
  unless,
} from "../values/conditions.js";
import { cellOf, copyOf, optionsOf, type Value } from "../values/values.js";
import { convert } from "./conversion.js";
import { invalidateAssigned } from "./escape.js";
import { evaluate } from "./expressions.js";
import { distribute, under } from "./guarded-values.js";
import { itemsOf, rowOf, someElement } from "./lists.js";
import { partAt, valueOfMember } from "./names.js";
import { decide, isEmpty } from "./predicates.js";
import type { Run } from "./run.js";
import { execute, executeBlock, inScope, type StatementOf } from "./statements.js";

/** A loop with a numeric bound is unrolled only this far. */
const MAX_COUNTED_ITERATIONS = 32;

/** Runs one iteration on the current paths that meet `entered`. Returns the paths that `break`. */
function iterate(entered: Condition, run: Run, body: () => void): Condition {
  const { exits } = run;
  const waiting = unless(run.path, entered);
  run.exits = { broken: NEVER, continued: NEVER };
  run.path = and(run.path, entered);
  body();
  const { broken, continued } = run.exits;
  run.path = or(or(run.path, continued), waiting);
  run.exits = exits;
  return broken;
}

/** `nextRound` runs the round after it, where there can be one. */
function anyIteration(
  statement: Statement,
  entered: Condition,
  run: Run,
  body: () => void,
  nextRound?: () => void,
): Condition {
  const afterRound = nextRound && run.observer.beforeRound?.(run);
  run.looping++;
  const broken = iterate(entered, run, () => {
    invalidateAssigned([statement], run.scope, run);
    body();
  });
  if (nextRound) afterRound?.(nextRound);
  run.looping--;
  return broken;
}

function dependsOnCount(condition: Expression): boolean {
  return someNode([condition], ({ kind }) => kind === "call" || kind === "member");
}

export function runLoop(statement: StatementOf<"loop">, run: Run): void {
  const { setup, condition, step, body } = statement;
  execute(setup, run);
  const test = (): Condition => (condition ? decide(evaluate(condition, run), run) : ALWAYS);
  const runBody = (): void => executeBlock(body, run);
  let left = NEVER;
  if (statement.bodyFirst && condition?.kind === "literal" && !condition.value) {
    left = iterate(ALWAYS, run, runBody);
    run.path = or(run.path, left);
    return;
  }
  let entered = statement.bodyFirst ? ALWAYS : test();
  let iterations =
    !step || !condition
      ? 0
      : dependsOnCount(condition)
        ? run.fuel
        : run.seeksArguments || run.isProbing
          ? MAX_COUNTED_ITERATIONS
          : 0;
  while (step && iterations-- > 0 && run.fuel-- > 0 && run.path !== NEVER && implies(run.path, entered)) {
    left = or(left, iterate(ALWAYS, run, runBody));
    evaluate(step, run);
    entered = test();
  }
  if (overlap(run.path, entered)) {
    const nextRound = (): void => {
      if (step) evaluate(step, run);
      iterate(test(), run, runBody);
    };
    const remainingIterations = (): Condition => or(left, anyIteration(statement, entered, run, runBody, nextRound));
    left = run.observer.aroundLoop?.(entered, remainingIterations, run) ?? remainingIterations();
    // The end of `while (true)` leads to another iteration, not to the code below.
    if (!condition || condition.kind === "literal") run.uncertain = or(run.uncertain, run.path);
    if (step) under(entered, run, () => evaluate(step, run));
  }
  run.path = or(run.path, left);
}

export function runEach(statement: StatementOf<"each">, run: Run): void {
  const range = evaluate(statement.range, run);
  const visit = (element: Value) => (): void => {
    inScope(run, () => {
      bindElement(statement, element, run);
      execute(statement.body, run);
    });
  };
  let left = NEVER;
  for (const { when, value } of optionsOf(range)) {
    if (!overlap(run.path, when) || value.kind === "literal") continue;
    const items = [...itemsOf(value)];
    const isWhole = (value.kind === "list" || value.kind === "dictionary") && !value.open && run.fuel >= items.length;
    if (run.fuel >= items.length) {
      run.fuel -= items.length;
      const repeats = value.kind === "list" && value.repeats;
      for (const item of items) {
        const entered = and(when, item.when);
        if (!overlap(run.path, entered)) continue;
        const body = visit(rowOf(item, run));
        left = or(left, repeats ? anyIteration(statement, entered, run, body) : iterate(entered, run, body));
      }
    }
    if (isWhole) continue;
    const hasItems =
      value.kind === "unknown" && run.tracksEffects && typeName(value.type ?? "").leaf !== "string"
        ? not(isEmpty(value, run))
        : newAtom({ fromInput: value.kind === "input" });
    const entered = and(and(when, hasItems), value.kind === "input" ? value.input.present : ALWAYS);
    const nextRound = (): void => void iterate(ALWAYS, run, visit(someElement(value, run)));
    const isStoredOnce = value.kind === "unknown" && value.element;
    left = or(
      left,
      anyIteration(statement, entered, run, visit(someElement(value, run)), isStoredOnce ? undefined : nextRound),
    );
  }
  run.path = or(run.path, left);
}

function bindElement({ names, type }: StatementOf<"each">, element: Value, run: Run): void {
  if (names.length === 1) {
    const value = convert(element, type, run);
    const isObject = value.kind === "unknown" && !value.fields && run.tracksEffects && typeName(type).pointer;
    run.scope.declare(names[0] as string, cellOf(isObject ? copyOf(value, { minimum: 1 }) : value, type, run.path));
    return;
  }
  for (const [at, name] of names.entries()) {
    const part = distribute(element, run, (each) =>
      run.symbols.language === "cpp" ? partAt(each, at, run) : valueOfMember(each, `Item${at + 1}`, run),
    );
    run.scope.declare(name, cellOf(part, "auto", run.path));
  }
}
