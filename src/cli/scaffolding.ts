// What `scaffold` and `generate` have in common: their flags and their output.
import type { Command } from "commander";
import { counted, terminalSafeLines } from "../api/common.js";
import { type ScaffoldCommandOptions, type Scaffolding, scaffold } from "../api/scaffold.js";
import type { CliOptions } from "./command.js";
import { CHECKOUT_FLAG } from "./flags.js";
import type { Colours, Terminal } from "./terminal.js";

const MAX_DOCUMENTS_LISTED = 3;

/** Add them after the command's own. */
export function addScaffoldingFlags(command: Command): void {
  command
    .option("--cpp <file>", "add the hook and the endpoint to this C++ file; a new file gets a new manager class")
    .option("--library <file>", "add the wrapper to this C# file; a new file gets a new library class")
    .option("--write", "apply the changes (default: only show the diff)")
    .option("--json", "print the changes as JSON")
    .option(...CHECKOUT_FLAG);
}

function coloured(diff: string, { bold, cyan, green, red }: Colours): string {
  return terminalSafeLines(diff).replace(/^[-+@].*/gm, (line) => {
    if (/^(?:---|\+\+\+) /.test(line)) return bold(line);
    return line.startsWith("@") ? cyan(line) : line.startsWith("+") ? green(line) : red(line);
  });
}

function summaryOf({ plan: { files, documents, changes }, result: { written } }: Scaffolding): string[] {
  if (files.length + documents.length === 0) return ["Nothing to add."];
  const names = documents.map(({ file }) => file);
  const parts = [
    ...(files.length > 0 ? [counted(files.length, "source file")] : []),
    ...(names.length > MAX_DOCUMENTS_LISTED ? [`${names.length} documents in .rpc/docs/`] : names),
  ];
  const stubs = new Set(changes.filter(({ text }) => text.includes("TODO(rpckit)")).map(({ rpc }) => rpc)).size;
  const what = new Intl.ListFormat("en-GB").format(parts);
  return [
    written ? `Wrote ${what}. To undo: rpckit scaffold --undo` : `Nothing was changed. Pass --write to write ${what}.`,
    ...(written && stubs > 0 ? [`Finish ${counted(stubs, "handler")} at TODO(rpckit); check fails until then.`] : []),
    ...(names.length > 0
      ? ["To refresh the documents after the code changes: rpckit document --all --out .rpc/docs/"]
      : []),
  ];
}

export async function runScaffolding(options: CliOptions & ScaffoldCommandOptions, terminal: Terminal): Promise<void> {
  const outcome = await scaffold({ ...options, withDiff: !options.json });
  const { plan, result, diff } = outcome;
  if (options.json) terminal.printJson(result);
  else terminal.write(coloured(diff, terminal.colours));

  for (const { rpc, reason } of plan.skipped) terminal.info(`Skipped ${rpc}: ${reason}`);
  for (const line of [...summaryOf(outcome), ...plan.advice.flatMap((entry) => entry.split("\n"))]) {
    terminal.info(line.replaceAll("\t", "    "));
  }
}
