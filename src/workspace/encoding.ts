import { isUtf8 } from "node:buffer";
import { type CodePage, guessCodePage, iconv } from "./code-page.js";
import { partitionPoint } from "./collections.js";
import { RpckitError } from "./errors.js";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | CodePage;

/** A file's bytes and its decoded text. `text` has no BOM and keeps its line ends. */
export interface SourceText {
  bytes: Buffer;
  text: string;
  encoding: Encoding;
  /** The length of the BOM in bytes; 0 without one. */
  bomLength: number;
}

const BOMS: [Encoding, Buffer][] = [
  ["utf-8", Buffer.from([0xef, 0xbb, 0xbf])],
  ["utf-16le", Buffer.from([0xff, 0xfe])],
  ["utf-16be", Buffer.from([0xfe, 0xff])],
];

/** Source is mostly ASCII, so in UTF-16 every other byte tends to be zero. */
function utf16WithoutBom(bytes: Buffer): Encoding | null {
  if (!bytes.includes(0)) return null;
  const end = Math.min(bytes.length, 1 << 16);
  let littleEndian = 0;
  let bigEndian = 0;
  for (let index = 0; index + 1 < end; index += 2) {
    if (bytes[index] !== 0 && bytes[index + 1] === 0) littleEndian++;
    if (bytes[index] === 0 && bytes[index + 1] !== 0) bigEndian++;
  }
  if (Math.max(littleEndian, bigEndian) < end / 20) return null;
  return littleEndian >= bigEndian ? "utf-16le" : "utf-16be";
}

/** UTF-8 with a stray byte, as a paste from another editor leaves it. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const others = bytes.toString("utf8").match(/\P{ASCII}/gu) ?? [];
  return others.filter((character) => character === "\ufffd").length * 3 <= others.length;
}

function decodeAs(bytes: Buffer, encoding: Encoding): string {
  if (Buffer.isEncoding(encoding)) return bytes.toString(encoding);
  if (encoding !== "utf-16be") return iconv().decode(bytes, encoding);
  return Buffer.from(bytes.subarray(0, bytes.length & ~1))
    .swap16()
    .toString("utf16le");
}

function encodeAs(text: string, encoding: Encoding): Buffer {
  if (Buffer.isEncoding(encoding)) return Buffer.from(text, encoding);
  return encoding === "utf-16be" ? Buffer.from(text, "utf16le").swap16() : iconv().encode(text, encoding);
}

export function decodeSource(bytes: Buffer): SourceText {
  const marked = BOMS.find(([, bom]) => bom.equals(bytes.subarray(0, bom.length)));
  const encoding =
    marked?.[0] ?? utf16WithoutBom(bytes) ?? (isUtf8(bytes) || isMostlyUtf8(bytes) ? "utf-8" : guessCodePage(bytes));
  const bomLength = marked?.[1].length ?? 0;
  return { bytes, text: decodeAs(bytes.subarray(bomLength), encoding), encoding, bomLength };
}

/** New text in a file's encoding. `file` names it in the error for text that the encoding cannot hold. */
export function encodeText(text: string, encoding: Encoding, file: string): Buffer {
  const fits = (part: string): boolean => decodeAs(encodeAs(part, encoding), encoding) === part;
  if (fits(text)) return encodeAs(text, encoding);
  throw new RpckitError("Text does not fit the file's encoding", {
    details: { File: file, Encoding: encoding },
    issue: `The encoding cannot hold "${[...text].find((character) => !fits(character)) ?? text}".`,
    remediation: ["Use text that the encoding can hold.", "Or save the file as UTF-8 and run the command again."],
  });
}

/** The position in `source.bytes` of an offset in `source.text`, also after bytes that did not decode. */
export function byteOffset({ bytes, text, encoding, bomLength }: SourceText, offset: number): number {
  if (encoding === "utf-16le" || encoding === "utf-16be") return bomLength + offset * 2;
  const decoded = (start: number, end?: number): string => decodeAs(bytes.subarray(start, end), encoding);
  const high = Math.min(bytes.length, bomLength + offset * 4);
  const low = partitionPoint(bomLength + offset, high, (end) => decoded(bomLength, end).length < offset);
  // Half a character also decodes to one unit, so go on to the cut at which both sides decode unchanged.
  for (let cut = low; cut <= Math.min(low + 4, bytes.length); cut++) {
    if (decoded(bomLength, cut) === text.slice(0, offset) && decoded(cut) === text.slice(offset)) return cut;
  }
  throw new RangeError(`Offset ${offset} is not between two characters`);
}

/** The file's bytes with text inserted at offsets of `source.text`. Insertions at one offset keep their order. */
export function insertText(source: SourceText, insertions: { offset: number; text: string }[], file: string): Buffer {
  const parts: Buffer[] = [];
  let copied = 0;
  for (const { offset, text } of insertions.toSorted((a, b) => a.offset - b.offset)) {
    const cut = byteOffset(source, offset);
    parts.push(source.bytes.subarray(copied, cut), encodeText(text, source.encoding, file));
    copied = cut;
  }
  return Buffer.concat([...parts, source.bytes.subarray(copied)]);
}

/** Whole new content in the encoding, BOM and line ends of the file that it replaces. `text` has LF line ends. */
export function encodeLike(source: SourceText, text: string, file: string): Buffer {
  const content = encodeText(text.replaceAll("\n", lineEndOf(source.text)), source.encoding, file);
  return Buffer.concat([source.bytes.subarray(0, source.bomLength), content]);
}

/** The commonest line end of a text; LF when it has none. */
export function lineEndOf(text: string): string {
  const ends = text.match(/\r\n?|\n/g) ?? [];
  const count = (end: string): number => ends.filter((found) => found === end).length;
  return ["\n", "\r\n", "\r"].reduce((best, end) => (count(end) > count(best) ? end : best));
}
