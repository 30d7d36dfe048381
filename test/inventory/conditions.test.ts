// Checks the binary decision diagrams against truth tables.
import fc from "fast-check";
import { beforeEach, describe, expect, test } from "vitest";
import {
  ALWAYS,
  and,
  atomsOf,
  type Condition,
  implies,
  isLargerThan,
  NEVER,
  newAtom,
  not,
  or,
  overlap,
  renewBudget,
  restrict,
  TooComplex,
  unless,
} from "../../src/inventory/values/conditions.js";

const ATOM_COUNT = 5;
const ATOM_INDEXES = Array.from({ length: ATOM_COUNT }, (_, index) => index);
/** The rows of a truth table. Bit `n` of a row is the value of atom `n`. */
const ROWS = Array.from({ length: 2 ** ATOM_COUNT }, (_, row) => row);

type Table = boolean[];
type Formula = number | boolean | ["not", Formula] | [keyof typeof OPERATORS, Formula, Formula];

const OPERATORS = {
  and: { diagram: and, truth: (a: boolean, b: boolean) => a && b },
  or: { diagram: or, truth: (a: boolean, b: boolean) => a || b },
  unless: { diagram: unless, truth: (a: boolean, b: boolean) => a && !b },
};

function formulaOfDepth(depth: number): fc.Arbitrary<Formula> {
  const leaf = fc.oneof({ arbitrary: fc.nat(ATOM_COUNT - 1), weight: 12 }, { arbitrary: fc.boolean(), weight: 1 });
  if (depth === 0) return leaf;
  const operand = formulaOfDepth(depth - 1);
  const binary = fc.tuple(fc.constantFrom("and", "or", "unless"), operand, operand);
  return fc.oneof(leaf, fc.tuple(fc.constant("not"), operand), { arbitrary: binary, weight: 6 });
}

const formula = formulaOfDepth(4);
/** For each atom, the index of the atom to rank it beside. One that does not exist yet means the default rank. */
const ranking = fc.array(fc.nat(ATOM_COUNT - 1), { minLength: ATOM_COUNT, maxLength: ATOM_COUNT });

/** Runs a property on new atoms and two random formulas, each as a diagram and as a table. */
function forAll(property: (atoms: Condition[], a: [Condition, Table], b: [Condition, Table], pick: number) => void) {
  const run = (besides: number[], first: Formula, second: Formula, pick: number) => {
    renewBudget();
    const atoms: Condition[] = [];
    for (const beside of besides) atoms.push(newAtom({}, atoms[beside]));
    const both = (it: Formula): [Condition, Table] => [diagramOf(it, atoms), ROWS.map((row) => truthOf(it, row))];
    property(atoms, both(first), both(second), pick);
  };
  fc.assert(fc.property(ranking, formula, formula, fc.nat(4 ** ATOM_COUNT - 1), run), { seed: 1, numRuns: 200 });
}

const bit = (row: number, index: number) => (row & (1 << index)) !== 0;

function truthOf(it: Formula, row: number): boolean {
  if (typeof it === "boolean") return it;
  if (typeof it === "number") return bit(row, it);
  return it[0] === "not" ? !truthOf(it[1], row) : OPERATORS[it[0]].truth(truthOf(it[1], row), truthOf(it[2], row));
}

function diagramOf(it: Formula, atoms: Condition[]): Condition {
  if (typeof it === "boolean") return it ? ALWAYS : NEVER;
  if (typeof it === "number") return atoms[it];
  const left = diagramOf(it[1], atoms);
  return it[0] === "not" ? not(left) : OPERATORS[it[0]].diagram(left, diagramOf(it[2], atoms));
}

/** Walks the diagram once for each row, with none of the functions under test. */
function tableOf(condition: Condition, atoms: Condition[]): Table {
  return ROWS.map((row) => {
    let node = condition;
    while (node.atom) {
      const index = atoms.findIndex(({ atom }) => atom === node.atom);
      node = bit(row, index) ? node.high : node.low;
    }
    return node === ALWAYS;
  });
}

/** Builds a table's diagram another way: as the disjunction of its true rows. */
function fromTable(table: Table, atoms: Condition[]): Condition {
  const conjunctionFor = (row: number) => atoms.map((atom, index) => (bit(row, index) ? atom : not(atom))).reduce(and);
  const trueRows = ROWS.filter((row) => table[row]);
  return trueRows.map(conjunctionFor).reduce(or, NEVER);
}

