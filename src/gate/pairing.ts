import { addTo } from "../workspace/collections.js";

/**
 * Pairs findings and records one to one, so that a record never covers two findings. Each key is tried in turn on
 * whatever the previous keys left unpaired.
 */
export function pairUp<Shared, Found extends Shared, Recorded extends Shared>(
  findings: Found[],
  records: Recorded[],
  keys: ((item: Shared) => unknown[])[],
): Map<Found, Recorded> {
  const pairs = new Map<Found, Recorded>();
  for (const keyOf of keys) {
    const taken = new Set(pairs.values());
    const free = new Map<string, Recorded[]>();
    for (const record of records) if (!taken.has(record)) addTo(free, JSON.stringify(keyOf(record)), record);
    for (const finding of findings) {
      const record = pairs.has(finding) ? undefined : free.get(JSON.stringify(keyOf(finding)))?.shift();
      if (record !== undefined) pairs.set(finding, record);
    }
  }
  return pairs;
}
