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

/** Binary search: the first index from `start` that fails a test which only a prefix of the range passes, else `end`. */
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
