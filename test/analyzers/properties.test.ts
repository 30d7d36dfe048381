import fc from "fast-check";
import { expect, test } from "vitest";
import { maskCpp } from "../../src/analyzers/cpp/mask.js";
import { maskCsharp } from "../../src/analyzers/csharp/mask.js";
import { lex } from "../../src/analyzers/text/lexer.js";
import { blank } from "../../src/analyzers/text/ranges.js";
import { reportRpc } from "../../src/inventory/report.js";
import { link, spell } from "../inventory/support.js";
import { fixture } from "../support/project.js";

const SEEDED = { seed: 20_260_218, numRuns: 60 };
const SOURCES = Object.fromEntries(
  Object.entries({ ...fixture("arena"), ...fixture("harbor") })
    .filter(([file]) => /\.(cpp|h|cs)$/.test(file))
    .map(([file, bytes]) => [file, bytes.toString()]),
);
const WITH_CALLS = Object.keys(SOURCES).filter((file) => /RegisterHttpCallback\(|CallRpc/.test(SOURCES[file]));
const languageOf = (file: string) => (file.endsWith(".cs") ? "csharp" : "cpp");

const FRAGMENTS = [
  ..."\"'\\(){}[]<>;,#\n\r\0é😀",
  "/*",
  "*/",
  "//",
  'R"(',
  '@"',
  '$"{',
  '"""',
  "\n#if A\n",
  "\n#else\n",
  "\n#endif\n",
  "\n#if 0\n",
  "TEXT(",
  "UPROPERTY(",
  "GAME_API ",
  "->*",
  "= {}",
  "= []",
  "Word ",
];
const fragments = (maxLength: number) =>
  fc.array(fc.constantFrom(...FRAGMENTS), { maxLength }).map((pieces) => pieces.join(""));

test("masking keeps every offset", () => {
  fc.assert(
    fc.property(fragments(40), fragments(40), (before, after) => {
      const text = `${before}\nLandmark\n${after}`;
      for (const { code, literals, compiled } of [maskCpp(text, []), maskCsharp(text)]) {
        expect([code.length, literals.length, compiled.length]).toEqual([text.length, text.length, text.length]);
        expect([-1, text.indexOf("Landmark")]).toContain(code.indexOf("Landmark"));
      }
    }),
    { ...SEEDED, numRuns: 1500 },
  );
});

/** Everything that is reported about the RPCs, without line numbers. */
function answer(sources: Record<string, string>) {
  const { rpcs, notes } = link(sources);
  const reported = rpcs.map((rpc) => {
    const behaviour = rpc.endpoint?.behaviour;
    return [
      reportRpc(rpc),
      behaviour?.reads.map(({ shape, required }) => [spell(shape), required]),
      spell(behaviour?.reply ?? null),
      behaviour?.faults,
      rpc.wrappers.map(({ args }) => args),
    ];
  });
  return JSON.stringify([reported, notes], (key, value) => (key === "line" ? 0 : value));
}

test("comments, spacing and line ends change no answer", () => {
  const expected = answer(SOURCES);
  const filler = fc.constantFrom(
    " ",
    "\t",
    "\n",
    "\n\n  ",
    '/* RegisterHttpCallback("No", ) " { */',
    '// it\'s CallRpc(t, "No") }\n',
  );
  fc.assert(
    fc.property(
      fc.constantFrom(...Object.keys(SOURCES)),
      fc.array(fc.tuple(fc.nat(), filler), { minLength: 20, maxLength: 80 }),
      fc.constantFrom("\n", "\r\n", "\r"),
      (file, insertions, lineEnd) => {
        const text = SOURCES[file];
        const { comments, strings } = lex(text, languageOf(file));
        const code = blank(text, [...comments, ...strings]).replace(/^#.*/gm, (directive) =>
          " ".repeat(directive.length),
        );
        const gaps = [...code.matchAll(/[(){},;]/g)].flatMap(({ index }) => [index, index + 1]);
        const placed = insertions
          .map(([at, piece]) => ({ at: gaps[at % gaps.length], piece }))
          .sort((a, b) => b.at - a.at);
        const changed = placed.reduce((all, { at, piece }) => all.slice(0, at) + piece + all.slice(at), text);
        expect(answer({ ...SOURCES, [file]: changed.replaceAll("\n", lineEnd) })).toBe(expected);
      },
    ),
    SEEDED,
  );
});

test("a file that is cut or damaged anywhere loses no call without a note", () => {
  const damage = fc.tuple(fc.nat(), fc.oneof(fc.nat(30), fc.constant(Number.MAX_SAFE_INTEGER)), fragments(2));
  fc.assert(
    fc.property(fc.constantFrom(...WITH_CALLS), damage, (file, [place, length, inserted]) => {
      const at = place % SOURCES[file].length;
      const text = SOURCES[file].slice(0, at) + inserted + SOURCES[file].slice(at + length);
      const { compiled } =
        languageOf(file) === "cpp"
          ? maskCpp(text.replace(/\r(?!\n)/g, "\n"), [])
          : maskCsharp(text.replace(/\r(?!\n)/g, "\n"));
      const calls = compiled.match(/\b(RegisterHttpCallback|CallRpc|CallRPCWithUrlParams)(<\w+>)?\(/g) ?? [];
      const { rpcs, gaps } = link({ [file]: text });
      const listed = rpcs.reduce((sum, { hooks, wrappers }) => sum + hooks.length + wrappers.length, 0);
      expect(listed + gaps.length, text).toBeGreaterThanOrEqual(calls.length);
    }),
    { ...SEEDED, numRuns: 500 },
  );
});
