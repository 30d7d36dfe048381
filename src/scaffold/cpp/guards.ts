// Keeps new code inside the `#if` that encloses the project's RPC code.
import { GUARD } from "../conventions/routes.js";
import type { ProjectIndex } from "../project-index.js";
import type { InsertionPoint } from "../text/insertion-points.js";

/** The project's guard, learnt from this file first; empty for none. */
export function guardOf(file: string, project: ProjectIndex): string {
  const here = project.examples.filter(({ registeredIn }) => registeredIn.file === file);
  const guard = project.choose(GUARD, here, project.examples);
  return /EDITOR|PLATFORM/.test(guard) && !project.overrides.has(GUARD.key) ? "" : guard;
}

export const directiveOf = (guard: string): string =>
  `#if ${guard}`.replace(/^#if defined\((\w+)\)$/, "#ifdef $1").replace(/^#if !defined\((\w+)\)$/, "#ifndef $1");

export function guarded(text: string, guard: string, { code, offset }: InsertionPoint, project: ProjectIndex): string {
  const around = project.guardsAt(code.file, offset);
  return guard === "" || around.includes(guard) ? text : `${directiveOf(guard)}\n${text}\n#endif`;
}
