import { z } from "zod";
import { curate as curateConventions } from "../../index.js";
import { defineTool, OFFSET, pagedOutput, WRITE } from "../tool.js";

export const curate = defineTool({
  name: "rpc_curate",
  title: "Learn conventions",
  description:
    "Use to see how this project writes its RPCs, with evidence, or why generated code looks as it does. " +
    "Saves the conventions under .rpc/patterns/ only with write. Scaffolding works without it.",
  input: z.object({ write: WRITE, offset: OFFSET }),
  output: pagedOutput({
    project: z.string(),
    written: z.boolean(),
    conventions: z.array(
      z.looseObject({
        key: z.string(),
        value: z.string(),
        source: z.enum(["learnt", "default", "override"]),
        evidence: z.string().nullable(),
        example: z.string().nullable(),
      }),
    ),
  }),
  async run({ write = false }, options) {
    return {
      result: await curateConventions({ ...options, write }),
      lists: ["conventions"],
      hint: write ? "Every convention was written. Call again without write to read them all." : undefined,
    };
  },
});
