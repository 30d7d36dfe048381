import { compareText } from "../workspace/collections.js";
import type { Rule } from "./model.js";
import * as rules from "./rules/index.js";

export const RULES: Rule[] = Object.values(rules).sort((a, b) => compareText(a.id, b.id));

/** By id or name, in any letter case. */
export function findRule(word: string): Rule | undefined {
  return RULES.find(({ id, name }) => id === word.toUpperCase() || name === word.toLowerCase());
}
