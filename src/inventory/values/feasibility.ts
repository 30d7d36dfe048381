// Whether a path can really be taken. Evaluation keeps tests apart unless they are on the very same value, so that
// it loses no code; a fault must also survive reading equally written tests as one.
import type { Scalar } from "../../analyzers/facts.js";
import { addTo } from "../../workspace/collections.js";
import { type Atom, atomsOf, type Claim, type Condition, NEVER, not, or, settle } from "./conditions.js";

/** Whether a value that is compared with these constants can be nothing else. */
type AllValuesTest = (constants: Scalar[]) => boolean;

/** Stands for every value that no test names. */
const ANY_OTHER = "\0";

function holds({ operator, constant }: Claim, sample: Scalar): boolean {
  if (operator === "truthy") return sample !== 0;
  if (operator === "==") return sample === constant;
  return operator === "<" ? Number(sample) < Number(constant) : Number(sample) > Number(constant);
}

/** One value from each range that the claims tell apart. */
function samplesFor(claims: Claim[], areAllValues: AllValuesTest): Set<Scalar> {
  const constants = claims.map((claim) => (claim.operator === "truthy" ? 0 : claim.constant));
  if (areAllValues(constants)) return new Set(constants);
  const step = constants.every((constant) => typeof constant !== "number" || Number.isInteger(constant)) ? 1 : 1e-6;
  const around = (constant: Scalar): Scalar[] =>
    typeof constant === "number" ? [constant - step, constant, constant + step] : [constant, ANY_OTHER];
  const least = claims.reduce((low, claim) => Math.min(low, claim.least ?? -Infinity), Infinity);
  const samples = constants.flatMap(around);
  if (least === -Infinity) return new Set(samples);
  return new Set([least, ...samples].filter((sample) => typeof sample !== "number" || sample >= least));
}

/** The part of a path that is taken whatever its hidden atoms are. */
export function eitherWay(path: Condition): Condition {
  return not(settle(not(path), (atom) => (atom.hidden ? "either" : undefined)));
}

export function isConsistent(path: Condition, areAllValues: AllValuesTest = () => false): boolean {
  if (path === NEVER) return false;
  let remaining = settle(path, (atom) => atom.assumed);
  const bySubject = new Map<string, Atom[]>();
  for (const atom of atomsOf(remaining)) if (atom.claim) addTo(bySubject, atom.claim.subject, atom);
  for (const atoms of bySubject.values()) {
    if (atoms.length < 2 && atoms[0]?.claim?.least === undefined) continue;
    const group = new Set(atoms);
    let some = NEVER;
    for (const sample of samplesFor(
      atoms.map((atom) => atom.claim as Claim),
      areAllValues,
    )) {
      some = or(
        some,
        settle(remaining, (atom) => (group.has(atom) ? holds(atom.claim as Claim, sample) : undefined)),
      );
      if (!some.atom && some !== NEVER) return true;
    }
    remaining = some;
  }
  return remaining !== NEVER;
}
