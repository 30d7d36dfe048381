import { type Command, Option } from "commander";
import {
  CHECK_FORMATS,
  type CheckFormat,
  type CheckOptions,
  checkRpcs,
  MIN_COMPLETENESS_LEVELS,
  RULES,
  renderCheckReport,
} from "../../api/check.js";
import { addCheckoutFlag, addExamples, addScopeFlags, type ScopeFlags, TARGET_HELP } from "../flags.js";
import { scanOptions } from "../scan-options.js";
import type { Terminal } from "../terminal.js";

interface CheckFlags extends ScopeFlags, Omit<CheckOptions, "cache"> {
  format: CheckFormat;
  json?: boolean;
  pathPrefix?: string;
  listRules?: boolean;
}

function ruleList(): string {
  const width = Math.max(...RULES.map(({ name }) => name.length));
  return RULES.map(
    ({ id, name, severity, summary }) => `${id}  ${name.padEnd(width)}  ${severity.padEnd(7)}  ${summary}`,
  ).join("\n");
}

async function check(target: string | undefined, flags: CheckFlags, terminal: Terminal): Promise<void> {
  const { json, format, strict = false, pathPrefix } = flags;
  const onWritten = (message: string): void => terminal.inform(message);
  const report = await checkRpcs({ ...flags, ...scanOptions(flags, terminal, target), onWritten });
  const style = { strict, pathPrefix, colours: terminal.colours };
  terminal.exitCode = report.passed ? 0 : 1;
  terminal.write(await renderCheckReport(report, json ? "json" : format, style));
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
    .addOption(new Option("--format <format>", "how to print the findings").choices(CHECK_FORMATS).default("text"))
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
