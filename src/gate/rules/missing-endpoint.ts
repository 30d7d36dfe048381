import { completenessOf } from "../../inventory/report.js";
import { scaffoldCommand } from "../advice.js";
import type { Problem, Rule } from "../model.js";

export const missingEndpoint: Rule = {
  id: "RPC002",
  name: "missing-endpoint",
  severity: "error",
  summary: "The handler has no body",
  consequence: "The game does not compile or link in a configuration that has RPCs.",
  *checkProject({ rpcs }): Iterable<Problem> {
    for (const rpc of rpcs) {
      for (const { name, place, endpoint } of rpc.hooks) {
        if (endpoint.status === "found" || endpoint.uncertainty) continue;
        const handler = [endpoint.className, endpoint.handler].filter(Boolean).join("::");
        yield {
          rpc: name,
          place,
          cause: `no body for ${handler}`,
          completeness: completenessOf({ ...rpc, endpoint }),
          reason: `${name} is bound to ${handler}, which has no body in the scanned code.`,
          fix: `Add its folder with --path, or write it: ${scaffoldCommand(name)}`,
        };
      }
    }
  },
};
