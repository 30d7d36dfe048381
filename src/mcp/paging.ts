// Keeps an answer small enough for a model's context.

export type Json = Record<string, unknown>;

export interface Page {
  offset: number;
  /** Null on the last page. */
  next_offset: number | null;
  /** The whole length of each list. */
  totals: Record<string, number>;
  /** How to get the rest. */
  more: string;
}

export interface Paging {
  /** The keys of the lists to page. They advance together, so the first page shows the start of each. */
  lists: string[];
  offset: number;
  /** What to say in place of the advice to call again. */
  otherwise?: string;
}

const CUT = "Long values were cut at …; raise max_kb to see them whole.";

/** The value with no string longer than `length`, and no list longer than a fortieth of that. */
function cutTo(length: number, value: unknown): unknown {
  if (typeof value === "string")
    return value.length > length ? `${value.slice(0, length).replace(/\p{Cs}$/u, "")}…` : value;
  if (Array.isArray(value)) {
    const kept = value.slice(0, Math.max(1, length / 40)).map((item) => cutTo(length, item));
    return kept.length < value.length && typeof kept[0] === "string" ? [...kept, "…"] : kept;
  }
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, cutTo(length, item)]));
}

/** The value, cut only as far as it takes to fit. */
export function cutToFit<Value>(value: Value, fits: (value: Value) => boolean): Value {
  let cut = value;
  for (let length = 6400; length >= 50 && !fits(cut); length /= 2) cut = cutTo(length, value) as Value;
  return cut;
}

/** The whole result if it fits. Else as many entries from `offset` on as do, and a `page` that says how to go on. */
export function pageOf(result: Json, { lists, offset, otherwise }: Paging, fits: (page: Json) => boolean): Json {
  if (offset === 0 && fits(result)) return result;
  const whole = lists.flatMap((key): [string, unknown[]][] => (Array.isArray(result[key]) ? [[key, result[key]]] : []));
  const length = Math.max(0, ...whole.map(([, list]) => list.length));
  const upTo = (end: number): Json => ({
    ...result,
    ...Object.fromEntries(whole.map(([key, list]) => [key, list.slice(offset, end)])),
  });
  const withPage = (part: Json, end: number, remark = ""): Json => {
    const next = end < length ? end : null;
    const advice = next === null ? "This is the last page." : `For more, call again with offset: ${next}.`;
    const page: Page = {
      offset,
      next_offset: otherwise === undefined ? next : null,
      totals: Object.fromEntries(whole.map(([key, list]) => [key, list.length])),
      more: otherwise ?? `${advice} ${remark}`.trim(),
    };
    return { ...part, page };
  };

  // A page has at least one entry, or it would never be passed.
  let [end, tooFar] = [offset + 1, length + 1];
  if (!fits(withPage(upTo(end), end))) {
    const cut = cutToFit(upTo(end), (part) => fits(withPage(part, end, CUT)));
    return withPage(cut, end, CUT);
  }
  while (tooFar - end > 1) {
    const middle = Math.floor((end + tooFar) / 2);
    if (fits(withPage(upTo(middle), middle))) end = middle;
    else tooFar = middle;
  }
  return withPage(upTo(end), end);
}
