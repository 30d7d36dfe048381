// Checks the arguments of JavaScript callers at run time. A schema library would take longer to load than a warm scan.
import { ScanSession } from "../scan/session.js";
import { RpckitError } from "../workspace/errors.js";
import { nearNames, suggestNames } from "../workspace/near-names.js";
import { isMapValue } from "../workspace/yaml-value.js";
import type * as types from "./types.js";

interface Validator {
  /** Completes "... must be". */
  expected: string;
  accepts(value: unknown): boolean;
}

export const STRING: Validator = { expected: "a string", accepts: (value) => typeof value === "string" };
const STRINGS = listOf(STRING, "an array of strings");
const NUMBER: Validator = { expected: "a number", accepts: (value) => typeof value === "number" };
const BOOLEAN: Validator = { expected: "true or false", accepts: (value) => typeof value === "boolean" };
const CALLBACK: Validator = { expected: "a function", accepts: (value) => typeof value === "function" };
const OBJECT: Validator = {
  expected: "an object",
  accepts: (value) => isMapValue(value) && !(value instanceof Promise),
};
const SESSION: Validator = { expected: "a ScanSession", accepts: (value) => value instanceof ScanSession };
const POSITIVE_INTEGER: Validator = {
  expected: "a whole number, 1 or more",
  accepts: (value) => typeof value === "number" && value >= 1 && Math.floor(value) === value,
};

function listOf(item: Validator, expected = `an array of ${item.expected}`): Validator {
  return { expected, accepts: (value) => Array.isArray(value) && [...value].every(item.accepts) };
}

export function oneOf(choices: readonly unknown[]): Validator {
  return { expected: `one of ${choices.join(", ")}`, accepts: (value) => choices.includes(value) };
}

function either(...validators: Validator[]): Validator {
  return {
    expected: validators.map(({ expected }) => expected).join(" or "),
    accepts: (value) => validators.some(({ accepts }) => accepts(value)),
  };
}

/** An object with at least these keys. */
function objectWith(expected: string, keys: Record<string, Validator>): Validator {
  return {
    expected,
    accepts: (value) => isMapValue(value) && Object.entries(keys).every(([key, { accepts }]) => accepts(value[key])),
  };
}

/** A new option without a validator is a compile error. */
type OptionName = keyof (types.CacheLocation &
  types.DocumentRpcOptions &
  types.FindOptions &
  types.CallOptions &
  types.CheckOptions &
  types.CurateOptions &
  types.ScaffoldOptions &
  types.UndoOptions);

/** One table for all functions, so that a caller can pass the same options to several. */
const OPTIONS: Record<OptionName, Validator> = {
  root: STRING,
  target: STRING,
  paths: STRINGS,
  excludes: STRINGS,
  includeEngine: BOOLEAN,
  project: { ...either(STRING, oneOf([null])), expected: STRING.expected },
  cache: BOOLEAN,
  jobs: POSITIVE_INTEGER,
  cwd: STRING,
  confineToRoot: BOOLEAN,
  session: SESSION,
  onProgress: CALLBACK,
  onWarning: CALLBACK,
  routes: BOOLEAN,
  name: STRING,
  file: STRING,
  query: STRING,
  limit: POSITIVE_INTEGER,
  names: STRINGS,
  all: BOOLEAN,
  layers: STRINGS,
  generate: OBJECT,
  cpp: STRING,
  library: STRING,
  write: BOOLEAN,
  checkout: STRING,
  strict: BOOLEAN,
  allowEmpty: BOOLEAN,
  minCompleteness: STRING,
  against: STRING,
  writeSnapshot: STRING,
  baseline: STRING,
  updateBaseline: BOOLEAN,
  pruneBaseline: BOOLEAN,
  onWritten: CALLBACK,
  url: STRING,
  port: NUMBER,
  timeout: NUMBER,
  token: STRING,
  args: STRINGS,
  verb: STRING,
  source: BOOLEAN,
};

const GENERATE: Record<keyof types.GenerateRequest, Validator> = {
  name: STRING,
  parameters: STRINGS,
  returns: either(STRING, STRINGS),
  context: STRING,
  verb: STRING,
  route: STRING,
  async: BOOLEAN,
};

const RPC = objectWith("an RPC", {
  name: STRING,
  module: STRING,
  layers: objectWith("layers", {
    hook: OBJECT,
    endpoint: OBJECT,
    library: objectWith("a library", { callsites: listOf(OBJECT) }),
  }),
});

export const REPORT = objectWith("a result of scanForRpcs", {
  scan_metadata: objectWith("metadata", { exclude_patterns: STRINGS, additional_paths: STRINGS }),
  rpcs: listOf(RPC),
  notes: STRINGS,
});

export const MERGE_INPUT = either(REPORT, listOf(either(REPORT, RPC), "its rpcs"));

export const PLAN = objectWith("a result of planScaffold", {
  schema_version: POSITIVE_INTEGER,
  root: STRING,
  changes: listOf(OBJECT),
  skipped: listOf(OBJECT),
  files: listOf(
    objectWith("a file", { file: STRING, insertions: listOf(objectWith("an insertion", { text: STRING })) }),
  ),
  documents: listOf(objectWith("a document", { file: STRING, content: STRING })),
});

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
function checkKeys(call: string, options: object, validators: Record<string, Validator>, required: string[]): void {
  const given = new Map(Object.entries(options).filter(([, value]) => value !== undefined));
  for (const key of new Set([...given.keys(), ...required])) {
    const validator = Object.hasOwn(validators, key) ? validators[key] : undefined;
    if (validator === undefined) {
      const hints = suggestNames(nearNames(key, Object.keys(validators), 1));
      throw badArgument(call, `There is no option ${key}.`, ...hints);
    }
    checkArgument(call, key, given.get(key), validator);
  }
}

export function checkOptions(call: string, options: object, ...required: OptionName[]): void {
  checkArgument(call, "The options", options, OBJECT);
  checkKeys(call, options, OPTIONS, required);
  if ("generate" in options && options.generate) {
    checkKeys("planScaffold({ root, generate: { name, parameters } })", options.generate, GENERATE, ["name"]);
  }
}
