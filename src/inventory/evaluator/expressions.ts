import type { Expression, LambdaExpression, ListExpression } from "../../analyzers/facts.js";
import { typeName } from "../symbols/type-names.js";
import { ALWAYS, and, type Condition, NEVER, newAtom, not, or, overlap } from "../values/conditions.js";
import { LocalScope } from "../values/frames.js";
import { noteUse } from "../values/input.js";
import {
  type Cell,
  cellOf,
  derived,
  emptyList,
  flag,
  type GuardedValue,
  type List,
  literal,
  optionsOf,
  stringOf,
  textOf,
  typeOf,
  unknown,
  type Value,
} from "../values/values.js";
import { evaluateAssignment } from "./assignment.js";
import { evaluateCall } from "./calls.js";
import { evaluateConstruction } from "./construction.js";
import { cast, convert } from "./conversion.js";
import { fromTypeParameter, templateArgumentsOf } from "./dependent-names.js";
import { escapeValue } from "./escape.js";
import { choose, distribute, merge, narrow, under } from "./guarded-values.js";
import { expandedPack, someElement, valueAt } from "./lists.js";
import { classOf, fieldCell, partAt, valueOfMember, valueOfName } from "./names.js";
import { applyOperator } from "./operators.js";
import { callOperator, holderOf } from "./overloaded-operators.js";
import { decide, truth } from "./predicates.js";
import type { Argument, Call, Run } from "./run.js";
import { destructorsOf } from "./scope-exit.js";
import { isObjectPointer, onHeap, outlive, storedCell } from "./storage.js";
import { splitName } from "./templates.js";

/** `expected` is the type of what the value initialises, for `new()` and `Member(...)`, which name none. */
export function evaluate(expression: Expression, run: Run, expected = "", use: Call["use"] = "value"): Value {
  switch (expression.kind) {
    case "literal":
      return expression;
    case "name":
    case "member":
      return evaluateUsedArgument(expression, run).value;
    case "call":
      return evaluateCall(expression, use, run);
    case "index": {
      const object = evaluate(expression.object, run);
      const index = evaluate(expression.index, run);
      return distribute(object, run, (option) => {
        if (option.kind === "literal" && option.value === null) return undefined;
        return (
          run.models.index(option, index, run) ??
          callOperator("[]", [option, index], run) ??
          valueAt(option, index, run)
        );
      });
    }
    case "part":
      return distribute(evaluate(expression.object, run), run, (object) => partAt(object, expression.position, run));
    case "unary":
      return evaluateUnary(expression.operator, expression.operand, run);
    case "binary":
      return evaluateChain(expression.operator, expression.operands, use, run);
    case "assign":
      return evaluateAssignment(expression, run);
    case "conditional":
      return evaluateChoice(expression, expected, use, run);
    case "cast":
      return cast(evaluate(expression.operand, run), expression.type, run);
    case "construct": {
      const made = evaluateConstruction(expression, expected, run);
      return expression.allocates ? onHeap(made, false, run) : made;
    }
    case "list":
      return evaluateList(expression, run);
    case "lambda":
      return evaluateLambda(expression, run);
    case "opaque": {
      const parts = expression.parts.map((part) => evaluate(part, run));
      for (const value of parts) escapeValue({ value }, null, run);
      return derived(parts, expression.type ?? null);
    }
  }
}

export function evaluateUsedArgument(expression: Expression, run: Run): Argument {
  const argument = evaluateArgument(expression, run);
  if (argument.cell && expression.kind !== "unary") noteUse(argument.value, run.path);
  return argument;
}

/** A value together with the variable that holds it. A pointer is treated as its target. */
export function evaluateArgument(expression: Expression, run: Run): Argument {
  let cell: Cell | undefined;
  let isShared = false;
  if (expression.kind === "name") {
    const { name } = expression;
    const local = run.scope.find(name);
    cell = local ?? ownField(name, run);
    isShared = !local && isObjectPointer(run.frame.self);
    if (!cell) return stored(fromTypeParameter(expression, valueOfName(expression, run), run), run);
  } else if (expression.kind === "member") {
    const { value: object } = holderOf(expression.name, { value: evaluate(expression.object, run) }, run);
    cell = fieldCell(object, expression.name, run);
    isShared = run.tracksEffects && typeName(typeOf(object) ?? "").pointer;
    const read = (option: Value): Value | undefined =>
      expression.isConditional && option.kind === "literal" && option.value === null
        ? literal(null)
        : valueOfMember(option, expression.name, run);
    if (!cell) return stored(distribute(object, run, read), run);
  } else if (expression.kind === "unary" && expression.operator === "&") {
    const { operand } = expression;
    const argument = evaluateArgument(operand, run);
    // The address of something that is no known variable is taken to name a function.
    const isFunction =
      run.symbols.language === "cpp" &&
      operand.kind === "name" &&
      !argument.cell &&
      argument.value.kind === "unknown" &&
      !argument.value.type;
    return isFunction
      ? {
          value: {
            kind: "function",
            ...splitName(operand.name, run),
            frame: run.frame,
            templateArguments: templateArgumentsOf(operand, run),
          },
        }
      : argument;
  } else return { value: evaluate(expression, run) };
  let value = narrow(cell.value, run.path);
  // Another lambda, which has not been evaluated yet, may have changed shared state.
  if (isShared && run.tracksEffects && run.looping + run.deferring > 0) value = perhapsChanged(value, cell.type);
  return { value, cell };
}

