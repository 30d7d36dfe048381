// The functions that read a stored variable, and the callers that supply what they send.

import type { Expression, FunctionFacts } from "../../analyzers/facts.js";
import type { Run } from "../evaluator/run.js";
import type { StoredVariable } from "../evaluator/storage.js";
import { isFunction, type Member, ownerOf } from "../symbols/symbol-table.js";
import { typeName } from "../symbols/type-names.js";
import { nameOf, someNode } from "../symbols/walk.js";
import type { FunctionPlace } from "../types.js";

/** How many calls above a reader are searched. */
export const MAX_CALLER_DEPTH = 3;

const ADDS = /^(Add|Emplace|Enqueue|Push)$/;

/** The functions that may mean this member where they use its name. The scan is asked for more. */
export function usersOf(member: Member, run: Run): FunctionPlace[] {
  const { symbols } = run;
  const { name } = member.facts;
  const owner = symbols.scopeOf(member);
  if (!symbols.isFileLocal(member)) run.unresolved.push(run.symbol("uses", name, ownerOf(member.facts)));
  const declaredIn = [member.file, ...symbols.partsOf(owner).map(({ file }) => file)];
  return symbols.usersOf(name).filter((user) => {
    if (user.facts === member.facts) return false;
    if (symbols.isFileLocal(member)) return user.file === member.file;
    const [own] = symbols.lookUp(name, null, user, (members) => members);
    if (own && symbols.scopeOf(own) === owner) return true;
    // A class that has a member of this name may still reach the other one through an object.
    const isNamed = !own || symbols.membersOf(symbols.scopeOf(user)).some((it) => refersTo(it, member));
    return isNamed && declaredIn.some((file) => symbols.isVisibleFrom(file, user.file));
  });
}

/** The users of a variable that do more than assign or add to it. */
export function readersOf(variable: Member, run: Run): FunctionPlace[] {
  const { name } = variable.facts;
  return usersOf(variable, run).filter(({ facts }) => {
    const written = new Set<Expression>();
    return someNode(facts.body ?? [], (node) => {
      if (node.kind === "assign") written.add(node.target);
      if (
        node.kind === "expression" &&
        node.value.kind === "call" &&
        node.value.callee.kind === "member" &&
        ADDS.test(node.value.callee.name)
      )
        written.add(node.value.callee.object);
      return (node.kind === "name" || node.kind === "member") && nameOf(node) === name && !written.has(node);
    });
  });
}

function refersTo(holder: Member, member: Member): boolean {
  return !isFunction(holder) && typeName(holder.facts.type).words.includes(ownerOf(member.facts) ?? "");
}

/** The readers of a variable, with their callers. All of them must be followed to reach the variable. */
export function leadingTo({ variable }: StoredVariable, run: Run): Set<FunctionFacts> {
  const found = new Set<FunctionFacts>();
  let level = readersOf(variable, run);
  for (let depth = 0; depth <= MAX_CALLER_DEPTH; depth++) {
    const fresh = level.filter(({ facts }) => !found.has(facts));
    for (const { facts } of fresh) found.add(facts);
    const callersOf = (place: FunctionPlace): FunctionPlace[] =>
      run.symbols.usersOf(place.facts.name).filter((user) => ownerOf(user.facts) === ownerOf(place.facts));
    level = fresh.flatMap((place) => (dependsOnCaller(place, run) ? usersOf(place, run) : callersOf(place)));
  }
  return found;
}

const takesCallback = ({ facts }: FunctionPlace): boolean =>
  facts.mentions.includes("FHttpResultCallback") ||
  facts.parameters.some(({ type }) => type.includes("ResultCallback"));

/** Whether the reply may be made of its arguments, or it may return the callback. */
export function dependsOnCaller({ facts }: FunctionPlace, run: Run): boolean {
  const mayBeReply = (type: string): boolean =>
    typeName(type).vague ||
    typeName(type).leaf === "string" ||
    (run.models.isTrackedType(type) && !/ServerRequest|ResultCallback|FHttp(Request|Response)Ptr/.test(type));
  const returnsValue = !typeName(facts.returnType).leaf && !/^(void|)$/.test(facts.returnType);
  return returnsValue || facts.parameters.some(({ type }) => mayBeReply(type));
}

/** The functions that put another request's callback in the same variable. */
export function rivalsOf({ variable, stack }: StoredVariable, entered: FunctionPlace[], run: Run): FunctionPlace[] {
  const own = entered.filter(({ facts }) => stack.includes(facts));
  const isOther = (place: FunctionPlace): boolean => takesCallback(place) && !stack.includes(place.facts);
  const { name } = variable.facts;
  const writers = usersOf(variable, run).filter((user) => run.symbols.writersOf(name).includes(user));
  // The first of its own functions is the handler, and each of the others a helper that other handlers may call.
  const helpers = [...own.slice(1), ...writers.filter(isOther)];
  return [...writers, ...helpers.flatMap((helper) => usersOf(helper, run))].filter(isOther);
}
