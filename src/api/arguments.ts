// JavaScript callers have no compiler. A schema library would cost more to load than a warm scan takes.
import { ScanSession } from "../scan/session.js";
import { RpckitError } from "../workspace/errors.js";
import { nearNames } from "../workspace/near-names.js";
import { isMapValue } from "../workspace/yaml-value.js";

/** What a value must be, in words and as a test. */
export interface Kind {
  what: string;
  fits(value: unknown): boolean;
}

/** A kind for every key of an options type, so that the compiler asks for a new option's. */
export type Kinds<Options> = { [Key in keyof Options]-?: Kind };

export const TEXT: Kind = { what: "a string", fits: (value) => typeof value === "string" };
export const TEXTS = listOf(TEXT, "an array of strings");
export const NUMBER: Kind = { what: "a number", fits: (value) => typeof value === "number" };
export const FLAG: Kind = { what: "true or false", fits: (value) => typeof value === "boolean" };
export const CALLBACK: Kind = { what: "a function", fits: (value) => typeof value === "function" };
export const OBJECT: Kind = { what: "an object", fits: (value) => isMapValue(value) && !(value instanceof Promise) };
export const SESSION: Kind = { what: "a ScanSession", fits: (value) => value instanceof ScanSession };
export const COUNT: Kind = {
  what: "a whole number, 1 or more",
  fits: (value) => typeof value === "number" && value >= 1 && Math.floor(value) === value,
};

export function listOf(item: Kind, what = `an array of ${item.what}`): Kind {
  return { what, fits: (value) => Array.isArray(value) && [...value].every(item.fits) };
}

export function oneOf(choices: readonly unknown[]): Kind {
  return { what: `one of ${choices.join(", ")}`, fits: (value) => choices.includes(value) };
}

export function either(...kinds: Kind[]): Kind {
  return { what: kinds.map(({ what }) => what).join(" or "), fits: (value) => kinds.some(({ fits }) => fits(value)) };
}

/** An object with at least these keys. */
export function objectWith(what: string, keys: Record<string, Kind>): Kind {
  return {
    what,
    fits: (value) => isMapValue(value) && Object.entries(keys).every(([key, { fits }]) => fits(value[key])),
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

/** `call` is the call as it should be written. */
export function checkArgument(call: string, name: string, value: unknown, { what, fits }: Kind): void {
  if (!fits(value)) throw badArgument(call, `${name} must be ${what}, but it is ${describe(value)}.`);
}

/** An option that is `undefined` counts as left out. An unknown one is refused: ignoring it would change the answer. */
export function checkKeys(call: string, options: object, kinds: Record<string, Kind>, required: string[] = []): void {
  const given = new Map(Object.entries(options).filter(([, value]) => value !== undefined));
  for (const key of new Set([...given.keys(), ...required])) {
    const kind = Object.hasOwn(kinds, key) ? kinds[key] : undefined;
    if (kind === undefined) {
      const hints = nearNames(key, Object.keys(kinds), 1).map((near) => `Did you mean ${near}?`);
      throw badArgument(call, `There is no option ${key}.`, ...hints);
    }
    checkArgument(call, key, given.get(key), kind);
  }
}
