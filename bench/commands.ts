// The processes that are timed: rpckit's commands and the baselines that they are compared with.
import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { rgPath } from "@vscode/ripgrep";
import { checkDocuments, checkFindings, checkInventory, checkLineCount } from "./answers.js";
import type { Tree } from "./trees/tree.js";

export interface Command {
  program: string;
  args: string[];
  input?: string;
  exitCode?: number;
  /** Runs once untimed first, to fill rpckit's cache. */
  isWarm?: boolean;
  check(output: string): void;
}

const AST_GREP_VERSION = "0.51.3";
const REGISTRATION_RULE = JSON.stringify({
  id: "registration",
  language: "cpp",
  rule: { pattern: { context: "void F() { RegisterHttpCallback($$$ARGS); }", selector: "call_expression" } },
});

const sibling = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

function rpckit(args: string, check: Command["check"], exitCode = 0): Command {
  const node = ["--require", sibling("report-memory.cjs"), sibling("../../dist/cli/rpckit.js")];
  const isWarm = !args.includes("--no-cache");
  return { program: process.execPath, args: [...node, ...args.split(" ")], check, exitCode, isWarm };
}

/** Installs ast-grep outside the project, and returns its native binary so that no launcher script is timed. */
function astGrepIn(folder: string): string {
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, "package.json"), "{}\n");
  execSync(`npm install --prefix . --ignore-scripts --silent @ast-grep/cli@${AST_GREP_VERSION}`, { cwd: folder });
  const packages = path.join(folder, "node_modules/@ast-grep");
  const native = fs.readdirSync(packages).find((name) => name.startsWith("cli-"));
  if (native === undefined) throw new Error("ast-grep has no binary for this platform.");
  return path.join(packages, native, process.platform === "win32" ? "ast-grep.exe" : "ast-grep");
}

const discover = (flags: string) => (tree: Tree) =>
  rpckit(`discover --json${flags}`, (output) => checkInventory(output, tree));
const check = (flags: string) => (tree: Tree) =>
  rpckit(`check --format json${flags}`, (output) => checkFindings(output, tree), 1);

export const COMMANDS = {
  "discover --no-cache": discover(" --no-cache"),
  "discover --no-cache --jobs 1": discover(" --no-cache --jobs 1"),
  "discover --no-cache --jobs 2": discover(" --no-cache --jobs 2"),
  "warm discover": discover(""),
  "check --no-cache": check(" --no-cache"),
  "warm check": check(""),
  "document --all --no-cache": (tree) => rpckit("document --all --no-cache", (output) => checkDocuments(output, tree)),
  "warm document <Name>": (tree) => {
    const rpcs = tree.rpcs.filter(({ reply }) => reply === "writer").slice(0, 1);
    return rpckit(`document ${rpcs[0]?.name}`, (output) => checkDocuments(output, { rpcs }));
  },
  "rg -l": (tree) => ({
    program: rgPath,
    args: ["--no-config", "--no-ignore", "-l", "RegisterHttpCallback|CallRpc", "."],
    check: (output) => checkLineCount(output, tree.rpcFiles.filter((file) => !file.endsWith(".h")).length),
  }),
  "ast-grep": (tree, folder) => ({
    program: astGrepIn(path.join(folder, "ast-grep")),
    args: ["scan", "--json=stream", "--inline-rules", REGISTRATION_RULE, "."],
    check: (output) => checkLineCount(output, tree.rpcs.length),
  }),
  "parse only": (tree) => ({
    program: process.execPath,
    args: [sibling("parse-only.js")],
    input: tree.rpcFiles.join("\n"),
    check: (output) => checkLineCount(output, tree.rpcFiles.length),
  }),
} satisfies Record<string, (tree: Tree, folder: string) => Command>;

export type CommandName = keyof typeof COMMANDS;
