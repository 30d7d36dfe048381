import { completionCheck } from "../handlers.js";
import type { Rule } from "../model.js";

export const completesThenDeclines: Rule = {
  id: "RPC014",
  name: "completes-then-declines",
  severity: "error",
  summary: "A code path replies, then returns false",
  consequence: "The engine asserts: false means that the request was not handled.",
  checkHook: completionCheck("completes-then-declines", {
    description: "can return false here after calling OnComplete, which makes the engine assert",
    fix: "Return true once OnComplete has been called, even for a failure.",
  }),
};
