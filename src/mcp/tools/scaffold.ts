// `rpc_scaffold`, and what `rpc_generate` shares with it.
import { z } from "zod";
import { LAYERS, type ScaffoldCommandOptions, scaffold as scaffoldRpcs } from "../../api/scaffold.js";
import { badCallError, defineTool, WRITE } from "../tool.js";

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
  const { plan, result } = await scaffoldRpcs(options);
  return { ...result, ...(plan.advice.length > 0 && { advice: plan.advice }) };
}

export const scaffold = defineTool({
  name: "rpc_scaffold",
  title: "Add missing layers",
  description:
    "Use when an existing RPC lacks its hook, endpoint or wrapper. Previews the missing code in the project's own " +
    "style; inserts it only with write. For a new RPC use rpc_generate.",
  input: z.object({
    names: z.array(z.string()).optional().describe("The RPCs to complete"),
    all: z.boolean().optional().describe("Every incomplete RPC, instead of names"),
    layers: z.array(z.enum(LAYERS)).min(1).optional().describe("Add only these layers"),
    ...SCAFFOLDING_ARGUMENTS,
  }),
  ...SCAFFOLDING_RESULT,
  run({ names = [], all = false, layers, cpp, library, write }, options) {
    if (all === names.length > 0) {
      throw badCallError(
        "Exactly one of names and all is needed.",
        "rpc_discover with incomplete: true lists the names.",
      );
    }
    return runScaffolding({ ...options, ...(all ? { all } : { names }), layers, cpp, library, write });
  },
});
