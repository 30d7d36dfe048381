import { expect, test } from "vitest";
import { analyze } from "../../src/analyzers/analyze.js";
import { isDefinition, packFacts, releaseBodies, unpackFacts } from "../../src/analyzers/packed-facts.js";

const SOURCE = `void Declared();
/** A tab:\there. */
void Speaks() { Say(TEXT("tab\\t, line\\n, é, 語, 🎮")); }
void FOwner::Empty() {}
void Long() { ${"Step(1);".repeat(4000)} }`;

test("packing and unpacking leaves facts unchanged", () => {
  const facts = analyze(SOURCE, "cpp");
  const unpacked = unpackFacts(packFacts(facts));
  expect({ ...unpacked, functions: [] }).toEqual({ ...facts, functions: [] });
  expect(unpacked.functions).toMatchObject(facts.functions);
  expect(unpacked.functions.map(isDefinition)).toEqual([false, true, true, true]);
});

test("a body is the same objects until bodies are released", () => {
  const long = unpackFacts(packFacts(analyze(SOURCE, "cpp"))).functions[3];
  const first = long.body;
  expect(long.body).toBe(first);
  releaseBodies();
  expect(long.body).not.toBe(first);
  expect(long.body).toEqual(first);
});
