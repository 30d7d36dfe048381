// Whether a path is feasible. Evaluation gives two tests one atom only if they are on the same value, so that it
// skips no code. A fault is reported only if its path is also feasible when tests with the same text agree.
import type { Scalar } from "../../analyzers/facts.js";
import { addTo } from "../../workspace/collections.js";
import { ALWAYS, type Atom, atomsOf, type Condition, NEVER, not, or, type Predicate, restrict } from "./conditions.js";

/** Whether a value that is compared with these constants can be nothing else. */
type AllValuesTest = (constants: Scalar[]) => boolean;

/** Represents every value that no test names. */
const ANY_OTHER = "\0";

function holds({ operator, constant }: Predicate, sample: Scalar): boolean {
  if (operator === "truthy") return sample !== 0;
  if (operator === "==") return sample === constant;
  return operator === "<" ? Number(sample) < Number(constant) : Number(sample) > Number(constant);
}

/** One value from each range that the predicates distinguish. */
function samplesFor(predicates: Predicate[], areAllValues: AllValuesTest): Set<Scalar> {
  const constants = predicates.map((predicate) => (predicate.operator === "truthy" ? 0 : predicate.constant));
  if (areAllValues(constants)) return new Set(constants);
  const step = constants.every((constant) => typeof constant !== "number" || Number.isInteger(constant)) ? 1 : 1e-6;
  const around = (constant: Scalar): Scalar[] =>
    typeof constant === "number" ? [constant - step, constant, constant + step] : [constant, ANY_OTHER];
  const minimum = predicates.reduce((low, predicate) => Math.min(low, predicate.minimum ?? -Infinity), Infinity);
  const samples = constants.flatMap(around);
  if (minimum === -Infinity) return new Set(samples);
  return new Set([minimum, ...samples].filter((sample) => typeof sample !== "number" || sample >= minimum));
}

/** The part of a path that is taken whatever its hidden atoms are. */
export function forAllHidden(path: Condition): Condition {
  return not(restrict(not(path), (atom) => (atom.hidden ? "either" : undefined)));
}

export function isFeasible(path: Condition, areAllValues: AllValuesTest = () => false): boolean {
  if (path === NEVER) return false;
  const assumed = restrict(path, (atom) => atom.assumed);
  return withAgreeingTests(assumed, () => true, areAllValues) !== NEVER;
}

/** The requests for which a path is taken in some state of the game. */
export function inSomeGameState(path: Condition): Condition {
  const agreeing = withAgreeingTests(
    path,
    (atom) => !atom.fromInput,
    () => false,
  );
  return restrict(agreeing, (atom) => (atom.fromInput ? undefined : "either"));
}

/** Eliminates the selected atoms that test one subject, keeping the paths that some value of it takes. */
function withAgreeingTests(
  path: Condition,
  isSelected: (atom: Atom) => boolean,
  areAllValues: AllValuesTest,
): Condition {
  let remaining = path;
  const bySubject = new Map<string, Atom[]>();
  for (const atom of atomsOf(path))
    if (atom.predicate && isSelected(atom)) addTo(bySubject, atom.predicate.subject, atom);
  for (const atoms of bySubject.values()) {
    if (atoms.length < 2 && atoms[0]?.predicate?.minimum === undefined) continue;
    const group = new Set(atoms);
    const predicates = atoms.map((atom) => atom.predicate as Predicate);
    let some = NEVER;
    for (const sample of samplesFor(predicates, areAllValues)) {
      some = or(
        some,
        restrict(remaining, (atom) => (group.has(atom) ? holds(atom.predicate as Predicate, sample) : undefined)),
      );
      if (some === ALWAYS) return some;
    }
    remaining = some;
  }
  return remaining;
}
