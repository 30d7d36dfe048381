// What `scaffold` and `generate` have in common: their flags and their output.
import type { Command } from "commander";
import { counted, terminalSafeLines } from "../api/common.js";
import { type Scaffolding, scaffold } from "../api/scaffold.js";
import type { ScaffoldOptions } from "../index.js";
import { addCheckoutFlag, addScopeFlags, type ScopeFlags } from "./flags.js";
import { scanOptions } from "./scan-options.js";
import type { Colours, Terminal } from "./terminal.js";

export interface ScaffoldingFlags extends ScopeFlags {
  write?: boolean;
  json?: boolean;
  cpp?: string;
  library?: string;
  checkout?: string;
}

const MAX_DOCUMENTS_NAMED = 3;

/** Add them after the command's own. */
export function addScaffoldingFlags(command: Command): Command {
  command
    .option("--cpp <file>", "put the hook and the endpoint here; a new file gets the first manager class")
    .option("--library <file>", "put the wrapper here; a new file gets a new library")
    .option("--write", "change the files (default: only show the diff)")
    .option("--json", "print the changes as JSON");
  return addScopeFlags(addCheckoutFlag(command));
}

function coloured(diff: string, { bold, cyan, green, red }: Colours): string {
  return terminalSafeLines(diff).replace(/^[-+@].*/gm, (line) => {
    if (/^(?:---|\+\+\+) /.test(line)) return bold(line);
    return line.startsWith("@") ? cyan(line) : line.startsWith("+") ? green(line) : red(line);
  });
}

function summaryOf({ plan: { files, documents }, result: { written }, stubs }: Scaffolding): string[] {
  if (files.length + documents.length === 0) return ["Nothing to add."];
  const names = documents.map(({ file }) => file);
  const parts = [
    ...(files.length > 0 ? [counted(files.length, "source file")] : []),
    ...(names.length > MAX_DOCUMENTS_NAMED ? [`${names.length} documents in .rpc/docs/`] : names),
  ];
  const what = new Intl.ListFormat("en-GB").format(parts);
  return [
    written ? `Wrote ${what}. To take it back: rpckit scaffold --undo` : `Nothing was changed. --write writes ${what}.`,
    ...(written && stubs > 0 ? [`Finish ${counted(stubs, "handler")} at TODO(rpckit); check fails until then.`] : []),
    ...(names.length > 0
      ? ["When the code changes, rpckit document --all --out .rpc/docs/ refreshes the documents."]
      : []),
  ];
}

export async function runScaffolding(
  request: Pick<ScaffoldOptions, "names" | "all" | "layers" | "generate">,
  flags: ScaffoldingFlags,
  terminal: Terminal,
): Promise<void> {
  const { cpp, library, write, checkout, json } = flags;
  const options = { ...scanOptions(flags, terminal), ...request, cpp, library, write, checkout };
  const outcome = await scaffold({ ...options, withDiff: !json });
  const { plan, result, diff } = outcome;
  if (json) terminal.printJson(result);
  else terminal.write(coloured(diff, terminal.colours));

  for (const { rpc, reason } of plan.skipped) terminal.inform(`Skipped ${rpc}: ${reason}`);
  for (const line of [...summaryOf(outcome), ...plan.advice.flatMap((entry) => entry.split("\n"))]) {
    terminal.inform(line.replaceAll("\t", "    "));
  }
}
