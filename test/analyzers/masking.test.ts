import { describe, expect, test } from "vitest";
import { analyze } from "../../src/analyzers/analyze.js";
import { bind, FILE, hook, link, OK, POST, registering, SIGNATURE } from "../inventory/support.js";

function found(source: string) {
  const { rpcs, notes } = link({ [FILE]: source });
  return [...rpcs.map(({ name }) => name), ...notes];
}

describe("comments, strings and dead code register nothing", () => {
  test.each([
    `// ${hook("No")}`,
    `// continued \\\n${hook("No")}`,
    `/* ${hook("No")}\n*/`,
    `Log(R"x(" )" ${hook("No")} )x");`,
    `Log('"', "\\" ${hook("No").replaceAll('"', "'")}");`,
    `#if 0\nit's "open\n#if 1\n${hook("No")}\n#endif\n#endif`,
    `#if 1\n#else\n${hook("No")}\n#endif`,
    `#define UNUSED \\\n${hook("No")}`,
  ])("%s", (text) => {
    expect(found(registering(`${text}\n${hook("Yes")}`))).toEqual(["Yes"]);
  });
});

describe("code that the grammar cannot parse hides no registration", () => {
  test.each([
    "PRAGMA_DISABLE_DEPRECATION_WARNINGS",
    "SOME_MARKER",
    "TRACE_CPUPROFILER_EVENT_SCOPE(Game::Register)",
    'DECLARE_SCOPE_CYCLE_COUNTER(TEXT("x"), const STAT_X&, Group)',
    "const int32 Big = 1'000'000; // it's big",
    "// 表\\",
    "Trace(OUT Hit, IN Start);",
    "#if 0\nOld();\n#else\nNew();\n#endif",
    '#pragma message("x")',
  ])("%s", (text) => {
    expect(found(registering(`${text}\n${hook("Yes")}`))).toEqual(["Yes"]);
  });

  test("each arm of an #if that splits a brace pair", () => {
    const body = `#if WITH_EDITOR\nif (GIsEditor) {\n${hook("A")}\n#else\nif (GIsGame) {\n${hook("B")}\n#endif\n${hook("C")}\n}`;
    expect(found(registering(body))).toEqual(["A", "B", "C"]);
  });

  test("each arm of an #if among the arguments", () => {
    const binding = `\n#if OLD\n[this](${SIGNATURE}) { return OnIt(Request, OnComplete); }\n#else\n${bind("OnIt")}\n#endif\n`;
    const named = `RegisterHttpCallback(\n#if OLD\n"B",\n#else\n"C",\n#endif\nFHttpPath("/b"), ${POST}, ${bind("OnIt")});`;
    expect(found(registering(hook("A", binding) + named))).toEqual(["A", "B", "C"]);
  });

  test("a class full of annotations", () => {
    const { functions, variables, classes, unparsedCalls } = analyze(
      `#define UE_API GAME_API
      UCLASS(MinimalAPI, meta = (Tip = ")"))
      class GAME_API UThing final : public UBase, public IOther {
        GENERATED_BODY()
        DECLARE_MULTICAST_DELEGATE_OneParam(FOnX, const FString&)
      public:
        /** Goes. */
        UFUNCTION(Exec)
        UE_API virtual void Go(TArray<int32> Ids = {}) override;
        UE_DEPRECATED(5.4, "No") [[nodiscard]] FORCEINLINE int32 Old() const { return 1; } // trails
        virtual bool Pure() PURE_VIRTUAL(UThing::Pure, return false;);
        UPROPERTY(EditAnywhere) uint8 bOn : 1;
      };
      #undef UE_API`,
      "cpp",
    );
    expect(classes).toMatchObject([{ name: "UThing", bases: ["UBase", "IOther"], line: 3 }]);
    expect(functions.map(({ name, line, modifiers, doc }) => [name, line, modifiers, doc])).toEqual([
      ["Go", 9, ["virtual", "override", "UFUNCTION"], "Goes."],
      ["Old", 10, ["const"], undefined],
      ["Pure", 11, ["virtual", "abstract"], undefined],
    ]);
    expect([variables.map(({ name, modifiers }) => [name, modifiers]), unparsedCalls]).toEqual([
      [["bOn", ["UPROPERTY", "bit"]]],
      [],
    ]);
  });
});

test.each([
  ["/** One.\n * Two. */", "One.\nTwo."],
  ["// Far.\n\n/// One.\n/// Two.", "One.\nTwo."],
  ["// Far.\n", undefined],
  ["//~ Begin Interface", undefined],
  ["// ------ Handlers ------", undefined],
  ["// Mine.\n// rpckit-ignore RPC013: later", "Mine."],
])("the doc comment in %j", (comment, doc) => {
  expect(analyze(`int A;\n${comment}\nvoid F() {}`, "cpp").functions[0].doc).toBe(doc);
});

test("a lambda that is passed to a macro keeps its own line", () => {
  const source = `#define ADD(Name, ...) RegisterHttpCallback(Name, FHttpPath("/x"), ${POST}, __VA_ARGS__)\n${registering(`ADD("It",\n[](${SIGNATURE}) { ${OK} });`)}`;
  expect(link({ [FILE]: source }).rpcs[0].hooks[0]).toMatchObject({
    place: { line: 4 },
    endpoint: { body: { line: 5 } },
  });
});

test("brackets may nest 500 deep, and no deeper", () => {
  const nested = (depth: number) => registering(`${hook("It")} int A = ${"(".repeat(depth)}1${")".repeat(depth)};`);
  expect(found(nested(499))).toEqual(["It"]);
  expect(found(nested(500))).toEqual([`${FILE} is skipped: brackets nest over 500 deep.`]);
  expect(found(registering(`${"if (A) {".repeat(490)}${hook("It")}${"}".repeat(490)}`))).toEqual(["It"]);
});