test("and, or, not and unless agree with the truth table", () => {
  forAll((atoms, [a, table]) => expect(tableOf(a, atoms)).toEqual(table));
});

test("two conditions are the same object exactly when their tables are equal", () => {
  forAll((atoms, [a, tableA], [b, tableB]) => {
    expect(fromTable(tableA, atoms) === a).toBe(true);
    expect(a === b).toBe(ROWS.every((row) => tableA[row] === tableB[row]));
  });
});

test("implies and overlap agree with the truth table", () => {
  forAll((_, [a, tableA], [b, tableB]) => {
    expect(implies(a, b)).toBe(ROWS.every((row) => !tableA[row] || tableB[row]));
    expect(overlap(a, b)).toBe(ROWS.some((row) => tableA[row] && tableB[row]));
  });
});

test("restrict fixes an atom to true or false, allows either value, or leaves it in", () => {
  forAll((atoms, [a, table], _, pick) => {
    const decisions = ATOM_INDEXES.map(
      (index) => ([undefined, true, false, "either"] as const)[(pick >> (2 * index)) & 3],
    );
    const allows = (row: number, other: number) =>
      decisions.every(
        (decision, index) => decision === "either" || bit(other, index) === (decision ?? bit(row, index)),
      );
    const expected = ROWS.map((row) => ROWS.some((other) => table[other] && allows(row, other)));
    const settled = restrict(a, (atom) => decisions[atoms.findIndex((each) => each.atom === atom)]);
    expect(tableOf(settled, atoms)).toEqual(expected);
    expect(settled === fromTable(expected, atoms)).toBe(true);
  });
});

test("atomsOf gives exactly the atoms that the table depends on", () => {
  forAll((atoms, [a, table]) => {
    const found = [...atomsOf(a)].map((atom) => atoms.findIndex((each) => each.atom === atom));
    const matters = (index: number) => ROWS.some((row) => table[row] !== table[row ^ (1 << index)]);
    expect(found.sort()).toEqual(ATOM_INDEXES.filter(matters));
  });
});

test("isLargerThan counts the nodes of the smallest diagram for the table", () => {
  forAll((atoms, [a, table]) => {
    // That diagram has one node for each non-constant table that is left after fixing the highest-ranked atoms.
    const remaining = new Set<string>();
    let tables = [table];
    for (const index of ATOM_INDEXES.toSorted((x, y) => atoms[y].atom.rank - atoms[x].atom.rank || y - x)) {
      for (const each of tables) if (each.includes(true) && each.includes(false)) remaining.add(each.join());
      const mask = 1 << index;
      tables = tables.flatMap((each) => [ROWS.map((row) => each[row & ~mask]), ROWS.map((row) => each[row | mask])]);
    }
    expect(isLargerThan(a, remaining.size)).toBe(false);
    if (remaining.size > 0) expect(isLargerThan(a, remaining.size - 1)).toBe(true);
  });
});

describe("the work budget", () => {
  beforeEach(renewBudget);

  /** `x1 && y1 || x2 && y2 || ...`, whose diagram is exponential unless each `y` is ranked next to its `x`. */
  function anyPair(count: number, makeY: (x: Condition) => Condition): Condition {
    const xs = Array.from({ length: count }, () => newAtom());
    return xs.map((x) => and(x, makeY(x))).reduce(or);
  }

  test("ends exponential growth with TooComplex, until it is renewed", () => {
    const [a, b] = [newAtom(), newAtom()];
    expect(() => anyPair(18, () => newAtom())).toThrow(TooComplex);
    expect(() => and(a, b)).toThrow(TooComplex);
    expect(() => restrict(a, () => true)).toThrow(TooComplex);
    renewBudget();
    expect(restrict(and(a, b), (atom) => (atom === a.atom ? true : undefined)) === b).toBe(true);
  });

  test("is enough for the same formula when atoms are ranked beside their partners", () => {
    const condition = anyPair(18, (x) => newAtom({}, x));
    expect(isLargerThan(condition, 2 * 18)).toBe(false);
  });
});
