import { z } from "zod";
import { documentRpc } from "../../index.js";
import { defineTool } from "../tool.js";

export const document = defineTool({
  name: "rpc_document",
  title: "Document an RPC",
  description:
    "Use to learn how to call one RPC: its verb, path, request, reply and failures, inferred from the handler. " +
    "Use rpc_find if you do not know the exact name.",
  input: z.object({
    name: z.string().describe("As registered, case-sensitive"),
    file: z.string().optional().describe("The C++ file, to choose between registrations of one name"),
    routes: z.boolean().optional().describe('The name is a plain route, such as "GET /ping"'),
  }),
  output: {
    name: z.string(),
    method: z.string().nullable(),
    path: z.string().nullable(),
    description: z.string(),
    request: z.looseObject({ type: z.enum(["body", "query", "none"]), schema: z.looseObject({}) }),
    response: z.looseObject({ schema: z.union([z.looseObject({}), z.array(z.unknown())]) }),
    notes: z.array(z.string()).optional(),
  },
  run: ({ name, file, routes }, options) => documentRpc({ ...options, name, file, routes }),
});
