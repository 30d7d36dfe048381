import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { rgPath } from "@vscode/ripgrep";
import type { Command } from "./commands.js";

export interface Sample {
  seconds: number;
  /** Zero for a baseline, which does not report it. */
  megabytes: number;
}

/** A system may drop idle files from memory, and whichever process came next would pay for reading them back. */
function readIntoMemory(cwd: string): void {
  spawnSync(rgPath, ["--no-config", "--no-ignore", "--hidden", "--text", "--count", "^$", "."], {
    cwd,
    stdio: "ignore",
  });
}

/** Times one whole process, then checks its answer. */
export function sample({ program, args, input, exitCode = 0, check }: Command, cwd: string): Sample {
  readIntoMemory(cwd);
  const startedAt = performance.now();
  const { status, stdout, stderr, output, error } = spawnSync(program, args, {
    cwd,
    input,
    stdio: [input === undefined ? "ignore" : "pipe", "pipe", "pipe", "pipe"],
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - startedAt) / 1000;
  if (error) throw error;
  assert.equal(status, exitCode, `${args.join(" ")} ended with ${status}: ${stderr}`);
  check(stdout.toString());
  return { seconds, megabytes: (Number(output[3]?.toString()) * 1024) / 1e6 };
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2;
}
