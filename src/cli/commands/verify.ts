import { terminalSafe } from "../../api/common.js";
import { isAlwaysOn, verifyRpcs } from "../../api/live.js";
import type { Difference, VerifyReport } from "../../index.js";
import type { CliCommand } from "../command.js";
import { addGameFlags, tokenIn } from "../game-flags.js";
import { section, table } from "../table.js";
import type { Colours } from "../terminal.js";

function valueText(value: Difference["source"]): string {
  if (typeof value === "string") return value;
  return value.map(({ name, type, optional }) => `${name}${optional ? "?" : ""}: ${type}`).join(", ") || "(none)";
}

function verifyText(report: VerifyReport, { red, yellow, green }: Colours): string {
  const { passed, only_in_game, only_in_source, different, matching, hooks, notes } = report;
  const rows = (entries: typeof hooks): string[] =>
    table(entries.map(({ name, context, file, line }) => [name, context, `${file}:${line}`]));
  const absent = hooks.filter(({ name }) => only_in_source.includes(name));
  const changed = hooks.filter(({ name }) => !only_in_source.includes(name));
  const changes = changed.flatMap(({ name, file, line }) => [
    terminalSafe(`${name} (${file}:${line})`),
    ...table(
      different
        .filter((difference) => difference.name === name)
        .flatMap(({ field, source, game }) => [
          ["", field, "source", valueText(source)],
          ["", "", "game", valueText(game)],
        ]),
    ),
  ]);
  const counts = `${matching.length} matching, ${changed.length} different, ${only_in_game.length} only in the game, ${only_in_source.length} only in the source`;
  return [
    ...section(
      red("Only in the game (built from other source, or registered by code that the scan missed):"),
      only_in_game.map(terminalSafe),
    ),
    ...section(
      red("Only in the source, but in the AlwaysOn context (a stale build, or -enabledrpccategories=):"),
      rows(absent.filter(isAlwaysOn)),
    ),
    ...section(red("Different (the game was built from other source):"), changes),
    ...section(
      yellow("Only in the source (not a failure, as the context may not be active):"),
      rows(absent.filter((hook) => !isAlwaysOn(hook))),
    ),
    ...section("Notes:", notes.map(terminalSafe)),
    `${passed ? green("Passed") : red("Failed")}: ${counts}.`,
  ].join("\n");
}

export const cliCommand: CliCommand = {
  define(command, terminal) {
    command.option("--json", "print the comparison as JSON");
    addGameFlags(command, terminal);
  },
  examples: [
    ["rpckit verify --port 12321", "check that the client that Gauntlet started was built from this source"],
    ["rpckit verify --url http://devkit7:11223 --json", "check a game on another machine, and print JSON"],
  ],
  async run(options, terminal) {
    const report = await verifyRpcs({ ...options, token: tokenIn(terminal) });
    if (options.json) terminal.printJson(report);
    else terminal.print(verifyText(report, terminal.colours));
    if (!report.passed) terminal.exitCode = 1;
  },
};
