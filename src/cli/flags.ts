import { type Command, InvalidArgumentError } from "commander";
import type { WorkspaceOptions } from "../index.js";
import type { Terminal } from "./terminal.js";

/** What `addScopeFlags` adds to a command's parsed flags. */
export interface ScopeFlags {
  root?: string;
  target?: string;
  path?: string[];
  exclude?: string[];
  includeEngine?: boolean;
  project?: string;
  cache: boolean;
  jobs?: number;
}

export const TARGET_HELP = "the folder to scan (default: search_config.base_paths, else the root)";

/** The parser of a flag that may be given several times. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function positiveInteger(value: string): number {
  if (/^[1-9]\d*$/.test(value)) return Number(value);
  throw new InvalidArgumentError("It must be a whole number, 1 or more.");
}

/** The flags of every command that reads source. Add them after the command's own. */
export function addScopeFlags(command: Command): Command {
  command
    .optionsGroup("Scope:")
    .option("--root <dir>", "the workspace's root (default: found from the working directory)");
  if (!command.registeredArguments.some((argument) => argument.name() === "target")) {
    command.option("--target <dir>", TARGET_HELP);
  }
  return command
    .option("--path <dir>", "scan this folder too; may be repeated", repeated)
    .option("--exclude <glob>", "skip these paths, in gitignore syntax; may be repeated", repeated)
    .option("--include-engine", "scan Engine/ too")
    .option("--project <name>", "use this project's config and cache")
    .option("--no-cache", "read and write no cache")
    .option("--jobs <n>", "parsing threads; 1 is the main thread alone (default: one per core)", positiveInteger)
    .optionsGroup("Options:");
}

export function addCheckoutFlag(command: Command): Command {
  return command.option("--checkout <command>", 'make a read-only file writable with this command, such as "p4 edit"');
}

/** Each example is a command line and what it does. */
export function addExamples(command: Command, examples: [line: string, meaning: string][]): Command {
  const lines = examples.map(([line, meaning]) => `  ${line}\n      ${meaning}`);
  return command.addHelpText("after", `\nExamples:\n${lines.join("\n")}`);
}

export function workspaceOptions(flags: ScopeFlags, terminal: Terminal): WorkspaceOptions {
  const { root, target, path: paths, exclude: excludes, includeEngine, project, cache, jobs } = flags;
  return { root, target, paths, excludes, includeEngine, project, cache, jobs, cwd: terminal.cwd };
}
