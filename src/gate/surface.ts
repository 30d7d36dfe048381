// The API surface: what callers depend on in each RPC, as the plain JSON that a snapshot stores.
import { parametersOf } from "../inventory/parameters.js";
import type { Hook, Place, Shape } from "../inventory/types.js";
import { finishedBehaviour } from "./handlers.js";

/** A `Shape` without its defaults and what its strings and maps hold, with its fields as a list. */
export interface SurfaceShape {
  type: "string" | "integer" | "number" | "bool" | "object" | "array" | "unknown";
  fields?: [string, SurfaceShape][];
  /** There may be more fields. */
  open?: boolean;
  element?: SurfaceShape;
  /** A number that may be an integer: the source does not say. */
  may_be_integer?: boolean;
}

export interface SurfaceParameter {
  name: string;
  /** Null when it is not declared. */
  declared_type: string | null;
  /** Null when that is not known. */
  required: boolean | null;
  outline: SurfaceShape;
  /** It is read from the URL, where everything is text. */
  in_url?: boolean;
}

export interface SurfaceHook extends Place {
  name: string;
  context: string;
  /** The source line. */
  code: string;
  path: string | null;
  verbs: string[] | null;
  parameters: SurfaceParameter[];
  /** False when there may be declared parameters that are not listed. */
  descriptors_known: boolean;
  /** False when the handler may read parameters that are not listed. */
  reads_known: boolean;
  /** Null when a success has no body. */
  reply: SurfaceShape | null;
  /** False when there may be a success reply that `reply` does not cover. */
  reply_known: boolean;
}

function surfaceShapeOf(shape: Shape): SurfaceShape {
  if (shape.kind === "array") return { type: "array", element: surfaceShapeOf(shape.element) };
  if (shape.kind === "leaf" && shape.mayBeInteger) return { type: shape.type, may_be_integer: true };
  if (shape.kind !== "object") return { type: shape.kind === "leaf" ? shape.type : "unknown" };
  const fields = [...shape.fields].map(([key, field]): [string, SurfaceShape] => [key, surfaceShapeOf(field)]);
  return { type: "object", fields, open: shape.open || shape.rest !== undefined };
}

export function surfaceOf(hook: Hook, code: string): SurfaceHook {
  const { name, context, place, path, verbs, descriptorsKnown, endpoint } = hook;
  const behaviour = finishedBehaviour(hook);
  return {
    name,
    context,
    file: place.file,
    line: place.line,
    code,
    path,
    verbs,
    parameters: parametersOf(hook).map(({ name, type, declared, required, shape, source }) => ({
      name,
      declared_type: declared ? type : null,
      // A path parameter is not an argument: callers never see its name.
      required: declared || (descriptorsKnown && source !== "path") ? required : null,
      outline: surfaceShapeOf(shape),
      ...(source !== null && source !== "body" && { in_url: true }),
    })),
    descriptors_known: descriptorsKnown,
    reads_known: endpoint.behaviour?.readsKnown ?? false,
    reply: behaviour?.reply ? surfaceShapeOf(behaviour.reply) : null,
    reply_known: Boolean(behaviour?.replyKnown && behaviour.succeeds),
  };
}
