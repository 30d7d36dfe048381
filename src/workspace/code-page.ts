import { createRequire } from "node:module";

export type CodePage = "windows-1252" | "windows-1251" | "shift_jis" | "cp949" | "gbk" | "big5";

/** Loaded on first use: most workspaces have no file that needs it. */
export function iconv(): typeof import("iconv-lite") {
  return createRequire(import.meta.url)("iconv-lite");
}

// Bytes that Western text hardly uses, three high bytes in a row, or a backslash that escapes no ASCII character.
const NOT_WESTERN = /[\x81-\x83\x86-\x89\x8b\x8d\x8f\x90\x98\x9d]|[\x80-\xff]{3}|[\x81-\xfe]\\[\r\n\x80-\xff]/;
const HIGH_THEN_BACKSLASH = /\P{ASCII}\\/gu;
const IDEOGRAPHS = /[\u2010-\u9fff\uff01-\uff5e]/g;

/** Whether a line's strings only close if the backslash after a high byte is the second half of a character. */
function hasBackslashTrail(text: string): boolean {
  const leavesOpen = (line: string): boolean => line.replace(/\\./g, "").split('"').length % 2 === 0;
  return text.split(/[\r\n]/).some((line) => leavesOpen(line) && !leavesOpen(line.replace(HIGH_THEN_BACKSLASH, "")));
}

/** Big5's common characters start with A1 to C6, and unlike common GBK and Korean ones often end in an ASCII byte. */
function looksLikeBig5(raw: string): boolean {
  const pairs = raw.match(/[\x80-\xff]./gs) ?? [];
  const shareOf = (pattern: RegExp): number => pairs.filter((pair) => pattern.test(pair)).length / pairs.length;
  return shareOf(/^[\xa1-\xc6]/) >= 0.9 && shareOf(/[\x40-\x7e]$/) >= 0.1;
}

function share(text: string, characters: RegExp): number {
  return (text.match(characters)?.length ?? 0) / (text.match(/\P{ASCII}/gu)?.length ?? 1);
}

/** The likeliest code page of bytes that are not Unicode. Nothing in a file says which one it is in. */
export function guessCodePage(bytes: Buffer): CodePage {
  const raw = bytes.toString("latin1");
  const isDoubleByte = hasBackslashTrail(raw);
  if (!isDoubleByte && !NOT_WESTERN.test(raw)) return "windows-1252";
  const decodesAs = (codePage: CodePage, script: RegExp, minShare: number): boolean => {
    const text = iconv().decode(bytes, codePage);
    return !text.includes("\ufffd") && share(text, script) >= minShare && !(isDoubleByte && hasBackslashTrail(text));
  };
  if (decodesAs("shift_jis", IDEOGRAPHS, 0.7)) return "shift_jis";
  if (looksLikeBig5(raw) && decodesAs("big5", IDEOGRAPHS, 0.7)) return "big5";
  // Korean's common syllables use lead bytes B0 to C8 alone; Chinese spreads further.
  if (!/[\x81-\xa0]/.test(raw) && decodesAs("cp949", /[\uac00-\ud7a3]/g, 0.9)) return "cp949";
  if (share(raw, /[\xc0-\xff]/g) < 0.95 && decodesAs("gbk", IDEOGRAPHS, 0.7)) return "gbk";
  // A damaged or half-width Japanese file must still keep its trail bytes from being read as backslashes.
  if (isDoubleByte || /[\x81-\x9f\xe0-\xea]\\[\r\n]/.test(raw) || share(raw, /[\x81-\x83]/g) > 0.2) return "shift_jis";
  return /[\xc0-\xff]{4}/.test(raw) ? "windows-1251" : "windows-1252";
}
