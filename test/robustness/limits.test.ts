import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FILE, handler, hook, link, OK, registering } from "../inventory/support.js";
import { CLI, project } from "../support/project.js";
import { rpcSource, wrapperSource } from "../support/snippets.js";

const MB = 1 << 20;
const times = (count: number, part: (index: number) => string, between = "\n") =>
  Array.from({ length: count }, (_, index) => part(index)).join(between);
const nested = (open: string, close: string) => `int A = ${open.repeat(4 * MB)}1${close.repeat(4 * MB)};`;

/** Runs in a process with a small heap. The time-out only ends a run that hangs. */
function capped(cwd: string, ...args: string[]) {
  const options = { cwd, encoding: "utf8", timeout: 90_000, killSignal: "SIGKILL" } as const;
  return spawnSync(process.execPath, ["--max-old-space-size=200", CLI, ...args, "--no-cache", "--jobs=1"], options);
}

test("each limit is a note that names its file, under a cap on memory, and the gate refuses to pass", () => {
  const noise = fc.sample(fc.integer({ min: 1, max: 127 }), { seed: 1, numRuns: 50_000 });
  const p = project({
    "Valid.cpp": rpcSource("Valid"),
    "Binary.cpp":
      rpcSource("Binary") +
      Buffer.from(noise)
        .toString()
        .replace(/[()[\]{}*]/g, ""),
    "Braces.cpp": rpcSource("Braces") + "{".repeat(MB),
    "Huge.cpp": rpcSource("Huge") + "// padding\n".repeat((17 * MB) / 11),
    "Round.cpp": rpcSource("Round") + nested("(", ")"),
    "Square.cs": wrapperSource("Square").replace("RpcExecutor", `${nested("B[", "]")} RpcExecutor`),
  });
  const { rpcs, notes } = JSON.parse(capped(p.dir, "discover", "--json").stdout);
  expect(rpcs).toMatchObject([{ name: "Valid" }]);
  expect(notes.toSorted()).toEqual(
    [/^Binary.cpp.*binary/, /^Braces.cpp.*500/, /^Huge.cpp.*16 MB/, /^Round.cpp.*500/, /^Square.cs.*500/].map((note) =>
      expect.stringMatching(note),
    ),
  );
  expect(capped(p.dir, "check")).toMatchObject({ status: 2, stderr: expect.stringContaining("Huge.cpp") });
});

test("megabytes of embedded data are no limit, under the same cap", () => {
  const table = `{${"0x12, 0x34, 0x56, 0x78,\n".repeat((8 * MB) / 24)}0x00 };`;
  const p = project({
    "Page.cpp": `const uint8 Page[] = ${table}\nconst char* Text = "${"a".repeat(4 * MB)}";\n${rpcSource("Page")}`,
    "Page.cs": wrapperSource("Page").replace("\tpublic", `static byte[] Data = ${table}\npublic`),
  });
  const report = JSON.parse(capped(p.dir, "discover", "--json").stdout);
  expect(report).toMatchObject({ rpcs: [{ name: "Page", completeness: "full" }], notes: [] });
});

test("names made from a table of numbers that was left unread are a note", () => {
  const loop = `const int32 Slots[] = { ${times(2000, String, ", ")} };
    for (int32 Slot : Slots) ${hook("It").replace('TEXT("It")', '*FString::Printf(TEXT("Slot%d"), Slot)')}`;
  expect(link({ [FILE]: registering(loop) }).notes).toContainEqual(expect.stringContaining(`${FILE}:4`));
});

const named = (written: string, above: string) => `${registering(hook("It").replace('TEXT("It")', written))}${above}`;

test.each([
  ["a constant", "A", "const FName A = A;"],
  ["two constants", "*A", "const FString A = B + B; const FString B = A + A;"],
  ["a function", "A()", "FName A() { return B(); } FName B() { return A(); }"],
  [
    "constants that double",
    "*A60",
    `const FString A0 = "a";${times(60, (n) => `const FString A${n + 1} = A${n} + A${n};`)}`,
  ],
  ["a base class", "FA::Name", "struct FA : FB {}; struct FB : FA {};"],
  ["an alias", "FA::Name", "using FA = FB; using FB = FA;"],
])("a name from %s whose evaluation would not terminate is a note", (_, written, definitions) => {
  const { rpcs, notes } = link({ [FILE]: named(written, definitions) });
  expect([rpcs, notes]).toEqual([[], [expect.stringContaining(`${FILE}:3`)]]);
});

