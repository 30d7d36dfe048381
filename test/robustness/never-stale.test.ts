import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkRpcs, documentRpc, ScanSession, scanForRpcs } from "../../src/index.js";
import { formatError } from "../../src/workspace/errors.js";
import { type Project, project } from "../support/project.js";
import { handlerSource, hookSource, rpcSource, SIGNATURE, wrapperSource } from "../support/snippets.js";

const HELPER = `void AddRoute(FName Name, const FString& Path) { RegisterHttpCallback(Name, FHttpPath(Path), EHttpServerRequestVerbs::VERB_GET, FHttpRequestHandler::CreateStatic(&OnAny), true); }`;
const replying = (value: string) => `bool UGameRpcs::OnFly(${SIGNATURE}) {
  FString Text; auto Writer = TJsonWriterFactory<>::Create(&Text); FStats Stats;
  Writer->WriteObjectStart(); Writer->WriteValue(TEXT("v"), ${value}); Writer->WriteObjectEnd(); Writer->Close();
  OnComplete(FHttpServerResponse::Create(Text, TEXT("application/json"))); return true; }`;

/** Each file's versions. They depend on one another through constants, macros, helpers and types. */
const VERSIONS: Record<string, string[]> = {
  "Game/Fly.cpp": [hookSource("Fly"), hookSource("Fly").replace("/fly", "/fry"), rpcSource("Fly")],
  "Game/Reply.cpp": [replying("Stats.Score"), replying("true")],
  "Game/Dig.cpp": ["DIG_NAME", "Names::Dig", "*(Names::Start + Names::End)"].map(
    (name) => `#include "Macros.h"\n${hookSource("Dig", name)}${handlerSource("Dig")}`,
  ),
  "Game/Macros.h": ['#define DIG_NAME TEXT("Dig")\n', '#define DIG_NAME TEXT("Fl") TEXT("y")\n', ""],
  "Far/Names.h": ["y", "o"].map(
    (end) =>
      `namespace Names { const FName Dig(TEXT("Dig")); const FString Start = "Fl"; const FString End = "${end}"; }`,
  ),
  "Far/Stats.h": ["struct FStats { int32 Score; };", "struct FStats { float Score; };"],
  "Far/Helper.cpp": [HELPER, HELPER.replace("GET", "PUT")],
  "Early/Caller.cpp": [
    'void Start() { AddRoute("Run", "/run"); }',
    'void Start() { AddRoute("F" "ly", "/early"); }',
    "",
  ],
  "Build/Calls.cs": [wrapperSource("Fly"), wrapperSource("Fly", "Keys.Fly")],
  "Keys/Keys.cs": ["Fly", "Dig"].map((name) => `static class Keys { public const string Fly = "${name}"; }`),
  ".rpc/config.yaml": [
    "",
    "search_config: { additional_excludes: Far/ }",
    "search_config: { additional_excludes: Early/ }",
    "{ contexts: [Fly], functions: { register: { AddRoute: [_, name] } } }",
  ],
};
const FILES = Object.keys(VERSIONS);
const firstVersions = () => project(Object.fromEntries(FILES.map((file) => [file, VERSIONS[file][0]])));

/** Every file gets the same modification time, so that only its content shows the change. */
function save(p: Project, file: string, text: string) {
  p.write(file, text);
  fs.utimesSync(p.at(file), 1, 1);
}

function change(p: Project, action: string, file: string, version: number) {
  const moved = `A/${path.basename(file)}`;
  if (action === "rename" && p.exists(file)) save(p, moved, p.read(file));
  else fs.rmSync(p.at(moved), { force: true });
  fs.rmSync(p.at(file), { force: true });
  if (action === "write") save(p, file, VERSIONS[file][version % VERSIONS[file].length]);
}

const documentOf = (options) => documentRpc({ ...options, name: "Fly" }).catch(formatError);

async function inventoryOf(options) {
  const { scan_metadata, ...report } = await scanForRpcs(options);
  return { ...report, files: scan_metadata.files_scanned, gate: await checkRpcs(options).catch(formatError) };
}

test("after any edit, addition, rename or deletion, a warm run answers as one with no cache does", async () => {
  const p = firstVersions();
  const session = new ScanSession();
  const action = fc.constantFrom("write", "write", "write", "write", "rename", "delete");
  const steps = fc.sample(fc.tuple(action, fc.constantFrom(...FILES), fc.nat(5)), { seed: 7, numRuns: 20 });
  const seen = new Set<string>();
  for (const step of steps) {
    await p.run("discover");
    change(p, ...step);
    const [warm, cold] = [{ root: p.dir }, { root: p.dir, cache: false }];
    const expected = [await documentOf(cold), await inventoryOf(cold)];
    expect([await documentOf(warm), await inventoryOf({ ...warm, session })], `${step}`).toEqual(expected);
    await p.run("discover");
    expect(await documentOf(warm), `${step}, then discover`).toEqual(expected[0]);
    seen.add(JSON.stringify(expected));
  }
  await session.close();
  expect(seen.size).toBeGreaterThan(8);
});

describe("document's shortcut", () => {
  /** The path of Fly, and how many files were parsed for it. */
  async function lookUp(p: Project, options = {}) {
    fs.rmSync(p.at(".rpc/cache/facts"), { force: true });
    let parsed = 0;
    const onProgress = ({ stage }) => (parsed += stage === "parse" ? 1 : 0);
    const { path } = await documentRpc({ root: p.dir, name: "Fly", onProgress, ...options });
    return { path, parsed };
  }

  test("is taken while only C# and C++ without RPC code change", async () => {
    const p = firstVersions();
    await p.run("discover");
    p.write("Game/Pawn.cpp", "void Tick() {}");
    p.remove("Build/Calls.cs");
    expect(await lookUp(p)).toEqual({ path: "/fly", parsed: 3 });
  });

  test.each([
    ["a new file", "Early/New.cpp", hookSource("Early", 'TEXT("Fl") TEXT("y")'), "/early"],
    ["a new caller of a helper", "Early/New.cpp", VERSIONS["Early/Caller.cpp"][1], "/early"],
    ["a changed macro", "Game/Macros.h", VERSIONS["Game/Macros.h"][1], "/dig"],
  ])("sees an earlier registration built from pieces by %s", async (_, file, text, expected) => {
    const p = firstVersions();
    await p.run("discover");
    p.write(file, text);
    expect((await lookUp(p)).path).toBe(expected);
  });

  test("is not taken in a wider scope than discover had", async () => {
    const p = firstVersions();
    p.write("Early/Caller.cpp", VERSIONS["Early/Caller.cpp"][1]);
    await p.run("discover --exclude Early/");
    expect((await lookUp(p)).path).toBe("/early");
  });
});
