import { counted, terminalSafe } from "../../api/common.js";
import { type CuratedConvention, type CurateReport, curate } from "../../index.js";
import type { CliCommand } from "../command.js";
import { CHECKOUT_FLAG } from "../flags.js";
import { table } from "../table.js";

const MAX_VALUE_WIDTH = 56;

function rowOf({ key, value, source, evidence, example, overridden_in }: CuratedConvention): string[] {
  const line = value.replace(/\s+/g, " ") || "(none)";
  const shown = line.length > MAX_VALUE_WIDTH ? `${line.slice(0, MAX_VALUE_WIDTH - 3)}...` : line;
  return [key, shown, source === "learnt" ? (evidence ?? "") : source, overridden_in ?? example ?? ""];
}

function reportText({ project, rpcs, conventions, patterns_file, config_file }: CurateReport): string {
  return [
    terminalSafe(`Conventions of ${project}, learnt from ${counted(rpcs, "RPC")} with a hook and an endpoint:`),
    "",
    ...table([["Convention", "Value", "Evidence", "Example"], ...conventions.map(rowOf)]),
    "",
    terminalSafe(`The full values are in ${patterns_file}.`),
    terminalSafe(`To override one, edit it there, or set its key under conventions: in ${config_file}.`),
  ].join("\n");
}

export const cliCommand: CliCommand = {
  define(command) {
    command.option("--json", "print the conventions as JSON").option(...CHECKOUT_FLAG);
  },
  examples: [
    ["rpckit curate", "learn this project's conventions and save them in .rpc/patterns/"],
    ["rpckit curate --project Arena --json", "save them under the name Arena, and print them as JSON"],
  ],
  async run({ json, ...options }, terminal) {
    const report = await curate(options);
    if (json) terminal.printJson(report);
    else terminal.print(reportText(report));
  },
};
