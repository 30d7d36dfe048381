import { expect, test } from "vitest";
import { definedIn, queryFor } from "../../src/scan/name-search.js";
import { ripgrep } from "../../src/workspace/ripgrep.js";
import { project } from "../support/project.js";

const CASES = {
  type: {
    definitions: [
      "class GAME_API Foo final : public UObject",
      "struct Foo\r\n{",
      "enum class Foo : uint8 {",
      "public static partial class Foo\r{",
      "public record Foo(int A);",
      "using Foo = TArray<int>;",
      "typedef TMap<int, int> Foo;",
    ],
    mentions: ["class Foo;", "Foo Local;", "class Bar : public Foo\n{", "class FooBar {"],
  },
  function: {
    definitions: [
      "bool UGame::Foo(int A)\n{",
      "static TSharedPtr<FJsonObject> Foo(int A);",
      "const FString& Foo();",
      "TUniquePtr<FReply>\n\tFoo(int A);",
      "bool\r\nUGame::Foo(int A) {",
      "public static T Foo<T>(int A) => default;",
      "#define Foo(A) A",
      "static auto Foo = [](int A) {};",
      "// makes one\nFString Foo();",
    ],
    mentions: ["A;\n\tFoo(1);", "A->Foo(1);", "return UGame::Foo(1);", "A = Foo(1);", "F(A, Foo(1));", "// see Foo(1)"],
  },
  value: {
    definitions: [
      'inline const FName Foo(TEXT("A"));',
      'const TCHAR* const Names::Foo = TEXT("A");',
      "extern const FName Foo;",
      'constexpr TCHAR Foo[] = TEXT("A");',
      'public static string Foo => "A";',
      "public static string Foo\n{",
      'const string Bar = "B",\n\tFoo = "A";',
      '#define Foo TEXT("A")',
    ],
    mentions: ["return Foo;", "Call(Names::Foo, 1);", "A = Names::Foo;", "A.Foo = 1;"],
  },
  uses: { definitions: ["A->Foo();"], mentions: ["Food();"] },
};

test.each(["type", "function", "value", "uses"] as const)(
  "what counts as a definition of a symbol of kind %s",
  async (kind) => {
    const { definitions, mentions } = CASES[kind];
    const term = { kind, name: "Foo" };
    const byName = new Map([["Foo", [term]]]);
    expect([...definitions, ...mentions].filter((text) => definedIn(text, byName).has(term))).toEqual(definitions);

    // The search must find every file that the text test accepts, or an answer would depend on what else was searched.
    const files = definitions.flatMap((text, index) => [
      [`${index}.utf8`, text],
      [`${index}.le`, Buffer.from(text, "utf16le")],
      [`${index}.be`, Buffer.from(text, "utf16le").swap16()],
      [`${index}.bom`, Buffer.from(`\ufeff${text}`, "utf16le")],
    ]);
    const { dir } = project(Object.fromEntries(files));
    const found = await ripgrep({ cwd: dir, flags: [], paths: ["."], patterns: queryFor([], [term]).patterns });
    expect(found.files.sort()).toEqual(files.map(([name]) => `./${name}`).sort());
  },
);
