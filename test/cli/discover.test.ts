import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { CHECKOUT, fixture, project } from "../support/project.js";
import { hookSource, rpcSource, SIGNATURE, wrapperSource } from "../support/snippets.js";

test("the README opens with the real output", async () => {
  const { stdout, stderr } = await project(fixture("arena")).run("discover");
  expect(stderr).toBe("");
  expect(fs.readFileSync(path.join(CHECKOUT, "README.md"), "utf8")).toContain(`$ rpckit discover\n${stdout}\`\`\``);
});

test("the JSON says what was scanned", async () => {
  const p = project(fixture("arena"), { ".rpc/config.yaml": "search_config: { additional_excludes: Old/ }" });
  const report = await p.json("discover Source --path Build --exclude *.gen.h --include-engine --json");
  expect(report.scan_metadata).toEqual({
    timestamp: expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/),
    target_path: "Source",
    files_scanned: 4,
    rpcs_found: 5,
    scan_duration_ms: expect.any(Number),
    config_source: ".rpc/config.yaml",
    exclude_patterns:
      "ThirdParty/ Intermediate/ Content/ Saved/ DerivedDataCache/ Binaries/ .git/ node_modules/ Old/ *.gen.h".split(
        " ",
      ),
    additional_paths: ["Build"],
    engine_version: null,
  });
  expect(report).not.toHaveProperty("routes");
});

test("scope comes from flags and config only, so it persists only with --save", async () => {
  const p = project({ "A/A.cpp": rpcSource("A"), "A/Old/B.cpp": rpcSource("B"), "C/C.cpp": rpcSource("C") });
  const count = async () => (await p.json("discover --json")).rpcs.length;
  await p.run("discover A --exclude Old/");
  expect(await count()).toBe(3);
  await p.run("discover A --exclude Old/ --save");
  expect(await count()).toBe(1);
  fs.chmodSync(p.at(".rpc/config.yaml"), 0o444);
  expect((await p.run("discover C --save", 2)).stderr).toMatch(/read-only\nFile: .rpc\/config.yaml/);
});

test("an incomplete RPC comes with a command that sees the same project, and a likely typo with the right name", async () => {
  const p = project({ "My Game/A.cpp": rpcSource("DockShip"), "My Game/B.cs": wrapperSource("DockShp") });
  const { stdout } = await p.run(["discover", "--root", "My Game", "--project", "Port"]);
  expect(stdout).toContain('rpckit scaffold DockShip --root "My Game" --project Port --write');
  expect(stdout).toContain(
    "DockShp lacks its hook and endpoint (B.cs:3)\n    If the name is misspelt, it may be DockShip.",
  );
});

const TWO_GAMES = {
  "A/A.uproject": "",
  "A/A.cpp": rpcSource("Jump"),
  "B/B.uproject": "",
  "B/B.cpp": rpcSource("Swim"),
  "Scripts/Calls.cs": wrapperSource("Walk"),
  "A/Walk.cpp": rpcSource("Walk"),
};

test.each([
  ["discover", {}, 'Jump --exclude "B/*"'],
  ["discover", { "Outer.uproject": "", "Outer.cpp": rpcSource("Fly") }, 'Jump --target A --exclude "B/*"'],
  ["discover A --path Scripts", { ".rpc/config.yaml": "" }, "Jump --target A --path Scripts"],
  ["discover A --path Scripts --project Port --save", {}, "Jump --project Port"],
])("after %s in a workspace of several games, the suggested command works", async (args, more, suggested) => {
  const p = project(TWO_GAMES, more);
  expect((await p.run(args)).stdout).toContain(`rpckit scaffold ${suggested} --write\n`);
  await p.run(`scaffold ${suggested.replaceAll('"', "")} --write`);
  const { rpcs } = await p.json("discover --json");
  expect(rpcs).toContainEqual(expect.objectContaining({ name: "Jump", completeness: "full" }));
});

test("--target narrows a command that takes no target", async () => {
  const documents = await project(TWO_GAMES).json("document --all --json --target B");
  expect(documents).toMatchObject([{ name: "Swim" }]);
});

test("no RPCs is exit 0, with what was searched and what to try", async () => {
  expect((await project().run("discover")).stdout).toMatch(/^No RPCs found.\n.*Searched: .*Excluded: .*Try:/s);
});

test("plain routes are pointed out, and listed with --routes", async () => {
  const p = project({
    "Web.cpp": `void FWeb::Start() { Router->BindRoute(FHttpPath(TEXT("/ping")), EHttpServerRequestVerbs::VERB_GET,
      [](${SIGNATURE}) { OnComplete(FHttpServerResponse::Ok()); return true; }); }`,
  });
  expect((await p.json("discover --json")).notes).toEqual([expect.stringContaining("--routes")]);
  expect((await p.run("discover --routes")).stdout).toMatch(/GET +\/ping +\(lambda\) +Web.cpp:1 +Web.cpp:2/);
});

test("hooks of several games are pointed out", async () => {
  const p = project({ "A/A.uproject": "", "A/A.cpp": rpcSource("A"), "B/B.uproject": "", "B/B.cpp": rpcSource("B") });
  expect((await p.run("discover")).stdout).toContain("2 different games: A/A.uproject, B/B.uproject");
  expect((await p.run("discover A")).stdout).not.toContain("different games");
});

test("colour only on a terminal and without NO_COLOR, and never from source", async () => {
  const p = project({ "A.cpp": hookSource("A", 'TEXT("A\u001b[2J")') });
  expect((await p.run("discover", 0, { isTTY: true })).stdout).toContain("\u001b[32mfound");
  for (const options of [{}, { isTTY: true, env: { NO_COLOR: "1" } }]) {
    const { stdout } = await p.run("discover", 0, options);
    expect(stdout).toContain("A\\u001b[2J");
    expect(stdout).not.toContain("\u001b");
  }
});
