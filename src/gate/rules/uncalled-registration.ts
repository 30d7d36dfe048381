import { counted } from "../../workspace/terminal-text.js";
import type { Problem, Rule } from "../model.js";

export const uncalledRegistration: Rule = {
  id: "RPC015",
  name: "uncalled-registration",
  severity: "warning",
  summary: "A function that registers RPCs is never called",
  consequence: "Its RPCs are never registered, so CallRpc returns null for each.",
  *checkProject({ uncalledRegistrations }): Iterable<Problem> {
    for (const { function: registrar, rpcs } of uncalledRegistrations) {
      const rpc = rpcs.length === 1 ? (rpcs[0] ?? null) : null;
      yield {
        rpc,
        rpcs,
        place: { file: registrar.file, line: registrar.facts.line },
        reason: `Nothing calls or refers to ${registrar.facts.name}, which registers ${rpc ?? counted(rpcs.length, "RPC")}.`,
        fix: "Call it where these RPCs should become available, or add its caller's folder with --path.",
      };
    }
  },
};
