// Checks, without linking the whole scope again, that a name has no second registration.
// One file cannot show that its registration of a name is the only one: another may build that name from pieces.
// A scan of the whole scope can, and its result stays valid while the C++ files that it linked are unchanged.
import { hashOf, PrivateCache } from "../cache/private-cache.js";
import { anchorWords } from "../inventory/models/rpc-functions.js";
import { languageOf } from "../workspace/scope.js";
import type { SourceTree } from "../workspace/source-tree.js";
import type { Workspace } from "../workspace/workspace.js";
import { FileReader } from "./file-reader.js";
import type { Scan } from "./model.js";
import { queryFor } from "./name-search.js";
import { linkOptionsOf } from "./scan.js";

const FILE = "hooks";

interface HookRecord {
  /** Everything else that decides which hooks a scan finds: its scope and the config's functions. */
  settings: string;
  /** A file that contains none of these registers nothing. */
  words: string[];
  /** Each C++ file that was linked, with the hash of its bytes. */
  files: [string, string][];
  /** The names that are registered more than once. */
  duplicateNames: string[];
}

const isCpp = (file: string): boolean => languageOf(file) === "cpp";

function settingsOf({ scope, config }: Workspace): string {
  return JSON.stringify([scope.folders, scope.excludePatterns, [...config.registerFunctions]]);
}

/** Without a record a lookup is only slower, and the scan has already warned of a cache that cannot be used. */
function quietCache(workspace: Workspace): PrivateCache {
  return new PrivateCache(workspace, []);
}

/** Records the inputs that decided the hooks of a whole-scope scan, unless a gap could hide a hook. */
export function recordHooks({ workspace, inventory, files, searched, source }: Scan): void {
  const isComplete = inventory.gaps.every(({ kind }) => kind === "sent-name" || kind === "route-path");
  if (!workspace.useCache || !isComplete) return;
  const helpers = searched
    .filter(({ kind, language }) => kind === "uses" && language === "cpp")
    .map(({ name }) => name);
  const record: HookRecord = {
    settings: settingsOf(workspace),
    words: [...anchorWords(linkOptionsOf(workspace), "cpp"), ...helpers],
    files: [...files.keys()].filter(isCpp).map((file) => [file, hashOf([source(file)?.bytes ?? ""])]),
    duplicateNames: inventory.rpcs.filter(({ hooks }) => hooks.length > 1).map(({ name }) => name),
  };
  const folder = quietCache(workspace);
  const content = Buffer.from(JSON.stringify(record));
  if (!folder.read(FILE)?.equals(content)) folder.write(FILE, [content]);
}

/** True only if a recorded scan found at most one hook of this name, and a scan of the source as it is would too. */
export async function hasUniqueHook(name: string, workspace: Workspace, tree: SourceTree): Promise<boolean> {
  const record: HookRecord | null = JSON.parse(quietCache(workspace).read(FILE)?.toString() ?? "null");
  if (record?.settings !== settingsOf(workspace) || record.duplicateNames.includes(name)) return false;
  const reader = new FileReader(tree);
  const isUnchanged = ([file, hash]: [string, string]): boolean => {
    const source = reader.source(file);
    return source !== null && tree.resolve(file) === file && hashOf([source.bytes]) === hash;
  };
  if (!record.files.every(isUnchanged)) return false;
  const linked = new Set(record.files.map(([file]) => file));
  const { files, problems } = await tree.search({ ...queryFor(record.words, []), language: "cpp" });
  return problems.length === 0 && files.every((file) => !isCpp(file) || linked.has(file));
}
