import type { ProblemDetail, Rule } from "../model.js";
import { methodName } from "../wrapper-calls.js";

const USE_QUERY = "Send them with RpcExecutor.CallRPCWithUrlParams.";

export const wrongTransport: Rule = {
  id: "RPC010",
  name: "wrong-transport",
  severity: "error",
  summary: "Arguments are sent where the handler does not read them",
  consequence: "A GET with a body gets 400 before any handler runs; otherwise the handler sees none of the arguments.",
  *checkCall(wrapper, { name, verbs, endpoint: { behaviour } }): Iterable<ProblemDetail> {
    const { transport, args } = wrapper;
    if (transport === null || args.length === 0) return;
    const sends = `${methodName(wrapper)} sends its arguments in the ${transport}`;
    const isGet = verbs?.length === 1 && verbs[0] === "GET";
    const readsOnlyBody = behaviour?.readsBody && !behaviour.readsQuery;
    const usePost = `Register ${name} as a POST, and send them with RpcExecutor.CallRpc.`;
    if (transport === "body" && isGet) {
      const fix = readsOnlyBody ? `Register ${name} as a POST.` : USE_QUERY;
      yield { reason: `${sends}, and ${name} is a GET, which gets 400 when it has a body.`, fix };
    } else if (transport === "body" && behaviour?.readsKnown && behaviour.readsQuery && !behaviour.readsBody) {
      yield { reason: `${sends}, and the handler of ${name} reads only the query.`, fix: USE_QUERY };
    } else if (transport === "query" && behaviour?.readsKnown && readsOnlyBody) {
      const fix = isGet ? usePost : "Send them with RpcExecutor.CallRpc, as InArgs.";
      yield { reason: `${sends}, and the handler of ${name} reads only the body.`, fix };
    }
  },
};
