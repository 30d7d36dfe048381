// Finds the function that a call runs, given the values of its receiver and its arguments.

import { isDefinition } from "../../analyzers/packed-facts.js";
import { groupBy } from "../../workspace/collections.js";
import { type Callee, chooseOverloads, signatureOf, type TypedArgument } from "../symbols/overloads.js";
import type { Resolver } from "../symbols/resolver.js";
import { hasModifier, ownerOf } from "../symbols/symbol-table.js";
import { isUnresolved, lastPart } from "../symbols/type-names.js";
import type { FunctionPlace } from "../types.js";
import { typeOf } from "../values/values.js";
import { overridesOf } from "./alternatives.js";
import type { Models } from "./models.js";
import { ownClass, unresolvedClasses } from "./names.js";
import type { Argument, Call, Run } from "./run.js";

export function typedArguments(args: readonly Argument[], run: Run): TypedArgument[] {
  return args.map(({ value, cell, label }) => ({
    label,
    type: () =>
      run.models.parameterPattern(value) ??
      run.symbols.resolveType(cell?.type ?? "", run.frame) ??
      run.symbols.resolveType(typeOf(value) ?? "", run.frame),
  }));
}

/** An overload that is already running is taken to call another one, and not itself. */
export function withoutRunning(overloads: Callee[], run: Run): Callee[] {
  const others = overloads.filter(({ definition }) => !definition || !run.frame.stack.includes(definition.facts));
  return others.length > 0 ? others : overloads;
}

export function extensionsFor({ name, receiver, args }: Call, run: Run): Callee[] {
  const { symbols, frame } = run;
  if (!receiver || symbols.language === "cpp") return [];
  const type = symbols.resolveType(typeOf(receiver.value) ?? "", frame);
  const found = symbols.findExtensions(name, type, frame, typedArguments(args, run));
  // A class that is not scanned may derive from the extended one.
  const mayConvert = found.length === 0 && type && symbols.missingClassesOf(type.name).length > 0;
  return mayConvert ? symbols.findExtensions(name, null, frame, typedArguments(args, run)) : found;
}

export function hasDistinctiveArgument({ args }: Call, run: Run): boolean {
  return args.some(({ value }) => run.models.isDistinctive(value));
}

/** An empty virtual method leaves the work to overrides, which may be anywhere. */
export function isPlaceholder({ declaration, definition }: Callee): boolean {
  return Boolean(declaration?.facts.modifiers.includes("virtual")) && definition?.facts.body?.length === 0;
}

/**
 * Whether a class that is not known to be related to a method's class may still have that method. That takes a missing
 * definition: of a class whose functions are scanned, or of a base between the method's class and an interface.
 */
export function mayInherit(owner: string, method: FunctionPlace, symbols: Resolver, models: Models): boolean {
  const isMissing = (name: string): boolean =>
    symbols.partsOf(name).length === 0 && !models.isLibraryType(lastPart(name));
  const [own = "", ...bases] = symbols.lineageOf(symbols.scopeOf(method));
  if (symbols.language === "cpp" && !symbols.isClass(own)) return false;
  if (symbols.lineageOf(owner).some((name) => isMissing(name) && symbols.definesFunctions(name))) return true;
  return isMissing(owner) && !hasModifier(method, /^static$/) && bases.some(isMissing);
}

/** When the receiver's class is not fully known, the one function of that name that takes such arguments is meant. */
export function findByNameAlone(call: Call, owner: string | null, run: Run): Callee[] {
  const { symbols, observer, models } = run;
  if (owner ? unresolvedClasses(owner, run).length === 0 : !call.receiver) return [];
  if (call.receiver && call.receiver.value.kind !== "unknown") return [];
  const isDistinctive = hasDistinctiveArgument(call, run);
  if (!isDistinctive && !run.seeksArguments) return [];
  // In C#, a name that is not declared may be a class, or a field that a missing base class has.
  const isUntyped = call.receiver && !typeOf(call.receiver.value);
  const mayBeField = isUntyped && unresolvedClasses(ownClass(run), run).length > 0;
  const candidates = symbols.functionsNamed(call.name).filter((place) => {
    if (symbols.language === "cpp" && !symbols.isClass(symbols.scopeOf(place))) return false;
    if (!observer.isHelper?.(place))
      return isDistinctive && !(owner && isUnresolved(owner) && symbols.definesFunctions(owner));
    run.unresolved.push(...unresolvedClasses(owner, run));
    const isAmbiguous = owner && isUnresolved(owner) && lastPart(owner) === ownerOf(place.facts);
    return !owner || mayBeField || isAmbiguous || mayInherit(owner, place, symbols, models);
  });
  if (candidates.length > 0) run.unresolved.push(...unresolvedClasses(owner, run));
  if (new Set(candidates.map((place) => symbols.scopeOf(place))).size === 1)
    return chooseOverloads(candidates, typedArguments(call.args, run), run.frame, symbols);
  if (call.expression && candidates.some((place) => observer.isHelper?.(place))) {
    run.demand(call.receiver?.value);
    const why = `several classes have a ${call.name}, and the one that is called is not known`;
    observer.onNotFollowed?.(call.expression, why, run);
  }
  return [];
}

/** A method of an interface, or an abstract one, resolves to its implementation when there is just one. */
export function withOverride(callee: Callee, call: Call, run: Run): Callee {
  const { symbols, observer } = run;
  const { definition, declaration } = callee;
  if (definition || !declaration || (symbols.language === "cpp" && !hasModifier(declaration, /^virtual$/)))
    return callee;
  const definitions = symbols.functionsNamed(declaration.facts.name).filter(({ facts }) => isDefinition(facts));
  const overrides = symbols.inDerivedClasses(definitions, symbols.scopeOf(declaration));
  // Prefers the implementation that sends or registers to its test doubles.
  const helpers = overrides.filter((place) => observer.isHelper?.(place));
  if (helpers.length === 0 && new Set(overrides.map((place) => symbols.scopeOf(place))).size !== 1) return callee;
  const candidates = helpers.length > 0 ? helpers : overrides;
  const [chosen] = chooseOverloads(candidates, typedArguments(call.args, run), run.frame, symbols);
  return chosen ? { definition: chosen.definition, declaration } : callee;
}

/** Every body that a call of a virtual method on `this` may run, if it has overrides and gives text. */
export function implementationsOf(callee: Callee, receiver: string | null, call: Call, run: Run): Callee[] {
  const { symbols, frame } = run;
  const overrides = overridesOf(signatureOf(callee), symbols.functionsNamed(call.name), receiver, run);
  const derived = groupBy(overrides, (place) => symbols.scopeOf(place)).flatMap((places) =>
    chooseOverloads(places, typedArguments(call.args, run), frame, symbols),
  );
  return callee.definition && derived.length > 0 ? [callee, ...derived] : derived;
}
