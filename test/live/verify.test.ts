import { expect, test } from "vitest";
import { verifyRpcs } from "../../src/index.js";
import { fixture, project } from "../support/project.js";
import { hookSource, wrapperSource } from "../support/snippets.js";
import { arg, game, HARBOR, harborWith } from "./game.js";

const CPP = "Source/Harbor/Private/HarborAutomation.cpp";
const SAME = { only_in_game: [], only_in_source: [], different: [] };
const without = (name: string) => HARBOR.filter((rpc) => rpc.name !== name);
const verify = async (list: object[], status: number, p = project(fixture("harbor"))) =>
  p.json(`verify --json --url ${(await game(list)).url}`, status);

test("a build of the source passes, and only the list is asked for", async () => {
  const { url, requests } = await game([
    ...HARBOR,
    { name: "AutomationControllerRunTests", route: "/run", verb: "POST" },
  ]);
  const p = project(fixture("harbor"));
  const report = await p.json(`verify --json --url ${url}`);
  expect(report).toMatchObject({
    ...SAME,
    schema_version: 1,
    matching: ["CountCrates", "DockShip", "RingBell", "SetTide"],
  });
  expect(await verifyRpcs({ root: p.dir, url, token: "" })).toEqual(report);
  expect(requests).toEqual([]);
});

test("only an AlwaysOn RPC must be in the game", async () => {
  expect(await verify(without("DockShip"), 0)).toMatchObject({ ...SAME, only_in_source: ["DockShip"] });
  expect(await verify(without("RingBell"), 1)).toMatchObject({ ...SAME, only_in_source: ["RingBell"] });
});

test("a name in another case, or with only a wrapper, is not the source's", async () => {
  const p = project(fixture("harbor"), { "More.cs": wrapperSource("Sink") + wrapperSource("Typo") });
  const list = [{ name: "Sink", route: "/sink", verb: "POST" }, ...harborWith("DockShip", { name: "dockship" })];
  expect(await verify(list, 1, p)).toMatchObject({ only_in_game: ["dockship", "Sink"], only_in_source: ["DockShip"] });
});

test("routes, verbs and args are compared", async () => {
  const { different } = await verify(harborWith("SetTide", { route: "/tide", verb: "PUT", args: undefined }), 1);
  expect(different).toEqual([
    { name: "SetTide", field: "route", source: "/harbor/settide", game: "/tide" },
    { name: "SetTide", field: "verb", source: "POST", game: "PUT" },
    { name: "SetTide", field: "args", source: [{ name: "height", type: "float", optional: false }], game: [] },
  ]);
});

test.each([
  [[arg("height", "double")]],
  [[arg("Height", "float")]],
  [[arg("height", "float", true)]],
  [[arg("height", "float"), arg("more", "int", true)]],
])("the args %j differ", async (args) =>
  expect((await verify(harborWith("SetTide", { args }), 1)).different).toMatchObject([{ field: "args" }]),
);

test("a trailing slash, a path's case, the order of args and several verbs do not count as differences", async () => {
  const p = project(fixture("harbor"));
  p.edit(
    CPP,
    '"/harbor/dockship"), EHttpServerRequestVerbs::VERB_POST',
    '"/Harbor/dockship/"), EHttpServerRequestVerbs::VERB_POST | EHttpServerRequestVerbs::VERB_PUT',
  );
  const list = harborWith("DockShip", { verb: "UNKNOWN", args: [arg("berth", "int", true), arg("ship", "string")] });
  expect(await verify(list, 0, p)).toMatchObject(SAME);
  expect((await verify(HARBOR, 1, p)).different).toEqual([
    { name: "DockShip", field: "verb", source: "POST|PUT", game: "POST" },
  ]);
});

test("any hook of a name may be the game's", async () => {
  const p = project(fixture("harbor"), { "Source/Harbor/Z.cpp": hookSource("RingBell") });
  expect(await verify(harborWith("RingBell", { route: "/ringbell" }), 0, p)).toMatchObject(SAME);
});

test("what cannot be determined from the source is a note", async () => {
  const p = project(fixture("harbor"));
  p.edit(CPP, 'FHttpPath("/harbor/settide")', "FHttpPath(ReadPath())");
  p.edit(CPP, "{ HeightDesc }", "ReadDescriptors()");
  p.edit(CPP, 'TEXT("RingBell")', "ReadName()");
  const report = await verify(HARBOR, 1, p);
  expect(report).toMatchObject({ ...SAME, only_in_game: ["RingBell"] });
  expect(report.notes).toEqual([
    expect.stringContaining(`${CPP}:${p.lineOf(CPP, "ReadName")}`),
    expect.stringContaining("the route and args of SetTide"),
  ]);
});

test("the text says what is wrong and where, and escapes the game's control characters", async () => {
  const [, tide, , , crates] = harborWith("SetTide", { args: [arg("height", "int", true)] });
  const { url } = await game([tide, crates, { name: "Sink\u001b[2J", route: "/sink", verb: "POST" }]);
  expect((await project(fixture("harbor")).run(`verify --url ${url}`, 1)).stdout).toMatchInlineSnapshot(`
    "Only in the game (built from other source, or registered by code that the scan missed):
      Sink\\u001b[2J

    Only in the source, but in the AlwaysOn context (a stale build, or -enabledrpccategories=):
      RingBell  AlwaysOn  Source/Harbor/Private/HarborAutomation.cpp:13

    Different (the game was built from other source):
      SetTide (Source/Harbor/Private/HarborAutomation.cpp:10)
        args  source  height: float
              game    height?: int

    Only in the source (not a failure, as the context may not be active):
      DockShip  InGame  Source/Harbor/Private/HarborAutomation.cpp:21

    Failed: 1 matching, 1 different, 1 only in the game, 2 only in the source.
    "
  `);
});
