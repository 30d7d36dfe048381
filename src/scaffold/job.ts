// One RPC to scaffold, described from its existing layers or from the command line, and the defaults for it.
import type { Scalar } from "../analyzers/facts.js";
import { type Transport, typeNameOf } from "../inventory/parameters.js";
import type { Place, Rpc, Shape, Verb } from "../inventory/types.js";
import { VERB, verbKindOf } from "./conventions/routes.js";
import type { Layer } from "./plan.js";
import type { ProjectIndex } from "./project-index.js";
import { render } from "./text/template.js";

export const FIELD_TYPES = ["string", "int", "float", "bool", "object"] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

/** A parameter, or a field of the reply. */
export interface RpcField {
  key: string;
  type: FieldType;
  array: boolean;
  optional: boolean;
  default?: Scalar;
  /** Gauntlet does not accept a C# `double` for a declared `float`, so the difference is kept. */
  isDouble?: boolean;
}

export interface Job {
  name: string;
  /** The layers to write. */
  layers: Set<Layer>;
  /** Its existing layers; null for a new RPC. */
  rpc: Rpc | null;
  fields: RpcField[];
  /** What a new handler replies with. */
  returns: RpcField[];
  /** What the wrapper reads. */
  reply: Shape | null;
  transport: Transport;
  verb: Verb;
  context: string;
  /** What the user chose explicitly, which must not be replaced by a fallback. */
  given: { context?: boolean; verb?: boolean; route?: string };
  async: boolean;
  /** Write it in the plain form, because the project's style failed verification. */
  plain?: boolean;
  /** `--cpp` or `--library`, for the side that is being written. */
  file?: string | null;
}

/** Skips one RPC, with the reason as its message. The others are still scaffolded. */
export class SkipError extends Error {}

export function typeOfShape(shape: Shape): Pick<RpcField, "type" | "array"> {
  const name = typeNameOf(shape);
  return { type: name.replace("[]", "") as FieldType, array: name.endsWith("[]") };
}

export function shapeOfField({ type, array }: RpcField): Shape {
  const leaves = { string: "string", int: "integer", float: "number", bool: "bool" } as const;
  const one: Shape =
    type === "object" ? { kind: "object", fields: new Map(), open: true } : { kind: "leaf", type: leaves[type] };
  return array ? { kind: "array", element: one } : one;
}

/** The type as descriptors and C# write it. `arrayForm` is the template for an array. */
export function writtenType({ type, isDouble, array }: RpcField, arrayForm: string): string {
  const element = type === "float" && isDouble ? "double" : type;
  return array ? render(arrayForm, { type: element }) : element;
}

export const placeOf = ({ hooks, endpoint, wrappers }: Rpc): Place | undefined =>
  hooks[0]?.place ?? endpoint?.body ?? wrappers[0]?.place;

export const fitsQuery = ({ type, array }: RpcField): boolean => !array && type !== "object";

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
