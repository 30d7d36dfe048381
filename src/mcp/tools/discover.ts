import { z } from "zod";
import { filterRpcs, summariseModules } from "../../api/modules.js";
import { scanForRpcs } from "../../index.js";
import { defineTool } from "../tool.js";

export const discover = defineTool({
  name: "rpc_discover",
  title: "List RPCs",
  description:
    "Use to see which RPCs exist and which layers each lacks. With no arguments: totals and modules. " +
    "module, incomplete or details list the RPCs.",
  input: z.object({
    module: z.string().optional().describe("List this module's RPCs"),
    incomplete: z.boolean().optional().describe("List only RPCs that lack a layer"),
    details: z.boolean().optional().describe("List RPCs with their routes, parameters, files and lines"),
    routes: z.boolean().optional().describe("Add plain BindRoute bindings to the summary"),
  }),
  output: {
    scan_metadata: z.looseObject({ files_scanned: z.number(), rpcs_found: z.number() }).optional(),
    modules: z
      .array(z.looseObject({ name: z.string(), rpc_count: z.number(), incomplete_count: z.number() }))
      .optional(),
    module: z.string().optional(),
    rpcs: z
      .array(
        z.looseObject({ name: z.string(), context: z.string(), layers: z.looseObject({}), completeness: z.string() }),
      )
      .optional(),
    notes: z.array(z.string()).optional(),
  },
  lists: ["modules", "rpcs", "notes", "routes"],
  async run({ module, incomplete, details, routes }, options) {
    const report = await scanForRpcs({ ...options, routes });
    if (module !== undefined || incomplete || details) return filterRpcs(report, { module, incomplete, details });
    const more = report.rpcs.length > 0 && { more: "For the RPCs, call again with module, or with incomplete: true." };
    return { ...summariseModules(report), ...more };
  },
});
