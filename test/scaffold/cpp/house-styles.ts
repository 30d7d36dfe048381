// Miniature projects in house styles that the product has no code for.
import fs from "node:fs";
import path from "node:path";
import { structuredPatch } from "diff";
import { CHECKOUT, type Project, readTree, type Tree } from "../../support/project.js";

const FOLDER = path.join(CHECKOUT, "test/scaffold/cpp/styles");

export const STYLES = fs.readdirSync(FOLDER);

export const style = (name: string): Tree => readTree(path.join(FOLDER, name));

/** The changes to the C++ files, as a diff with a line of context and without line numbers. */
export function cppChanges(before: Tree, p: Project): string {
  const diffs = Object.entries(p.sources()).flatMap(([file, after]) => {
    const { hunks } = structuredPatch(file, file, `${before[file] ?? ""}`, `${after}`, "", "", { context: 1 });
    return file.endsWith(".cs") ? [] : hunks.map(({ lines }) => [`@@ ${file}`, ...lines, ""].join("\n"));
  });
  return diffs.join("");
}
