// A convention is one stylistic choice of a project. Its value is chosen by a vote among examples.
import type { ProjectIndex } from "../project-index.js";

/** A rule that fits an example only in part. It counts when at least two examples share it. */
export interface Hint {
  hint: string;
}

export interface Convention<Example> {
  /** As in `patterns.yaml`, and under `conventions:` in the config. */
  key: string;
  meaning: string;
  /** The default when no example decides; absent when that is empty or depends on the location. */
  fallback?: string;
  /** The placeholders of a value. It must contain each, except those that end with `?`. */
  slots?: string[];
  /** For a value that is not a template: the pattern that it must match, and a description for errors. */
  shape?: [RegExp, string];
  /** Whether at least half of the examples must agree, as for a rule that a name may follow by chance. */
  needsMajority?: true;
  /** The values that would produce this example, the likeliest first. Null when the example gives no evidence. */
  observe(example: Example, project: ProjectIndex): string | (string | Hint)[] | null;
}

export type ConventionWithDefault<Example> = Convention<Example> & { fallback: string };

export interface Override {
  value: string;
  /** The file that sets it. */
  file: string;
}

export type Overrides = ReadonlyMap<string, Override>;

interface VoteResult<Example> {
  value: string;
  agreeing: number;
  total: number;
  example: Example;
}

/** The value that explains the most examples. Ties go to the one that they rank higher, then to the later one. */
export function vote<E>(convention: Convention<E>, examples: E[], project: ProjectIndex): VoteResult<E> | null {
  const tallies = new Map<string, { agreeing: number; rank: number; isExact: boolean; last: number; example: E }>();
  let total = 0;
  for (const example of examples) {
    const observed = project.observe(convention, example);
    if (observed === null) continue;
    total++;
    for (const [rank, candidate] of [observed].flat().entries()) {
      const value = typeof candidate === "string" ? candidate : candidate.hint;
      const tally = tallies.get(value) ?? { agreeing: 0, rank: 0, isExact: false, last: 0, example };
      if (tally.last === total) continue;
      const isExact = tally.isExact || typeof candidate === "string";
      tallies.set(value, { ...tally, agreeing: tally.agreeing + 1, rank: tally.rank + rank, isExact, last: total });
    }
  }
  const [best] = [...tallies]
    .filter(([, { agreeing, isExact }]) => isExact || agreeing > 1)
    .sort(([, a], [, b]) => b.agreeing - a.agreeing || a.rank - b.rank || b.last - a.last);
  if (!best) return null;
  const [value, { agreeing, example }] = best;
  const isMinority = agreeing * 2 < total || (agreeing === 1 && total > 1);
  return convention.needsMajority && isMinority ? null : { value, agreeing, total, example };
}
