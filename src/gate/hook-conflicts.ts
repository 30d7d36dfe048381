import type { Hook } from "../inventory/types.js";
import { addTo } from "../workspace/collections.js";

function canBothBeActive(a: Hook, b: Hook): boolean {
  if (a.excludes.includes(b) || b.excludes.includes(a)) return false;
  if (a.context !== b.context) return a.context === "AlwaysOn" || b.context === "AlwaysOn";
  return a.context !== "Unknown" || a.registeredIn.facts === b.registeredIn.facts;
}

/** Pairs each hook with the first earlier one that has the same key, can be active with it, and `conflicts`. */
export function* conflictingHooks(
  hooks: Hook[],
  keyOf: (hook: Hook) => string | null,
  conflicts: (earlier: Hook, later: Hook) => boolean = () => true,
): Iterable<[earlier: Hook, later: Hook]> {
  const seen = new Map<string, Hook[]>();
  for (const later of hooks) {
    const key = keyOf(later);
    if (key === null) continue;
    const earlier = seen.get(key)?.find((hook) => canBothBeActive(hook, later) && conflicts(hook, later));
    if (earlier) yield [earlier, later];
    addTo(seen, key, later);
  }
}
