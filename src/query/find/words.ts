// Names and prose as the words that a search compares.

/** `UIOpenMenu2` gives UI, Open, Menu and 2. Scripts that have no spaces give one word for each character. */
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|\p{Lu}+s?(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{N}+|\p{L}+/gu;

/** They say too little to make a match alone, but they tell "sign in" from "sign out". */
const SMALL_WORDS = new Set(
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

/** Each two neighbours as one word, so that "log in" meets `Login`, and "login" meets `LogIn`. */
export function joinedPairs(words: string[]): string[] {
  return words.slice(1).map((word, index) => `${words[index]}${word}`);
}

export function isSmallWord(word: string): boolean {
  return SMALL_WORDS.has(word);
}

/** The word with each two neighbouring letters swapped: the commonest typo, which edit distance counts twice. */
export function swappedForms(word: string): string[] {
  return [...word.slice(1)].map(
    (letter, index) => `${word.slice(0, index)}${letter}${word[index]}${word.slice(index + 2)}`,
  );
}
