// The foundry fixture is written as a large team would write it. Its right answers are model-labelled.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { judgeProject } from "../support/answers.js";
import { CHECKOUT, fixture, project } from "../support/project.js";

const answers = JSON.parse(fs.readFileSync(path.join(CHECKOUT, "test/scan/foundry.answers.json"), "utf8"));

async function notRight(root: string) {
  const { fields, required, notes } = await judgeProject(root, answers);
  expect([fields.length, notes]).toEqual([348, []]);
  return [...fields, ...required].filter(({ verdict }) => verdict !== "right");
}

test("every field of every handler and wrapper is read, and the gate passes", async () => {
  const p = project(fixture("foundry"));
  expect(await notRight(p.dir)).toEqual([]);
  expect((await p.json("check --strict --format json")).findings).toEqual([]);
});

test("a field that differs from its answer is noticed", async () => {
  const p = project(fixture("foundry"));
  p.edit("Source/Foundry/Public/Factory/FactoryService.h", "int32 EmptyAllBelts", "float EmptyAllBelts");
  expect(await notRight(p.dir)).toMatchObject([{ where: "ClearBelts response itemsRemoved", verdict: "wrong" }]);
});
