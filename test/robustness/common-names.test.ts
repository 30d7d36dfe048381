import { expect, test } from "vitest";
import { project, type Tree } from "../support/project.js";
import { handlerSource, hookSource, SIGNATURE, wrapperSource } from "../support/snippets.js";

/** More files than are ever parsed for one name, all of them nearer to the use than the one that is meant. */
const sameNameFiles = (extension: string, text: (index: number) => string): Tree =>
  Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`Game/N/N${index}.${extension}`, text(index)]));
const hookNamed = (written: string, above = "") => ({
  "Game/Rpcs.cpp": above + hookSource("Fly", written) + handlerSource("Fly"),
});

test.each([
  ["a class's constant", "FNames::Id", "", 'struct FNames { static constexpr const TCHAR* Id = TEXT("Meant"); };'],
  ["a constant defined outside its class", "FNames::Id", "", 'const FName FNames::Id(TEXT("Meant"));'],
  ["a namespace's constant", "Qa::FNames::Id", "", 'namespace Qa::FNames { const FName Id(TEXT("Meant")); }'],
  ["a global", "Id", "", 'const FName Id(TEXT("Meant"));'],
  ["a macro", "Id", "", '#define Id TEXT("Meant")\n'],
  [
    "a constant reached through using namespace",
    "Id",
    "using namespace Qa;\n",
    'namespace Qa { const FName Id("Meant"); }',
  ],
  ["a function", "FNames::Id()", "", 'struct FNames { static FName Id() { return TEXT("Meant"); } };'],
  [
    "an inherited constant",
    "FNames::Id",
    "struct FNames : public FBase {};\n",
    'struct FBase { static constexpr const TCHAR* Id = TEXT("Meant"); };',
  ],
])("%s is found among 60 others with the same name", async (_, written, above, definition) => {
  const member = written.endsWith("()") ? 'FName Id() { return "Wrong"; }' : 'constexpr const char* Id = "Wrong";';
  const others = sameNameFiles("h", (index) => `// Unlike FNames.\nstruct FOther${index} { static ${member} };`);
  const p = project(others, hookNamed(written, above), { "Zone/Meant.h": definition });
  const { rpcs, notes, scan_metadata } = await p.json("discover --json");
  expect([rpcs.map(({ name }) => name), notes]).toEqual([["Meant"], []]);
  expect(scan_metadata.files_scanned).toBe(2);
});

test("a handler in a distant base class is found among 60 others with the same name", async () => {
  const handlerOf = (owner: string) => handlerSource("Fly").replace("UGameRpcs", owner).replace(SIGNATURE, "FIn, FOut");
  const p = project(
    sameNameFiles("cpp", (index) => handlerOf(`UOther${index}`)),
    {
      "Game/Rpcs.cpp": `class UGameRpcs : public UBase {};\n${hookSource("Fly")}`,
      "Zone/Base.h": "class UBase { bool OnFly(FIn, FOut); };",
      "Zone/Meant.cpp": handlerOf("UBase"),
    },
  );
  const { rpcs } = await p.json("discover --json");
  expect(rpcs[0].layers.endpoint).toMatchObject({ status: "found", file: "Zone/Meant.cpp" });
});

test("a C# constant is found among 60 others with the same name", async () => {
  const others = sameNameFiles("cs", (index) => `static class Names${index} { public const string Id = "Wrong"; }`);
  const p = project(others, {
    "Game/Calls.cs": wrapperSource("Fly", "Names.Id"),
    "Zone/Names.cs": 'namespace Qa;\nstatic class Names { public const string Id = "Meant"; }',
  });
  expect(await p.json("discover --json")).toMatchObject({ rpcs: [{ name: "Meant" }], notes: [] });
});

test("when the use refers to none of them, the registration is a note", async () => {
  const others = sameNameFiles("h", (index) => `struct FOther${index} { static constexpr const char* Id = "Wrong"; };`);
  const { rpcs, notes } = await project(others, hookNamed("FNames::Id")).json("discover --json");
  expect([rpcs, notes]).toEqual([[], [expect.stringContaining("Game/Rpcs.cpp:3")]]);
});

test("every one of 60 callers of a helper is read", async () => {
  const helper = hookSource("Fly", "Name").replace("UGameRpcs::RegisterFly()", "AddRoute(FName Name)");
  const callers = sameNameFiles("cpp", (index) => `void Start${index}() { AddRoute(TEXT("Rpc${index}")); }`);
  expect((await project(callers, { "Helper.cpp": helper }).json("discover --json")).rpcs).toHaveLength(60);
});
