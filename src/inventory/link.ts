// Builds the inventory from facts. Layers are linked by the name on the wire.
import type { FileFacts, Language } from "../analyzers/facts.js";
import { compareText, getOrCompute, uniqueBy } from "../workspace/collections.js";
import { EndpointMemo } from "./linking/endpoint-memo.js";
import { findHooks, type HookResults } from "./linking/hooks.js";
import { LastResult } from "./linking/last-result.js";
import { findOrphanHandlers, findUncalledRegistrations } from "./linking/unreferenced.js";
import { findWrappers, type WrapperResults } from "./linking/wrappers.js";
import { BIND_ROUTE, ENGINE_RPCS } from "./models/rpc-functions.js";
import { isEngineType } from "./models/types.js";
import { Resolver } from "./symbols/resolver.js";
import type { Endpoint, Gap, Inventory, LinkOptions, Rpc, UnresolvedSymbol } from "./types.js";

interface CppResults extends HookResults, Pick<Inventory, "bindsRoutes" | "uncalledRegistrations"> {
  orphans: Map<string, Endpoint>;
}

/** One per scan. Call `link` again after adding the files that declare its unresolved symbols. */
export class Linker {
  private readonly endpoints = new EndpointMemo();
  private readonly cppResults = new LastResult<CppResults>();
  private readonly wrapperResults = new LastResult<WrapperResults>();

  constructor(private readonly options: LinkOptions) {}

  private linkCpp(files: ReadonlyMap<string, FileFacts>): CppResults {
    const { options, endpoints } = this;
    const symbols = new Resolver("cpp", files);
    endpoints.startRound(symbols.files);
    const results = findHooks({ symbols, options }, endpoints);
    const orphans = findOrphanHandlers({ symbols, options }, endpoints, results.unresolved);
    const uncalledRegistrations = options.callers
      ? findUncalledRegistrations(results.hooks, symbols, results.unresolved)
      : [];
    results.unresolved = results.unresolved.concat(symbols.unconfirmed());
    return { ...results, orphans, uncalledRegistrations, bindsRoutes: symbols.usersOf(BIND_ROUTE).length > 0 };
  }

  link(files: ReadonlyMap<string, FileFacts>): { inventory: Inventory; unresolved: UnresolvedSymbol[] } {
    const { options } = this;
    const filesOf = (language: Language): (string | FileFacts)[] =>
      [...files].filter(([, facts]) => facts.language === language).flat();
    const { hooks, routes, orphans, ...hookResults } = this.cppResults.from(filesOf("cpp"), () => this.linkCpp(files));
    const hookNames = new Set(hooks.map(({ name }) => name));
    const wrapperResults = this.wrapperResults.from([...filesOf("csharp"), ...hookNames], () =>
      findWrappers({ symbols: new Resolver("csharp", files), options }, hookNames),
    );
    const unresolved = [...hookResults.unresolved, ...wrapperResults.unresolved].filter(
      ({ kind, name }) => kind !== "type" || !isEngineType(name),
    );

    const byName = new Map<string, Rpc>();
    const named = (name: string): Rpc =>
      getOrCompute(byName, name, () => ({ name, hooks: [], endpoint: null, wrappers: [] }));
    for (const hook of hooks) {
      named(hook.name).hooks.push(hook);
      named(hook.name).endpoint ??= hook.endpoint;
    }
    for (const [name, endpoint] of orphans) named(name).endpoint ??= endpoint;
    for (const wrapper of wrapperResults.wrappers) {
      if (options.includeEngine || byName.has(wrapper.name) || !ENGINE_RPCS.has(wrapper.name))
        named(wrapper.name).wrappers.push(wrapper);
    }
    const rpcs = [...byName.values()].sort(
      (a, b) => compareText(a.name.toLowerCase(), b.name.toLowerCase()) || compareText(a.name, b.name),
    );
    const gaps = uniqueBy([...limitGaps(files), ...hookResults.gaps, ...wrapperResults.gaps], (gap) => gap.message);
    gaps.sort((a, b) => compareText(a.file, b.file) || (a.line ?? 0) - (b.line ?? 0));
    const { bindsRoutes, uncalledRegistrations } = hookResults;
    const messages = gaps.map((gap) => gap.message);
    const notes = new Set([...messages, ...hookResults.notes, ...wrapperResults.notes, ...rpcs.flatMap(repeatNote)]);
    const inventory: Inventory = { rpcs, routes, bindsRoutes, gaps, uncalledRegistrations, notes: [...notes] };
    return { inventory, unresolved: uniqueBy(unresolved, (symbol) => Object.values(symbol).join()) };
  }
}

function limitGaps(files: ReadonlyMap<string, FileFacts>): Gap[] {
  return [...files].flatMap(([file, { limit }]): Gap[] =>
    limit ? [{ kind: "limit", file, line: null, message: `${file} is skipped: ${limit}.` }] : [],
  );
}

function repeatNote({ name, hooks }: Rpc): string[] {
  const places = hooks.map(({ place }) => `${place.file}:${place.line}`);
  return places.length > 1
    ? [`${name} is registered ${places.length} times: ${places.join(", ")}. The first is listed as its hook.`]
    : [];
}
