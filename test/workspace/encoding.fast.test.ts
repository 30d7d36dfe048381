import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { byteOffset, decodeSource, encodeText, insertText, lineEndOf } from "../../src/workspace/encoding.js";

const SAMPLES = [
  ["utf-8", false, "// café 表 😀\nint A;\n"],
  ["utf-8", true, "// café\r\nint A;\r\n"],
  ["utf-16le", true, "// 表\r\nint A;\r\n"],
  ["utf-16le", false, "// 表\r\nint A;\r\n"],
  ["utf-16be", true, "// é\nint A;\n"],
  ["utf-16be", false, "// é\nint A;\n"],
  ["windows-1252", false, "// © Société, the player’s ação, Größe\rint A;\r"],
  ["windows-1251", false, "// Проверка связи\nint A;\n"],
  ["shift_jis", false, "// 表\r\nint A;\r\n"],
  ["shift_jis", false, "// テスト機能\nint A; // ソ\n"],
  ["cp949", false, "// 플레이어 상태\nint A;\n"],
  ["gbk", false, "// 获取玩家状态。\nint A;\n"],
  ["big5", false, "// 取得玩家狀態。\nint A;\n"],
  ["shift_jis", false, 'Log("表" + A);\n'],
] as const;

test.each(SAMPLES)("%s (BOM: %s) is recognised, and takes an insertion anywhere", (encoding, addBOM, text) => {
  const source = decodeSource(iconv.encode(text, encoding, { addBOM }));
  expect(source).toMatchObject({ text, encoding });
  let offset = 0;
  for (const character of [...text, ""]) {
    const expected = iconv.encode(`${text.slice(0, offset)}X${text.slice(offset)}`, encoding, { addBOM });
    expect(insertText(source, [{ offset, text: "X" }], "A.cpp")).toEqual(expected);
    offset += character.length;
  }
});

test("a stray byte does not garble the rest of a UTF-8 file", () => {
  const source = decodeSource(Buffer.concat([Buffer.from("// 状態を得る "), Buffer.from([0xe9]), Buffer.from("\nA")]));
  expect(source.text).toBe("// 状態を得る \ufffd\nA");
});

test("whatever the bytes, a line's start in the text is its start in the file", () => {
  const line = fc.array(fc.integer({ min: 0x20, max: 0xff }), { maxLength: 12 });
  const property = fc.property(fc.boolean(), line, line, (marked, first, second) => {
    const head = Buffer.from([...(marked ? [0xef, 0xbb, 0xbf] : []), 0x2f, ...first, 0x0a]);
    const source = decodeSource(Buffer.concat([head, Buffer.from(second)]));
    expect(byteOffset(source, source.text.indexOf("\n") + 1)).toBe(head.length);
    expect(byteOffset(source, source.text.indexOf("\n"))).toBe(head.length - 1);
  });
  fc.assert(property, { seed: 2, numRuns: 500 });
});

test("insertions at one offset keep their order", () => {
  const insertions = [
    { offset: 2, text: "3" },
    { offset: 1, text: "1" },
    { offset: 1, text: "2" },
  ];
  expect(insertText(decodeSource(Buffer.from("ab")), insertions, "A.cpp").toString()).toBe("a12b3");
});

test("text that the encoding cannot hold is refused", () => {
  expect(() => encodeText("a表", "windows-1252", "A.cpp")).toThrow('cannot hold "表"');
});

test("the commonest line end wins", () => {
  expect(["a\r\nb\r\nc\n", "a\rb", "a"].map(lineEndOf)).toEqual(["\r\n", "\r", "\n"]);
});
