// Infers an RPC's context and verb from its name, when they are not given.
import type { Verb } from "../inventory/types.js";
import { VERB, verbKindOf } from "./conventions/routes.js";
import { fitsQuery, type RpcField } from "./job.js";
import type { ProjectIndex } from "./project-index.js";

function matchesGlob(name: string, glob: string): boolean {
  const pattern = glob
    .replace(/[.+^${}()|[\]\\]/g, "\\$&")
    .replaceAll("*", ".*")
    .replaceAll("?", ".");
  return new RegExp(`^${pattern}${glob.includes("*") ? "$" : ""}`).test(name);
}

export function inferredContext(name: string, { scan }: ProjectIndex): string {
  const { contexts, contextInferenceRules } = scan.workspace.config;
  const rule = contextInferenceRules.find(({ prefixPattern }) => matchesGlob(name, prefixPattern));
  return rule?.context ?? (contexts.find((context) => context.name === "AlwaysOn") ?? contexts[0])?.name ?? "AlwaysOn";
}

/** `needsBody` rules out GET, which the engine refuses with a body. */
export function inferredVerb(name: string, fields: RpcField[], needsBody: boolean, project: ProjectIndex): Verb {
  const verb = project.choose(VERB[verbKindOf(name, fields.length > 0)], project.examples) as Verb;
  return verb === "GET" && (needsBody || !fields.every(fitsQuery)) ? "POST" : verb;
}
