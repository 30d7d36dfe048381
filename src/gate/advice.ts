// Sentences that several rules put in their findings.
import { nearNames } from "../workspace/near-names.js";
import { shellWord } from "../workspace/terminal-text.js";

/** Starts with a space, so that it can be appended. Empty when no candidate is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const near = nearNames(name, candidates).map((candidate) => `"${candidate}"`);
  return near.length > 0 ? ` Did you mean ${near.join(" or ")}?` : "";
}

export function scaffoldCommand(name: string): string {
  return `rpckit scaffold ${shellWord(name)} --write`;
}
