import fs from "node:fs";
import { hashOf, type Plan } from "../../../src/scaffold/plan.js";
import { decodeSource } from "../../../src/workspace/encoding.js";
import type { Project } from "../../support/project.js";

export const SOURCES = { "Source/A.cpp": "one\nHERE\n", "Source/A.h": "two\nHERE\n" };

/** A plan that puts each text before the word HERE in its file, or makes the file. */
export function planFor(p: Project, texts: Record<string, string>, documents: Record<string, string> = {}): Plan {
  const files = Object.entries(texts).map(([file, text]) => {
    const bytes = p.exists(file) ? fs.readFileSync(p.at(file)) : null;
    const offset = bytes ? decodeSource(bytes).text.indexOf("HERE") : 0;
    return { file, hash: bytes && hashOf(bytes), insertions: [{ offset, text }] };
  });
  return {
    ...{ schema_version: 1, root: p.dir, project: null, confineToRoot: false },
    ...{ changes: [], skipped: [], advice: [], warnings: [] },
    files,
    documents: Object.entries(documents).map(([file, content]) => ({ file, content })),
  };
}

/** Two changed files, a new one in new folders, and a document. */
export function widePlan(p: Project): Plan {
  const texts = { "Source/A.cpp": "body\n", "Source/A.h": "declaration\n", "Build/Scripts/New.cs": "library\n" };
  return planFor(p, texts, { ".rpc/docs/New.json": "{}\n" });
}

/** Every file's mode and bytes and every folder, except the journal. */
export function snapshot(p: Project): Record<string, string> {
  const names = fs.readdirSync(p.dir, { recursive: true, encoding: "utf8" }).sort();
  return Object.fromEntries(
    names
      .filter((name) => !/^\.rpc(?:$|[\\/]journal)/.test(name))
      .map((name) => {
        const stats = fs.statSync(p.at(name));
        return [name, stats.isFile() ? `${stats.mode.toString(8)} ${fs.readFileSync(p.at(name), "latin1")}` : "folder"];
      }),
  );
}
