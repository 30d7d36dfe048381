import fs from "node:fs";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { fixture, type Project, project } from "../support/project.js";
import { handlerSource, hookSource, rpcSource, wrapperSource } from "../support/snippets.js";

const CONFIG = ".rpc/config.yaml";
const ARENA = Object.entries(fixture("arena"));

async function answers(p: Project) {
  const { rpcs, notes } = await p.json("discover --json");
  return { rpcs, notes, documents: await p.json("document --all"), gate: (await p.run("check", 1)).stdout };
}
const arenaSaved = (save: (text: string) => string | Buffer) =>
  project(Object.fromEntries(ARENA.map(([file, text]) => [file, save(text.toString())])));
const namesIn = async (p: Project, flags = "") =>
  (await p.json(`discover --json ${flags}`)).rpcs.map(({ name }) => name);

test("every encoding and line end gives the same inventory, documents and findings", async () => {
  const plain = await answers(arenaSaved((text) => `// café\n${text}`));
  expect([plain.rpcs.length, plain.notes]).toEqual([5, []]);
  for (const form of ["utf-8", "utf-8 BOM", "utf-16le", "utf-16le BOM", "utf-16be", "utf-16be BOM", "windows-1252"]) {
    const [encoding = "", bom] = form.split(" ");
    for (const end of ["\n", "\r\n", "\r"]) {
      const save = (text: string) =>
        iconv.encode(`// café\n${text}`.replace(/\r?\n/g, end), encoding, { addBOM: !!bom });
      expect(await answers(arenaSaved(save)), `${form} ${JSON.stringify(end)}`).toEqual(plain);
    }
  }
});

test.each([
  ["mixed line ends", (text: string) => text.replace(/;\n/g, ";\r\n").replace(/\{\n/g, "{\r")],
  ["a DOS end-of-file mark", (text: string) => `${text}\u001a`],
  ["the zeros that a crash leaves", (text: string) => text + "\0".repeat(4096)],
  ["no-break spaces", (text: string) => text.replace(/const /g, "const\u00a0").replace(/\),\s(?=TEXT)/g, "),\u00a0")],
  ["full-width indents", (text: string) => text.replace(/^\t(?=const|if|return)/gm, "\u3000")],
  ["a BOM in the middle", (text: string) => text.replace(/^(?=bool|void)/gm, "\ufeff")],
])("%s change no answer", async (_, save) => {
  expect(await answers(arenaSaved(save))).toEqual(await answers(arenaSaved((text) => text)));
});

describe("a character whose last byte is a backslash", () => {
  test.each([
    ["shift_jis", "表"],
    ["shift_jis", "ソ"],
    ["shift_jis", "テスト機能"],
    ["shift_jis", "ｽｺｱ表"],
    ["gbk", "玩家診"],
    ["big5", "成功"],
    ["big5", "測試是否成功"],
  ])("neither continues a comment nor escapes a quote: %s %s", async (encoding, word) => {
    expect(iconv.encode(word, encoding).at(-1)).toBe(0x5c);
    for (const line of [`// ${word}\r\n`, `Log(TEXT("${word}")); `, `Log(TEXT("${word}") TEXT("a")); `]) {
      const source = rpcSource("Fly").replace("\tRegisterHttp", `${line}RegisterHttp`);
      const wrapper = wrapperSource("Fly").replace("RpcExecutor", `Log("${word}" + A); RpcExecutor`);
      const p = project({ "A.cpp": iconv.encode(source, encoding), "A.cs": iconv.encode(wrapper, encoding) });
      expect(await p.json("discover --json"), line).toMatchObject({ rpcs: [{ completeness: "full" }], notes: [] });
    }
  });

  test.each([
    ["windows-1252", "déjà été"],
    ["windows-1250", "Zażółć gęślą jaźń"],
    ["windows-1251", "Проверка"],
    ["windows-1251", "Тест"],
    ["windows-1253", "δοκιμή"],
    ["windows-1254", "ağaç ışığı"],
  ])("is not seen where a real backslash follows a letter: %s %s", async (encoding, word) => {
    const source = rpcSource("Fly").replace("\tRegisterHttp", `Log(TEXT("\\"${word}\\"")); RegisterHttp`);
    const report = await project({ "A.cpp": iconv.encode(source, encoding) }).json("discover --json");
    expect(report).toMatchObject({ rpcs: [{ name: "Fly" }], notes: [] });
  });
});

