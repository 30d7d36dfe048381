// Guarded values: a variable holds each of its possible values under a path condition.
import { and, type Condition, implies, NEVER, not, or, overlap, unless } from "../values/conditions.js";
import { noteDefaults } from "../values/input.js";
import {
  type Cell,
  derived,
  flag,
  type GuardedValue,
  stringOf,
  typeOf,
  unknown,
  type Value,
} from "../values/values.js";
import type { Run } from "./run.js";

/** Above this, the plain values of a variable are merged into one unknown, to keep long code fast. */
const MAX_OPTIONS = 24;

function isSame(a: Value, b: Value): boolean {
  if (a.kind !== "literal" || b.kind !== "literal") return a === b;
  return a.value === b.value && a.implicit === b.implicit && a.type === b.type && a.enum === b.enum;
}

const isPlain = ({ value }: GuardedValue): boolean =>
  value.kind === "literal" || (value.kind === "unknown" && !value.fields) || value.kind === "flag";

export function choose(candidates: readonly GuardedValue[]): Value {
  let options: GuardedValue[] = [];
  const add = (when: Condition, value: Value): void => {
    if (when === NEVER) return;
    const index = options.length > MAX_OPTIONS ? -1 : options.findIndex((option) => isSame(option.value, value));
    if (index < 0) options.push({ when, value });
    else options[index] = { when: or((options[index] as GuardedValue).when, when), value };
  };
  for (const { when, value } of candidates) {
    if (value.kind !== "choice") add(when, value);
    else for (const inner of value.options) add(and(when, inner.when), inner.value);
  }
  const plain = options.length > MAX_OPTIONS ? options.filter(isPlain) : [];
  if (plain.length > MAX_OPTIONS) {
    const all: Value = { kind: "choice", options: plain };
    const when = plain.reduceRight((sum, option) => or(sum, option.when), NEVER);
    options = [...options.filter((option) => !isPlain(option)), { when, value: derived([all], typeOf(all)) }];
  }
  return options.length > 1 ? { kind: "choice", options } : (options[0]?.value ?? unknown());
}

/** Joins the values of one variable or result from different paths, and records parameter defaults. */
export function merge(options: readonly GuardedValue[], within: Condition): Value {
  const merged = choose(options);
  if (merged.kind === "choice") noteDefaults(merged.options, within);
  return merged;
}

/** Drops the options that the current paths cannot have. */
export function narrow(value: Value, path: Condition): Value {
  if (value.kind !== "choice") return value;
  const options = value.options.filter((option) => overlap(option.when, path));
  if (options.length === value.options.length || !options[0]) return value;
  return options.length === 1 ? options[0].value : { kind: "choice", options };
}

export function store(cell: Cell, value: Value, run: Run): void {
  if (implies(cell.declaredOn, run.path)) cell.value = value;
  else
    cell.value = merge(
      [
        { when: not(run.path), value: cell.value },
        { when: run.path, value },
      ],
      unless(cell.declaredOn, run.ended),
    );
}

/** Runs `action` on the current paths that also meet `condition`. */
export function under<T>(condition: Condition, run: Run, action: () => T): T {
  const { path, beside } = run;
  run.path = and(path, condition);
  run.beside = condition;
  const result = action();
  run.path = path;
  run.beside = beside;
  return result;
}

/** Applies `action` to each value that `value` can be here. It returns undefined for one that gives nothing. */
export function distribute(value: Value, run: Run, action: (value: Value) => Value | undefined): Value {
  if (value.kind !== "choice") return action(value) ?? unknown();
  const results: GuardedValue[] = [];
  for (const { when, value: option } of value.options) {
    const result = overlap(run.path, when) ? under(when, run, () => action(option)) : undefined;
    if (result) results.push({ when, value: result });
  }
  if (results.length < 2 || results.some((result) => result.value.kind !== "flag")) return choose(results);
  return flag(
    results.reduce(
      (sum, { when, value: result }) => or(sum, result.kind === "flag" ? and(when, result.when) : NEVER),
      NEVER,
    ),
  );
}

/** Applies `action` to each text that a key can be here; null when it is not known. */
export function eachKey(key: Value | undefined, run: Run, action: (key: string | null) => Value | undefined): Value {
  return distribute(key ?? unknown(), run, (option) => action(run.isProbing ? keyText(option) : stringOf(option)));
}

/** A key of a table that converts an enum: a text or an enumerator. */
export function keyText(key: Value): string | null {
  return key.kind === "unknown" && key.symbol ? key.text.replace(/^.*:/, "") : stringOf(key);
}
