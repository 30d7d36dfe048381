// Data in a source file costs the parser a hundred times its size in memory, and says nothing about an RPC.
import { blank, type Replacement } from "./ranges.js";

/** A number and its comma. Quantifiers are bounded, as a table may be megabytes long. */
const ELEMENT = /\s{0,200}-?\d[\w.]{0,40}\s{0,20},/y;
const TABLE_START = /\{(?=(?:\s{0,200}-?\d[\w.]{0,40}\s{0,20},){8})/g;
const MAX_TABLE_ELEMENTS = 1000;
const CONTROL_CHARACTER = /[\cA-\cH\cN-\cY]/g;
const MAX_CONTROL_CHARACTERS = 1000;

/** Puts one unknown element in place of a long run of numbers, such as an embedded file. Offsets do not change. */
export function withoutNumberTables(code: string): string {
  const tables: Replacement[] = [];
  for (const { index } of code.matchAll(TABLE_START)) {
    let end = index + 1;
    let count = 0;
    for (ELEMENT.lastIndex = end; ELEMENT.test(code); count++) end = ELEMENT.lastIndex;
    if (count > MAX_TABLE_ELEMENTS) tables.push({ start: index + 1, end, text: "_," });
  }
  return blank(code, tables);
}

/** Whether code whose comments and strings are blank contains bytes that text does not, as a damaged file may. */
export function containsBinaryData(code: string): boolean {
  let count = 0;
  for (const _ of code.matchAll(CONTROL_CHARACTER)) if (++count > MAX_CONTROL_CHARACTERS) return true;
  return false;
}
