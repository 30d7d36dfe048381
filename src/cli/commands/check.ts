import { Option } from "commander";
import { CHECK_FORMATS, checkRpcs, MIN_COMPLETENESS_LEVELS, RULES, renderCheckReport } from "../../api/check.js";
import type { CliCommand } from "../command.js";
import { CHECKOUT_FLAG, TARGET_HELP } from "../flags.js";

interface CheckFlags {
  strict?: boolean;
  format: (typeof CHECK_FORMATS)[number];
  pathPrefix?: string;
  listRules?: boolean;
}

function ruleList(): string {
  const width = Math.max(...RULES.map(({ name }) => name.length));
  return RULES.map(
    ({ id, name, severity, summary }) => `${id}  ${name.padEnd(width)}  ${severity.padEnd(7)}  ${summary}`,
  ).join("\n");
}

export const cliCommand: CliCommand<CheckFlags> = {
  define(command) {
    command
      .argument("[target]", TARGET_HELP)
      .option("--strict", "fail on warnings too")
      .option("--allow-empty", "pass when no RPC is found")
      .addOption(
        new Option(
          "--min-completeness <level>",
          "do not report a missing endpoint or library (RPC002, RPC003) for RPCs at or above this level",
        ).choices(MIN_COMPLETENESS_LEVELS),
      )
      .option("--baseline <file>", "the file of accepted findings to suppress (default: .rpc/baseline.json)")
      .option("--update-baseline", "record the current findings in the baseline, and exit 0")
      .option("--prune-baseline", "remove the baseline's entries that no longer match")
      .option(
        "--against <version>",
        "compare with a git revision, folder or snapshot; report only new findings and breaking changes",
      )
      .option("--write-snapshot <file>", "also write a snapshot for a later --against")
      .addOption(new Option("--format <format>", "the output format").choices(CHECK_FORMATS).default("text"))
      .addOption(new Option("--json", "the same as --format json").conflicts("format"))
      .option("--path-prefix <dir>", "prefix each finding's path, for when the root is a subfolder of the repository")
      .option("--list-rules", "list the rules and their default severities, then exit")
      .option(...CHECKOUT_FLAG);
  },
  examples: [
    ["rpckit check", "exit 1 if any RPC of the project in this folder has an error"],
    ["rpckit check --update-baseline", "accept the current findings, so that only new ones fail"],
    ["rpckit check --against origin/main... --format github", "report what this branch broke, as GitHub annotations"],
    ["rpckit check --against main.snapshot.json", "compare without git, using a file from --write-snapshot"],
    ["rpckit check --strict --format msvs", "fail on warnings too, in the format that Visual Studio and Horde read"],
  ],
  async run(options, terminal) {
    const { listRules, json, format, strict = false, pathPrefix } = options;
    if (listRules) return terminal.print(ruleList());
    const report = await checkRpcs(options);
    const style = { strict, pathPrefix, colours: terminal.colours };
    terminal.exitCode = report.passed ? 0 : 1;
    terminal.write(await renderCheckReport(report, json ? "json" : format, style));
  },
};
