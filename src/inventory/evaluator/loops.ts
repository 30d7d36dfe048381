// A loop over known items is unrolled. Any other is run once, standing for all its rounds.

import type { Expression, Statement } from "../../analyzers/facts.js";
import { typeName } from "../symbols/type-names.js";
import { someNode } from "../symbols/walk.js";
import {
  ALWAYS,
  and,
  type Condition,
  implies,
  NEVER,
  not,
  or,
  overlap,
  undecided,
  unless,
} from "../values/conditions.js";
import { cellOf, copyOf, derived, optionsOf, typeOf, type Value } from "../values/values.js";
import { convert } from "./conversion.js";
import { invalidateAssigned } from "./escape.js";
import { evaluate } from "./expressions.js";
import { under } from "./guarded-values.js";
import { itemsOf, rowOf, someElement } from "./lists.js";
import { decide, isEmpty } from "./predicates.js";
import type { Run } from "./run.js";
import { execute, executeBlock, inScope, type StatementOf } from "./statements.js";

/** A count that is a plain number says little, so only a short one is worth unrolling. */
const MOST_COUNTED_ROUNDS = 32;

/** Runs one round on the current paths that meet `entered`; the others wait. Those that `break` are returned. */
function round(entered: Condition, run: Run, body: () => void): Condition {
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

function anyRound(statement: Statement, entered: Condition, run: Run, body: () => void): Condition {
  run.looping++;
  const broken = round(entered, run, () => {
    invalidateAssigned([statement], run.scope, run);
    body();
  });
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
    left = round(ALWAYS, run, runBody);
    run.path = or(run.path, left);
    return;
  }
  let entered = statement.bodyFirst ? ALWAYS : test();
  let rounds =
    !step || !condition ? 0 : dependsOnCount(condition) ? run.fuel : run.seeksArguments ? MOST_COUNTED_ROUNDS : 0;
  while (step && rounds-- > 0 && run.fuel-- > 0 && run.path !== NEVER && implies(run.path, entered)) {
    left = or(left, round(ALWAYS, run, runBody));
    evaluate(step, run);
    entered = test();
  }
  if (overlap(run.path, entered)) {
    const remainingRounds = (): Condition => or(left, anyRound(statement, entered, run, runBody));
    left = run.observer.aroundLoop?.(entered, remainingRounds, run) ?? remainingRounds();
    // Reaching the end of `while (true)` leads to another round, not to the code below.
    if (!condition || condition.kind === "literal") run.unsure = or(run.unsure, run.path);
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
        left = or(left, repeats ? anyRound(statement, entered, run, body) : round(entered, run, body));
      }
    }
    if (isWhole) continue;
    const hasItems =
      value.kind === "unknown" && run.tracksEffects && typeName(value.type ?? "").leaf !== "string"
        ? not(isEmpty(value, run))
        : undecided({ fromInput: value.kind === "input" });
    const entered = and(and(when, hasItems), value.kind === "input" ? value.input.present : ALWAYS);
    left = or(left, anyRound(statement, entered, run, visit(someElement(value, run))));
  }
  run.path = or(run.path, left);
}

function bindElement({ names, type }: StatementOf<"each">, element: Value, run: Run): void {
  if (names.length === 1) {
    const value = convert(element, type, run);
    const isObject = value.kind === "unknown" && !value.fields && run.tracksEffects && typeName(type).pointer;
    run.scope.declare(names[0] as string, cellOf(isObject ? copyOf(value, { least: 1 }) : value, type, run.path));
    return;
  }
  const fields = element.kind === "unknown" && element.fields ? [...element.fields.values()] : [];
  const parts = element.kind === "list" ? element.items : fields;
  const types = typeName(typeOf(element) ?? "").args;
  for (const [index, name] of names.entries()) {
    run.scope.declare(name, cellOf(parts[index]?.value ?? derived([element], types[index] ?? null), "auto", run.path));
  }
}
