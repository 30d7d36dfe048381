import { z } from "zod";
import { defineTool } from "../tool.js";
import { runScaffolding, SCAFFOLDING_ARGUMENTS, SCAFFOLDING_RESULT } from "./scaffold.js";

export const generate = defineTool({
  name: "rpc_generate",
  title: "Add a new RPC",
  description:
    "Use to add an RPC that rpc_find does not find. Previews all three layers in the project's own style; inserts " +
    "them only with write. The handler is a stub that fails until its TODO(rpckit) is finished.",
  input: z.object({
    name: z.string().describe("Such as SpawnBot"),
    parameters: z
      .array(z.string())
      .optional()
      .describe(
        "Each name:type, or name:type=default if optional. Types: string int float bool object, with [] for an array",
      ),
    returns: z.array(z.string()).optional().describe("The reply's fields, each name:type"),
    context: z.string().optional().describe("Such as InGame. Default: from the name, as are verb and route"),
    verb: z.string().optional(),
    route: z.string().optional(),
    async: z.boolean().optional().describe("Write an async wrapper"),
    ...SCAFFOLDING_ARGUMENTS,
  }),
  ...SCAFFOLDING_RESULT,
  run({ name, parameters, returns, context, verb, route, async, cpp, library, write }, options) {
    const request = { name, parameters, returns, context, verb, route, async };
    return runScaffolding({ ...options, generate: request, cpp, library, write });
  },
});
