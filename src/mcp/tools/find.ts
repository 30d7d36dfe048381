import { z } from "zod";
import { findRpcs } from "../../index.js";
import { defineTool } from "../tool.js";

export const find = defineTool({
  name: "rpc_find",
  title: "Find RPCs",
  description:
    "Use when you know what an RPC does but not its name, and before adding one. Ranks RPCs by name, path, " +
    "description and parameters. Tolerates typos and word forms; knows no synonyms.",
  input: z.object({
    query: z.string().describe('A few words, such as "spawn bot"'),
    limit: z.int().min(1).optional().describe("Maximum number of matches (default 10)"),
    routes: z.boolean().optional().describe("Also search plain BindRoute bindings"),
  }),
  output: {
    matches: z.array(z.looseObject({ name: z.string(), description: z.string(), parameters: z.array(z.string()) })),
    total: z.number(),
  },
  lists: ["matches"],
  async run({ query, limit, routes }, options) {
    const report = await findRpcs({ ...options, query, limit, routes });
    const { matches, total } = report;
    const more = `These are the best ${matches.length} of ${total}. For more, raise limit.`;
    return { ...report, ...(total > matches.length && { more }) };
  },
});
