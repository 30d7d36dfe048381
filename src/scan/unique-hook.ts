// Checks, without linking the whole scope again, that a name has no second registration.
import { readHookRecord, writeHookRecord } from "../cache/hook-record.js";
import { hashOf, PrivateCache } from "../cache/private-cache.js";
import { anchorWords } from "../inventory/models/rpc-functions.js";
import { languageOf } from "../workspace/scope.js";
import type { SourceTree } from "../workspace/source-tree.js";
import type { Workspace } from "../workspace/workspace.js";
import { FileReader } from "./file-reader.js";
import type { Scan } from "./model.js";
import { queryFor } from "./name-search.js";
import { linkOptionsOf } from "./scan.js";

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
  writeHookRecord(quietCache(workspace), {
    settings: settingsOf(workspace),
    words: [...anchorWords(linkOptionsOf(workspace), "cpp"), ...helpers],
    files: [...files.keys()].filter(isCpp).map((file) => [file, hashOf([source(file)?.bytes ?? ""])]),
    duplicateNames: inventory.rpcs.filter(({ hooks }) => hooks.length > 1).map(({ name }) => name),
  });
}

/** True only if a recorded scan found at most one hook of this name, and a scan of the source as it is would too. */
export async function hasUniqueHook(name: string, workspace: Workspace, tree: SourceTree): Promise<boolean> {
  const record = readHookRecord(quietCache(workspace));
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
