// Calls and names that may mean one of several declarations: overrides, and overloads that types cannot tell apart.
import type { Callee } from "../symbols/overloads.js";
import { hasModifier, isFunction, type Member, OVERRIDABLE } from "../symbols/symbol-table.js";
import { lastPart, typeName } from "../symbols/type-names.js";
import { ALWAYS, type AtomTraits, and, type Condition, newAtom, unless } from "../values/conditions.js";
import { derived, type GuardedValue, optionsOf, stringOf, textOf, typeOf, type Value } from "../values/values.js";
import { byKindOfArguments } from "./dispatch.js";
import { choose, under } from "./guarded-values.js";
import type { Call, Run } from "./run.js";

/** `LexToString` has hundreds. Past this many, the call is treated as one to a function that is not scanned. */
const MAX_AMBIGUOUS_OVERLOADS = 8;

/** The overrides of a member that gives text, in the classes that derive from `receiver`. Only names need them. */
export function overridesOf(member: Member, receiver: string | null, run: Run): readonly Member[] {
  const type = isFunction(member) ? member.facts.returnType : member.facts.type;
  if (!run.seeksArguments || !receiver || typeName(type).leaf !== "string" || !hasModifier(member, OVERRIDABLE))
    return [];
  // A derived class names its base, whereas the member's own name may be in every file.
  for (const name of [receiver, ...run.symbols.derivedFrom(receiver)])
    run.unresolved.push(run.symbol("uses", lastPart(name)));
  return run.symbols.inDerivedClasses(member.facts.name, receiver);
}

/** Conditions that exclude each other and cover every path. */
function partition(count: number, traits: AtomTraits = {}): Condition[] {
  let left = ALWAYS;
  return Array.from({ length: count }, (_, index) => {
    const when = index === count - 1 ? left : and(left, newAtom(traits));
    left = unless(left, when);
    return when;
  });
}

/** Each of the implementations may run, so the result is any of theirs. */
export function anyOf<T>(implementations: readonly T[], run: Run, valueFrom: (each: T) => Value): Value {
  const conditions = partition(implementations.length);
  return choose(
    conditions.map((when, at) => ({ when, value: under(when, run, () => valueFrom(implementations[at] as T)) })),
  );
}

/** Just one of the overloads runs, and which is not known. Where their results differ, the result is unknown. */
export function oneOf(candidates: Callee[], call: Call, run: Run, valueFrom: (callee: Callee | null) => Value): Value {
  const overloads = run.symbols.language === "csharp" ? byKindOfArguments(candidates, call, run) : candidates;
  if (overloads.length < 2) return valueFrom(overloads[0] ?? null);
  const isHelper = ({ definition }: Callee): boolean => Boolean(definition && run.observer.isHelper?.(definition));
  if (overloads.length > MAX_AMBIGUOUS_OVERLOADS && !overloads.some(isHelper)) return valueFrom(null);
  const args = call.args.map(({ value }) => value);
  // The types of the arguments may resolve it. They are searched for if the call may change a tracked object.
  const hasEffects = args.some((value) => value.kind === "dictionary" || run.models.parameterPattern(value));
  if (hasEffects && run.observer.needsContents) for (const value of args) run.demand(value);
  const results: GuardedValue[] = [];
  const branches = partition(overloads.length, { hidden: true }).map((when, index) => (): void => {
    results.push({ when, value: under(when, run, () => valueFrom(overloads[index] as Callee)) });
  });
  if (run.observer.aroundOverloads) run.observer.aroundOverloads(call, branches, run);
  else for (const branch of branches) branch();
  const result = choose(results);
  const options = optionsOf(result).map(({ value }) => value);
  // A helper's other results tell its caller what it did, so they stay tied to their paths.
  const isData = (value: Value): boolean =>
    value.kind === "unknown"
      ? !value.fields && !value.replyOf
      : stringOf(value) !== null || (!run.tracksEffects && (value.kind === "literal" || "open" in value));
  if (options.length < 2 || !options.every(isData)) return result;
  const [type = null, other] = new Set(options.map(typeOf));
  return {
    ...derived(options, other === undefined ? type : null, textOf(result)),
    unresolved: derived([result, ...args], null).unresolved,
  };
}
