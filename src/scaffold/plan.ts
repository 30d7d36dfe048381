// What scaffolding would do, as plain JSON. Making a plan writes nothing; `applyPlan` does.
import { createHash } from "node:crypto";
import type { ScanControls } from "../scan/model.js";
import type { WorkspaceOptions } from "../workspace/workspace.js";

export const LAYERS = ["hook", "endpoint", "library", "docs"] as const;
export type Layer = (typeof LAYERS)[number];

/** A new RPC, in the syntax of the command line. Planning validates every value. */
export interface GenerateRequest {
  name: string;
  /** Each as `name:type[=default]`. */
  parameters?: string[];
  /** As `name:type,...`, in one string or several. */
  returns?: string | string[];
  context?: string;
  verb?: string;
  route?: string;
  async?: boolean;
}

/** Exactly one of `names`, `all` and `generate` is given. */
export interface ScaffoldOptions extends WorkspaceOptions, ScanControls {
  names?: string[];
  all?: boolean;
  /** Which of `LAYERS` to add; any other value is an error. Default: all of them. */
  layers?: string[];
  generate?: GenerateRequest;
  /** The C++ file that gets the hook and the endpoint. A new file gets the first manager class. */
  cpp?: string;
  /** The C# file that gets the wrapper. A new file gets a new library. */
  library?: string;
}

/** One piece of new code. A layer may have several: an endpoint has a body, a declaration and `#include` lines. */
export interface Change {
  rpc: string;
  layer: Layer;
  /** Relative to the root, with `/`. */
  file: string;
  /** Where `text` starts once the plan is applied. */
  line: number;
  /** With LF line ends. */
  text: string;
}

interface Insertion {
  /** In the decoded text, without its BOM, as `insertText` takes it. 0 in a new file. */
  offset: number;
  /** With the file's line ends. */
  text: string;
}

export interface FilePlan {
  file: string;
  /** `hashOf` the bytes that were read; null for a file that must not exist yet, which is written as UTF-8. */
  hash: string | null;
  /** Sorted by offset. Those at the same offset are inserted in this order. */
  insertions: Insertion[];
}

export interface Plan {
  schema_version: 1;
  /** Absolute. */
  root: string;
  /** `--project` as given. */
  project: string | null;
  /** Whether nothing outside the root may be written. */
  confineToRoot: boolean;
  /** The source changes, then one with the layer `docs` for each of `documents`. */
  changes: Change[];
  skipped: { rpc: string; reason: string }[];
  /** What is left for a person to do, such as lines for `Build.cs`. An entry may have several lines. */
  advice: string[];
  /** For stderr. */
  warnings: string[];
  files: FilePlan[];
  /** Whole files under `.rpc/docs/`. One that already has this content is left out. */
  documents: { file: string; content: string }[];
}

export function hashOf(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}
