import { completionCheck } from "../handlers.js";
import type { Rule } from "../model.js";

export const neverCompletes: Rule = {
  id: "RPC013",
  name: "never-completes",
  severity: "error",
  summary: "A code path returns true without replying",
  consequence: "The caller hangs until its timeout.",
  checkHook: completionCheck("never-completes", {
    description: "can return true here without calling OnComplete or passing it on, so the caller hangs",
    fix: "Call OnComplete on this path, with a failure reply if necessary.",
  }),
};
