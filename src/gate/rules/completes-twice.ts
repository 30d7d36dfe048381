import { completionCheck } from "../handlers.js";
import type { Rule } from "../model.js";

export const completesTwice: Rule = {
  id: "RPC019",
  name: "completes-twice",
  severity: "error",
  summary: "A code path replies twice",
  consequence: "The second reply goes to a request that is already answered, and the work after a failure still runs.",
  checkHook: completionCheck("completes-twice", {
    description: "can call OnComplete here for the second time",
    fix: "Return true after the first call, or put this one in an else.",
  }),
};
