// The names that a piece of C# uses, those inside interpolated strings included.
import { lex } from "../../analyzers/text/lexer.js";
import { Code, type TextEdit } from "../text/code.js";

export const isInterpolated = (literal: string): boolean => /^@?\$/.test(literal);

export function stringsIn(text: string, offset = 0): TextEdit[] {
  return lex(text, "csharp").strings.map(({ start, end }) => ({
    start: start + offset,
    end: end + offset,
    text: text.slice(start, end),
  }));
}

export const holesIn = (text: string): string =>
  stringsIn(text)
    .flatMap((literal) => (isInterpolated(literal.text) ? (literal.text.match(/(?<=\{)[^{}]+(?=\})/g) ?? []) : []))
    .join(" ; ");

export const namesUsedInForm = (form: string): Set<string> => namesUsedIn(form.replace(/\{\w+\}/g, " "));

/** Members after a dot and labels of arguments are left out. */
export function namesUsedIn(text: string): Set<string> {
  const { masked } = new Code(text, "csharp");
  return new Set(`${masked.replace(/(?<=[(,]\s*)\w+:/g, "")} ; ${holesIn(text)}`.match(/(?<![.\w])[A-Za-z_]\w*/g));
}
