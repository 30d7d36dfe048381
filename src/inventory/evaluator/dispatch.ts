// Finds the function that a call runs, given the values of its receiver and its arguments.
import { isDefinition } from "../../analyzers/packed-facts.js";
import { getOrCompute, groupBy } from "../../workspace/collections.js";
import { ExpressionTypes } from "../symbols/expression-types.js";
import { type Callee, chooseOverloads, NULL_TYPE, signatureOf, type TypedArgument } from "../symbols/overloads.js";
import type { Resolver } from "../symbols/resolver.js";
import { hasModifier, isFunction, ownerOf } from "../symbols/symbol-table.js";
import { isListType, isMapType, isTemplateParameter, isUnresolved, lastPart, typeName } from "../symbols/type-names.js";
import type { FunctionPlace } from "../types.js";
import { typeOf } from "../values/values.js";
import { overridesOf } from "./alternatives.js";
import { exactTypeOf } from "./csharp-classes.js";
import { TUPLE, tupleElements } from "./csharp-collections.js";
import type { Models } from "./models.js";
import { ownClass, unresolvedClasses } from "./names.js";
import type { Argument, Call, Run } from "./run.js";

/** The compiler goes by how an argument is written or declared, which its value does not always show. */
export function staticTypeOf({ value, cell, written }: Argument, run: Run): string {
  const isCpp = run.symbols.language === "cpp";
  const constructed = written?.kind === "call" && written.callee.kind === "name" ? written.callee.name : "";
  if (isCpp && typeName(constructed).leaf) return constructed;
  if (isCpp && written?.kind === "literal" && typeof written.value === "string") return "const TCHAR*";
  if (cell && !typeName(cell.type).vague) return cell.type;
  const isEnumerator =
    isCpp && value.kind === "unknown" && value.symbol && value.unresolved.length === 0 && !value.type;
  return isEnumerator ? value.text.replace(/::\w+$/, "") : (typeOf(value) ?? "");
}

/** Type arguments choose between `Send<T>(a)` and `Send(a)`. */
export function byTypeArguments(overloads: Callee[], { typeArguments }: Call): Callee[] {
  const fitting = overloads.filter((callee) => {
    const { typeParameters = [], parameters } = (callee.definition ?? signatureOf(callee)).facts;
    if (typeArguments.length > 0) return typeParameters.length >= typeArguments.length;
    return typeParameters.every((name) => parameters.some(({ type }) => typeName(type).words.includes(name)));
  });
  return fitting.length > 0 ? fitting : overloads;
}

export function typedArguments(args: readonly Argument[], run: Run): TypedArgument[] {
  return args.map((arg) => ({
    label: arg.label,
    isReference: arg.written && arg.written.kind === "unary" && arg.written.operator === "&",
    type() {
      if (arg.written?.kind === "literal" && arg.written.value === null) return { name: NULL_TYPE, args: [] };
      return run.models.parameterPattern(arg.value) ?? run.symbols.resolveType(staticTypeOf(arg, run), run.frame);
    },
  }));
}

/** For a receiver whose value has no type, such as the parameter of a lambda that LINQ calls. */
export function declaredClassOfReceiver({ name, expression }: Call, run: Run): string | null {
  const { symbols, frame } = run;
  if (!run.seeksArguments || expression?.callee.kind !== "member" || symbols.functionsNamed(name).length === 0)
    return null;
  const types = getOrCompute(
    run.expressionTypes,
    frame.function.facts,
    () => new ExpressionTypes(frame.function, symbols),
  );
  const type = types.typeOf(expression.callee.object, expression.start);
  // Inference is partly a guess, so it counts only if it leads to a method of that name.
  return type && symbols.findFunctions(name, type.name, frame, null).length > 0 ? type.name : null;
}

type Kind = "map" | "list" | "tuple" | "object" | "any";

function kindOfType(written: string): Kind {
  const type = typeName(written);
  if (tupleElements(written) || type.name === TUPLE) return "tuple";
  return isMapType(type) ? "map" : isListType(type) ? "list" : type.vague ? "any" : "object";
}

/** The resolver does not know .NET's collections, so this tells a dictionary, a list, a tuple and an object apart. */
export function byKindOfArguments(overloads: Callee[], { args }: Call, run: Run): Callee[] {
  if (overloads.length < 2) return overloads;
  const scores = overloads.map((callee) => {
    const { parameters } = signatureOf(callee).facts;
    return args.reduce((score, arg, index) => {
      const parameter = arg.label
        ? parameters.find(({ name }) => name === arg.label)
        : (parameters[index] ?? parameters.at(-1));
      const type = staticTypeOf(arg, run);
      const given = kindOfType(type);
      const isKnown = given !== "object" || exactTypeOf(arg.value) || run.symbols.isType(type, run.frame);
      if (!parameter || given === "any" || !isKnown || (given === "object" && arg.value.kind === "dictionary"))
        return score;
      const isSpread = parameter.type.startsWith("params ") && given !== "list";
      const taken = kindOfType(isSpread ? (typeName(parameter.type).args[0] ?? "") : parameter.type);
      if (given === "object") return score - Number(taken !== "object" && taken !== "any");
      return score + (taken === given ? 1 : taken === "any" ? 0 : -1);
    }, 0);
  });
  return overloads.filter((_, index) => scores[index] === Math.max(...scores));
}

