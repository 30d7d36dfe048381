import { z } from "zod";
import type { Boundary } from "../workspace/paths.js";
import { SNAPSHOT_VERSION, type Snapshot } from "./snapshot.js";
import { readStored } from "./stored-file.js";
import type { SurfaceHook, SurfaceShape } from "./surface.js";

const text = z.string();
const outline: z.ZodType<SurfaceShape> = z.lazy(() =>
  z.object({
    type: z.enum(["string", "integer", "number", "bool", "object", "array", "unknown"]),
    fields: z.array(z.tuple([text, outline])).optional(),
    open: z.boolean().optional(),
    element: outline.optional(),
    may_be_integer: z.boolean().optional(),
  }),
);
const parameter = z.object({
  name: text,
  declared_type: text.nullable(),
  required: z.boolean().nullable(),
  outline,
  in_url: z.boolean().optional(),
});
const hook = z.object({
  name: text,
  context: text,
  file: text,
  line: z.int().positive(),
  code: text,
  path: text.nullable(),
  verbs: z.array(text).nullable(),
  parameters: z.array(parameter),
  descriptors_known: z.boolean(),
  reads_known: z.boolean(),
  reply: outline.nullable(),
  reply_known: z.boolean(),
});
const finding = z.object({
  rule: text,
  rpc: text.nullable(),
  parameter: text.nullable(),
  file: text,
  code: text,
  rival: text.optional(),
});
const SCHEMA: z.ZodType<Snapshot> = z.object({
  reading: z.int().default(1),
  scope: z.object({ project: text.nullable(), folders: z.array(text), excludes: z.array(text) }),
  hooks: z.array(hook),
  findings: z.array(finding),
});

function withAnyNumbers(shape: SurfaceShape): SurfaceShape {
  const { type, element, fields } = shape;
  return {
    ...shape,
    ...(type === "number" && { may_be_integer: true }),
    ...(element && { element: withAnyNumbers(element) }),
    ...(fields && { fields: fields.map(([key, field]) => [key, withAnyNumbers(field)]) }),
  };
}

/** The first release took some integers for numbers, and some required parameters for optional ones. */
function fromFirstReading(hook: SurfaceHook): SurfaceHook {
  const parameters = hook.parameters.map((parameter) =>
    parameter.declared_type === null
      ? { ...parameter, required: parameter.required || null, outline: withAnyNumbers(parameter.outline) }
      : parameter,
  );
  return { ...hook, parameters, reply: hook.reply && withAnyNumbers(hook.reply) };
}

export function readSnapshot(boundary: Boundary, file: string): Snapshot {
  return readStored(boundary, file, {
    noun: "snapshot",
    version: SNAPSHOT_VERSION,
    parse(json) {
      if (json.kind !== "snapshot") throw new Error("it was not written by --write-snapshot");
      const { data, error } = SCHEMA.safeParse(json);
      if (data) return data.reading > 1 ? data : { ...data, hooks: data.hooks.map(fromFirstReading) };
      throw new Error(`${error.issues[0]?.path.join(".")} is missing or wrong`);
    },
    remediation: ["Write it again, from the version to compare with: rpckit check --write-snapshot FILE"],
  });
}
