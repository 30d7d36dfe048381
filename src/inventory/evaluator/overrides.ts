// A name that a virtual member gives is any of the names that its overrides give.
import type { Named } from "../symbols/name-index.js";
import { ownerOf } from "../symbols/program.js";
import { typeName } from "../symbols/type-names.js";
import { ALWAYS, and, not, undecided } from "../values/conditions.js";
import type { Value } from "../values/values.js";
import { choose, under } from "./guarded-values.js";
import type { Run } from "./run.js";

const OVERRIDABLE = /^(virtual|abstract|override)$/;

/** The namesakes of a text member in the classes that derive from `receiver`, when names are being worked out. */
export function overridesOf<T extends Named>(
  { facts }: Named,
  type: string,
  receiver: string | null,
  namesakes: readonly T[],
  run: Run,
): T[] {
  if (!run.seeksArguments || !receiver || typeName(type).leaf !== "string") return [];
  if (!facts.modifiers.some((modifier) => OVERRIDABLE.test(modifier))) return [];
  const { program } = run;
  const classes = [...program.files.values()].flatMap((file) => file.classes.map(({ name }) => name));
  const derived = new Set(classes.filter((name) => program.lineageOf(name).names.indexOf(receiver) > 0));
  // A class that derives from one of these names it. The member's own name may be in every file.
  for (const name of [receiver, ...derived]) run.unresolved.push(run.symbol("uses", name));
  return namesakes.filter((other) => derived.has(ownerOf(other.facts) ?? ""));
}

/** What any one of the implementations gives. */
export function anyOf<T>(implementations: readonly T[], run: Run, valueFrom: (each: T) => Value): Value {
  let left = ALWAYS;
  return choose(
    implementations.map((each, index) => {
      const when = index === implementations.length - 1 ? left : and(left, undecided());
      left = and(left, not(when));
      return { when, value: under(when, run, () => valueFrom(each)) };
    }),
  );
}
