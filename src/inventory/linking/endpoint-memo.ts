import type { FileFacts, FunctionFacts } from "../../analyzers/facts.js";
import type { LinkEnvironment } from "../evaluator/run.js";
import type { BindingPlace } from "../handler/behaviour.js";
import { type Resolved, resolveEndpoint } from "../handler/endpoint.js";
import type { Program } from "../symbols/program.js";
import type { UnresolvedSymbol } from "../types.js";
import type { Value } from "../values/values.js";

/** How much is in hand under the wanted names. While that stays the same, so does the answer. */
function supplyOf(unresolved: readonly UnresolvedSymbol[], program: Program): number {
  return unresolved.reduce((sum, { name }) => {
    const isAlias = program.withoutAlias(name) !== name;
    return (
      sum +
      program.functionsNamed(name).length +
      program.variablesNamed(name).length +
      program.classesNamed(name).length +
      Number(isAlias)
    );
  }, 0);
}

/** Keeps endpoints between the rounds of one scan: most handlers need nothing that a later round brings. */
export class EndpointMemo {
  private known = new Map<FunctionFacts, Map<string, Resolved & { supply: number }>>();
  private files: ReadonlyMap<string, FileFacts> = new Map();

  /** A file that was analysed again, with macros, may change any handler. */
  startRound(files: ReadonlyMap<string, FileFacts>): void {
    if ([...this.files].some(([file, facts]) => files.get(file) !== facts)) this.known = new Map();
    this.files = new Map(files);
  }

  resolve(key: string, binding: Value, boundIn: BindingPlace, environment: LinkEnvironment): Resolved {
    const inFunction = this.known.get(boundIn.function.facts) ?? new Map<string, Resolved & { supply: number }>();
    this.known.set(boundIn.function.facts, inFunction);
    let resolved = inFunction.get(key);
    if (
      !resolved ||
      resolved.endpoint.status === "missing" ||
      resolved.supply !== supplyOf(resolved.unresolved, environment.program)
    ) {
      const fresh = resolveEndpoint(binding, boundIn, environment);
      resolved = { ...fresh, supply: supplyOf(fresh.unresolved, environment.program) };
      inFunction.set(key, resolved);
    }
    return resolved;
  }
}
