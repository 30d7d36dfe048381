import type { ConstructExpression, Expression } from "../../analyzers/facts.js";
import { lastPart } from "../symbols/type-names.js";
import { nameOf } from "../symbols/walk.js";
import { and, or } from "../values/conditions.js";
import { derived, flag, literal, optionsOf, typeOf, unknown, type Value } from "../values/values.js";
import { containsCallback } from "./callbacks.js";
import { callFunction } from "./calls.js";
import { memberCell } from "./construction.js";
import { convert, ownCopy, setEntry } from "./conversion.js";
import { typedArguments, withoutRunning } from "./dispatch.js";
import { escapeValue } from "./escape.js";
import { evaluate, evaluateArgument } from "./expressions.js";
import { callExternal } from "./external-calls.js";
import { replaceRows } from "./filled-tables.js";
import { distribute, narrow, store } from "./guarded-values.js";
import { valueAt } from "./lists.js";
import { classOf, fieldCell, valueOfMember } from "./names.js";
import { applyOperator } from "./operators.js";
import { callOperator, holderOf } from "./overloaded-operators.js";
import { truth } from "./predicates.js";
import { implicitCall, type Run } from "./run.js";
import { storedCell, storeOutside } from "./storage.js";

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
      else if (!assignThroughOperator(option, key, value, run) && !run.models.assignIndex?.(option, key, value, run))
        storeOutside(
          valueAt(option.kind === "unknown" ? { ...option, element: undefined } : option, key, run),
          value,
          run,
        );
      return undefined;
    });
    return value;
  }
  const place = target.kind === "unary" && target.operator === "*" ? target.operand : target;
  const object =
    place.kind === "member" ? holderOf(place.name, { value: evaluate(place.object, run) }, run).value : null;
  const named = object ? null : evaluateArgument(place, run);
  const member = place.kind === "member" ? place.name : "";
  if (object && source.kind === "construct" && source.type === "" && initialiseBase(object, member, source, run))
    return object;
  const ownCell = object ? fieldCell(object, member, run) : named?.cell;
  if (object?.kind === "unknown" && ownCell?.type.endsWith("&") && isInitialiser(source)) {
    object.fields?.set(member, memberCell(evaluateArgument(source.args[0] as Expression, run), ownCell.type, run));
    return object;
  }
  const value = evaluate(source, run, ownCell?.type, "kept");
  return distribute(object ?? literal(0), run, (option) => {
    // In C#, a member of a dynamic object is a key.
    if (option.kind === "dictionary" && /^(Expando|J)Object$/.test(option.type))
      setEntry(option, literal(member), value, run);
    else if (option.kind === "dictionary" && member === "Values") option.open = true;
    const own = named ? named.cell : fieldCell(option, member, run);
    const old =
      own?.value ?? named?.value ?? (run.tracksEffects ? valueOfMember(option, member, run) : null) ?? unknown();
    const cell = own ?? storedCell(old, run);
    // What a reference or a pointer leads to may outlive the function.
    const isOutside = !cell || storedCell(cell.value, run) === cell;
    if (
      isOutside ||
      ((place !== target || cell.type.endsWith("&")) && isUnknownTarget(cell.value) && containsCallback(value))
    )
      storeOutside(old, convert(value, typeOf(old) ?? "", run), run);
    else if (!named && value.kind === "closure" && !run.tracksEffects) escapeValue({ value }, null, run);
    if (!cell && named && operator === "=") replaceRows(named.value, value, run);
    const name = !cell && (named || option === run.frame.self) ? (nameOf(place) ?? "") : null;
    if (name !== null && (value.kind === "literal" || run.assignedMembers.has(name)))
      run.assignedMembers.set(name, { when: run.path, value: operator === "=" ? value : old });
    if (!cell) return operator === "=" ? value : derived([old], typeOf(old));
    const combined =
      operator === "=" ? value : combine(operator.slice(0, -1), narrow(cell.value, run.path), value, run);
    const stored = ownCopy(convert(combined, cell.type, run), cell.type, run);
    store(cell, stored, run);
    return stored;
  });
}

/** A constructor's `: Member(Argument)`. */
const isInitialiser = (source: Expression): source is ConstructExpression =>
  source.kind === "construct" && source.type === "" && source.args.length === 1;

/** A constructor's `: Base(Arguments)`. False if the name is not that of the object's class or one of its bases. */
function initialiseBase(object: Value, name: string, { args: written }: ConstructExpression, run: Run): boolean {
  const { symbols, frame } = run;
  if (symbols.language !== "cpp" || object.kind !== "unknown" || !object.fields) return false;
  const base = symbols.lineageOf(classOf(object, run) ?? "").find((each) => lastPart(each) === name);
  if (!base) return false;
  const args = written.map((arg) => evaluateArgument(arg, run));
  const [found = null] = withoutRunning(symbols.findFunctions(name, base, frame, typedArguments(args, run)), run);
  const call = { ...implicitCall(name, args, "kept"), qualifier: name };
  if (found?.definition) callFunction(found, { ...call, receiver: { value: object } }, run);
  else callExternal(call, found, base, run);
  return true;
}

function assignThroughOperator(object: Value, key: Value, value: Value, run: Run): boolean {
  const slot = callOperator("[]", [object, key], run);
  // What is stored through a reference that it returns is not followed.
  if (slot && !callOperator("=", [slot, value], run))
    for (const each of [object, value]) escapeValue({ value: each }, { name: "operator[]", unresolved: [] }, run);
  return slot !== undefined;
}

const isUnknownTarget = (value: Value): boolean => value.kind === "unknown" && !value.fields;

function combine(operator: string, current: Value, value: Value, run: Run): Value {
  if (callOperator(`${operator}=`, [current, value], run)) return current;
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
