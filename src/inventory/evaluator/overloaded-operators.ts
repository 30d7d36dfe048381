// The operators that a C++ project defines for its own classes.
import { lastPart, typeName } from "../symbols/type-names.js";
import { derived, optionsOf, type Value } from "../values/values.js";
import { oneOf } from "./alternatives.js";
import { callFunction } from "./calls.js";
import { typedArguments, withoutRunning } from "./dispatch.js";
import { escapeValue } from "./escape.js";
import { someElement } from "./lists.js";
import { classOf, unresolvedClasses } from "./names.js";
import { type Argument, implicitCall, type Run } from "./run.js";

const ARROW = "operator->";
const ITERATOR = /^T(Actor|Object|Field)Iterator</;
const MAY_BE_FREE = /^(<<|>>|[-+*/%|&^]=?)$/;
/** These have no meaning for an object unless some code defines one. */
const CHANGES_OPERAND = /^(<<|>>)$/;

/** An object that the evaluated code built from one of the project's classes. */
const isOwnObject = (value: Value, run: Run): boolean =>
  value.kind === "unknown" && value.fields !== undefined && !run.models.isLibraryType(typeName(value.type ?? "").name);

const mayOverload = (value: Value, run: Run): boolean =>
  optionsOf(value).some(
    (option) => /^(dictionary|writer|callback|response)$/.test(option.value.kind) || isOwnObject(option.value, run),
  );

/** Runs the project's own operator. Undefined if it has none for these operands. */
export function callOperator(operator: string, operands: Value[], run: Run): Value | undefined {
  const { symbols, frame } = run;
  const name = `operator${operator}`;
  if (symbols.language !== "cpp" || !operands.some((value) => mayOverload(value, run))) return undefined;
  const [first, ...rest] = operands.map((value): Argument => ({ value }));
  const owner = first && isOwnObject(first.value, run) ? classOf(first.value, run) : null;
  const members = owner ? symbols.findFunctions(name, owner, frame, typedArguments(rest, run)) : [];
  const isMember = members.length > 0 || !MAY_BE_FREE.test(operator);
  const call = {
    ...implicitCall(name, isMember ? rest : [first as Argument, ...rest], "value"),
    receiver: isMember ? (first ?? null) : null,
  };
  const found = isMember ? members : symbols.findFunctions(name, null, frame, typedArguments(call.args, run));
  if (found.length === 0 && !CHANGES_OPERAND.test(operator)) return undefined;
  return oneOf(withoutRunning(found, run), call, run, (callee) => {
    if (callee?.definition) return callFunction(callee, call, run);
    const unresolved = [...unresolvedClasses(owner, run), ...(owner ? [run.symbol("uses", lastPart(owner))] : [])];
    for (const value of operands) escapeValue({ value }, { name, unresolved }, run);
    return derived(operands, null);
  });
}

/** The object that has this member: the given one, or what its `operator->` gives. */
export function holderOf(member: string, object: Argument, run: Run): Argument {
  const { symbols, frame } = run;
  const { value } = object;
  if (value.kind !== "unknown") return object;
  if (ITERATOR.test(value.type ?? "")) return { value: someElement(value, run, `*${value.text}`) };
  if (symbols.functionsNamed(ARROW).length === 0) return object;
  // The engine's smart pointers have models.
  const owner = run.models.isLibraryType(typeName(value.type ?? "").name) ? null : classOf(value, run);
  const [arrow] = owner ? symbols.findFunctions(ARROW, owner, frame, []) : [];
  if (!arrow || symbols.lookUp(member, owner, frame, (members) => members).length > 0) return object;
  return { value: callFunction(arrow, { ...implicitCall(ARROW, [], "value"), receiver: object }, run) };
}
