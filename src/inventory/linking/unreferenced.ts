// Functions that nothing refers to: handlers without a hook, and register functions without a caller.
import { isDefinition } from "../../analyzers/packed-facts.js";
import { addTo, getOrCompute } from "../../workspace/collections.js";
import { frameFor, type LinkEnvironment } from "../evaluator/run.js";
import { ExpressionTypes } from "../symbols/expression-types.js";
import type { Resolver } from "../symbols/resolver.js";
import { ownerOf } from "../symbols/symbol-table.js";
import type { Endpoint, FunctionPlace, Hook, UncalledRegistration, UnresolvedSymbol } from "../types.js";
import type { Value } from "../values/values.js";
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
  /** The users of a name, by the class whose member they mean; under null where that is not known. */
  const indexUsers = (name: string): Map<string | null, FunctionPlace[]> => {
    const users = new Map<string | null, FunctionPlace[]>();
    for (const user of symbols.usersOf(name)) {
      const types = getOrCompute(typesByUser, user.facts, () => new ExpressionTypes(user, symbols));
      for (const targets of types.mentions.byName.get(name)?.map((mention) => types.targetsOf(mention)) ?? [null])
        for (const owner of targets?.length ? targets.map((it) => symbols.scopeOf(it)) : [null])
          addTo(users, owner, user);
    }
    return users;
  };
  const usersByName = new Map<string, ReturnType<typeof indexUsers>>();
  return (place) => {
    const { name } = place.facts;
    const owners = symbols.lineageOf(symbols.scopeOf(place));
    const isOther = (user: FunctionPlace): boolean => user.facts !== place.facts;
    const isUsedOn = (owner: string | null): boolean =>
      getOrCompute(usersByName, name, () => indexUsers(name))
        .get(owner)
        ?.some(isOther) ?? false;
    const isUnique = symbols.functionsNamed(name).every((it) => owners.includes(symbols.scopeOf(it)));
    if (loose.has(name) || (isUnique ? symbols.usersOf(name).some(isOther) : [null, ...owners].some(isUsedOn)))
      return true;
    unresolved.push(symbols.symbol("uses", name, place.file));
    return false;
  };
}

export function findOrphanHandlers(
  environment: LinkEnvironment,
  memo: EndpointMemo,
  unresolved: UnresolvedSymbol[],
): Map<string, Endpoint> {
  const { symbols } = environment;
  const isReferenced = referenceTest(symbols, unresolved);
  const orphans = new Map<string, Endpoint>();
  for (const place of symbols.allFunctions) {
    const { name, parameters } = place.facts;
    const rpc = isDefinition(place.facts) && HANDLER_NAME.exec(name)?.[1];
    if (!rpc || orphans.has(rpc) || !parameters[0]?.type.includes("FHttpServerRequest") || isReferenced(place))
      continue;
    const binding: Value = {
      kind: "function",
      name,
      owner: symbols.scopeOf(place),
      frame: frameFor(place, null, symbols),
    };
    const resolved = memo.resolve(name, binding, { function: place, call: place.facts }, environment);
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
