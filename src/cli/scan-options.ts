import type { CommandOptions } from "../api/scan.js";
import { type CommonFlags, workspaceOptions } from "./flags.js";
import type { Terminal } from "./terminal.js";
import { tuneV8For } from "./v8-tuning.js";

/** The API options of a command that scans: its scope, with progress and warnings sent to the terminal. */
export function scanOptions(flags: CommonFlags, terminal: Terminal, target = flags.target): CommandOptions {
  return {
    ...workspaceOptions(flags, terminal),
    target,
    onWarning: (message) => terminal.warn(message),
    onProgress: (progress) => {
      tuneV8For(progress);
      if (progress.stage === "parse") terminal.showProgress(`Parsing ${progress.done} of ${progress.total} files`);
      else terminal.showProgress(progress.stage === "search" ? "Searching for RPC code" : "Linking the layers");
    },
  };
}