test.each(["utf-8", "utf-16le", "windows-1252"])(
  "an accented name is found in a distant file, in %s",
  async (encoding) => {
    const p = project({
      "Game/Rpcs.cpp": iconv.encode(hookSource("Fly", "NomCafé") + handlerSource("Fly"), encoding),
      "Far/Names.h": iconv.encode('const FName NomCafé(TEXT("Fly"));', encoding),
    });
    expect(await namesIn(p)).toEqual(["Fly"]);
  },
);

describe("paths", () => {
  test.each(["My Game (copy 2)", "Jeu d'été", "e\u0301te\u0301", "ゲーム", "[old] {a,b} #1 100%", "-draft", "!new"])(
    "a folder called %s is scanned, named, saved and excluded",
    async (folder) => {
      const file = `${folder}/Rpcs é.cpp`;
      const p = project({ [file]: rpcSource("Fly"), "Other/B.cpp": rpcSource("Dig") });
      const found = { rpcs: [{ name: "Fly", layers: { hook: { file } } }] };
      expect(await p.json(["discover", "--json", "--save", "--", folder])).toMatchObject(found);
      expect(await p.json("discover --json")).toMatchObject(found);
      expect(await p.json(["document", "Fly", "--", file])).toMatchObject({ path: "/fly" });
    },
  );

  test("an exclude may be an absolute path, and a target a .uproject", async () => {
    const p = project({
      "G/G.uproject": "{}",
      "G/A.cpp": rpcSource("Fly"),
      "G/Old/B.cpp": rpcSource("Dig"),
      "x.txt": "",
    });
    const { rpcs } = await p.json(["discover", "G/G.uproject", "--json", "--exclude", p.at("G/Old")]);
    expect(rpcs).toMatchObject([{ name: "Fly" }]);
    expect((await p.run("discover x.txt", 2)).stderr).toContain("Path contains no source");
  });

  test.runIf(process.platform === "linux")("a name that is not valid Unicode is a note", async () => {
    const p = project();
    fs.writeFileSync(Buffer.concat([Buffer.from(p.at("caf")), Buffer.from("é.cpp", "latin1")]), rpcSource("Fly"));
    expect((await p.json("discover --json")).notes).toEqual([expect.stringContaining("its name is not valid Unicode")]);
  });
});

describe("a config", () => {
  const SOURCES = { "Src/Qa/A.cpp": rpcSource("Fly"), "Src/Qa/Old/B.cpp": rpcSource("Dig"), "C.cpp": rpcSource("Run") };
  const TYPED = `version: "1"
search_config:
  base_paths: .\\Src\\Qa\\ # café
  additional_excludes: Src\\Qa\\Old\\
check: { min_completeness: Substantial, rules: { RPC015: OFF } }
`;

  test.each([
    ["utf-8", true, "\r\n"],
    ["utf-16le", true, "\r\n"],
    ["utf-16be", false, "\n"],
    ["windows-1252", false, "\r"],
  ])("as typed on Windows, in %s (BOM: %s) with %j", async (encoding, addBOM, end) => {
    const p = project(SOURCES, { [CONFIG]: iconv.encode(TYPED.replaceAll("\n", end), encoding, { addBOM }) });
    expect(await namesIn(p)).toEqual(["Fly"]);
    expect((await p.run("check --strict")).stderr).toBe("");
  });

  test.each([
    ['search_config:\n  additional_excludes: ["Src\\Legacy"]', 2, "a backslash starts an escape"],
    ["check:\n  ignore: [“Debug*”]", 2, "curly quotes"],
    ["version:\u00a01\ncheck: {}", 1, "no-break space"],
    ["```yaml\ncheck: {}\n```", 1, "backticks"],
    ["check:\n\tignore: A", 2, "Indent with spaces"],
  ])("%j is refused with its cause", async (text, line, cause) => {
    const { stderr } = await project(SOURCES, { [CONFIG]: text }).run("discover", 2);
    expect(stderr).toContain(`File: ${CONFIG}:${line}\n`);
    expect(stderr).toContain(cause);
  });

  test.each(["config.yml", "config.yaml.txt"])("called %s is not ignored silently", async (name) => {
    const { stderr } = await project(SOURCES, { [`.rpc/${name}`]: TYPED }).run("discover");
    expect(stderr).toBe(`WARNING: .rpc/${name} is not read. Rename it to config.yaml.\n`);
  });
});
