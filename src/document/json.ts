// The JSON document of one RPC. Other tools read it, so it never gains a key.
import type { Scalar } from "../analyzers/facts.js";
import type { Transport } from "../inventory/parameters.js";
import type { LeafType, Shape, Verb } from "../inventory/types.js";
import type { Operation, PlacedParameter } from "../operations/operation.js";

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
  /** Null, with a note, when it could not be worked out; so is `path`. */
  method: Verb | null;
  path: string | null;
  description: string;
  request: { type: Transport; schema: Record<string, Schema> };
  response: { schema: Schema };
  notes?: string[];
}

export function jsonDocument(operation: Operation): RpcDocument {
  const { name, route, verbs, description, transport, parameters, reply, notes } = operation;
  const schema = Object.fromEntries(parameters.map((it) => [it.name, schemaOf(it.shape, remarksOn(it, transport))]));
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

type Remarks = Pick<SchemaLeaf, "description" | "in">;

function remarksOn({ description, location }: PlacedParameter, transport: Transport): Remarks {
  const apart = location === "path" || (location === "query" && transport === "body");
  return { ...(description && { description }), ...(apart && { in: location }) };
}

/** An array has no room for remarks, so its element takes them. Nor has a map of fields, which goes without. */
function schemaOf(shape: Shape, remarks: Remarks = {}): Schema {
  if (shape.kind === "array") return [schemaOf(shape.element, remarks)];
  if (shape.kind === "leaf") {
    return { type: shape.type, ...remarks, ...(shape.default !== undefined && { default: shape.default }) };
  }
  if (shape.kind === "unknown" || (shape.open && shape.fields.size === 0)) return { type: shape.kind, ...remarks };
  return Object.fromEntries([...shape.fields].map(([key, field]) => [key, schemaOf(field)]));
}
