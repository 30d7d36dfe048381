import { InvalidArgumentError } from "commander";
import { counted, terminalSafe } from "../../api/common.js";
import { type CoverageReport, measureCoverage } from "../../api/coverage.js";
import type { CliCommand } from "../command.js";
import { TARGET_HELP } from "../flags.js";
import { section, type TableCell, table } from "../table.js";
import type { Colours } from "../terminal.js";

const MAX_CALLERS_SHOWN = 3;

function percentage(value: string): number {
  const percent = /^\d+(\.\d+)?%?$/.test(value) ? Number.parseFloat(value) : Number.NaN;
  if (percent <= 100) return percent;
  throw new InvalidArgumentError("It must be a number from 0 to 100.");
}

const totalsText = ({ covered, total, percent }: Pick<CoverageReport, "covered" | "total" | "percent">): string =>
  `${covered} of ${counted(total, "RPC")} covered (${percent}%)`;

function rowsOf(
  { name, covered, callers, wrappers: [wrapper] }: CoverageReport["rpcs"][number],
  { green, red }: Colours,
): TableCell[][] {
  const reason = wrapper
    ? `no test reaches ${wrapper.method_name} (${wrapper.file}:${wrapper.line})`
    : "no wrapper sends it";
  const places = callers.map(({ file, line }) => `${file}:${line}`);
  const more = places.length - MAX_CALLERS_SHOWN;
  const [first = reason, ...rest] =
    more > 1 ? [...places.slice(0, MAX_CALLERS_SHOWN), `and ${more} more; --json lists all`] : places;
  const status = covered ? { text: "covered", colour: green } : { text: "not covered", colour: red };
  return [["", name, status, first], ...rest.map((place) => ["", "", "", place])];
}

function coverageText(report: CoverageReport, colours: Colours): string {
  const sections = report.contexts.flatMap((context) => [
    colours.bold(terminalSafe(`${context.name}: ${totalsText(context)}`)),
    ...table(report.rpcs.filter((rpc) => rpc.context === context.name).flatMap((rpc) => rowsOf(rpc, colours))),
    "",
  ]);
  const notes = section("Notes:", report.notes.map(terminalSafe));
  return [...sections, ...notes, `${totalsText(report)}. Coverage is based on the source; no test was run.`].join("\n");
}

export const cliCommand: CliCommand<{ min?: number }> = {
  define(command) {
    command
      .argument("[target]", TARGET_HELP)
      .option("--json", "print the coverage as JSON, with every caller")
      .option("--min <percent>", "exit 1 if coverage is below this percentage", percentage);
  },
  examples: [
    ["rpckit coverage", "show which RPCs the C# tests reach, by context, and from where"],
    ["rpckit coverage --min 80 --path ../Tests", "fail below 80%, with tests that are outside the root"],
  ],
  async run({ json, min = 0, ...options }, terminal) {
    const report = await measureCoverage(options);
    if (json) terminal.printJson(report);
    else terminal.print(coverageText(report, terminal.colours));
    // Compares the exact share, as `percent` is rounded.
    if ((report.covered * 100) / Math.max(report.total, 1) < min) {
      terminal.info(`Coverage is ${report.percent}%, below the minimum of ${min}%.`);
      terminal.exitCode = 1;
    }
  },
};
