import { expect, test } from "vitest";
import { analyze } from "../../src/analyzers/analyze.js";
import { Linker } from "../../src/inventory/link.js";

import { Resolver } from "../../src/inventory/symbols/resolver.js";
import { FILE, handler, hook, OK, OPTIONS, registering } from "./support.js";

const factsOf = (sources: Record<string, string>) =>
  new Map(Object.entries(sources).map(([file, text]) => [file, analyze(text, "cpp")]));

test("hits and misses are recorded, also those behind a cached result", () => {
  const symbols = new Resolver(
    "cpp",
    factsOf({ "A.h": "struct FBase : FMissing { int Count; }; struct FA : FBase {}; int Unrelated;" }),
  );
  const from = { file: "A.h", facts: { scope: [], start: 0 } };
  const find = () =>
    symbols.track(() => [symbols.findVariable("Count", "FA", from), symbols.findVariable("Absent", "FA", from)]);
  const [first, second] = [find(), find()];
  expect(first.result.map((variable) => variable?.facts.scope)).toEqual([["FBase"], undefined]);
  expect(first.lookups).toEqual(expect.arrayContaining(["Count", "Absent", "FA", "FBase", "FMissing"]));
  expect(first.lookups).not.toContain("Unrelated");
  expect(new Set(second.lookups)).toEqual(new Set(first.lookups));
});

test("a handler is evaluated again just when a new file answers one of its lookups", () => {
  const body = `FString Why; if (!Check(Why)) { OnComplete(CreateSimpleResponse(false, Why)); return true; } ${OK}`;
  const files = factsOf({ [FILE]: registering(hook("It"), handler("OnIt", body)) });
  const linker = new Linker(OPTIONS);
  const behaviourWith = (more: Record<string, string>) => {
    for (const [file, facts] of factsOf(more)) files.set(file, facts);
    return linker.link(files).inventory.rpcs[0]?.endpoint?.behaviour;
  };
  const first = behaviourWith({});
  expect(behaviourWith({ "Other.cpp": "int Unrelated() { return 1; }" })).toBe(first);
  expect(
    behaviourWith({ "Check.cpp": 'bool Check(FString& Why) { Why = TEXT("Closed"); return false; }' })?.failures,
  ).toEqual(["Closed"]);
});

test("a handler that is not evaluated again still has its names confirmed", () => {
  const body = `Use(Request.QueryParams.Find(Key)); ${OK}`;
  const files = factsOf({
    [FILE]: registering(hook("It"), handler("OnIt", body)),
    "Keys.h": 'const FString Key(TEXT("k"));',
  });
  const linker = new Linker(OPTIONS);
  const first = linker.link(files);
  files.set("Other.cpp", analyze("int Unrelated() { return 1; }", "cpp"));
  const second = linker.link(files);
  expect(second.inventory.rpcs[0]?.endpoint).toBe(first.inventory.rpcs[0]?.endpoint);
  expect(second.unresolved.map(({ name }) => name)).toContain("Key");
});
