// These flags are for the whole process, so only the command line sets them.
import v8 from "node:v8";
import type { Progress } from "../index.js";

const LARGE_PROCESS_BYTES = 200 * 1024 * 1024;

const inForce = new Set<string>();

function set(flag: string): void {
  if (!inForce.has(flag)) v8.setFlagsFromString(flag);
  inForce.add(flag);
}

/** Not at start-up: once a flag has changed, Node's own modules load without their code cache. */
export function tuneV8For({ stage }: Progress): void {
  // Most scans are over in seconds, and optimising every warm function costs them more than it gives back.
  set("--interrupt-budget=400000");
  // With memory to spare, V8 lets garbage grow to three times what is alive.
  if (stage === "link" && process.memoryUsage.rss() > LARGE_PROCESS_BYTES) set("--heap-growing-percent=50");
}
