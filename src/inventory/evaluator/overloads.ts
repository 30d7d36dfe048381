import type { Parameter } from "../../analyzers/facts.js";
import { type Callee, signatureOf } from "../symbols/lookup.js";
import { typeName } from "../symbols/type-names.js";
import { typeOf, type Value } from "../values/values.js";
import type { Argument, Run } from "./run.js";

/** The overload that takes this many arguments, and whose types fit them best. */
export function pickOverload(overloads: readonly Callee[], args: readonly Argument[], run: Run): Callee | null {
  const fitting = overloads.filter((callee) => {
    const { parameters } = signatureOf(callee);
    const isVariadic = parameters.at(-1)?.type.startsWith("params ") ?? false;
    const needed = parameters.filter((parameter) => !parameter.default).length - (isVariadic ? 1 : 0);
    // Default arguments stand in the declaration, which may be out of sight.
    const mayHaveDefaults = !callee.declaration && run.program.language === "cpp" && overloads.length === 1;
    return (args.length >= needed || mayHaveDefaults) && (isVariadic || args.length <= parameters.length);
  });
  if (fitting.length < 2) return fitting[0] ?? null;
  const scores = fitting.map((callee) => {
    const { parameters } = signatureOf(callee);
    const fit = args.reduce(
      (sum, arg, index) =>
        sum + fitOf(arg.value, arg.label ? parameters.find(({ name }) => name === arg.label) : parameters[index], run),
      0,
    );
    return fit + (callee.definition ? 0.5 : 0) + (parameters.length === args.length ? 0.25 : 0);
  });
  return fitting[scores.indexOf(Math.max(...scores))] ?? null;
}

function fitOf(value: Value, parameter: Parameter | undefined, run: Run): number {
  if (!parameter) return -4;
  const pattern = run.models.parameterPattern(value);
  if (pattern) return pattern.test(parameter.type) ? 3 : 0;
  const given = typeName(typeOf(value) ?? "");
  const taken = typeName(parameter.type);
  if (given.vague || taken.vague) return 0;
  if (given.name === taken.name) return 3;
  if (given.leaf && given.leaf === taken.leaf) return 2;
  const isNumeric = (leaf: string | null): boolean => leaf === "integer" || leaf === "number";
  return isNumeric(given.leaf) && isNumeric(taken.leaf) ? 1 : given.leaf || taken.leaf ? -2 : 0;
}
