import { z } from "zod";
import { curate as curateConventions } from "../../index.js";
import { defineTool, WRITE } from "../tool.js";

export const curate = defineTool({
  name: "rpc_curate",
  title: "Learn conventions",
  description:
    "Use to see how this project writes its RPCs, with evidence, or why generated code looks as it does. " +
    "Saves the conventions under .rpc/patterns/ only with write. Scaffolding works without it.",
  input: z.object({ write: WRITE }),
  output: {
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
  },
  lists: ["conventions"],
  writtenHint: "Every convention was written. Call again without write to read them all.",
  run: ({ write = false }, options) => curateConventions({ ...options, write }),
});
