import { pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import { CHARACTERS_PER_THREAD, ParserPool } from "../../src/analyzers/pool.js";
import { runJob } from "../../src/analyzers/run-job.js";
import { project } from "../support/project.js";
import { rpcSource, wrapperSource } from "../support/snippets.js";

const jobs = Array.from({ length: 8 }, (_, index) => ({
  text: `${index % 2 ? wrapperSource(`A${index}`) : rpcSource(`A${index}`)}${" ".repeat(40_000)}`,
  language: index % 2 ? ("csharp" as const) : ("cpp" as const),
  macros: [],
}));

/** Parses the jobs with one worker already started, and returns how many that worker did. */
async function parseWith(pool: ParserPool, threadLimit: number) {
  const [thread] = pool.prepare(CHARACTERS_PER_THREAD, 2);
  await thread.started;
  const asked = vi.spyOn(thread, "parse");
  const facts = new Map();

  await pool.parse(jobs, threadLimit, (job, outcome) => {
    expect(facts.has(job)).toBe(false);
    facts.set(job, outcome);
  });
  await pool.close();
  expect(jobs.map((job) => facts.get(job))).toEqual(jobs.map(runJob));
  return asked.mock.settledResults.flatMap(({ value }) => value ?? []).length;
}

test("workers give the facts that the main thread gives", async () => {
  expect(await parseWith(new ParserPool(), 2)).toBeGreaterThan(0);
});

test("one job is the main thread alone", async () => {
  expect(await parseWith(new ParserPool(), 1)).toBe(0);
});

test.each([
  ["cannot start", 'throw new Error("broken");'],
  ["exits while parsing", 'port.on("message", () => process.exit(1)); port.postMessage("ready");'],
  ["throws while parsing", 'port.on("message", () => { throw new Error("broken"); }); port.postMessage("ready");'],
])("a worker that %s loses nothing", async (_, body) => {
  const p = project({ "worker.mjs": `import { parentPort as port } from "node:worker_threads"; ${body}` });
  expect(await parseWith(new ParserPool(pathToFileURL(p.at("worker.mjs"))), 2)).toBe(0);
});
