// Splits names and prose into search words.

/** `UIOpenMenu2` gives UI, Open, Menu and 2. Scripts that have no spaces give one word for each character. */
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|\p{Lu}+s?(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{N}+|\p{L}+/gu;

/** These never make a match by themselves, but they distinguish "sign in" from "sign out". */
const STOP_WORDS = new Set(
  "a an and are as at be by do for from how i in into is it its me my of on or rpc that the this to what which with".split(
    " ",
  ),
);

/** In lower case and without accents. */
export function wordsOf(text: string): string[] {
  const plain = text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]|['’]s\b/g, "")
    .normalize("NFC");
  return (plain.match(WORD) ?? []).map((word) => word.toLowerCase());
}

/** Each pair of adjacent words joined, so that "log in" matches `Login`, and "login" matches `LogIn`. */
export function joinedPairs(words: string[]): string[] {
  return words.slice(1).map((word, index) => `${words[index]}${word}`);
}

export function isStopWord(word: string): boolean {
  return STOP_WORDS.has(word);
}

/** The word with each pair of adjacent letters swapped: the commonest typo, which edit distance counts twice. */
export function transpositions(word: string): string[] {
  return [...word.slice(1)].map(
    (letter, index) => `${word.slice(0, index)}${letter}${word[index]}${word.slice(index + 2)}`,
  );
}
