// The naming policies of Newtonsoft and System.Text.Json.
import type { Naming } from "../../values/reply-part.js";

export const asWritten: Naming = (name) => name;
export const notKnown: Naming = () => null;

/** Lowers the leading capitals, but for the one that starts the next word: `URLValue` gives `urlValue`. */
export const camelCase: Naming = (name) =>
  name.replace(/^\p{Lu}(?:\p{Lu}*(?=\p{Lu}\P{Lu})|\p{Lu}*$|)/u, (head) => head.toLowerCase());

/** The libraries differ where a digit follows capitals: `HP2` gives `h_p2` in Newtonsoft, and `hp2` in the other. */
const WORD_START = {
  Strategy: /(?<=[^\p{Lu}_])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}[^\p{Lu}_])/gu,
  Policy: /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu,
};

/** By the name of a `NamingStrategy` class, or of a member of `JsonNamingPolicy`. */
export function namingCalled(name: string): Naming {
  const [, style, suffix] =
    /(?:^|\.)(Default|CamelCase|SnakeCase|KebabCase)(NamingStrategy|Lower|Upper|)$/.exec(name) ?? [];
  if (!style) return notKnown;
  if (style === "Default") return asWritten;
  if (style === "CamelCase") return camelCase;
  const starts = suffix === "NamingStrategy" ? WORD_START.Strategy : WORD_START.Policy;
  return (member) => {
    const separated = member.replace(starts, style === "SnakeCase" ? "_" : "-");
    return suffix === "Upper" ? separated.toUpperCase() : separated.toLowerCase();
  };
}
