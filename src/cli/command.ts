// What every command has in common: the scope flags, and how a command line becomes the API's options.
import type { Command } from "commander";
import type { WritingOptions } from "../api/scan.js";
import { addExamples, addScopeFlags, type Example } from "./flags.js";
import type { Terminal } from "./terminal.js";
import { tuneV8For } from "./v8-tuning.js";

/** A command's arguments and flags by name, with progress and messages sent to the terminal. */
export interface CliOptions extends WritingOptions {
  json?: boolean;
}

/** What a file under `commands/` exports. `Flags` are those of its own that it reads. */
export interface CliCommand<Flags = unknown> {
  /** Adds the command's own arguments and flags. Each is named after the API's option, where there is one. */
  define(command: Command, terminal: Terminal): void;
  examples: Example[];
  run(options: CliOptions & Flags, terminal: Terminal, command: Command): Promise<void>;
}

function optionsOf(command: Command, terminal: Terminal): CliOptions {
  const { path: paths, exclude: excludes, ...flags } = command.opts();
  const positional = command.registeredArguments.map((it, index) => [it.name(), command.processedArgs[index]] as const);
  return {
    ...flags,
    ...Object.fromEntries(positional),
    paths,
    excludes,
    cwd: terminal.context.cwd,
    onWarning: (message) => terminal.warn(message),
    onWritten: (message) => terminal.info(message),
    onProgress: (progress) => {
      tuneV8For(progress);
      if (progress.stage === "parse") terminal.showProgress(`Parsing ${progress.done} of ${progress.total} files`);
      else terminal.showProgress(progress.stage === "search" ? "Searching for RPC code" : "Linking the layers");
    },
  };
}

export function setUp(command: Command, { define, examples, run }: CliCommand, terminal: Terminal): void {
  define(command, terminal);
  addExamples(addScopeFlags(command), examples).action(() => run(optionsOf(command, terminal), terminal, command));
}