test("macros, includes and C# constants that refer to themselves across files do not hang the scan", async () => {
  const p = project({
    "A.cpp": `#include "A.cpp"\n#include "P.h"\n${named("PING", "")}`,
    "P.h": '#include "Q.h"\n#define PING PONG\n',
    "Q.h": '#include "P.h"\n#define PONG PING\n',
    "A.cs": `${wrapperSource("Fly", "P.Name")}class P { public const string Name = Q.Name + Q.Name; }`,
    "Far/Q.cs": "class Q { public static string Name => P.Name + P.Name; }",
  });
  const { notes } = await p.json("discover --json");
  expect(notes).toEqual([expect.stringContaining("A.cpp:5"), expect.stringContaining("A.cs:3")]);
});

test("helpers are followed 8 deep, and past that the name is a note", () => {
  const chain = `FName N1() { return TEXT("Deep"); }${times(11, (n) => `FName N${n + 2}() { return N${n + 1}(); }`)}`;
  expect(link({ [FILE]: named("N8()", chain) }).rpcs).toMatchObject([{ name: "Deep" }]);
  expect(link({ [FILE]: named("N12()", chain) }).notes).toEqual([expect.stringContaining(`${FILE}:3`)]);
});

const READ_BODY = "TSharedPtr<FJsonObject> Body = GetJsonObjectFromRequestBody(Request.Body);";
const optionalKey = (n: number) =>
  `if (Body->HasField(TEXT("k${n}"))) { Sum += Body->GetIntegerField(TEXT("k${n}")); }`;

test.each([
  ["2,000 else if", 2000, " else "],
  ["80 branches in a row", 80, "\n"],
])("%s in a handler lose no parameter", async (_, count, between) => {
  const body = `${READ_BODY} int32 Sum = 0; ${times(count, optionalKey, between)} ${OK}`;
  const document = await project({ [FILE]: registering(hook("It"), handler("OnIt", body)) }).json("document It");
  expect(Object.entries(document.request.schema)).toEqual(
    Array.from({ length: count }, (_, n) => [`k${n}`, { type: "integer" }]),
  );
  expect(document.notes).toBeUndefined();
});

test("thousands of else if and dozens of branches in a wrapper are no limit", () => {
  const code = `int V = 0; ${times(3000, (n) => `if (X == ${n}) V = ${n};`, " else ")} ${times(60, (n) => `if (Y${n}) V++;`)}`;
  const { rpcs, notes } = link({ "A.cs": wrapperSource("Fly").replace("RpcExecutor", `${code} RpcExecutor`) });
  expect([rpcs.map(({ name }) => name), notes]).toEqual([["Fly"], []]);
});

test.each([
  ["a sum", `int A = ${Array(20_000).fill("B").join(" + ")};`],
  ["mixed operators", `int A = ${Array(5_000).fill("B + C").join(" - ")};`],
  ["a condition", `if (${Array.from({ length: 3_000 }, (_, n) => `A == ${n}`).join(" || ")}) Go();`],
  ["chained calls", `A${".B()".repeat(5_000)};`],
  ["chained choices", `int A = ${"B ? 1 : ".repeat(3_000)}0;`],
  ["else if", `int V = 0; ${Array.from({ length: 5_000 }, (_, n) => `if (A == ${n}) V = ${n};`).join(" else ")}`],
  ["nested calls", `${"F(".repeat(495)}1${")".repeat(495)};`],
  ["cases", `switch (A) { ${Array.from({ length: 3_000 }, (_, n) => `case ${n}: Go(); break;`).join(" ")} }`],
  ["text that doubles", `FString S = "ab"; ${"S = S + S;".repeat(64)}`],
])("long ordinary code is no limit: %s", (_, code) => {
  const { rpcs, notes } = link({ [FILE]: registering(`${code}\n${hook("It")}`, handler("OnIt", `${code}\n${OK}`)) });
  expect([rpcs.map(({ name, endpoint }) => [name, endpoint?.behaviour?.succeeds]), notes]).toEqual([
    [["It", true]],
    [],
  ]);
});

test("macros and helpers that double at each level terminate", () => {
  const macros = Array.from({ length: 40 }, (_, n) => `#define M${n + 1} M${n} + M${n}`).join("\n");
  const helpers = Array.from(
    { length: 8 },
    (_, n) => `void H${n + 1}(const FHttpServerRequest& R) { ${`H${n}(R);`.repeat(12)} }`,
  ).join("\n");
  const source = `${macros}\n#define LOOP(X) LOOP(X) LOOP(X)\n${helpers}\n${registering(`int A = M40;\n${hook("It")}`, handler("OnIt", `H8(Request); ${OK}`))}`;
  expect(link({ [FILE]: source }).rpcs).toMatchObject([
    { name: "It", endpoint: { behaviour: { readsKnown: false, succeeds: true } } },
  ]);
});
