// Validators for every option and argument of the public API.
import type { CacheLocation } from "../cache/discovery-cache.js";
import type { UndoOptions } from "../scaffold/apply/apply.js";
import type { CurateOptions } from "../scaffold/curate.js";
import type { GenerateRequest, ScaffoldOptions } from "../scaffold/plan.js";
import type { CheckOptions } from "./check.js";
import type { DocumentRpcOptions } from "./document-lookup.js";
import type { FindOptions } from "./find.js";
import type { CallOptions } from "./live.js";
import {
  BOOLEAN,
  CALLBACK,
  checkArgument,
  checkKeys,
  either,
  listOf,
  NUMBER,
  OBJECT,
  objectWith,
  oneOf,
  POSITIVE_INTEGER,
  SESSION,
  STRING,
  STRINGS,
  type Validators,
} from "./validators.js";

type OptionName = keyof (CacheLocation &
  DocumentRpcOptions &
  FindOptions &
  CallOptions &
  CheckOptions &
  CurateOptions &
  ScaffoldOptions &
  UndoOptions);

/** One table for all functions, so that a caller can pass the same options to several. */
const OPTIONS: Validators<Record<OptionName, unknown>> = {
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

const GENERATE: Validators<GenerateRequest> = {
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

/** `call` is an example of correct usage, for the error. */
export function checkOptions(call: string, options: object, ...required: OptionName[]): void {
  checkArgument(call, "The options", options, OBJECT);
  checkKeys(call, options, OPTIONS, required);
  if ("generate" in options && options.generate) {
    checkKeys("planScaffold({ root, generate: { name, parameters } })", options.generate, GENERATE, ["name"]);
  }
}
