import { completenessOf } from "../../inventory/report.js";
import { nearNames } from "../../workspace/near-names.js";
import { scaffoldCommand } from "../advice.js";
import type { Problem, Rule } from "../model.js";

export const missingLibrary: Rule = {
  id: "RPC003",
  name: "missing-library",
  severity: "error",
  summary: "No C# wrapper sends the name",
  consequence: "No test can call the RPC through the library.",
  *check({ rpcs, hasCSharp }): Iterable<Problem> {
    const strays = rpcs.filter(({ hooks, wrappers }) => !hooks[0] && wrappers[0]).map(({ name }) => name);
    for (const rpc of rpcs) {
      const { name, hooks, wrappers } = rpc;
      if (!hooks[0] || wrappers.length > 0) continue;
      const [typo] = nearNames(name, strays);
      const hint = typo === undefined ? "" : ` One sends "${typo}", which may be meant for it.`;
      const add = `add a wrapper: ${scaffoldCommand(name)}`;
      yield {
        rpc: name,
        place: hooks[0].place,
        completeness: completenessOf(rpc),
        reason: `No C# wrapper sends "${name}"${hasCSharp ? "" : ": the scope holds no C# at all"}.${hint}`,
        fix: hasCSharp
          ? `${typo === undefined ? "Remove the hook" : "Correct that name"}, or ${add}`
          : `Pass the library's folder with --path, allow this with --min-completeness substantial, or ${add}`,
      };
    }
  },
};
