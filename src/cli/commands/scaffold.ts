import { Option } from "commander";
import { terminalSafe } from "../../api/common.js";
import { LAYERS } from "../../api/scaffold.js";
import { undoScaffold } from "../../index.js";
import type { CliCommand, CliOptions } from "../command.js";
import { addScaffoldingFlags, runScaffolding } from "../scaffolding.js";
import type { Terminal } from "../terminal.js";

interface ScaffoldFlags {
  names: string[];
  all?: boolean;
  undo?: boolean;
}

async function undo({ root, checkout, cwd, json }: CliOptions, terminal: Terminal): Promise<void> {
  const result = await undoScaffold({ root, checkout, cwd });
  const lines = [
    ...result.restored.map((file) => `Restored ${file}`),
    ...result.removed.map((file) => `Removed ${file}`),
  ];
  if (json) terminal.printJson(result);
  else
    terminal.print(lines.map(terminalSafe).join("\n") || "The files are already as they were before the last write.");
}

function commaSeparated(value: string, previous: string[] = []): string[] {
  return [...previous, ...value.split(",").map((word) => word.trim())];
}

export const cliCommand: CliCommand<ScaffoldFlags> = {
  define(command) {
    command
      .argument("[names...]", "the RPCs to complete")
      .option("--all", "complete every RPC that lacks a layer")
      .option("--layers <list>", `add only these layers, separated by commas: ${LAYERS.join(", ")}`, commaSeparated)
      .addOption(new Option("--undo", "undo the last write").conflicts(["all", "layers", "cpp", "library"]));
    addScaffoldingFlags(command);
  },
  examples: [
    ["rpckit scaffold UIOpenMenu", "show the missing layers of one RPC as a diff"],
    ['rpckit scaffold --all --write --checkout "p4 edit"', "add every missing layer, in a Perforce workspace"],
    ["rpckit scaffold --all --layers library --write", "add only C# wrappers"],
    ["rpckit scaffold --undo", "undo the last write of scaffold or generate"],
  ],
  async run({ names, ...options }, terminal, command) {
    const { all } = options;
    if (names.length > 0 && (all || options.undo))
      command.error(`${all ? "--all" : "--undo"} cannot be used with names`);
    if (options.undo) return undo(options, terminal);
    if (names.length === 0 && !all) command.error("pass RPC names, --all or --undo");
    await runScaffolding(all ? options : { ...options, names }, terminal);
  },
};
