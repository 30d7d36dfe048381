// One thing that a project does its own way, and how examples vote on it.
import type { ProjectIndex } from "../project-index.js";

/** A rule that fits an example only in part. It counts when two examples or more share it. */
export interface Hint {
  hint: string;
}

export interface Convention<Example> {
  /** As in `patterns.yaml`, and under `conventions:` in the config. */
  key: string;
  meaning: string;
  /** What is done where the project shows no habit; empty when that depends on the place. */
  fallback: string;
  /** The placeholders that a value may hold, and those that it must. */
  slots?: string[];
  requiredSlots?: string[];
  /** For a value that is no template: what it must look like, and that in words. */
  shape?: [RegExp, string];
  /** Whether it takes half of the examples to make a habit, as with a rule that a name may follow by chance. */
  needsMajority?: true;
  /** The values that would have given this example, the likeliest first. Null when it says nothing. */
  observe(example: Example, project: ProjectIndex): string | (string | Hint)[] | null;
}

export interface Override {
  value: string;
  /** The file that sets it. */
  file: string;
}

export type Overrides = ReadonlyMap<string, Override>;

export interface VoteResult<Example> {
  value: string;
  agreeing: number;
  total: number;
  example: Example;
}

/** The value that explains most examples; of equals, the one that they find likelier, then the later one. */
export function vote<E>(
  convention: Convention<E>,
  examples: readonly E[],
  project: ProjectIndex,
): VoteResult<E> | null {
  const tallies = new Map<string, { agreeing: number; rank: number; sure: boolean; last: number; example: E }>();
  let total = 0;
  for (const example of examples) {
    const observed = project.observe(convention, example);
    if (observed === null) continue;
    total++;
    for (const [rank, candidate] of [observed].flat().entries()) {
      const value = typeof candidate === "string" ? candidate : candidate.hint;
      const tally = tallies.get(value) ?? { agreeing: 0, rank: 0, sure: false, last: 0, example };
      if (tally.last === total) continue;
      const sure = tally.sure || typeof candidate === "string";
      tallies.set(value, { ...tally, agreeing: tally.agreeing + 1, rank: tally.rank + rank, sure, last: total });
    }
  }
  const [best] = [...tallies]
    .filter(([, { agreeing, sure }]) => sure || agreeing > 1)
    .sort(([, a], [, b]) => b.agreeing - a.agreeing || a.rank - b.rank || b.last - a.last);
  if (!best) return null;
  const [value, { agreeing, example }] = best;
  const isMinority = agreeing * 2 < total || (agreeing === 1 && total > 1);
  return convention.needsMajority && isMinority ? null : { value, agreeing, total, example };
}
