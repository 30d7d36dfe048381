import { parametersOf } from "../../inventory/parameters.js";
import { finishedBehaviour } from "../handlers.js";
import type { ProblemDetail, Rule } from "../model.js";

export const unreadParameter: Rule = {
  id: "RPC012",
  name: "unread-parameter",
  severity: "warning",
  summary: "A declared parameter is never read",
  consequence: "Callers send a value that has no effect.",
  *checkHook(hook): Iterable<ProblemDetail> {
    if (hook.descriptors.length === 0 || !finishedBehaviour(hook)?.readsKnown) return;
    for (const { name, reads } of parametersOf(hook)) {
      if (reads.length > 0) continue;
      yield {
        parameter: name,
        reason: `${hook.name} declares "${name}", which its handler never reads.`,
        fix: "Read it in the handler, or remove the descriptor.",
      };
    }
  },
};
