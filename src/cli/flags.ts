import { type Command, InvalidArgumentError } from "commander";
import type { WorkspaceOptions } from "../index.js";
import type { Terminal } from "./terminal.js";

/** The parsed flags that most commands have. */
export interface CommonFlags extends Pick<WorkspaceOptions, "root" | "target" | "includeEngine" | "project" | "jobs"> {
  path?: string[];
  exclude?: string[];
  cache: boolean;
  json?: boolean;
  checkout?: string;
}

export const TARGET_HELP = "the folder to scan (default: the config's search_config.base_paths, else the root)";

/** The parser of a flag that may be given several times. */
export function repeated(value: string, previous: string[] = []): string[] {
  return [...previous, value];
}

export function positiveInteger(value: string): number {
  if (/^[1-9]\d*$/.test(value)) return Number(value);
  throw new InvalidArgumentError("It must be a whole number, 1 or more.");
}

/** The flags of every command that reads source. Add them after the command's own. */
export function addScopeFlags(command: Command): Command {
  command
    .optionsGroup("Scope:")
    .option("--root <dir>", "the project's root folder (default: found from the working directory)");
  if (!command.registeredArguments.some((argument) => argument.name() === "target")) {
    command.option("--target <dir>", TARGET_HELP);
  }
  return command
    .option("--path <dir>", "also scan this folder; may be repeated", repeated)
    .option("--exclude <glob>", "skip these paths, in gitignore syntax; may be repeated", repeated)
    .option("--include-engine", "also scan Engine/")
    .option("--project <name>", "use the config and cache saved under this project name")
    .option("--no-cache", "do not read or write any cache")
    .option(
      "--jobs <n>",
      "number of parsing threads; 1 uses only the main thread (default: one per core, up to 8)",
      positiveInteger,
    )
    .optionsGroup("Options:");
}

export function addCheckoutFlag(command: Command): Command {
  return command.option("--checkout <command>", 'make a read-only file writable with this command, such as "p4 edit"');
}

/** Each example is a command line and what it does. */
export function addExamples(command: Command, examples: [line: string, description: string][]): Command {
  const lines = examples.map(([line, description]) => `  ${line}\n      ${description}`);
  return command.addHelpText("after", `\nExamples:\n${lines.join("\n")}`);
}

export function workspaceOptions(flags: CommonFlags, terminal: Terminal): WorkspaceOptions {
  const { root, target, path: paths, exclude: excludes, includeEngine, project, cache, jobs } = flags;
  return { root, target, paths, excludes, includeEngine, project, cache, jobs, cwd: terminal.cwd };
}
