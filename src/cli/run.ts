import { Command, CommanderError } from "commander";
import { causeOf, codeOf, RpckitError, toolVersion } from "../api/common.js";
import { COMMANDS } from "./command-list.js";
import { addExamples } from "./flags.js";
import { type ProcessContext, Terminal } from "./terminal.js";

const LAYERS_HELP = `
An RPC has three layers: the hook (its C++ registration), the endpoint (its C++
handler) and the library (its C# wrapper).`;

function usageError(error: CommanderError, commandName: string | undefined): RpckitError {
  const [problem = "", ...hints] = error.message.replace(/^error: /, "").split("\n");
  return new RpckitError("Bad usage", {
    issue: problem.charAt(0).toUpperCase() + problem.slice(1).replace(/\.?$/, "."),
    remediation: [
      ...hints.map((hint) => hint.replace(/^\((.*)\)$/, "$1")),
      commandName
        ? `Run rpckit ${commandName} --help for its flags and examples.`
        : "Run rpckit --help to list the commands.",
    ],
  });
}

function outputError(error: unknown): RpckitError {
  return new RpckitError("The output could not be written", {
    issue: `The write failed: ${causeOf(error)}. The output is incomplete.`,
    remediation: ["Free some space, or send the output elsewhere, and run the command again."],
  });
}

function workingDirectory(): string {
  try {
    return process.cwd();
  } catch (error) {
    throw new RpckitError("The working directory no longer exists", {
      issue: `The system cannot find it: ${causeOf(error)}.`,
      remediation: ["Change to the project's folder again."],
    });
  }
}

/** Runs one command line and returns its exit code. It never throws. */
export async function runCli(args: string[], context: ProcessContext): Promise<number> {
  const terminal = new Terminal(context);
  const chosen = COMMANDS.find(({ name }) => name === args[args[0] === "help" ? 1 : 0]);
  try {
    const version = toolVersion();
    const program = new Command("rpckit")
      .description("Discover, document, check and scaffold the automation RPCs of an Unreal Engine project.")
      .version(version)
      .enablePositionalOptions()
      .exitOverride()
      // Only the chosen command knows its arguments, so the list of commands shows none.
      .configureHelp({ subcommandTerm: (command) => command.name() })
      .configureOutput({ writeOut: (text) => terminal.write(text), writeErr: () => {} });
    program.addHelpText("after", LAYERS_HELP);
    addExamples(program, [
      ["rpckit discover", "list every RPC of the project in this folder"],
      ["rpckit discover --help", "show a command's flags and examples"],
    ]);
    for (const entry of COMMANDS) {
      const command = program.command(entry.name).description(entry.summary).version(version);
      if (entry !== chosen) continue;
      const [{ setUp }, { cliCommand }] = await Promise.all([import("./command.js"), entry.load()]);
      setUp(command, cliCommand, terminal);
    }
    if (args.length === 0) program.error("no command was given");
    const misplaced = chosen ? undefined : COMMANDS.find(({ name }) => args.includes(name));
    if (misplaced && /^--(?!help$|version$)/.test(args[0] ?? "")) {
      program.error(`flags go after the command, as in: rpckit ${misplaced.name} ${args[0]}`);
    }
    if (args[0] === "help" && args[1] !== undefined && !chosen) program.error(`unknown command '${args[1]}'`);
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) terminal.fail(error);
    else if (error.exitCode !== 0) terminal.fail(usageError(error, chosen?.name));
  }
  terminal.endProgress();
  return terminal.exitCode;
}

/** Runs a command line as this process. */
export async function main(args: string[]): Promise<void> {
  const { env, stdout, stderr } = process;
  const abort = (error: unknown): never => {
    new Terminal({ cwd: ".", env, stdout, stderr }).fail(error);
    process.exit(2);
  };
  // A reader such as `head` may close the pipe early. That is not an error, and must not change the exit code.
  stdout.on("error", (error) => ["EPIPE", "EOF", "ECONNRESET"].includes(codeOf(error)) || abort(outputError(error)));
  stderr.on("error", () => {});
  process.on("uncaughtException", abort);
  // Ctrl-C keeps its default, which ends the process at once even in mid-parse: every write is atomic or journalled.
  process.exitCode = await runCli(args, { cwd: workingDirectory(), env, stdout, stderr });
}
