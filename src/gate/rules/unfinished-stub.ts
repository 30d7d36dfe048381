import type { ProblemDetail, Rule } from "../model.js";

export const unfinishedStub: Rule = {
  id: "RPC016",
  name: "unfinished-stub",
  severity: "error",
  summary: "A scaffolded handler is not written yet",
  consequence: "Every call gets the stub's failure reply.",
  *checkHook({ name, endpoint }): Iterable<ProblemDetail> {
    if (!endpoint.stub) return;
    yield {
      place: endpoint.stub,
      reason: `The handler of ${name} still contains its TODO(rpckit).`,
      fix: "Implement the handler and its reply, then delete the comment.",
    };
  },
};
