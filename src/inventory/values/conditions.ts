// Path conditions, as binary decision diagrams: equal conditions are one object, and paths merge without loss.
import type { Scalar } from "../../analyzers/facts.js";

/** What a test says about the value that is written as `subject`. Tests with one subject may exclude each other. */
export interface Predicate {
  subject: string;
  operator: "truthy" | "==" | "<" | ">";
  constant: Scalar;
  /** The value's lower bound, used only to rule out faults. */
  minimum?: number | undefined;
}

export interface AtomTraits {
  predicate?: Predicate;
  /** It depends on the input. */
  fromInput?: boolean;
  /** The value that it is assumed to have when looking for faults. */
  assumed?: boolean;
  /** The source decides it in a way that is not followed, so a fault must exist for both values. */
  hidden?: boolean;
  /** It stands for earlier rounds of a loop that only set a flag, and the one round that is evaluated can do that too. */
  isRedundant?: boolean;
  /** It tests whether the object of a weak pointer still exists. */
  isWeakPointer?: boolean;
}

/** A boolean variable: one test whose outcome is not known. */
export interface Atom extends AtomTraits {
  /** Atoms are ordered by rank, then by serial number. */
  rank: number;
  serial: number;
  nodes: Map<number, Condition>;
}

export interface Condition {
  id: number;
  /** Null for `ALWAYS` and `NEVER`. */
  atom: Atom | null;
  low: Condition;
  high: Condition;
  negation: Condition | null;
  conjunctions: Map<Condition, Condition> | null;
}

export class TooComplex extends Error {}

const WORK_PER_RUN = 80_000;
/** Each new atom adds to the budget, so that long but simple code does not exceed it. */
const WORK_PER_ATOM = 40;
/** Ids wrap here, so that a pair of them is an exact number. */
const IDS = 90_000_000;
let nextId = 0;
let nextSerial = 0;
let workLeft = WORK_PER_RUN;

function node(atom: Atom | null, low: Condition, high: Condition): Condition {
  nextId = nextId === IDS - 1 ? 3 : nextId + 1;
  return { id: nextId, atom, low, high, negation: null, conjunctions: null };
}

function constant(): Condition {
  const leaf = node(null, null as never, null as never);
  return Object.assign(leaf, { low: leaf, high: leaf });
}

export const NEVER: Condition = constant();
export const ALWAYS: Condition = constant();
NEVER.negation = ALWAYS;
ALWAYS.negation = NEVER;

/** Diagrams can grow exponentially, so each run gets a fixed amount of work and then `TooComplex`. */
export function renewBudget(): void {
  workLeft = WORK_PER_RUN;
}

function branch(atom: Atom, low: Condition, high: Condition): Condition {
  if (low === high) return low;
  const key = low.id * IDS + high.id;
  let found = atom.nodes.get(key);
  if (!found) {
    found = node(atom, low, high);
    atom.nodes.set(key, found);
  }
  return found;
}

/** A new atom. Ranking it beside the condition that it is tested under keeps diagrams small. */
export function newAtom(traits: AtomTraits = {}, beside: Condition = ALWAYS): Condition {
  const serial = ++nextSerial;
  workLeft += WORK_PER_ATOM;
  const rank = beside.atom?.rank ?? serial;
  return branch({ ...traits, rank, serial, nodes: new Map() }, NEVER, ALWAYS);
}

/** The serial number of the newest atom. */
export const atomCount = (): number => nextSerial;

export function not(condition: Condition): Condition {
  if (!condition.negation) {
    condition.negation = branch(condition.atom as Atom, not(condition.low), not(condition.high));
    condition.negation.negation = condition;
  }
  return condition.negation;
}

export function and(a: Condition, b: Condition): Condition {
  if (a === b || b === ALWAYS || a === NEVER) return a;
  if (a === ALWAYS || b === NEVER) return b;
  if (a.negation === b) return NEVER;
  if (a.id < b.id) return and(b, a);
  let result = a.conjunctions?.get(b);
  if (!result) {
    if (--workLeft < 0) throw new TooComplex();
    const [first, second] = [a.atom as Atom, b.atom as Atom];
    const top = (first.rank - second.rank || first.serial - second.serial) >= 0 ? first : second;
    const low = and(a.atom === top ? a.low : a, b.atom === top ? b.low : b);
    result = branch(top, low, and(a.atom === top ? a.high : a, b.atom === top ? b.high : b));
    a.conjunctions ??= new Map();
    a.conjunctions.set(b, result);
  }
  return result;
}

export const or = (a: Condition, b: Condition): Condition => not(and(not(a), not(b)));
export const unless = (a: Condition, b: Condition): Condition => and(a, not(b));
export const overlap = (a: Condition, b: Condition): boolean => and(a, b) !== NEVER;
export const implies = (a: Condition, b: Condition): boolean => unless(a, b) === NEVER;

/** Eliminates atoms: sets each to true or false, or quantifies it with `either`. Undefined keeps an atom. */
export function restrict(condition: Condition, decide: (atom: Atom) => boolean | "either" | undefined): Condition {
  const done = new Map<Condition, Condition>();
  const visit = (current: Condition): Condition => {
    if (!current.atom) return current;
    let result = done.get(current);
    if (!result) {
      if (--workLeft < 0) throw new TooComplex();
      const decision = decide(current.atom);
      if (decision === undefined) result = branch(current.atom, visit(current.low), visit(current.high));
      else if (decision === "either") result = or(visit(current.low), visit(current.high));
      else result = visit(decision ? current.high : current.low);
      done.set(current, result);
    }
    return result;
  };
  return visit(condition);
}

/** The condition as it is when the atom of `test` is true. */
export function given(test: Condition, condition: Condition): Condition {
  return restrict(condition, (atom) => (atom === test.atom ? true : undefined));
}

export function atomsOf(condition: Condition): Set<Atom> {
  const seen = new Set([condition]);
  const atoms = new Set<Atom>();
  for (const { atom, low, high } of seen) {
    if (!atom) continue;
    atoms.add(atom);
    seen.add(low).add(high);
  }
  return atoms;
}

export function isLargerThan(condition: Condition, nodes: number): boolean {
  const seen = new Set([condition]);
  for (const { low, high } of seen) {
    if (seen.add(low).add(high).size > nodes + 2) return true;
  }
  return false;
}
