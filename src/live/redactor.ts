// Masks the token in all output, however a reply encodes it.
import { asRpckitError, RpckitError } from "../workspace/errors.js";

const MASK = "***";

const hex = (code: number, digits: number): string => code.toString(16).padStart(digits, "0");
const anyCase = (digits: string): string => digits.replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`);
const unitsOf = (text: string): string[] => text.split("").map((unit) => hex(unit.charCodeAt(0), 4));

/** A pattern for the character itself, its UTF-8 bytes, and its JSON and URL escapes. */
function encodingsOf(character: string): string {
  const bytes = [...Buffer.from(character)].map((byte) => hex(byte, 2));
  const units = unitsOf(character);
  const itself = units.map((unit) => `\\u${unit}`).join("");
  const encodings = [
    ...(/["'/\\]/.test(character) ? [`\\\\${itself}`] : []),
    ...(character === " " ? ["\\+"] : []),
    ...(bytes.length > 1 ? [bytes.map((byte) => `\\x${byte}`).join("")] : []),
    units.map((unit) => `\\\\u${anyCase(unit)}`).join(""),
    bytes.map((byte) => `%${anyCase(byte)}`).join(""),
    itself,
  ];
  return `(?:${encodings.join("|")})`;
}

export class Redactor {
  private readonly pattern: RegExp | null;

  constructor(token: string) {
    this.pattern = token === "" ? null : new RegExp([...token].map(encodingsOf).join(""), "g");
  }

  redact(text: string): string {
    return this.pattern ? text.replace(this.pattern, MASK) : text;
  }

  /** Every other byte stays as it is. */
  redactBytes(bytes: Uint8Array): Uint8Array {
    return this.pattern ? Buffer.from(this.redact(Buffer.from(bytes).toString("latin1")), "latin1") : bytes;
  }

  /** A copy of plain data, with its keys as they are. */
  redactData<T>(data: T): T {
    return JSON.parse(JSON.stringify(data), (_, value) => (typeof value === "string" ? this.redact(value) : value));
  }

  redactError(error: unknown): unknown {
    if (!this.pattern) return error;
    const { title, details, issue, remediation } = asRpckitError(error);
    return new RpckitError(title, this.redactData({ details, issue, remediation }));
  }
}
