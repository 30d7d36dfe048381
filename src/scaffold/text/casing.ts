// Letter cases, and naming rules: templates such as `On{RpcName}` that turn a name into an identifier.

type Casing = (name: string) => string;

export function wordsOf(name: string): string[] {
  return name.match(/[A-Z]+(?![a-z])\d*|[A-Z]?[a-z]+\d*|\d+/g) ?? [];
}

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
const joinedBy =
  (separator: string): Casing =>
  (name) =>
    wordsOf(name).join(separator).toLowerCase();

export const pascalCase: Casing = (name) => wordsOf(name).map(capitalised).join("");

/** The likeliest first, as a name of one word fits several. */
const CASINGS: Casing[] = [
  pascalCase,
  (name) => pascalCase(name).replace(wordsOf(pascalCase(name))[0] ?? "", (first) => first.toLowerCase()),
  (name) => name.toLowerCase(),
  joinedBy("-"),
  joinedBy("_"),
  (name) => joinedBy("_")(name).toUpperCase(),
  (name) => name.toUpperCase(),
  joinedBy("/"),
  joinedBy("."),
  (name) => wordsOf(name).map(capitalised).join("_"),
];

/** A placeholder is written in the case that it produces: `{rpc-name}` is kebab case. `{rpc}` changes nothing. */
export function spellingsOf(slot: string, name: string): [placeholder: string, spelling: string][] {
  const cased = CASINGS.map((casing): [string, string] => [casing(`${slot}Name`), casing(name)]);
  return slot === "rpc" ? [[slot, name], ...cased] : [...cased.slice(0, 2), [slot, name], ...cased.slice(2)];
}

/** Every rule that produces `text` from `name`, the likeliest first. */
export function rulesFor(text: string, slot: string, name: string): string[] {
  const spellings = spellingsOf(slot, name);
  // In a path, a word in lower case is more likely lower case than camel case.
  if (text.includes("/")) spellings.sort(([a], [b]) => Number(b === `${slot}name`) - Number(a === `${slot}name`));
  return spellings.flatMap(([placeholder, spelling]) => {
    const at = spelling ? text.lastIndexOf(spelling) : -1;
    const [before, after] = [text.slice(0, at), text.slice(at + spelling.length)];
    const splitsWord = (/[a-z]$/i.test(before) && /^[a-z]/.test(spelling)) || /^[a-z]/.test(after);
    return at < 0 || splitsWord ? [] : [`${before}{${placeholder}}${after}`];
  });
}

/** The rules that fit every name, from each name's own rules. Null when there is no name. */
export function commonRules(rulesByName: string[][]): string[] | null {
  return rulesByName[0]?.filter((rule) => rulesByName.every((own) => own.includes(rule))) ?? null;
}

/** As `commonRules`, for rules of one form. A name that has no such rule does not count. */
export function commonRulesLike(form: RegExp, rulesByName: string[][]): string[] | null {
  return commonRules(rulesByName.map((own) => own.filter((rule) => form.test(rule))).filter((own) => own.length > 0));
}

/** `targetId` as `Target id`. */
export function phraseOf(name: string): string {
  const words = wordsOf(name).map((word) => (/^[A-Z]{2,}/.test(word) ? word : word.toLowerCase()));
  return capitalised(words.join(" ")) || "Value";
}
