import type { FileFacts, FunctionFacts } from "../../analyzers/facts.js";
import { getOrCompute } from "../../workspace/collections.js";
import type { LinkEnvironment } from "../evaluator/run.js";
import { type ResolvedEndpoint, resolveEndpoint } from "../handler/endpoint.js";
import type { BindingPlace } from "../handler/faults.js";
import type { Lookup, Tracked } from "../symbols/symbol-table.js";
import type { Value } from "../values/values.js";

interface Entry extends Tracked<ResolvedEndpoint> {
  /** How many declarations its lookups found. */
  found: number;
}

/** Keeps endpoints between the rounds of one scan: most handlers look up nothing that a later round adds. */
export class EndpointMemo {
  private known = new Map<FunctionFacts, Map<string, Entry>>();
  private files: ReadonlyMap<string, FileFacts> = new Map();

  /** A file that was analysed again, with macros, may change any handler. */
  startRound(files: ReadonlyMap<string, FileFacts>): void {
    if ([...this.files].some(([file, facts]) => files.get(file) !== facts)) this.known = new Map();
    this.files = new Map(files);
  }

  resolve(key: string, binding: Value, boundIn: BindingPlace, environment: LinkEnvironment): ResolvedEndpoint {
    const { symbols } = environment;
    const count = (lookups: readonly Lookup[]): number =>
      lookups.reduce((sum, lookup) => sum + symbols.countOf(lookup), 0);
    const inFunction = getOrCompute(this.known, boundIn.function.facts, () => new Map<string, Entry>());
    let entry = inFunction.get(key);
    // The binding was evaluated before the lookups began, and a missing endpoint may mean that it was not resolved.
    if (!entry || entry.result.endpoint.status === "missing" || entry.found !== count(entry.lookups)) {
      const fresh = symbols.track(() => resolveEndpoint(binding, boundIn, environment));
      entry = { ...fresh, found: count(fresh.lookups) };
      inFunction.set(key, entry);
    }
    return symbols.use(entry);
  }
}
