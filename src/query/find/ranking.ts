// Ranks entries by how well a few words describe them.
import MiniSearch, { type SearchOptions } from "minisearch";
import { stemmer } from "stemmer";
import { isSmallWord, joinedPairs, swappedForms, wordsOf } from "./words.js";

/** The text of one RPC. */
export interface Entry {
  name: string;
  path: string;
  description: string;
  parameters: string;
  /** Whatever else may be remembered of it, such as a wrapper's name or a field of the reply. */
  related: string;
}

const BOOST: Record<keyof Entry, number> = { name: 4, path: 1.5, description: 2, parameters: 1, related: 0.5 };
const LOOSE_WEIGHT = 0.5;
const PREFIX_WEIGHT = 0.3;
const SMALL_WORD_WEIGHT = 0.2;
const MIN_PREFIX = 3;
const MIN_TYPO = 4;
const MIN_TWO_TYPOS = 7;
/** Longer runs are no words, and the time that edit distance takes grows with them. */
const MAX_TYPO = 64;

/** Scores by an entry's position. */
type Scores = Map<number, number>;

/** A word stands as written, which a typo or a prefix is near to, and as its stem, which its other forms share. */
function termsOf(text: string): string[] {
  const words = wordsOf(text);
  return [...words, ...joinedPairs(words)].flatMap((word) => [word, stemTerm(word)]);
}

function stemTerm(word: string): string {
  return `~~~${stemmer(word)}`;
}

function highest(scores: Scores): number {
  return [...scores.values()].reduce((a, b) => Math.max(a, b), 0);
}

/** Each entry's best score of several, times `weight`. */
function best(weight: number, ...several: Scores[]): Scores {
  const scores: Scores = new Map();
  for (const candidates of several) {
    for (const [id, score] of candidates) scores.set(id, Math.max(scores.get(id) ?? 0, score * weight));
  }
  return scores;
}

class WordIndex {
  private readonly index = new MiniSearch<Entry & { id: number }>({
    fields: Object.keys(BOOST),
    tokenize: termsOf,
    searchOptions: { boost: BOOST, tokenize: (term) => [term] },
  });

  constructor(entries: Entry[]) {
    this.index.addAll(entries.map((entry, id) => ({ ...entry, id })));
  }

  /** The entries that hold the word in any of its forms. */
  holding(word: string): Scores {
    return this.search(stemTerm(word));
  }

  /** Those too that hold a longer word that starts with it. A word that none holds is taken for a typo. */
  resembling(word: string): Scores {
    const exact = this.holding(word);
    if (isSmallWord(word) || word.length < MIN_PREFIX || /^\p{N}/u.test(word)) return exact;
    const longer = this.search(word, { prefix: true });
    if (exact.size === 0) return best(LOOSE_WEIGHT, longer, ...this.misspelt(word));
    // A rare longer word would outscore the common word that was asked for.
    const scale = Math.min(1, highest(exact) / highest(longer));
    return new Map([...best(PREFIX_WEIGHT * scale, longer), ...exact]);
  }

  private misspelt(word: string): Scores[] {
    if (word.length > MAX_TYPO) return [];
    const swapped = swappedForms(word);
    const near = swapped.map((form) => this.holding(form));
    if (word.length >= MIN_TYPO) near.push(this.search(word, { fuzzy: 1 }));
    if (stemmer(word).length >= MIN_TYPO) near.push(this.search(stemTerm(word), { fuzzy: 1 }));
    if (word.length < MIN_TWO_TYPOS || near.some(({ size }) => size > 0)) return near;
    return [this.search(word, { fuzzy: 2 }), ...swapped.map((form) => this.search(form, { fuzzy: 1 }))];
  }

  private search(term: string, options: SearchOptions = {}): Scores {
    const results = this.index.search(term, { ...options, weights: { fuzzy: 1, prefix: 1 } });
    return new Map(results.map(({ id, score }) => [id, score]));
  }
}

/** For each word of the query, the entries that it matches, alone or joined with a neighbour. */
function matchesByWord(index: WordIndex, words: string[]): Scores[] {
  const pairs = joinedPairs(words).map((pair) => index.holding(pair));
  return words.map((word, position) => {
    const around = pairs.slice(Math.max(0, position - 1), position + 1);
    const own = best(isSmallWord(word) ? SMALL_WORD_WEIGHT : 1, index.resembling(word));
    return best(1, own, best(LOOSE_WEIGHT, ...around));
  });
}

/** How closely the query spells a whole name or path: 3 exactly, 2 but for case and spaces, 1 in part, else 0. */
function closeness({ name, path }: Entry, query: string, letters: string, isOneWord: boolean): number {
  if (query === name || query === path) return 3;
  const spelt = [name, path].map((text) => wordsOf(text).join(""));
  if (spelt.includes(letters)) return 2;
  return isOneWord && spelt.some((text) => text.includes(letters)) ? 1 : 0;
}

/** The positions of the entries that match, the best first. Equals keep their order. */
export function rank(entries: Entry[], query: string): number[] {
  const words = wordsOf(query);
  const matches = matchesByWord(new WordIndex(entries), words);
  const hasTellingWord = !words.every(isSmallWord);
  const telling = matches.filter((_, position) => !hasTellingWord || !isSmallWord(words[position] ?? ""));
  // Three words typed as one, in lower case, are in no index.
  const isRunTogether = words.length === 1 && (words[0]?.length ?? 0) >= 6 && matches[0]?.size === 0;
  const letters = words.join("");
  return entries
    .map((entry, id) => {
      const sum = matches.reduce((total, scores) => total + (scores.get(id) ?? 0), 0);
      const covered = telling.filter((scores) => scores.has(id)).length;
      return { id, close: closeness(entry, query.trim(), letters, isRunTogether), score: sum * covered };
    })
    .filter(({ close, score }) => close > 0 || score > 0)
    .sort((a, b) => b.close - a.close || b.score - a.score)
    .map(({ id }) => id);
}
