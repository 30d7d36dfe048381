/** Returns a function that makes names unique, ignoring case, by numbering the repeats. */
export function uniqueNamer(
  taken: string[] = [],
  numbered: (name: string, count: number) => string = (name, count) => `${name} (${count})`,
): (name: string) => string {
  const key = (name: string): string => name.normalize().toLowerCase();
  const used = new Set(taken.map(key));
  const counts = new Map<string, number>();
  return (name) => {
    let count = counts.get(key(name)) ?? 1;
    let unique = name;
    while (used.has(key(unique))) unique = numbered(name, ++count);
    counts.set(key(name), count);
    used.add(key(unique));
    return unique;
  };
}
