// Seeded random choices.
import { createHash } from "node:crypto";

export class Dice {
  private rolls = 0;

  constructor(private readonly seed: string) {}

  /** From 0 up to, but not including, 1. */
  private fraction(): number {
    return (
      createHash("sha256")
        .update(`${this.seed} ${this.rolls++}`)
        .digest()
        .readUInt32BE() /
      2 ** 32
    );
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<T>(items: readonly T[], weightOf: (item: T) => number = () => 1): T {
    let left = this.fraction() * items.reduce((sum, item) => sum + weightOf(item), 0);
    for (const item of items) {
      left -= weightOf(item);
      if (left < 0) return item;
    }
    throw new Error("There is nothing to pick from.");
  }
}
