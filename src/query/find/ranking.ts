// Ranks entries by how well a few words describe them.
import MiniSearch, { type SearchOptions } from "minisearch";
import { stemmer } from "stemmer";
import { isStopWord, joinedPairs, transpositions, wordsOf } from "./words.js";

/** The text of one RPC. */
export interface SearchEntry {
  name: string;
  path: string;
  description: string;
  parameters: string;
  /** Other text that a user may search for, such as a wrapper's name or a field of the reply. */
  related: string;
}

const BOOST: Record<keyof SearchEntry, number> = { name: 4, path: 1.5, description: 2, parameters: 1, related: 0.5 };
const INEXACT_WEIGHT = 0.5;
const PREFIX_WEIGHT = 0.3;
const STOP_WORD_WEIGHT = 0.2;
const MIN_PREFIX_LENGTH = 3;
const MIN_LENGTH_FOR_TYPO = 4;
const MIN_LENGTH_FOR_TWO_TYPOS = 7;
/** Longer strings are not words, and edit distance is slow on them. */
const MAX_LENGTH_FOR_TYPO = 64;

/** Scores by an entry's position. */
type Scores = Map<number, number>;

/** Each word is indexed as written, for typos and prefixes, and as its stem, for its other forms. */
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
  private readonly index = new MiniSearch<SearchEntry & { id: number }>({
    fields: Object.keys(BOOST),
    tokenize: termsOf,
    searchOptions: { boost: BOOST, tokenize: (term) => [term] },
  });

  constructor(entries: SearchEntry[]) {
    this.index.addAll(entries.map((entry, id) => ({ ...entry, id })));
  }

  /** The entries that contain the word in any of its forms. */
  exactMatches(word: string): Scores {
    return this.search(stemTerm(word));
  }

  /** Also matches the word as a prefix. A word that no entry contains is treated as a typo. */
  fuzzyMatches(word: string): Scores {
    const exact = this.exactMatches(word);
    if (isStopWord(word) || word.length < MIN_PREFIX_LENGTH || /^\p{N}/u.test(word)) return exact;
    const longer = this.search(word, { prefix: true });
    if (exact.size === 0) return best(INEXACT_WEIGHT, longer, ...this.typoMatches(word));
    // A rare longer word would outscore the common word that was asked for.
    const scale = Math.min(1, highest(exact) / highest(longer));
    return new Map([...best(PREFIX_WEIGHT * scale, longer), ...exact]);
  }

  private typoMatches(word: string): Scores[] {
    if (word.length > MAX_LENGTH_FOR_TYPO) return [];
    const swapped = transpositions(word);
    const near = swapped.map((form) => this.exactMatches(form));
    if (word.length >= MIN_LENGTH_FOR_TYPO) near.push(this.search(word, { fuzzy: 1 }));
    if (stemmer(word).length >= MIN_LENGTH_FOR_TYPO) near.push(this.search(stemTerm(word), { fuzzy: 1 }));
    if (word.length < MIN_LENGTH_FOR_TWO_TYPOS || near.some(({ size }) => size > 0)) return near;
    return [this.search(word, { fuzzy: 2 }), ...swapped.map((form) => this.search(form, { fuzzy: 1 }))];
  }

  private search(term: string, options: SearchOptions = {}): Scores {
    const results = this.index.search(term, { ...options, weights: { fuzzy: 1, prefix: 1 } });
    return new Map(results.map(({ id, score }) => [id, score]));
  }
}

/** For each word of the query, the entries that it matches, alone or joined with a neighbour. */
function matchesByWord(index: WordIndex, words: string[]): Scores[] {
  const pairs = joinedPairs(words).map((pair) => index.exactMatches(pair));
  return words.map((word, position) => {
    const around = pairs.slice(Math.max(0, position - 1), position + 1);
    const own = best(isStopWord(word) ? STOP_WORD_WEIGHT : 1, index.fuzzyMatches(word));
    return best(1, own, best(INEXACT_WEIGHT, ...around));
  });
}

/** How the query matches a whole name or path: 3 exactly, 2 ignoring case and spaces, 1 as a substring, else 0. */
function exactness({ name, path }: SearchEntry, query: string, letters: string, isOneWord: boolean): number {
  if (query === name || query === path) return 3;
  const normalised = [name, path].map((text) => wordsOf(text).join(""));
  if (normalised.includes(letters)) return 2;
  return isOneWord && normalised.some((text) => text.includes(letters)) ? 1 : 0;
}

/** The entries that match, the best first. Ties keep their order. */
export function rank<Entry extends SearchEntry>(entries: Entry[], query: string): Entry[] {
  const words = wordsOf(query);
  const matches = matchesByWord(new WordIndex(entries), words);
  const hasKeyword = !words.every(isStopWord);
  const keywordMatches = matches.filter((_, position) => !hasKeyword || !isStopWord(words[position] ?? ""));
  // Three words typed as one, in lower case, are not in the index.
  const isRunTogether = words.length === 1 && (words[0]?.length ?? 0) >= 6 && matches[0]?.size === 0;
  const letters = words.join("");
  return entries
    .map((entry, id) => {
      const sum = matches.reduce((total, scores) => total + (scores.get(id) ?? 0), 0);
      const covered = keywordMatches.filter((scores) => scores.has(id)).length;
      return { entry, exact: exactness(entry, query.trim(), letters, isRunTogether), score: sum * covered };
    })
    .filter(({ exact, score }) => exact > 0 || score > 0)
    .sort((a, b) => b.exact - a.exact || b.score - a.score)
    .map(({ entry }) => entry);
}
