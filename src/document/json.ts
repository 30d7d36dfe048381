// The JSON document of one RPC. Other tools read it, so it never gains a key.
import type { Scalar } from "../analyzers/facts.js";
import type { Transport } from "../inventory/parameters.js";
import type { LeafType, Shape, Verb } from "../inventory/types.js";
import { describeWithValues } from "../operations/enums.js";
import { innermost } from "../operations/fields.js";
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

/** The shape whose values a schema's description lists. A map is shown as a leaf, so that is the shape of its values. */
function describedShape(shape: Shape): Shape {
  return shape.kind === "object" && shape.rest ? describedShape(innermost(shape.rest)) : shape;
}

/** An array's annotations go on its element. An object with fields has nowhere to put them, so they are dropped. */
function schemaOf(shape: Shape, annotations: Annotations = {}): Schema {
  if (shape.kind === "array") return [schemaOf(shape.element, annotations)];
  if (shape.kind === "object" && (shape.fields.size > 0 || !(shape.open || shape.rest))) {
    return Object.fromEntries([...shape.fields].map(([key, field]) => [key, schemaOf(field)]));
  }
  const description = describeWithValues(annotations.description ?? null, describedShape(shape));
  return {
    type: shape.kind === "leaf" ? shape.type : shape.kind,
    ...(description && { description }),
    ...(annotations.in && { in: annotations.in }),
    ...(shape.kind === "leaf" && shape.default !== undefined && { default: shape.default }),
  };
}
