// One file cannot show that its registration of a name is the only one: another may build that name from pieces.
// A scan of the whole scope can, and its result stays valid while the C++ files that it linked are unchanged.
import type { PrivateCache } from "./private-cache.js";

const FILE = "hooks";

export interface HookRecord {
  /** Everything else that decides which hooks a scan finds: its scope and the config's functions. */
  settings: string;
  /** A file that contains none of these registers nothing. */
  words: string[];
  /** Each C++ file that was linked, with the hash of its bytes. */
  files: [string, string][];
  /** The names that are registered more than once. */
  duplicateNames: string[];
}

export function readHookRecord(folder: PrivateCache): HookRecord | null {
  return JSON.parse(folder.read(FILE)?.toString() ?? "null");
}

export function writeHookRecord(folder: PrivateCache, record: HookRecord): void {
  const content = Buffer.from(JSON.stringify(record));
  if (!folder.read(FILE)?.equals(content)) folder.write(FILE, [content]);
}
