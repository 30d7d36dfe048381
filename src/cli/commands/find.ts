import { shellWord, terminalSafe } from "../../api/common.js";
import { type FindMatch, type FindReport, findRpcs } from "../../index.js";
import type { CliCommand } from "../command.js";
import { positiveInteger } from "../flags.js";
import type { Colours } from "../terminal.js";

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
  const more =
    total > matches.length ? [`Showing the best ${matches.length} of ${total}. --limit ${total} shows all.`] : [];
  return [...matches.map((match) => matchText(match, colours)), ...more].join("\n\n");
}

export const cliCommand: CliCommand<{ words: string[] }> = {
  define(command) {
    command
      .argument("<words...>", "words to look for in names, paths, descriptions and parameters")
      .option("--json", "print the matches as JSON")
      .option("--limit <n>", "the maximum number of matches (default: 10)", positiveInteger)
      .option("--routes", "also search plain HTTP routes (BindRoute)");
  },
  examples: [
    ["rpckit find sign in account", "list matching RPCs, best first"],
    ["rpckit find telport --json --limit 3", "typos are tolerated"],
  ],
  async run({ words, json, ...options }, terminal) {
    const query = words.join(" ");
    const report = await findRpcs({ ...options, query });
    if (json) terminal.printJson(report);
    else terminal.print(reportText(report, query, terminal.colours));
  },
};
