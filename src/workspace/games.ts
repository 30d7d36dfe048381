import path from "node:path";
import { RpckitError } from "./errors.js";
import { folderAbove, joinRelative } from "./paths.js";
import { isUproject } from "./root.js";
import { shellWord } from "./terminal-text.js";

/** Lists a root-relative folder. */
export type ListFolder = (folder: string) => string[];

/** The `.uproject` in the nearest folder above a file, up to the root. Both paths are root-relative. */
export function gameOf(file: string, list: ListFolder): string | null {
  return projectFileAbove(file, isUproject, list);
}

export function projectFileAbove(file: string, matches: (name: string) => boolean, list: ListFolder): string | null {
  const folder = folderAbove(file);
  if (folder === null) return null;
  const name = list(folder).find(matches);
  return name === undefined ? projectFileAbove(folder, matches, list) : joinRelative(folder, name);
}

function narrowingAdvice(games: string[]): string {
  const folder = games.map((game) => path.posix.dirname(game)).find((candidate) => candidate !== ".") ?? ".";
  return `Narrow the scope to one game: pass its folder as the target or as --root (such as ${shellWord(folder)}), or --exclude the others.`;
}

export function severalGamesNote(games: string[]): string {
  return `Hooks belong to ${games.length} different games: ${games.join(", ")}. ${narrowingAdvice(games)}`;
}

/** For commands whose answer would be wrong if two games' RPCs were taken as one set. */
export function requireOneGame(games: string[]): void {
  if (games.length <= 1) return;
  throw new RpckitError("The scope contains several games", {
    details: { Games: games.join(", ") },
    issue: "Hooks under different .uproject files belong to different games, which do not share their RPCs.",
    remediation: [
      narrowingAdvice(games),
      "To keep that scope, run: rpckit discover <folder> --path <its C# folder> --project <name> --save",
    ],
  });
}
