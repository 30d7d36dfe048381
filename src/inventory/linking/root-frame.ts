// The parameters and the `this` of a function that is evaluated without a caller.
import { isAbstract, newObject } from "../evaluator/csharp-classes.js";
import type { Run } from "../evaluator/run.js";
import { hasModifier } from "../symbols/symbol-table.js";
import { absolute, lastPart } from "../symbols/type-names.js";
import type { FunctionPlace } from "../types.js";
import { cellOf, FROM_PARAMETER, unknown } from "../values/values.js";

export function declareRoot(root: FunctionPlace, selfType: string | null, run: Run): void {
  if (selfType) run.frame.self = newObject(selfType);
  for (const { name, type: written, default: omitted } of root.facts.parameters) {
    const type = run.qualify(written);
    // C# that does not mark what can be null still shows it by a default.
    const isNullable =
      run.symbols.language === "csharp" && omitted?.kind === "literal" && omitted.value === null && !omitted.type;
    const held = type.replace(/^params /, "") + (isNullable && !type.endsWith("?") ? "?" : "");
    run.scope.declare(name, cellOf({ ...unknown(held, name), origin: FROM_PARAMETER }, type));
  }
}

/** After a run of a C# method that asked for the overrides of its own class: every class that its object can have. */
export function receiversOf(root: FunctionPlace, run: Run): string[] {
  const { symbols } = run;
  if (symbols.language !== "csharp" || hasModifier(root, /^static$/)) return [];
  const own = symbols.scopeOf(root);
  if (!run.unresolved.some(({ kind, name }) => kind === "uses" && name === lastPart(own))) return [];
  return [own, ...symbols.derivedFrom(own)].filter((name) => !isAbstract(name, run)).map(absolute);
}
