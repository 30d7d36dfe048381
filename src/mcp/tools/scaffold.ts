import { z } from "zod";
import { LAYERS } from "../../api/scaffold.js";
import { runScaffolding, SCAFFOLDING_ARGUMENTS, SCAFFOLDING_RESULT } from "../scaffolding.js";
import { badCallError, defineTool } from "../tool.js";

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
