import { type Command, InvalidArgumentError } from "commander";

export type Example = [commandLine: string, description: string];

export const TARGET_HELP = "the folder to scan (default: the config's search_config.base_paths, else the root)";
export const CHECKOUT_FLAG = [
  "--checkout <command>",
  'make a read-only file writable with this command, such as "p4 edit"',
] as const;

/** The parser of a flag that may be given several times. */
export function repeated(value: string, previous: string[] = []): string[] {
  return [...previous, value];
}

export function positiveInteger(value: string): number {
  if (/^[1-9]\d*$/.test(value)) return Number(value);
  throw new InvalidArgumentError("It must be a whole number, 1 or more.");
}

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

export function addExamples(command: Command, examples: Example[]): Command {
  const lines = examples.map(([line, description]) => `  ${line}\n      ${description}`);
  return command.addHelpText("after", `\nExamples:\n${lines.join("\n")}`);
}
