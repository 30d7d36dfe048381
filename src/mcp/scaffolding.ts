// What `rpc_scaffold` and `rpc_generate` have in common.
import { z } from "zod";
import { type ScaffoldCommandOptions, scaffold } from "../api/scaffold.js";
import { WRITE } from "./tool.js";

export const SCAFFOLDING_ARGUMENTS = {
  cpp: z.string().optional().describe("The C++ file for the hook and the endpoint, when the tool asks for one"),
  library: z.string().optional().describe("The C# file for the wrapper, when the tool asks for one"),
  write: WRITE,
};

export const SCAFFOLDING_RESULT = {
  output: {
    written: z.boolean(),
    changes: z.array(
      z.looseObject({ rpc: z.string(), layer: z.string(), file: z.string(), line: z.number(), text: z.string() }),
    ),
    skipped: z.array(z.looseObject({ rpc: z.string(), reason: z.string() })),
    advice: z.array(z.string()).optional().describe("What is left to do by hand"),
  },
  lists: ["changes", "skipped", "advice"],
  writtenHint: "Every change was written, including those not listed. rpc_check lists the handlers left to finish.",
};

export async function runScaffolding(options: ScaffoldCommandOptions): Promise<object> {
  const { plan, result } = await scaffold(options);
  return { ...result, ...(plan.advice.length > 0 && { advice: plan.advice }) };
}
