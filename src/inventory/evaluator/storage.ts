// Values that outlive the code that stores them: in a member, a global, a container in one, or an object on the heap.
import type { VariableFacts } from "../../analyzers/facts.js";
import { getOrCompute } from "../../workspace/collections.js";
import type { VariablePlace } from "../symbols/symbol-table.js";
import { typeName } from "../symbols/type-names.js";
import type { Place } from "../types.js";
import { type Condition, NEVER, newAtom, not, or } from "../values/conditions.js";
import { type Cell, cellOf, optionsOf, typeOf, type Unknown, unknown, type Value } from "../values/values.js";
import { containsCallback } from "./callbacks.js";
import { parametersOfValue } from "./deferred.js";
import { escapeValue } from "./escape.js";
import { choose, store } from "./guarded-values.js";
import { classOf, declaredType } from "./names.js";
import type { Run } from "./run.js";

export interface StoredVariable {
  variable: VariablePlace;
  cell: Cell;
  when: Condition;
  place: Place;
  /** The functions and lambdas that were running, outermost first. */
  stack: object[];
}

/** An object or a static variable that no scope ends. */
export interface LastingValue {
  cell: Cell;
  when: Condition;
  place: Place;
  /** Only the evaluated code has it, so it is destroyed when that code lets go of it. */
  isOwned: boolean;
}

export class Storage {
  readonly variables = new Map<VariableFacts, StoredVariable>();
  readonly lasting: LastingValue[] = [];
  /** How many elements have been taken from containers. Only one of them can be the stored one. */
  taken = 0;
}

export const isObjectPointer = (value: Value): value is Unknown =>
  value.kind === "unknown" && value.fields !== undefined && typeName(value.type ?? "").pointer;

export function outlive(cell: Cell, isOwned: boolean, run: Run): void {
  if (run.tracksEffects) run.storage.lasting.push({ cell, when: run.path, place: run.place, isOwned });
}

/** A new object becomes a pointer to it. */
export function onHeap(made: Value, isOwned: boolean, run: Run): Value {
  if (made.kind !== "unknown" || !made.fields) return made;
  if (!isObjectPointer(made)) Object.assign(made, { type: `${typeOf(made)}*` });
  outlive(cellOf(made), isOwned, run);
  return made;
}

/** The variable that holds a stored value, if `value` was read from one. */
export function storedCell(value: Value, run: Run): Cell | undefined {
  const variable = value.kind === "unknown" ? value.location?.variable : undefined;
  return variable && run.storage.variables.get(variable.facts)?.cell;
}

/** A function that takes only plain values does the same whoever calls it, so its callers need not be found. */
function needsItsCaller(value: Value, run: Run): boolean {
  const parameters = parametersOfValue(value, run);
  return !parameters || parameters.some(({ type }) => typeName(type).vague || run.models.isTrackedType(type));
}

/** Writes a value to the member, global or element that `target` was read from. */
export function storeOutside(target: Value, value: Value, run: Run): void {
  const holds = run.tracksEffects && containsCallback(value);
  const located = optionsOf(target).find((option) => option.value.kind === "unknown" && option.value.location)?.value;
  if (holds) run.demand(target);
  const isFollowed = holds ? needsItsCaller(value, run) : mayGetCallback(value, run);
  if (located?.kind === "unknown" && isFollowed) write(located, value, run);
  else escapeValue({ value }, null, run);
}

/** An object may be stored first, and given the callback afterwards. */
function mayGetCallback(value: Value, run: Run): boolean {
  const owner = run.tracksEffects && isObjectPointer(value) ? classOf(value, run) : null;
  const fields = run.symbols.allFieldsOf(owner, run.frame.file);
  return fields.some((field) => run.models.parameterPattern({ kind: "callback" })?.test(declaredType(field, run)));
}

/** Records the value under the outermost variable that leads to it, which is the one that fewest functions share. */
function write(target: Unknown, value: Value, run: Run): void {
  const { variable, within } = target.location ?? {};
  if (!variable) {
    if (within?.location) write(within, { ...within, element: value }, run);
    else escapeValue({ value }, null, run);
    return;
  }
  const type = declaredType(variable, run);
  if (within?.location && !typeName(typeOf(within) ?? "").pointer) {
    write(within, { ...within, fields: new Map([[variable.facts.name, cellOf(value, type)]]) }, run);
    return;
  }
  const stored = getOrCompute(run.storage.variables, variable.facts, (): StoredVariable => {
    const cell = cellOf({ ...unknown(type, target.text), location: target.location }, type);
    return { variable, cell, when: NEVER, place: run.place, stack: run.frame.stack };
  });
  stored.when = or(stored.when, run.path);
  store(stored.cell, value, run);
  run.observer.onStore?.(stored, run);
}

/** An element of a container, which may be the stored one. `other` stands for the rest. */
export function elementIn(container: Unknown, other: Unknown, run: Run): Value {
  if (container.location) other.location = { within: container };
  if (!container.element) return other;
  const isStored = newAtom({ assumed: run.storage.taken++ === 0 });
  return choose([
    { when: isStored, value: container.element },
    { when: not(isStored), value: other },
  ]);
}
