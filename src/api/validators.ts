// Checks the arguments of JavaScript callers at run time. A schema library would take longer to load than a warm scan.
import { ScanSession } from "../scan/session.js";
import { RpckitError } from "../workspace/errors.js";
import { nearNames } from "../workspace/near-names.js";
import { isMapValue } from "../workspace/yaml-value.js";

export interface Validator {
  /** Completes "... must be". */
  expected: string;
  accepts(value: unknown): boolean;
}

/** A validator for every key of an options type, so that a new option without one is a compile error. */
export type Validators<Options> = { [Key in keyof Options]-?: Validator };

export const STRING: Validator = { expected: "a string", accepts: (value) => typeof value === "string" };
export const STRINGS = listOf(STRING, "an array of strings");
export const NUMBER: Validator = { expected: "a number", accepts: (value) => typeof value === "number" };
export const BOOLEAN: Validator = { expected: "true or false", accepts: (value) => typeof value === "boolean" };
export const CALLBACK: Validator = { expected: "a function", accepts: (value) => typeof value === "function" };
export const OBJECT: Validator = {
  expected: "an object",
  accepts: (value) => isMapValue(value) && !(value instanceof Promise),
};
export const SESSION: Validator = { expected: "a ScanSession", accepts: (value) => value instanceof ScanSession };
export const POSITIVE_INTEGER: Validator = {
  expected: "a whole number, 1 or more",
  accepts: (value) => typeof value === "number" && value >= 1 && Math.floor(value) === value,
};

export function listOf(item: Validator, expected = `an array of ${item.expected}`): Validator {
  return { expected, accepts: (value) => Array.isArray(value) && [...value].every(item.accepts) };
}

export function oneOf(choices: readonly unknown[]): Validator {
  return { expected: `one of ${choices.join(", ")}`, accepts: (value) => choices.includes(value) };
}

export function either(...validators: Validator[]): Validator {
  return {
    expected: validators.map(({ expected }) => expected).join(" or "),
    accepts: (value) => validators.some(({ accepts }) => accepts(value)),
  };
}

/** An object with at least these keys. */
export function objectWith(expected: string, keys: Record<string, Validator>): Validator {
  return {
    expected,
    accepts: (value) => isMapValue(value) && Object.entries(keys).every(([key, { accepts }]) => accepts(value[key])),
  };
}

function describe(value: unknown): string {
  if (value === undefined) return "missing";
  if (value instanceof Promise) return "a promise, which needs an await";
  if (typeof value === "string") return JSON.stringify(value.slice(0, 80));
  if (typeof value === "function") return "a function";
  return Array.isArray(value) ? "an array of something else" : isMapValue(value) ? "another object" : String(value);
}

function badArgument(call: string, issue: string, ...hints: string[]): RpckitError {
  return new RpckitError("Bad argument", {
    details: { Call: call },
    issue,
    remediation: [...hints, "docs/api.md in the rpckit package describes every function and option."],
  });
}

/** `call` is an example of correct usage, for the error. */
export function checkArgument(call: string, name: string, value: unknown, { expected, accepts }: Validator): void {
  if (!accepts(value)) throw badArgument(call, `${name} must be ${expected}, but it is ${describe(value)}.`);
}

/** An option that is `undefined` counts as omitted. An unknown one is an error: ignoring it would change the result. */
export function checkKeys(
  call: string,
  options: object,
  validators: Record<string, Validator>,
  required: string[] = [],
): void {
  const given = new Map(Object.entries(options).filter(([, value]) => value !== undefined));
  for (const key of new Set([...given.keys(), ...required])) {
    const validator = Object.hasOwn(validators, key) ? validators[key] : undefined;
    if (validator === undefined) {
      const hints = nearNames(key, Object.keys(validators), 1).map((near) => `Did you mean ${near}?`);
      throw badArgument(call, `There is no option ${key}.`, ...hints);
    }
    checkArgument(call, key, given.get(key), validator);
  }
}
