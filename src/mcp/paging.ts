// Keeps a result small enough for a model's context.

export type Json = Record<string, unknown>;

interface Paging {
  /** The keys of the lists to page. They advance together, so the first page shows the start of each. */
  lists: string[];
  offset: number;
  /** Replaces the advice to call again, when there can be no next page. */
  hint?: string;
}

const TRUNCATED_NOTE = "Long values were truncated at …; raise max_kb to see them in full.";

/** The value with no string longer than `length`, and no list longer than a fortieth of that. */
function truncate(length: number, value: unknown): unknown {
  if (typeof value === "string")
    return value.length > length ? `${value.slice(0, length).replace(/\p{Cs}$/u, "")}…` : value;
  if (Array.isArray(value)) {
    const kept = value.slice(0, Math.max(1, length / 40)).map((item) => truncate(length, item));
    return kept.length < value.length && typeof kept[0] === "string" ? [...kept, "…"] : kept;
  }
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, truncate(length, item)]));
}

/** The value, truncated only as much as needed to fit. */
export function truncateToFit<Value>(value: Value, fits: (value: Value) => boolean): Value {
  let cut = value;
  for (let length = 6400; length >= 50 && !fits(cut); length /= 2) cut = truncate(length, value) as Value;
  return cut;
}

/** The whole result if it fits; otherwise the entries from `offset` that fit, and a `page` that says how to continue. */
export function paginate(result: Json, { lists, offset, hint }: Paging, fits: (page: Json) => boolean): Json {
  if (offset === 0 && fits(result)) return result;
  const fullLists = lists.flatMap((key): [string, unknown[]][] =>
    Array.isArray(result[key]) ? [[key, result[key]]] : [],
  );
  const length = Math.max(0, ...fullLists.map(([, list]) => list.length));
  const upTo = (end: number): Json => ({
    ...result,
    ...Object.fromEntries(fullLists.map(([key, list]) => [key, list.slice(offset, end)])),
  });
  const withPage = (part: Json, end: number, note = ""): Json => {
    const next = end < length ? end : null;
    const advice = next === null ? "This is the last page." : `For more, call again with offset: ${next}.`;
    const page = {
      offset,
      next_offset: hint === undefined ? next : null,
      totals: Object.fromEntries(fullLists.map(([key, list]) => [key, list.length])),
      more: hint ?? `${advice} ${note}`.trim(),
    };
    return { ...part, page };
  };

  // A page has at least one entry, or paging would never advance.
  let [end, upperBound] = [offset + 1, length + 1];
  if (!fits(withPage(upTo(end), end))) {
    const cut = truncateToFit(upTo(end), (part) => fits(withPage(part, end, TRUNCATED_NOTE)));
    return withPage(cut, end, TRUNCATED_NOTE);
  }
  while (upperBound - end > 1) {
    const middle = Math.floor((end + upperBound) / 2);
    if (fits(withPage(upTo(middle), middle))) end = middle;
    else upperBound = middle;
  }
  return withPage(upTo(end), end);
}
