// The C++ side: every hook and plain route, each with its endpoint.
import { compareText } from "../../workspace/collections.js";
import type { LinkEnvironment } from "../evaluator/run.js";
import { functionKey } from "../symbols/symbol-table.js";
import type { Gap, Hook, Place, Route } from "../types.js";
import type { Condition } from "../values/conditions.js";
import { optionsOf, type Value } from "../values/values.js";
import { CallSearch, gapAt, type SearchReport } from "./call-search.js";
import { contextOf } from "./contexts.js";
import type { EndpointMemo } from "./endpoint-memo.js";
import { markExclusions } from "./exclusions.js";
import { type Registration, registrationTarget } from "./registrations.js";

export interface HookResults extends SearchReport {
  hooks: Hook[];
  routes: Route[];
}

export function byPlace(a: { place: Place }, b: { place: Place }): number {
  return compareText(a.place.file, b.place.file) || a.place.line - b.place.line;
}

function isGuarded(handler: Value): boolean {
  return optionsOf(handler).every(({ value }) => {
    if (value.kind === "delegate") return value.guarded || isGuarded(value.target);
    // A lambda around a guarded handler, for logging or the like.
    return (
      value.kind === "closure" &&
      value.lambda.captures.some(({ name }) => {
        const captured = value.scope.find(name)?.value;
        return captured?.kind === "delegate" && isGuarded(captured);
      })
    );
  });
}

/** A helper's registrations are its callers'. One function may be run from several roots, and counts once. */
function distinct(search: CallSearch<Registration>): Map<string, Registration> {
  const called = search.calledHelpers();
  const registrations = new Map<string, Registration>();
  const own = new Set<string>();
  for (const { root, found } of search.roots) {
    for (const made of found) {
      if (made.dependsOnCaller && called.has(functionKey(root))) continue;
      const key = `${made.place.file}:${made.place.line}:${made.call.start} ${made.target.file}:${made.target.start} ${made.name} ${made.path} ${made.verbs}`;
      const isOwn = made.function.facts === root.facts;
      if (!registrations.has(key) || (isOwn && !own.has(key))) registrations.set(key, made);
      if (isOwn) own.add(key);
    }
  }
  return registrations;
}

function unnamedGap({ place, target, isRoute, dependsOnCaller, function: enclosing }: Registration): Gap {
  const what = isRoute ? "the path of a route" : "the name of a registration";
  const through =
    target.file === place.file && target.line === place.line ? "" : ` (made at ${target.file}:${target.line})`;
  const why = dependsOnCaller
    ? `comes from the parameters of ${enclosing.facts.name}, which nothing in scope calls`
    : "could not be determined";
  const kind = dependsOnCaller ? "unused-helper" : isRoute ? "route-path" : "hook-name";
  return gapAt(kind, place, `${what}${through} ${why}, so it is skipped.`);
}

export function findHooks(environment: LinkEnvironment, memo: EndpointMemo): HookResults {
  const search = new CallSearch(registrationTarget(environment.options), environment);
  const results: HookResults = { hooks: [], routes: [], ...search.report() };
  const paths = new Map<Hook, Condition>();
  for (const [key, made] of distinct(search)) {
    const { name, path, verbs, place, call, via, function: registeredIn } = made;
    if ((made.isRoute ? path : name) === null) {
      results.gaps.push(unnamedGap(made));
      continue;
    }
    const { endpoint, unresolved } = memo.resolve(key, made.handler, { function: registeredIn, call }, environment);
    results.unresolved.push(...unresolved);
    results.notes.push(...unknownPartNotes(made));
    const guarded = via === "RegisterRPC" || isGuarded(made.handler);
    const route: Route = { path, verbs, place, call, registeredIn, via, guarded, endpoint };
    if (name === null) {
      results.routes.push(route);
      continue;
    }
    const context = contextOf(registeredIn.facts.name, registeredIn.file, environment.options.contexts);
    const { category, descriptors, descriptorsKnown } = made;
    const hook: Hook = { ...route, name, context, category, descriptors, descriptorsKnown, excludes: [] };
    results.hooks.push(hook);
    paths.set(hook, made.when);
  }
  markExclusions(paths, environment.symbols);
  results.hooks.sort(byPlace);
  results.routes.sort(byPlace);
  return results;
}

function unknownPartNotes({ name, path, verbs, descriptorsKnown, place }: Registration): string[] {
  const parts = { path, verbs, "declared parameters": descriptorsKnown || null };
  const unknowns = Object.entries(parts).flatMap(([part, value]) => (value === null ? part : []));
  return unknowns.length > 0
    ? [`${place.file}:${place.line}: the ${unknowns.join(" and ")} of ${name ?? path} could not be determined.`]
    : [];
}
