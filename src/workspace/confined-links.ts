import fs from "node:fs";
import path from "node:path";
import { compareText } from "./collections.js";
import { attempt } from "./errors.js";
import { joinRelative, kindOf, leavesRoot, realPath, relativeToRoot } from "./paths.js";
import type { Scope } from "./scope.js";
import type { TreeProblem } from "./source-tree.js";

/**
 * The links in scope, split into those that stay inside the root and those that leave it. ripgrep can only follow
 * every link or none, so a confined search follows none and is given those that stay inside as explicit paths.
 */
export function classifyLinks(root: string, scope: Scope): { inside: string[]; problems: TreeProblem[] } {
  const inside: string[] = [];
  const problems: TreeProblem[] = [];
  const visited = new Set<string>();
  const links: string[] = [];
  const walk = (folder: string, real: string): void => {
    if (visited.has(real)) return;
    visited.add(real);
    // The search reports a folder that cannot be listed.
    const entries = attempt(() => fs.readdirSync(real, { withFileTypes: true })) ?? [];
    for (const entry of entries.sort((a, b) => compareText(a.name, b.name))) {
      if (entry.isFile()) continue;
      const child = joinRelative(folder, entry.name);
      if (entry.isSymbolicLink()) links.push(child);
      else if (entry.isDirectory() && scope.includes(child, "folder")) walk(child, path.join(real, entry.name));
    }
  };
  for (const folder of scope.startingPoints()) walk(folder, realPath(path.resolve(root, folder)));
  for (const link of links) {
    const real = realPath(path.resolve(root, link));
    const kind = kindOf(real);
    if (kind === null || !scope.includes(link, kind) || visited.has(real)) continue;
    if (leavesRoot(relativeToRoot(root, real))) {
      problems.push({ kind: "outside-root", file: link, cause: "it is a link that leads out of the root" });
      continue;
    }
    inside.push(link);
    if (kind === "folder") walk(link, real);
  }
  return { inside, problems };
}
