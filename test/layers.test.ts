import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { CHECKOUT, project } from "./support/project.js";

/** From the bottom up. The folders of one row may not import each other. */
const LAYERS = [
  ["workspace"],
  ["analyzers"],
  ...["symbols", "values", "evaluator", "models", "handler", "linking"].map((name) => [`inventory/${name}`]),
  ["inventory"],
  ["cache"],
  ["scan"],
  ["operations"],
  ["document", "gate", "query", "live"],
  ["scaffold"],
  ["api"],
  ["mcp"],
  ["cli"],
];
const FOLDERS = LAYERS.flat();
const rankOf = (folder: string) => LAYERS.findIndex((row) => row.includes(folder));

function isAllowed(from: string, to: string): boolean {
  const isBelowApi = rankOf(to) < rankOf("api");
  return from === to || (rankOf(to) < rankOf(from) && !(isBelowApi && rankOf(from) > rankOf("api")));
}

test("every folder under src/ has a layer", () => {
  const foldersIn = (parent: string) =>
    fs
      .readdirSync(path.join(CHECKOUT, "src", parent), { withFileTypes: true })
      .flatMap((entry) => (entry.isDirectory() ? path.posix.join(parent, entry.name) : []));
  expect([...foldersIn(""), ...foldersIn("inventory")].sort()).toEqual(FOLDERS.toSorted());
});

test("the linter rejects exactly the imports that point the wrong way", () => {
  const pairs = FOLDERS.flatMap((from) =>
    FOLDERS.map((to, index) => ({ from, to, file: `src/${from}/to${index}.ts` })),
  );
  const sources = pairs.map(({ from, to, file }) => [
    file,
    `import "./${path.posix.relative(from, `${to}/link.js`)}";\n`.replace("./../", "../"),
  ]);
  const configs = ["biome.json", "biome-layers.jsonc"].map((file) => [
    file,
    fs.readFileSync(path.join(CHECKOUT, file)),
  ]);
  const { dir } = project(Object.fromEntries([...sources, ...configs]));
  const biome = path.join(CHECKOUT, "node_modules/@biomejs/biome/bin/biome");
  const { stdout } = spawnSync(
    process.execPath,
    [biome, "lint", "--vcs-enabled=false", "--reporter=github", "--max-diagnostics=none"],
    {
      cwd: dir,
      encoding: "utf8",
    },
  );
  const rejected = new Set(stdout.replaceAll("\\", "/").match(/(?<=noRestrictedImports,file=.*)src\/[\w/]+\.ts/g));
  const wrong = pairs.filter(({ from, to, file }) => rejected.has(file) === isAllowed(from, to));
  expect(wrong.map(({ from, to }) => `${from} -> ${to}`)).toEqual([]);
});
