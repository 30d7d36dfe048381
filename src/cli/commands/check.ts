import path from "node:path";
import { type Command, Option } from "commander";
import { type CheckOptions, checkRpcs } from "../../gate/check.js";
import { type CheckFormat, REPORTERS } from "../../gate/formats.js";
import type { CheckReport } from "../../gate/model.js";
import { MIN_COMPLETENESS_LEVELS } from "../../gate/policy.js";
import { RULES } from "../../gate/rule-list.js";
import {
  addCheckoutFlag,
  addExamples,
  addScopeFlags,
  type ScopeFlags,
  TARGET_HELP,
  workspaceOptions,
} from "../flags.js";
import { progressOn } from "../progress.js";
import type { Terminal } from "../terminal.js";

interface CheckFlags extends ScopeFlags, Omit<CheckOptions, "cache"> {
  format: CheckFormat;
  json?: boolean;
  pathPrefix?: string;
  listRules?: boolean;
}

function withPrefix(report: CheckReport, prefix: string): CheckReport {
  const folder = prefix.replaceAll("\\", "/");
  const findings = report.findings.map((finding) => ({ ...finding, file: path.posix.join(folder, finding.file) }));
  return { ...report, findings };
}

function ruleList(): string {
  const width = Math.max(...RULES.map(({ name }) => name.length));
  return RULES.map(
    ({ id, name, severity, summary }) => `${id}  ${name.padEnd(width)}  ${severity.padEnd(7)}  ${summary}`,
  ).join("\n");
}

async function check(target: string | undefined, flags: CheckFlags, terminal: Terminal): Promise<void> {
  const report = await checkRpcs({
    ...flags,
    ...workspaceOptions(flags, terminal, target),
    onProgress: progressOn(terminal),
    onWarning: (message) => terminal.warn(message),
    onWritten: (message) => terminal.inform(message),
  });
  const { render } = await REPORTERS[flags.json ? "json" : flags.format]();
  const style = { strict: flags.strict ?? false, colours: terminal.colours };
  terminal.exitCode = report.passed ? 0 : 1;
  terminal.write(render(flags.pathPrefix ? withPrefix(report, flags.pathPrefix) : report, style));
}

export function define(command: Command, terminal: Terminal): void {
  command
    .argument("[target]", TARGET_HELP)
    .option("--strict", "fail on warnings too")
    .option("--allow-empty", "pass when no RPC is found")
    .addOption(
      new Option("--min-completeness <level>", "spare RPCs at or above it from RPC002 and RPC003").choices(
        MIN_COMPLETENESS_LEVELS,
      ),
    )
    .option("--baseline <file>", "the findings to forgive (default: .rpc/baseline.json)")
    .option("--update-baseline", "record today's findings in the baseline, and exit 0")
    .option("--prune-baseline", "remove the baseline's entries that no longer match")
    .option(
      "--against <version>",
      "report only what is new since a git revision, folder or snapshot, and breaking changes",
    )
    .option("--write-snapshot <file>", "also write a file that a later run can take as --against")
    .addOption(
      new Option("--format <format>", "how to print the findings").choices(Object.keys(REPORTERS)).default("text"),
    )
    .addOption(new Option("--json", "the same as --format json").conflicts("format"))
    .option(
      "--path-prefix <dir>",
      "put this before each finding's path, when the root is a subfolder of the repository",
    )
    .option("--list-rules", "print the rules with their default severities, and check nothing")
    .action((target: string | undefined, flags: CheckFlags) =>
      flags.listRules ? terminal.print(ruleList()) : check(target, flags, terminal),
    );
  addExamples(addScopeFlags(addCheckoutFlag(command)), [
    ["rpckit check", "exit 1 if any RPC of the project in this folder has an error"],
    ["rpckit check --update-baseline", "accept today's findings, so that only new ones fail"],
    ["rpckit check --against origin/main... --format github", "what this branch broke, as annotations"],
    ["rpckit check --against main.snapshot.json", "the same without git, from an earlier --write-snapshot"],
    ["rpckit check --strict --format msvs", "fail on warnings too, in the form that Visual Studio and Horde read"],
  ]);
}
