import type { Scalar } from "../../analyzers/facts.js";
import type { Run } from "../evaluator/run.js";

/** Enumerators that only mark the end. */
const END_MARKER = /(^|_)(max|count|num)$/i;

/** Whether the constants name every enumerator of one enum, so that a chain of `if`s over them leaves nothing out. */
export function coversEnum(constants: Scalar[], run: Run): boolean {
  const paths = constants.map((constant) => String(constant).split("::"));
  const name = paths[0]?.at(-2);
  if (!name || new Set(constants).size < 2 || paths.some((path) => path.at(-2) !== name)) return false;
  // The constants may be written in any function, so any enum of this name counts.
  const known = run.symbols.classesNamed(name);
  if (known.length === 0) run.unresolved.push(run.symbol("type", name));
  const named = new Set(paths.map((path) => path.at(-1)));
  return known.some(({ facts }) => facts.enumerators?.every(({ name }) => named.has(name) || END_MARKER.test(name)));
}
