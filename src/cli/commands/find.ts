import type { Command } from "commander";
import { shellWord, terminalSafe } from "../../api/common.js";
import { type FindMatch, type FindReport, findRpcs } from "../../index.js";
import { addExamples, addScopeFlags, positiveInteger, type ScopeFlags } from "../flags.js";
import { scanOptions } from "../scan-options.js";
import type { Colours, Terminal } from "../terminal.js";

interface FindFlags extends ScopeFlags {
  json?: boolean;
  limit?: number;
  routes?: boolean;
}

function matchText(match: FindMatch, { bold, dim }: Colours): string {
  const { name, parameters, description, method, path, completeness, file, line } = match;
  const facts = [[method, path].filter(Boolean).join(" "), completeness, file && `${file}:${line}`].filter(Boolean);
  return [
    `${bold(terminalSafe(name))}(${terminalSafe(parameters.join(", "))})`,
    `  ${terminalSafe(description)}`,
    `  ${dim(terminalSafe(facts.join(", ")))}`,
  ].join("\n");
}

function reportText({ matches, total }: FindReport, query: string, colours: Colours): string {
  if (total === 0) {
    return `No RPC matches ${terminalSafe(shellWord(query))}. Try other words; rpckit discover lists every RPC.`;
  }
  const more = total > matches.length ? [`The best ${matches.length} of ${total}. --limit ${total} shows all.`] : [];
  return [...matches.map((match) => matchText(match, colours)), ...more].join("\n\n");
}

async function find(query: string, flags: FindFlags, terminal: Terminal): Promise<void> {
  const report = await findRpcs({ ...scanOptions(flags, terminal), query, limit: flags.limit, routes: flags.routes });
  if (flags.json) terminal.printJson(report);
  else terminal.print(reportText(report, query, terminal.colours));
}

export function define(command: Command, terminal: Terminal): void {
  command
    .argument("<words...>", "words of a name, a path, a description or a parameter")
    .option("--json", "print the matches as JSON")
    .option("--limit <n>", "the most matches to show (default: 10)", positiveInteger)
    .option("--routes", "also search plain BindRoute bindings")
    .action((words: string[], flags: FindFlags) => find(words.join(" "), flags, terminal));
  addExamples(addScopeFlags(command), [
    ["rpckit find sign in account", "the RPCs that do this, the best first"],
    ["rpckit find telport --json --limit 3", "a typo does no harm"],
  ]);
}
