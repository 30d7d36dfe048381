// One file cannot show that its registration of a name is the only one: another may build that name from pieces.
// A scan of the whole scope can, and what it found holds for as long as the C++ that it rests on is unchanged.
import { createHash } from "node:crypto";
import type { PrivateCache } from "./private-cache.js";

const FILE = "hooks";

export interface HookBasis {
  /** Whatever else decides which hooks a scan finds: its scope and the config's functions. */
  settings: string;
  /** A file that holds none of these registers nothing. */
  words: string[];
  /** Each C++ file that was linked, with its `digestOf`. */
  files: [string, string][];
  /** The names that are registered more than once. */
  repeated: string[];
}

export function digestOf(bytes: Uint8Array): string {
  return createHash("sha1").update(bytes).digest("base64");
}

export function readHookBasis(folder: PrivateCache): HookBasis | null {
  return JSON.parse(folder.read(FILE)?.toString() ?? "null");
}

export function writeHookBasis(folder: PrivateCache, basis: HookBasis): void {
  const content = Buffer.from(JSON.stringify(basis));
  if (!folder.read(FILE)?.equals(content)) folder.write(FILE, [content]);
}
