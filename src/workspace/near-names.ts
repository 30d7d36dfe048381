import { distance } from "fastest-levenshtein";

function ranked(name: string, candidates: Iterable<string>): { candidate: string; edits: number }[] {
  const lowerCase = name.toLowerCase();
  return [...new Set(candidates)]
    .filter((candidate) => candidate !== name)
    .map((candidate) => ({ candidate, edits: distance(lowerCase, candidate.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits || (a.candidate < b.candidate ? -1 : 1));
}

/** The candidates that `name` may be a misspelling of, nearest first. Letter case is ignored. */
export function nearNames(name: string, candidates: Iterable<string>, limit = 3): string[] {
  const maxEdits = name.length < 5 ? 1 : name.length < 16 ? 2 : 3;
  return ranked(name, candidates)
    .filter(({ edits }) => edits <= maxEdits)
    .slice(0, limit)
    .map(({ candidate }) => candidate);
}

/** What to offer for an unknown name: misspellings, then names that contain it, else the nearest at any distance. */
export function nearestNames(name: string, candidates: Iterable<string>, limit = 3): string[] {
  const all = ranked(name, candidates).map(({ candidate }) => candidate);
  const containing = all.filter((candidate) => candidate.toLowerCase().includes(name.toLowerCase()));
  const likely = [...new Set([...nearNames(name, all, limit), ...containing])];
  return (likely.length > 0 ? likely : all).slice(0, limit);
}

/** The remediation step that offers these names, if there are any. */
export function suggestNames(names: string[]): string[] {
  return names.length > 0 ? [`Did you mean ${names.join(", ")}?`] : [];
}
