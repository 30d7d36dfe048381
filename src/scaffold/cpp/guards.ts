// Keeps new code inside the `#if` that the project's RPC code stands in.
import { GUARD } from "../conventions/routes.js";
import type { Survey } from "../project-index.js";
import type { Spot } from "../text/insertion-points.js";

/** The project's guard, as far as a file shows it; empty for none. */
export function guardOf(file: string, survey: Survey): string {
  const here = survey.examples.filter(({ registeredIn }) => registeredIn.file === file);
  const guard = survey.choose(GUARD, here, survey.examples);
  return /EDITOR|PLATFORM/.test(guard) && !survey.overrides.has(GUARD.key) ? "" : guard;
}

export const directiveOf = (guard: string): string =>
  `#if ${guard}`.replace(/^#if defined\((\w+)\)$/, "#ifdef $1").replace(/^#if !defined\((\w+)\)$/, "#ifndef $1");

export function guarded(
  text: string,
  { code, offset }: Spot,
  survey: Survey,
  guard = guardOf(code.file, survey),
): string {
  const around = survey.guardsAt(code.file, { start: offset, end: offset });
  return guard === "" || around.includes(guard) ? text : `${directiveOf(guard)}\n${text}\n#endif`;
}
