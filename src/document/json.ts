// The JSON document of one RPC. Other tools read it, so it never gains a key.
import type { Scalar } from "../analyzers/facts.js";
import type { Transport } from "../inventory/parameters.js";
import type { LeafType, Shape, Verb } from "../inventory/types.js";
import type { Operation, OperationParameter } from "../operations/operation.js";

export interface SchemaLeaf {
  type: LeafType | "object" | "unknown";
  description?: string;
  default?: Scalar;
  in?: "path" | "query";
}

/** A leaf's `type` is a string; a field that is named `type` holds a schema. */
export type Schema = SchemaLeaf | [Schema] | { [field: string]: Schema };

export interface RpcDocument {
  name: string;
  /** Null, with a note, when it could not be determined; so is `path`. */
  method: Verb | null;
  path: string | null;
  description: string;
  request: { type: Transport; schema: Record<string, Schema> };
  response: { schema: Schema };
  notes?: string[];
}

export function jsonDocument(operation: Operation): RpcDocument {
  const { name, route, verbs, description, transport, parameters, reply, notes } = operation;
  const schema = Object.fromEntries(
    parameters.map((it) => [it.name, schemaOf(it.shape, annotationsOf(it, transport))]),
  );
  return {
    name,
    method: verbs[0] ?? null,
    path: route.path,
    description,
    request: { type: transport, schema },
    response: { schema: reply ? schemaOf(reply) : {} },
    ...(notes.length > 0 && { notes }),
  };
}

type Annotations = Pick<SchemaLeaf, "description" | "in">;

function annotationsOf({ description, location }: OperationParameter, transport: Transport): Annotations {
  const needsLocation = location === "path" || (location === "query" && transport === "body");
  return { ...(description && { description }), ...(needsLocation && { in: location }) };
}

/** An array's annotations go on its element. A map of fields has nowhere to put them, so they are dropped. */
function schemaOf(shape: Shape, annotations: Annotations = {}): Schema {
  if (shape.kind === "array") return [schemaOf(shape.element, annotations)];
  if (shape.kind === "leaf") {
    return { type: shape.type, ...annotations, ...(shape.default !== undefined && { default: shape.default }) };
  }
  if (shape.kind === "unknown" || (shape.open && shape.fields.size === 0)) return { type: shape.kind, ...annotations };
  return Object.fromEntries([...shape.fields].map(([key, field]) => [key, schemaOf(field)]));
}
