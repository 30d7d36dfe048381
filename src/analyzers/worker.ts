import { parentPort } from "node:worker_threads";
import { type ParseJob, runJob } from "./run-job.js";

function answer(jobs: ParseJob[]): void {
  const outcomes = jobs.map(runJob);
  const buffers = outcomes.flatMap((outcome) => ("packed" in outcome ? [outcome.packed.buffer] : []));
  parentPort?.postMessage(outcomes, buffers);
}

// Syntax trees are freed between turns of the event loop, and an unbroken run of messages would all be one turn.
parentPort?.on("message", (jobs: ParseJob[]) => setImmediate(answer, jobs));
parentPort?.postMessage("ready");
