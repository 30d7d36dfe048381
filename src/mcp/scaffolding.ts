// What `rpc_scaffold` and `rpc_generate` have in common.
import { z } from "zod";
import { scaffold } from "../api/scaffold.js";
import type { ScaffoldOptions } from "../index.js";
import { OFFSET, pagedOutput, type ToolOptions, type ToolOutput, WRITE } from "./tool.js";

export const SCAFFOLDING_ARGUMENTS = {
  cpp: z.string().optional().describe("The C++ file for the hook and the endpoint, when the tool asks for one"),
  library: z.string().optional().describe("The C# file for the wrapper, when the tool asks for one"),
  write: WRITE,
  offset: OFFSET,
};

export const SCAFFOLDING_OUTPUT = pagedOutput({
  written: z.boolean(),
  changes: z.array(
    z.looseObject({ rpc: z.string(), layer: z.string(), file: z.string(), line: z.number(), text: z.string() }),
  ),
  skipped: z.array(z.looseObject({ rpc: z.string(), reason: z.string() })),
  advice: z.array(z.string()).optional().describe("What is left to do by hand"),
});

const WRITTEN = "Every change was written, including those not listed. rpc_check lists the handlers left to finish.";

export async function runScaffolding(
  request: Pick<ScaffoldOptions, "names" | "all" | "layers" | "generate" | "cpp" | "library"> & { write?: boolean },
  options: ToolOptions,
): Promise<ToolOutput> {
  const { plan, result } = await scaffold({ ...options, ...request });
  return {
    result: { ...result, ...(plan.advice.length > 0 && { advice: plan.advice }) },
    lists: ["changes", "skipped", "advice"],
    hint: result.written ? WRITTEN : undefined,
  };
}
