// Compares what rpckit says about random handlers with what they do when they run. See docs/proof.md.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { analyse } from "./random/analysis.js";
import { buildDriver } from "./random/build.js";
import { callAll, type Subject } from "./random/calls.js";
import { PRODUCTION_NAMES, randomHandler } from "./random/grammar/handler.js";
import { FAULTS, falseAlarms, hasFault, missedFaults } from "./random/oracles/completion.js";
import {
  parametersOf,
  wrongDefaults,
  wronglyOptional,
  wronglyRequired,
  wrongTypes,
} from "./random/oracles/parameters.js";
import { failureMismatches, hasUnknown, successMismatches } from "./random/oracles/replies.js";
import { writeProject } from "./random/project.js";
import { type Oracle, reportsOf } from "./random/report.js";

const { RPCKIT_SEED, RPCKIT_HANDLERS, RPCKIT_KEEP, RPCKIT_WITHOUT } = process.env;
const SEED = RPCKIT_SEED || "1";
const FULL_COUNT = 300;
const COUNT = Number(RPCKIT_HANDLERS || FULL_COUNT);
/** The share of handlers on which the analysis may give up, in each of the two ways. */
const RARE = 0.05;

const isEnabled = (production: string): boolean => !RPCKIT_WITHOUT || !new RegExp(RPCKIT_WITHOUT).test(production);

let scratch: string;
let subjects: Subject[];

beforeAll(async () => {
  scratch = fs.mkdtempSync(path.join(os.tmpdir(), "rpckit-random-"));
  const root = RPCKIT_KEEP ? path.resolve(RPCKIT_KEEP) : path.join(scratch, "project");
  const handlers = Array.from({ length: COUNT }, (_, index) => randomHandler(SEED, index, isEnabled));
  writeProject(root, handlers);
  const [driver, analysed] = await Promise.all([buildDriver(root, scratch, handlers), analyse(root, handlers)]);
  subjects = await callAll(driver, analysed);
});
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

describe(`${COUNT} random handlers from seed ${SEED}`, () => {
  const ORACLES: Record<string, Oracle> = {
    "every success reply fits the schema": successMismatches,
    "every failure's message is in the notes": failureMismatches,
    "every parameter is listed with its type": wrongTypes,
    "every parameter that is called required is so": wronglyRequired,
    "every parameter that is always refused when absent is called required": wronglyOptional,
    "sending a default is the same as sending nothing": wrongDefaults,
    "every completion fault that is reported happens": falseAlarms,
    "every completion fault that happens is reported, unless the analysis is unsure": missedFaults,
  };

  test.each(Object.entries(ORACLES))("%s", (_, oracle) => {
    const reports = reportsOf(oracle, subjects);
    expect(reports.length, `\n${reports.join("\n\n")}\n`).toBe(0);
  });

  test("the analysis is rarely unsure", () => {
    const unsure = subjects.filter(({ analysis }) => analysis.doubts.length > 0);
    const reasons = unsure.map(({ handler, analysis }) => `${handler.rpc}: ${analysis.doubts[0]}`);
    expect(unsure.length, reasons.join("\n")).toBeLessThanOrEqual(COUNT * RARE);
  });

  test("a type is rarely unknown", () => {
    // A key that is only tested for has no type to know.
    const vague = subjects.filter(
      (subject) =>
        !subject.analysis.isReplyKnown ||
        hasUnknown(subject.analysis.document.response.schema) ||
        parametersOf(subject).some(({ input, documented }) => input.type && documented?.type === "unknown"),
    );
    expect(vague.length, vague.map(({ handler }) => handler.rpc).join(", ")).toBeLessThanOrEqual(COUNT * RARE);
  });
});

// A run that was narrowed by hand cannot be expected to cover the grammar.
describe.skipIf(COUNT < FULL_COUNT || RPCKIT_WITHOUT)("the handlers cover", () => {
  const share = (has: (subject: Subject) => boolean): number => subjects.filter(has).length / COUNT;

  test("every production", () => {
    const unused = PRODUCTION_NAMES.filter((name) => !subjects.some(({ handler }) => handler.productions.has(name)));
    expect(unused).toEqual([]);
  });

  test.each(Object.entries(FAULTS))("%s, both as it happens and as it is reported", (rule, happens) => {
    expect(share(({ calls }) => calls.some(happens))).toBeGreaterThan(0.03);
    expect(share(({ analysis }) => analysis.findings.some((finding) => finding.rule === rule))).toBeGreaterThan(0.03);
  });

  test("faults in about a third, and none without a slip", () => {
    expect(share(hasFault)).toBeGreaterThan(0.25);
    expect(share(hasFault)).toBeLessThan(0.45);
    const hasSlip = ({ handler }: Subject): boolean => [...handler.productions].some((it) => it.startsWith("slip:"));
    expect(subjects.filter((it) => hasFault(it) && !hasSlip(it)).map(({ handler }) => handler.rpc)).toEqual([]);
  });

  test("required parameters, optional ones and defaults", () => {
    const documented = (subject: Subject) => parametersOf(subject).flatMap((it) => it.documented ?? []);
    expect(share((it) => documented(it).some(({ required }) => required))).toBeGreaterThan(0.2);
    expect(share((it) => documented(it).some(({ required }) => !required))).toBeGreaterThan(0.2);
    expect(share((it) => documented(it).some((parameter) => parameter.default !== undefined))).toBeGreaterThan(0.2);
  });
});
