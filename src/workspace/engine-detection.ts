// Finds out which engine a workspace is built with. The files are read on every scan, so no cache can make it stale.
import fs from "node:fs";
import path from "node:path";
import { decodeSource } from "./encoding.js";
import { compareEngineVersions, type EngineVersion, parseEngineVersion } from "./engine-version.js";
import { attempt, causeOf } from "./errors.js";
import { isAllowed, joinRelative, kindOf, namesIn, relativeToRoot, resolveInRoot } from "./paths.js";
import { isUproject } from "./root.js";
import type { Workspace } from "./workspace.js";
import { isMapValue } from "./yaml-value.js";

/** Looks up a key of a JSON file in any letter case, as the engine does. */
type JsonKeys = (key: string) => unknown;

const BUILD_VERSION = ["engine", "build", "build.version"];
/** How many levels below a scanned folder a game with no hooks is looked for. */
const MAX_GAME_DEPTH = 3;

/** The paths in an absolute folder whose names match. None in a folder that the run may not read. */
function pathsIn(workspace: Workspace, folder: string, matches: (name: string) => boolean): string[] {
  const names = isAllowed(workspace, folder) ? namesIn(folder) : [];
  return names.filter(matches).map((name) => path.join(folder, name));
}

/** What `find` gives for the nearest folder, at or above this one, for which it gives anything. */
function nearest(folder: string, find: (folder: string) => string[]): string[] {
  const found = find(folder);
  return found.length > 0 || path.dirname(folder) === folder ? found : nearest(path.dirname(folder), find);
}

function buildVersionsIn(workspace: Workspace, folder: string): string[] {
  return BUILD_VERSION.reduce(
    (parents, part) => parents.flatMap((parent) => pathsIn(workspace, parent, (name) => name.toLowerCase() === part)),
    [folder],
  );
}

function uprojectsIn(workspace: Workspace, folder: string): string[] {
  return pathsIn(workspace, folder, isUproject).filter((file) => kindOf(file) !== "folder");
}

/** `folder` is relative to the root. */
function uprojectsBelow(workspace: Workspace, folder: string, depth: number): string[] {
  const absolute = path.resolve(workspace.root, folder);
  if (depth === 0 || !isAllowed(workspace, absolute)) return [];
  const entries = attempt(() => fs.readdirSync(absolute, { withFileTypes: true })) ?? [];
  return entries.flatMap((entry) => {
    const child = joinRelative(folder, entry.name);
    if (entry.isFile() || !workspace.scope.includes(child, "folder")) return [];
    const found = uprojectsIn(workspace, path.join(absolute, entry.name));
    return found.length > 0 ? found : uprojectsBelow(workspace, child, depth - 1);
  });
}

/** The projects that the hooks belong to; if there are none, those around or in the scanned folders. */
function uprojectsOf(workspace: Workspace, games: string[]): string[] {
  const { root, scope } = workspace;
  const inFolder = (folder: string): string[] => uprojectsIn(workspace, folder);
  const ofHooks = games.flatMap((game) => inFolder(path.dirname(path.resolve(root, game))));
  if (ofHooks.length > 0) return ofHooks;
  return scope.folders.flatMap((folder) => {
    const around = nearest(path.resolve(root, folder), inFolder);
    return around.length > 0 ? around : uprojectsBelow(workspace, folder, MAX_GAME_DEPTH);
  });
}

function readJsonKeys(workspace: Workspace, file: string): JsonKeys {
  // Reading a pipe or a device would never end.
  if (kindOf(resolveInRoot(workspace, file)) !== "file") throw new Error("it is not a file");
  const { text } = decodeSource(fs.readFileSync(file));
  const json: unknown = text.trim() === "" ? {} : attempt(() => JSON.parse(text));
  if (!isMapValue(json)) throw new Error("it is not a valid JSON object");
  return (key) => Object.entries(json).find(([name]) => name.toLowerCase() === key.toLowerCase())?.[1];
}

function versionOfBuild(keys: JsonKeys): EngineVersion {
  const version = parseEngineVersion(`${keys("MajorVersion")}.${keys("MinorVersion")}`);
  if (version) return version;
  throw new Error("its MajorVersion and MinorVersion are not both whole numbers");
}

function versionOfProject(keys: JsonKeys): EngineVersion | null {
  const association = keys("EngineAssociation");
  return typeof association === "string" ? parseEngineVersion(association) : null;
}

/**
 * The config's version, else that of `Engine/Build/Build.version`, else that of the `.uproject`; null when unknown.
 * `games` are the `.uproject` files that hooks belong to. A file that cannot be used is added to `warnings`.
 */
export function detectEngineVersion(workspace: Workspace, games: string[], warnings: string[]): EngineVersion | null {
  const agreedBy = (files: string[], versionOf: (keys: JsonKeys) => EngineVersion | null): EngineVersion | null => {
    const [first = null, ...others] = [...new Set(files)].sort().map((file) => {
      try {
        return versionOf(readJsonKeys(workspace, file));
      } catch (error) {
        const cause = isAllowed(workspace, file) ? causeOf(error) : "it is a link that leads out of the root";
        const name = relativeToRoot(workspace.root, file);
        warnings.push(
          `The engine's version was not read from ${name}: ${cause}. engine_version in the config sets it.`,
        );
        return null;
      }
    });
    return first && others.every((other) => other && compareEngineVersions(first, other) === 0) ? first : null;
  };
  const builds = (): string[] => nearest(workspace.root, (folder) => buildVersionsIn(workspace, folder));
  return (
    workspace.config.engineVersion ??
    agreedBy(builds(), versionOfBuild) ??
    agreedBy(uprojectsOf(workspace, games), versionOfProject)
  );
}
