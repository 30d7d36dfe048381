// How a hook in the source differs from the game's entry of the same name. Unknown values are not compared.
import type { Hook, Verb } from "../inventory/types.js";
import type { DeclaredArgument, ListedRpc } from "./listing.js";

export type Difference =
  | { name: string; field: "route" | "verb"; source: string; game: string }
  | { name: string; field: "args"; source: DeclaredArgument[]; game: DeclaredArgument[] };

/** The engine drops a trailing slash, and matches paths in any letter case. */
const normalisePath = (path: string): string => path.replace(/\/$/, "").toLowerCase();

function verbsAgree(verbs: Verb[], listed: string): boolean {
  const only = verbs.length === 1 ? verbs[0] : undefined;
  return listed === only || (listed === "UNKNOWN" && (only === undefined || only === "OPTIONS"));
}

/** Order and descriptions mean nothing to a caller. Gauntlet checks the rest exactly. */
function argumentsAgree(source: DeclaredArgument[], game: DeclaredArgument[]): boolean {
  const isSame = (declared: DeclaredArgument, listed: DeclaredArgument): boolean =>
    declared.name === listed.name &&
    declared.optional === listed.optional &&
    (declared.type === listed.type || declared.type === "unknown");
  return (
    source.every((declared) => game.some((listed) => isSame(declared, listed))) &&
    game.every((listed) => source.some((declared) => isSame(declared, listed)))
  );
}

function differencesOf({ path, verbs, descriptors, descriptorsKnown }: Hook, listed: ListedRpc): Difference[] {
  const { name, route, verb, args } = listed;
  const declared = descriptors.map(({ name, type, optional }) => ({ name, type, optional }));
  const differences: Difference[] = [];
  if (path !== null && normalisePath(path) !== normalisePath(route)) {
    differences.push({ name, field: "route", source: path, game: route });
  }
  if (verbs !== null && !verbsAgree(verbs, verb)) {
    differences.push({ name, field: "verb", source: verbs.join("|") || "NONE", game: verb });
  }
  if (descriptorsKnown && !argumentsAgree(declared, args)) {
    differences.push({ name, field: "args", source: declared, game: args });
  }
  return differences;
}

/** Of the hooks of one name, the one that the game most likely registered. */
export function bestMatchingHook(hooks: Hook[], listed: ListedRpc): { hook: Hook; differences: Difference[] } | null {
  const matches = hooks.map((hook) => ({ hook, differences: differencesOf(hook, listed) }));
  return matches.sort((a, b) => a.differences.length - b.differences.length)[0] ?? null;
}
