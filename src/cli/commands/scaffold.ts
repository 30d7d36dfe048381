import { type Command, Option } from "commander";
import { terminalSafe } from "../../api/common.js";
import { LAYERS } from "../../api/scaffold.js";
import { undoScaffold } from "../../index.js";
import { addExamples } from "../flags.js";
import { addScaffoldingFlags, runScaffolding, type ScaffoldingFlags } from "../scaffolding.js";
import type { Terminal } from "../terminal.js";

interface ScaffoldFlags extends ScaffoldingFlags {
  all?: boolean;
  layers?: string[];
  undo?: boolean;
}

async function undo({ root, checkout, json }: ScaffoldFlags, terminal: Terminal): Promise<void> {
  const result = await undoScaffold({ root, checkout, cwd: terminal.cwd });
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

export function define(command: Command, terminal: Terminal): void {
  command
    .argument("[names...]", "the RPCs to complete")
    .option("--all", "complete every RPC that lacks a layer")
    .option("--layers <list>", `add only these layers, separated by commas: ${LAYERS.join(", ")}`, commaSeparated)
    .addOption(new Option("--undo", "undo the last write").conflicts(["all", "layers", "cpp", "library"]))
    .action((names: string[], flags: ScaffoldFlags) => {
      const { all, layers } = flags;
      if (names.length > 0 && (all || flags.undo))
        command.error(`${all ? "--all" : "--undo"} cannot be used with names`);
      if (flags.undo) return undo(flags, terminal);
      if (names.length === 0 && !all) command.error("pass RPC names, --all or --undo");
      return runScaffolding(all ? { all, layers } : { names, layers }, flags, terminal);
    });
  addExamples(addScaffoldingFlags(command), [
    ["rpckit scaffold UIOpenMenu", "show the missing layers of one RPC as a diff"],
    ['rpckit scaffold --all --write --checkout "p4 edit"', "add every missing layer, in a Perforce workspace"],
    ["rpckit scaffold --all --layers library --write", "add only C# wrappers"],
    ["rpckit scaffold --undo", "undo the last write of scaffold or generate"],
  ]);
}
