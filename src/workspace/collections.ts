/** Appends to the list under a key. */
export function addTo<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** The value under a key, computed and stored on first use. */
export function getOrCompute<K, V>(map: Map<K, V>, key: K, compute: () => V): V {
  const stored = map.get(key);
  if (stored !== undefined) return stored;
  const value = compute();
  map.set(key, value);
  return value;
}

/** Binary search for the first index that fails `test`, or `end`. The indexes that pass must all come first. */
export function partitionPoint(start: number, end: number, test: (index: number) => boolean): number {
  let low = start;
  let high = end;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Splits items, in order, into batches. A batch ends with the item that brings its size to `target`. */
export function batchBySize<T>(items: T[], target: number, sizeOf: (item: T) => number): T[][] {
  const batches: T[][] = [];
  let size = Number.POSITIVE_INFINITY;
  for (const item of items) {
    if (size >= target) {
      batches.push([]);
      size = 0;
    }
    batches.at(-1)?.push(item);
    size += sizeOf(item);
  }
  return batches;
}

/** The items by key, with the keys in the order of their first items. */
export function indexBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

/** The groups in the order of their first items. */
export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[][] {
  return [...indexBy(items, keyOf).values()];
}

/** One item for each key: the last, at the position of the first. */
export function uniqueBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

/** By UTF-16 units, so that the order is the same in every locale. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
