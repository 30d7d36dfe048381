import { z } from "zod";
import { checkRpcs } from "../../index.js";
import { defineTool } from "../tool.js";

export const check = defineTool({
  name: "rpc_check",
  title: "Check RPCs",
  description:
    "Use after editing RPC code and before a merge. Reports missing layers, wrong arguments and handlers that " +
    "hang, each with its location and a fix. passed is false if the check fails.",
  input: z.object({
    against: z.string().optional().describe("Report only what is new since this git revision, folder or snapshot"),
    strict: z.boolean().optional().describe("Fail on warnings too"),
    min_completeness: z.enum(["full", "substantial", "partial"]).optional(),
    allow_empty: z.boolean().optional().describe("Pass when no RPC is found"),
    baseline: z.string().optional().describe("Default: .rpc/baseline.json"),
    rpc: z.string().optional().describe("List only this RPC's findings; summary and passed still cover all"),
  }),
  output: {
    findings: z.array(
      z.looseObject({
        rule: z.string(),
        severity: z.enum(["error", "warning"]),
        rpc: z.string().nullable(),
        message: z.string(),
        file: z.string(),
        line: z.number(),
      }),
    ),
    summary: z.looseObject({ rpcs: z.number(), errors: z.number(), warnings: z.number() }),
    passed: z.boolean(),
  },
  lists: ["findings", "notes"],
  async run({ against, strict, min_completeness, allow_empty, baseline, rpc }, options) {
    const policy = { strict, minCompleteness: min_completeness, allowEmpty: allow_empty };
    const report = await checkRpcs({ ...options, ...policy, against, baseline });
    const findings = report.findings.filter((finding) => rpc === undefined || finding.rpc === rpc);
    return { ...report, findings };
  },
});
