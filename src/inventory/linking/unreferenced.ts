// Functions that nothing refers to: handlers without a hook, and register functions without a caller.

import { isDefinition } from "../../analyzers/packed-facts.js";
import { addTo, getOrCompute } from "../../workspace/collections.js";
import { frameFor, type LinkEnvironment } from "../evaluator/run.js";
import { ExpressionTypes } from "../symbols/expression-types.js";
import type { Resolver } from "../symbols/resolver.js";
import { type Member, ownerOf } from "../symbols/symbol-table.js";
import type { Endpoint, FunctionPlace, Hook, UncalledRegistration, UnresolvedSymbol } from "../types.js";
import type { EndpointMemo } from "./endpoint-memo.js";

const HANDLER_NAME = /^Http(\w+)Command$/;

/** Any use of the name counts unless it resolves elsewhere: a false "never called" is worse than a missed one. */
function referenceTest(symbols: Resolver, unresolved: UnresolvedSymbol[]): (place: FunctionPlace) => boolean {
  const all = [...symbols.files.values()];
  const loose = new Set(
    all.flatMap((facts) => [
      ...facts.unparsedCalls.map(({ name }) => name),
      ...facts.macros.flatMap(({ body }) => body.match(/\w+/g) ?? []),
    ]),
  );
  const typesByUser = new Map<object, ExpressionTypes>();
  const mayReferTo = (place: FunctionPlace, user: FunctionPlace): boolean => {
    const owners = symbols.lineageOf(symbols.scopeOf(place));
    const isOwn = (member: Member): boolean => owners.includes(symbols.scopeOf(member));
    if (symbols.functionsNamed(place.facts.name).every(isOwn)) return true;
    const types = getOrCompute(typesByUser, user.facts, () => new ExpressionTypes(user, symbols));
    const targets = types.mentions.byName.get(place.facts.name)?.map((mention) => types.targetsOf(mention) ?? []);
    return targets?.some((members) => members.length === 0 || members.some(isOwn)) ?? true;
  };
  return (place) => {
    const { file, facts } = place;
    if (
      loose.has(facts.name) ||
      symbols.usersOf(facts.name).some((user) => user.facts !== facts && mayReferTo(place, user))
    )
      return true;
    unresolved.push(symbols.symbol("uses", facts.name, file));
    return false;
  };
}

export function findOrphanHandlers(
  environment: LinkEnvironment,
  memo: EndpointMemo,
  unresolved: UnresolvedSymbol[],
): Map<string, Endpoint> {
  const isReferenced = referenceTest(environment.symbols, unresolved);
  const orphans = new Map<string, Endpoint>();
  for (const place of environment.symbols.allFunctions) {
    const { name, parameters } = place.facts;
    const rpc = isDefinition(place.facts) && HANDLER_NAME.exec(name)?.[1];
    if (!rpc || orphans.has(rpc) || !parameters[0]?.type.includes("FHttpServerRequest") || isReferenced(place))
      continue;
    const resolved = memo.resolve(
      name,
      {
        kind: "function",
        name,
        owner: environment.symbols.scopeOf(place),
        frame: frameFor(place, null, environment.symbols),
      },
      { function: place, call: place.facts },
      environment,
    );
    unresolved.push(...resolved.unresolved);
    orphans.set(rpc, resolved.endpoint);
  }
  return orphans;
}

export function findUncalledRegistrations(
  hooks: readonly Hook[],
  symbols: Resolver,
  unresolved: UnresolvedSymbol[],
): UncalledRegistration[] {
  const isReferenced = referenceTest(symbols, unresolved);
  const byFunction = new Map<FunctionPlace["facts"], Hook[]>();
  for (const hook of hooks) addTo(byFunction, hook.registeredIn.facts, hook);
  return [...byFunction.values()].flatMap((held) => {
    const place = (held[0] as Hook).registeredIn;
    const { name, modifiers } = place.facts;
    const owner = ownerOf(place.facts);
    if (name === owner || name === "main" || modifiers.includes("initialiser")) return [];
    // Generated code calls these for a UFUNCTION.
    if (name.endsWith("_Implementation")) return [];
    const declaration = symbols
      .findFunctions(name, symbols.scopeOf(place), place, null)
      .find(({ definition }) => definition?.facts === place.facts)?.declaration;
    const isFree = owner === null || modifiers.includes("static");
    if (!declaration && !isFree) {
      unresolved.push(symbols.symbol("type", owner, place.file));
      return [];
    }
    const isCalledByEngine = declaration?.facts.modifiers.some((modifier) =>
      /^(override|final|UFUNCTION)$/.test(modifier),
    );
    return isCalledByEngine || isReferenced(place)
      ? []
      : [{ function: place, rpcs: [...new Set(held.map((hook) => hook.name))] }];
  });
}
