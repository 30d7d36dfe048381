// Escape analysis: what must be assumed about a value that is passed to code that is not followed.

import type { Expression, Statement } from "../../analyzers/facts.js";
import { typeName } from "../symbols/type-names.js";
import { walk } from "../symbols/walk.js";
import type { UnresolvedSymbol } from "../types.js";
import { newAtom } from "../values/conditions.js";
import type { LocalScope } from "../values/frames.js";
import { type Cell, cellOf, derived, FROM_RAW_INPUT, optionsOf, typeOf, type Value } from "../values/values.js";
import { containsCallback, partsOf } from "./callbacks.js";
import { defer } from "./deferred.js";
import { distribute, store, under } from "./guarded-values.js";
import { fieldCell } from "./names.js";
import type { Argument, Run } from "./run.js";
import { isObjectPointer, outlive } from "./storage.js";

/** The function that a value escapes to, and the symbols to search for to find its body. */
export interface ExternalCallee {
  name: string;
  unresolved: UnresolvedSymbol[];
}

export function describeCallee(callee: ExternalCallee | null): string {
  return callee ? `${callee.name}, whose body is not followed` : "code that is not followed";
}

export function escapeValue(
  { value }: Argument,
  callee: ExternalCallee | null,
  run: Run,
  seen = new Set<Value>(),
): void {
  if (value.kind === "literal" || seen.has(value) || (value.kind === "unknown" && !value.fields && !value.element))
    return;
  seen.add(value);
  distribute(value, run, (option) => void escapeOne(option, callee, run, seen));
}

function escapeOne(value: Value, callee: ExternalCallee | null, run: Run, seen: Set<Value>): void {
  if (run.models.escape(value, callee, run)) return;
  if (value.kind === "callback") {
    run.unresolved.push(...(callee?.unresolved ?? []));
    run.observer.onCallbackEscape?.(callee, run);
  } else if (value.kind === "delegate" || value.kind === "closure") {
    defer({ target: value, runs: "unknown", callee }, run);
  } else if (value.kind === "list" || value.kind === "dictionary") {
    for (const item of value.kind === "list" ? value.items : value.entries) {
      if (item.value.kind !== "dictionary" && item.value.kind !== "list") escapeValue(item, callee, run, seen);
    }
  } else if (value.kind === "unknown") {
    if (isObjectPointer(value)) outlive(cellOf(value), false, run);
    for (const part of partsOf(value)) escapeValue(part, callee, run, seen);
  }
}

/** Forgets the value of a variable that a callee may write to. Inputs, and text that is only read, are kept. */
export function invalidate(
  { cell }: Argument,
  sources: Value[],
  callee: ExternalCallee,
  run: Run,
  writes = false,
): void {
  if (!cell || (cell.type.startsWith("const ") && !cell.type.endsWith("*"))) return;
  const { value } = cell;
  if (value.kind === "unknown" && value.fields) {
    if (run.models.isReadOnlyType(typeName(value.type ?? "").name)) return;
    for (const field of value.fields.values()) invalidate({ value: field.value, cell: field }, sources, callee, run);
    value.isUnmodified = false;
  }
  const filled = Object.assign(derived(sources, typeOf(value) ?? cell.type), { unresolved: callee.unresolved });
  const isBlank = optionsOf(value).every(
    (option) =>
      option.value.kind === "literal" && (writes || typeof option.value.value !== "string" || !option.value.value),
  );
  for (const { when, value: option } of optionsOf(value))
    if (option.kind === "unknown" && option.isBlank) under(when, run, () => store(cell, filled, run));
  if (isBlank || (filled.origin & FROM_RAW_INPUT && /^(unknown|list)$/.test(value.kind))) store(cell, filled, run);
  else if (value.kind === "list" && value.items.length === 0) value.open = true;
}

/** Code that runs repeatedly may find the variables that it assigns already changed. */
export function invalidateAssigned(statements: readonly Statement[], scope: LocalScope, run: Run): void {
  const cellNamedBy = (target: Expression): Cell | undefined => {
    if (target.kind === "name") return scope.find(target.name);
    if (target.kind === "unary") return cellNamedBy(target.operand);
    const object = target.kind === "member" ? cellNamedBy(target.object) : undefined;
    return object && target.kind === "member" ? fieldCell(object.value, target.name, run) : undefined;
  };
  const cells = new Set<Cell | undefined>();
  const targets = new Set<Expression>();
  const read = new Set<Cell | undefined>();
  walk(statements, (node) => {
    if (node.kind === "assign") cells.add(cellNamedBy(node.target));
    if (node.kind === "assign" && node.operator === "=") targets.add(node.target);
    if (node.kind === "name" && !targets.has(node)) read.add(scope.find(node.name));
  });
  const flags = [...cells].filter((cell) => cell?.isLocal && cell.type === "bool" && !read.has(cell));
  const hasRunBefore = newAtom({ assumed: false });
  for (const cell of cells) {
    const type = cell && (typeOf(cell.value) ?? cell.type);
    const isPlain = type && (typeName(type).leaf || (typeName(type).pointer && !run.models.isTrackedType(type)));
    if (!cell || !isPlain || containsCallback(cell.value)) continue;
    const when =
      flags.length === 1 && flags[0] === cell ? newAtom({ assumed: false, isRedundant: true }) : hasRunBefore;
    under(when, run, () => store(cell, derived([cell.value], type), run));
  }
}
