// Code that runs when a scope ends: `ON_SCOPE_EXIT`, and the destructor of a local object.

import type { Callee } from "../symbols/overloads.js";
import { signatureOf } from "../symbols/overloads.js";
import { lastPart, typeName } from "../symbols/type-names.js";
import { and, NEVER, or, unless } from "../values/conditions.js";
import type { LocalScope } from "../values/frames.js";
import type { Cell, Value } from "../values/values.js";
import { callFunction } from "./calls.js";
import { escapeValue } from "./escape.js";
import { distribute } from "./guarded-values.js";
import { classOf } from "./names.js";
import { implicitCall, type Run } from "./run.js";

export function atScopeExit(action: () => void, run: Run): void {
  run.scope.addCleanUp({ when: run.path, statement: run.statement, action });
}

/** A path that has left by `return` or `break` has changed nothing since, so all can run the clean-ups here. */
export function leaveScope(scope: LocalScope, run: Run): void {
  if (!scope.cleanUps) return;
  const outer = { path: run.path, statement: run.statement };
  for (const { when, statement, action } of scope.cleanUps.toReversed()) {
    Object.assign(run, { path: when, statement });
    action();
  }
  Object.assign(run, outer);
}

/** The destructors of an object that the evaluated code built, in the order that they run. */
export function destructorsOf(object: Value, run: Run): Callee[] {
  const owner = run.tracksEffects && object.kind === "unknown" && object.fields ? classOf(object, run) : null;
  return (owner ? run.symbols.lineageOf(owner) : []).flatMap((each) =>
    run.symbols.findFunctions(`~${lastPart(each)}`, each, run.frame, []).slice(0, 1),
  );
}

export function destroy(object: Value, run: Run): void {
  distribute(object, run, (value) => {
    for (const destructor of destructorsOf(value, run)) {
      const { name } = signatureOf(destructor).facts;
      if (destructor.definition)
        callFunction(destructor, { ...implicitCall(name, [], "kept"), receiver: { value } }, run);
      else escapeValue({ value }, { name, unresolved: [run.symbol("uses", name.slice(1))] }, run);
    }
    return undefined;
  });
}

/** A variable that holds an object by value, or by a pointer that cannot be shared. */
export function destroyAtScopeExit(cell: Cell, run: Run): void {
  const { value, type } = cell;
  if (type.endsWith("&") || destructorsOf(value, run).length === 0) return;
  if (value.kind === "unknown" && typeName(value.type ?? "").pointer && !type.includes("TUniquePtr")) return;
  atScopeExit(() => {
    run.path = unless(run.path, cell.movedOn ?? NEVER);
    if (run.path !== NEVER) destroy(cell.value, run);
  }, run);
}

/** The object in a variable passes to a new owner, which destroys it instead. */
export function moveOut(cell: Cell, run: Run): void {
  cell.movedOn = or(cell.movedOn ?? NEVER, and(run.path, cell.declaredOn));
}
