import type { Expression } from "../../analyzers/facts.js";
import { nameOf } from "../symbols/walk.js";
import { and, or } from "../values/conditions.js";
import { flag, literal, optionsOf, typeOf, type Value } from "../values/values.js";
import { convert, ownCopy, setEntry } from "./conversion.js";
import { containsCallback, escapeValue } from "./escape.js";
import { evaluate, evaluateArgument } from "./expressions.js";
import { replaceRows } from "./filled-tables.js";
import { distribute, narrow, store } from "./guarded-values.js";
import { fieldCell } from "./names.js";
import { applyOperator } from "./operators.js";
import { truth } from "./predicates.js";
import type { Run } from "./run.js";

export function evaluateAssignment(
  { operator, target, value: source }: Expression & { kind: "assign" },
  run: Run,
): Value {
  if (target.kind === "index") {
    const object = evaluate(target.object, run);
    const key = evaluate(target.index, run);
    const value = evaluate(source, run);
    distribute(object, run, (option) => {
      if (option.kind === "dictionary") setEntry(option, key, value, run);
      else if (option.kind === "list") Object.assign(option, { repeats: true }).items.push({ when: run.path, value });
      else if (!run.models.assignIndex?.(option, key, value, run)) escapeValue({ value }, null, run);
      return undefined;
    });
    return value;
  }
  const place = target.kind === "unary" && target.operator === "*" ? target.operand : target;
  const object = place.kind === "member" ? evaluate(place.object, run) : null;
  const named = object ? null : evaluateArgument(place, run);
  const value = evaluate(source, run, named?.cell?.type, "kept");
  return distribute(object ?? literal(0), run, (option) => {
    const cell = named ? named.cell : fieldCell(option, (place as Expression & { kind: "member" }).name, run);
    // Other code may call a callback that is stored in an object, a static variable or a reference.
    if (!cell || containsCallback(value) || (!named && value.kind === "closure")) escapeValue({ value }, null, run);
    if (!cell && named && operator === "=") replaceRows(named.value, value, run);
    if (!cell && value.kind === "literal" && (named || option === run.frame.self))
      run.assignedMembers.add(nameOf(place) ?? "");
    if (!cell) return undefined;
    const combined =
      operator === "=" ? value : combine(operator.slice(0, -1), narrow(cell.value, run.path), value, run);
    const stored = ownCopy(convert(combined, cell.type, run), cell.type, run);
    store(cell, stored, run);
    return stored;
  });
}

function combine(operator: string, current: Value, value: Value, run: Run): Value {
  if (current.kind === "list" && value.kind === "list")
    return { ...current, items: [...current.items, ...value.items], open: current.open || value.open };
  if (typeOf(current) === "bool" && operator === "&") return flag(and(truth(current, run), truth(value, run)));
  if (typeOf(current) === "bool" && operator === "|") return flag(or(truth(current, run), truth(value, run)));
  if (current.kind === "unknown") escapeValue({ value }, null, run);
  const result = applyOperator(operator, current, value, run);
  const isCounter = optionsOf(current).some((option) => option.value.kind === "literal" && option.value.value === 0);
  if (
    result.kind === "unknown" &&
    isCounter &&
    operator === "+" &&
    value.kind === "literal" &&
    Number(value.value) >= 1
  )
    result.minimum = 1;
  return result;
}