/** An overload that is already running is taken to call another one, and not itself. */
export function withoutRunning(overloads: Callee[], run: Run): Callee[] {
  const others = overloads.filter(({ definition }) => !definition || !run.frame.stack.includes(definition.facts));
  return others.length > 0 ? others : overloads;
}

export function extensionsFor({ name, receiver, args }: Call, run: Run): Callee[] {
  const { symbols, frame } = run;
  if (!receiver || symbols.language === "cpp" || symbols.functionsNamed(name).length === 0) return [];
  const type = symbols.resolveType(typeOf(receiver.value) ?? "", frame);
  const found = symbols.findExtensions(name, type, frame, typedArguments(args, run));
  if (found.length > 0) run.unresolved.push(...unresolvedClasses(type?.name ?? null, run));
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
 * definition: of a class whose functions are scanned, of a type parameter, or of a base that leads to an interface.
 */
export function mayInherit(owner: string, method: FunctionPlace, symbols: Resolver, models: Models): boolean {
  const isMissing = (name: string): boolean =>
    symbols.partsOf(name).length === 0 && !models.isLibraryType(lastPart(name));
  const [own = "", ...bases] = symbols.lineageOf(symbols.scopeOf(method));
  if (symbols.language === "cpp" && !symbols.isClass(own)) return false;
  if (
    symbols
      .lineageOf(owner)
      .some((name) => isMissing(name) && (symbols.definesFunctions(name) || isTemplateParameter(lastPart(name))))
  )
    return true;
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
  const missingBases = isUntyped ? unresolvedClasses(ownClass(run), run) : [];
  const isUnknown = !owner || missingBases.length > 0;
  const hasSameName = ({ facts }: FunctionPlace): boolean =>
    owner !== null && isUnresolved(owner) && lastPart(owner) === ownerOf(facts);
  const candidates = symbols.functionsNamed(call.name).filter((place) => {
    if (symbols.language === "cpp" && !symbols.isClass(symbols.scopeOf(place))) return false;
    if (symbols.isPrivateToAnotherClass(place, run.frame)) return false;
    if (!observer.isHelper?.(place))
      return isDistinctive && !(owner && isUnresolved(owner) && symbols.definesFunctions(owner));
    run.unresolved.push(...unresolvedClasses(owner, run));
    return isUnknown || hasSameName(place) || mayInherit(owner, place, symbols, models);
  });
  if (candidates.length > 0) run.unresolved.push(...unresolvedClasses(owner, run), ...missingBases);
  const [first, second] = new Set(candidates.map((place) => symbols.scopeOf(place)));
  const overloadsOf = (places: FunctionPlace[]): Callee[] =>
    chooseOverloads(places, typedArguments(call.args, run), run.frame, symbols);
  // An object of unknown type may as well be a container, or of an unrelated class that has such a method.
  const isUnrelated = (place: FunctionPlace): boolean =>
    symbols.isClass(symbols.scopeOf(place)) &&
    !hasModifier(place, /^static$/) &&
    !symbols.lineageOf(symbols.scopeOf(place)).some((scope) => symbols.lineageOf(first ?? "").includes(scope));
  const isUncertain =
    first &&
    isUnknown &&
    !isDistinctive &&
    ((isUntyped && models.isContainerMethod(call.name)) ||
      overloadsOf(symbols.functionsNamed(call.name).filter(isUnrelated)).length > 0);
  if (first && !second && !isUncertain && !candidates.some(hasSameName)) return overloadsOf(candidates);
  if (overloadsOf(candidates).length === 0) return [];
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
  const overrides = symbols
    .inDerivedClasses(declaration.facts.name, symbols.scopeOf(declaration))
    .filter(isFunction)
    .filter(({ facts }) => isDefinition(facts));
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
  if (exactTypeOf(frame.self)) return [];
  const overrides = overridesOf(signatureOf(callee), receiver, run).filter(isFunction);
  const derived = groupBy(overrides, (place) => symbols.scopeOf(place)).flatMap((places) =>
    chooseOverloads(places, typedArguments(call.args, run), frame, symbols),
  );
  return callee.definition && derived.length > 0 ? [callee, ...derived] : derived;
}
