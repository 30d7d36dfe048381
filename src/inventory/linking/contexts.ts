import type { LinkOptions } from "../types.js";

const WORD_START = /(?<![A-Za-z])[A-Za-z]|(?<=[a-z])[A-Z]|(?<=[A-Z])[A-Z](?=[a-z])/g;

export function fileStem(file: string): string {
  return file.slice(file.lastIndexOf("/") + 1).replace(/\.[^.]*$/, "");
}

/** The context whose name starts at one of a function's camel-case words: the first such, and the longest there. */
export function contextInName(functionName: string, contexts: LinkOptions["contexts"]): string | null {
  const spellings = contexts.map(({ name }) => ({ name, spelling: name.toLowerCase() }));
  if (contexts.some(({ name }) => name === "InGame")) spellings.push({ name: "InGame", spelling: "inmatch" });
  spellings.sort((a, b) => b.spelling.length - a.spelling.length);
  const lower = functionName.toLowerCase();
  for (const { index } of functionName.matchAll(WORD_START)) {
    const match = spellings.find(({ spelling }) => lower.startsWith(spelling, index));
    if (match) return match.name;
  }
  return null;
}

export function contextOf(functionName: string, file: string, contexts: LinkOptions["contexts"]): string {
  const stem = fileStem(file).toLowerCase();
  const [only, other] = contexts.filter(({ fileSuffix }) => fileSuffix && stem.endsWith(fileSuffix.toLowerCase()));
  return contextInName(functionName, contexts) ?? (only && !other ? only.name : "Unknown");
}
