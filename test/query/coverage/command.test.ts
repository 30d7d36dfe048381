import { expect, test } from "vitest";
import { measureCoverage, renderDocuments } from "../../../src/index.js";
import { fixture, project } from "../../support/project.js";
import { rpcSource, wrapperSource } from "../../support/snippets.js";

const CALLS = "Build/Scripts/HarborCalls.cs";
const TEST = "Build/Scripts/DockingTest.cs";

test("the text goes by context, with places", async () => {
  expect((await project(fixture("harbor")).run("coverage")).stdout).toMatchInlineSnapshot(`
    "AlwaysOn: 1 of 2 RPCs covered (50%)
      RingBell  not covered  no test reaches RingBell (Build/Scripts/HarborCalls.cs:18)
      SetTide   covered      Build/Scripts/DockingTest.cs:11

    InGame: 1 of 2 RPCs covered (50%)
      CountCrates  not covered  no test reaches CountCrates (Build/Scripts/HarborCalls.cs:31)
      DockShip     covered      Build/Scripts/DockingTest.cs:12

    2 of 4 RPCs covered (50%). Coverage is based on the source; no test was run.
    "
  `);
});

test("a library method counts once a test calls it, at the test's line", async () => {
  const p = project(fixture("harbor"));
  const bell = async () => (await p.json("coverage --json")).rpcs.find(({ name }) => name === "RingBell");
  p.edit(CALLS, "private const", "public static void Greet(RpcTarget T) { RingBell(T); RingBell(T); }\nprivate const");
  expect(await bell()).toMatchObject({ covered: false, callers: [] });
  p.write(
    "Build/Scripts/A.cs",
    "namespace Harbor { class A { void Run() {\nHarborCalls.Greet(T);\nHarborCalls.RingBell(T); } } }",
  );
  const callers = [2, 3].map((line) => ({ file: "Build/Scripts/A.cs", line }));
  expect(await bell()).toMatchObject({ covered: true, callers });
  expect(await measureCoverage({ root: p.dir })).toEqual(await p.json("coverage --json --no-cache"));
});

test("only registered RPCs count, and --min goes by the exact share", async () => {
  const p = project({
    "Game.cpp": ["A", "B", "C"].map(rpcSource).join(""),
    "Calls.cs": ["A", "B", "Hookless"].map((name) => wrapperSource(name)).join(""),
    "Smoke.cs": "class Smoke { void Run() { ACalls.A(t); BCalls.B(t); HooklessCalls.Hookless(t); } }",
  });
  expect(await p.json("coverage --json --min 66.66")).toMatchObject({
    schema_version: 1,
    percent: 66.6,
    covered: 2,
    total: 3,
  });
  expect((await p.run("coverage --min 67%", 1)).stderr).toBe("Coverage is 66.6%, below the minimum of 67%.\n");
  for (const min of ["101", "-1", "most"])
    expect((await p.run(`coverage --min ${min}`, 2)).stderr).toContain("0 to 100");
});

test("an empty scope says why, and meets no minimum", async () => {
  expect(await project().json("coverage --json --min 1", 1)).toMatchObject({
    percent: 0,
    notes: [expect.stringContaining("No RPC")],
  });
  expect((await project({ "Game.cpp": rpcSource("A") }).run("coverage")).stdout).toContain("contain no C#");
});

test("the page shows it, for all RPCs and for one", async () => {
  const p = project(fixture("harbor"));
  const entries = (page: string) => JSON.parse(/id="data"[^>]*>(.*?)<\/script>/.exec(page)?.[1] ?? "").entries;
  const dock = { name: "DockShip", coverage: "covered", callers: [`${TEST}:${p.lineOf(TEST, "DockShip")}`] };
  const { stdout } = await p.run("document --all --format html");
  expect(entries(stdout).slice(0, 2)).toMatchObject([{ coverage: "not covered", callers: [] }, dock]);
  expect(entries((await p.run("document DockShip --format html")).stdout)).toMatchObject([dock]);
  expect(await renderDocuments("html", { root: p.dir })).toBe(stdout);
});
