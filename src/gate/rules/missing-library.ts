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
  *checkProject({ rpcs, hasCSharp }): Iterable<Problem> {
    const unregistered = rpcs.filter(({ hooks, wrappers }) => !hooks[0] && wrappers[0]).map(({ name }) => name);
    for (const rpc of rpcs) {
      const { name, hooks, wrappers } = rpc;
      if (!hooks[0] || wrappers.length > 0) continue;
      const [typo] = nearNames(name, unregistered);
      const hint = typo === undefined ? "" : ` A wrapper sends "${typo}", which may be a misspelling of it.`;
      const add = `add a wrapper: ${scaffoldCommand(name)}`;
      yield {
        rpc: name,
        place: hooks[0].place,
        completeness: completenessOf(rpc),
        reason: `No C# wrapper sends "${name}"${hasCSharp ? "" : ": the scanned folders contain no C# at all"}.${hint}`,
        fix: hasCSharp
          ? `${typo === undefined ? "Remove the hook" : "Correct that name"}, or ${add}`
          : `Pass the library's folder with --path, allow this with --min-completeness substantial, or ${add}`,
      };
    }
  },
};
