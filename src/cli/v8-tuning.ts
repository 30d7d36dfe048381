// These flags are for the whole process, so only the command line sets them.
import { createRequire } from "node:module";
import type { Progress } from "../index.js";

const LARGE_PROCESS_BYTES = 200 * 1024 * 1024;

const appliedFlags = new Set<string>();

function set(flag: string): void {
  // Loaded on first use, as the MCP server sets no flag.
  if (!appliedFlags.has(flag)) createRequire(import.meta.url)("node:v8").setFlagsFromString(flag);
  appliedFlags.add(flag);
}

/** Not at start-up: once a flag has changed, Node's own modules load without their code cache. */
export function tuneV8For({ stage }: Progress): void {
  // Most scans are over in seconds, and optimising every warm function costs more time than it saves.
  set("--interrupt-budget=400000");
  // When memory is plentiful, V8 lets garbage grow to three times the live heap.
  if (stage === "link" && process.memoryUsage.rss() > LARGE_PROCESS_BYTES) set("--heap-growing-percent=35");
}
