import { execFileSync } from "node:child_process";
import type { Project, Tree } from "../support/project.js";

const SETTINGS = ["user.name=t", "user.email=t@example.com", "commit.gpgsign=false", "protocol.file.allow=always"];
export const git = (dir: string, ...args: string[]) =>
  execFileSync("git", [...SETTINGS.flatMap((setting) => ["-c", setting]), ...args], {
    cwd: dir,
    encoding: "utf8",
    stdio: "pipe",
  });

export function commit(p: Project, tree: Tree = {}) {
  writeTree(p, tree);
  if (!p.exists(".git")) git(p.dir, "init", "-q", "-b", "main");
  git(p.dir, "add", "-A");
  git(p.dir, "commit", "-qm", "step");
  return p;
}

export function writeTree(p: Project, tree: Tree) {
  for (const [file, text] of Object.entries(tree)) p.write(file, text);
}
