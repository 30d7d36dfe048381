// Data in a source file costs the parser a hundred times its size in memory, and says nothing about an RPC.
import { blank, type Replacement } from "./ranges.js";

/** A number and its comma. Quantifiers are bounded, as a table may be megabytes long. */
const ELEMENT = /\s{0,200}-?\d[\w.]{0,40}\s{0,20},/y;
const TABLE_START = /\{(?=(?:\s{0,200}-?\d[\w.]{0,40}\s{0,20},){8})/g;
const LONGEST_TABLE = 1000;
const CONTROL_CHARACTER = /[\cA-\cH\cN-\cY]/g;
const MOST_CONTROL_CHARACTERS = 1000;

/** Puts one unknown element in place of a long run of numbers, such as an embedded file. Offsets hold. */
export function withoutNumberTables(code: string): string {
  const tables: Replacement[] = [];
  for (const { index } of code.matchAll(TABLE_START)) {
    let end = index + 1;
    let count = 0;
    for (ELEMENT.lastIndex = end; ELEMENT.test(code); count++) end = ELEMENT.lastIndex;
    if (count > LONGEST_TABLE) tables.push({ start: index + 1, end, text: "_," });
  }
  return blank(code, tables);
}

/** Whether code whose comments and strings are blank holds bytes that no text does, as a damaged file will. */
export function containsBinaryData(code: string): boolean {
  let count = 0;
  for (const _ of code.matchAll(CONTROL_CHARACTER)) if (++count > MOST_CONTROL_CHARACTERS) return true;
  return false;
}