function perhapsChanged(value: Value, type: string): Value {
  if (value.kind === "list") value.repeats = true;
  if (value.kind !== "literal" || stringOf(value)) return value;
  const hasChanged = newAtom({ hidden: true });
  return choose([
    { when: hasChanged, value: unknown(type) },
    { when: not(hasChanged), value },
  ]);
}

/** A member or a global has the value that the evaluated code stored in it. */
function stored(value: Value, run: Run): Argument {
  const cell = storedCell(value, run);
  return cell ? { value: narrow(cell.value, run.path), cell } : { value };
}

/** Inside a method of a struct that the code built, a bare name may be one of its members. */
function ownField(name: string, run: Run): Cell | undefined {
  const { self } = run.frame;
  if (self.kind !== "unknown" || !self.fields) return undefined;
  const { symbols, frame } = run;
  if (symbols.language === "csharp") return self.fields.get(name);
  const members = symbols.allFieldsOf(classOf(self, run), frame.file);
  return members.some(({ facts }) => facts.name === name) ? fieldCell(self, name, run) : undefined;
}

/** `a ? b : c ? d : e`, as one choice. */
function evaluateChoice(expression: Expression, expected: string, use: Call["use"], run: Run): Value {
  const options: GuardedValue[] = [];
  let remaining = ALWAYS;
  const take = (when: Condition, side: Expression): void => {
    if (overlap(run.path, when))
      options.push({ when, value: under(when, run, () => evaluate(side, run, expected, use)) });
  };
  let rest = expression;
  for (; rest.kind === "conditional" && overlap(run.path, remaining); rest = rest.whenFalse) {
    const { condition } = rest;
    const holds = under(remaining, run, () => decide(evaluate(condition, run), run));
    take(and(remaining, holds), rest.whenTrue);
    remaining = and(remaining, not(holds));
  }
  take(remaining, rest);
  return merge(options, run.path);
}

function evaluateUnary(operator: string, operand: Expression, run: Run): Value {
  if (operator === "&") return evaluateArgument({ kind: "unary", operator, operand }, run).value;
  const value = evaluate(operand, run);
  if (operator === "!") return flag(not(truth(value, run)));
  if (operator === "*") return dereference(value, run);
  if (operator === "+" || operator === "...") return value;
  if (operator === "-" && value.kind === "literal") return literal(-Number(value.value) || 0, value.type);
  return derived([value], typeOf(value), `${operator}${textOf(value)}`);
}

function dereference(given: Value, run: Run): Value {
  const pointer =
    given.kind === "input" && typeName(given.type).leaf ? convert(given, typeName(given.type).name, run) : given;
  const isNull = ({ value }: GuardedValue): boolean => value.kind === "literal" && value.value === null;
  const options = optionsOf(pointer);
  if (options.length > 1 && options.some(isNull)) {
    // Dereferencing a result of `Find` that may be null is an unguarded read.
    for (const { value } of options)
      if (value.kind === "input") value.input.unguarded = or(value.input.unguarded, run.path);
    const rest = options.filter((option) => !isNull(option));
    return rest.length > 1 ? { kind: "choice", options: rest } : (rest[0]?.value ?? pointer);
  }
  const isIterator = pointer.kind === "unknown" && /Iterator$/.test(typeName(pointer.type ?? "").name);
  return isIterator ? someElement(pointer, run, `*${pointer.text}`) : pointer;
}

function evaluateChain(operator: string, operands: Expression[], use: Call["use"], run: Run): Value {
  if (operator === "&&" || operator === "||") {
    // `reached` is where the next operand is evaluated at all.
    let reached = ALWAYS;
    for (const operand of operands) {
      if (!overlap(run.path, reached)) break;
      const holds = under(reached, run, () =>
        decide(evaluate(operand, run, "", operand === operands.at(-1) ? use : "value"), run),
      );
      reached = and(reached, operator === "&&" ? holds : not(holds));
    }
    return flag(operator === "&&" ? reached : not(reached));
  }
  const values = operands.map((operand) => evaluate(operand, run));
  return values.reduce((left, right) => {
    if (operator !== "??")
      return callOperator(operator, [left, right], run) ?? applyOperator(operator, left, right, run);
    const given = truth(left, run);
    return merge(
      [
        { when: given, value: left },
        { when: not(given), value: right },
      ],
      run.path,
    );
  });
}

export function evaluateList(expression: ListExpression, run: Run): List {
  const list = emptyList(null);
  list.labels = expression.labels;
  for (const item of expression.items) {
    const place = { file: run.frame.file, line: "line" in item ? item.line : expression.line };
    const { value, cell } = evaluateUsedArgument(item, run);
    for (const each of expandedPack(item, value) ?? [{ value }])
      list.items.push({ when: ALWAYS, value: each.value, cell, place, frame: run.frame });
  }
  return list;
}

function evaluateLambda(lambda: LambdaExpression, run: Run): Value {
  const scope = new LocalScope(run.scope);
  for (const capture of lambda.captures) {
    // A capture is not a use, so it does not affect defaults.
    const { value, cell } = evaluateArgument(capture.value, run);
    const copy = cellOf(value, cell?.type, run.path === NEVER ? ALWAYS : run.path);
    if (!cell && destructorsOf(value, run).length > 0) outlive(copy, true, run);
    scope.declare(capture.name, copy);
  }
  return { kind: "closure", lambda, scope, frame: run.frame };
}
