import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { gameOf, requireOneGame } from "../../src/workspace/games.js";
import { nearestNames, nearNames } from "../../src/workspace/near-names.js";
import { isInside, relativeToRoot, resolveInRoot } from "../../src/workspace/paths.js";
import { commandLineBatches, parseUnreadablePaths } from "../../src/workspace/ripgrep.js";
import { jsonText, shellWord, terminalSafe } from "../../src/workspace/terminal-text.js";
import { project } from "../support/project.js";

test.each([
  ["C:\\Work", "c:\\work\\Source\\A.cpp", "Source/A.cpp", true],
  ["C:\\Work", "C:/Work", ".", true],
  ["C:\\Work", "C:\\Work\\..hidden\\A.cpp", "..hidden/A.cpp", true],
  ["C:\\Work", "C:\\Workshop\\A.cpp", "../Workshop/A.cpp", false],
  ["C:\\Work", "D:\\Work\\A.cpp", "D:/Work/A.cpp", false],
  ["C:\\Work", "\\\\host\\share\\A.cpp", "//host/share/A.cpp", false],
])("on Windows, from %s, %s is %s", (root, file, relative, inside) => {
  expect(relativeToRoot(root, file, path.win32)).toBe(relative);
  expect(isInside(root, file, path.win32)).toBe(inside);
});

test("a confined run refuses every way out of the root", () => {
  const p = project({ "Game/A.cpp": "", "Other/B.cpp": "" });
  fs.symlinkSync(p.at("Other"), p.at("Game/Out"));
  fs.symlinkSync(p.at("Other/New.cpp"), p.at("Game/Dangling.cpp"));
  const boundary = { root: p.at("Game"), confineToRoot: true };
  for (const file of ["../Other/B.cpp", p.at("Other"), "Out/B.cpp", "Out/New/C.cpp", "Dangling.cpp"]) {
    expect(() => resolveInRoot(boundary, file), file).toThrow("outside the root");
  }
  expect(resolveInRoot(boundary, "New/C.cpp")).toBe(p.at("Game/New/C.cpp"));
});

test("many folders are split over command lines that Windows accepts", () => {
  const folders = Array.from({ length: 2000 }, (_, index) => `Plugins/GameFeatures/Feature${index}/Source`);
  const batches = commandLineBatches(folders);
  expect(batches.flat()).toEqual(folders);
  expect(Math.max(...batches.map((batch) => batch.join(" ").length))).toBeLessThan(16_000);
});

test("ripgrep's errors: loops and dangling links are ignored, unreadable paths are kept, the rest is a failure", () => {
  const stderr = [
    "rg: File system loop found: ./A/Up points to an ancestor .",
    "rg: ./B.cpp: IO error for operation on ./B.cpp: No such file or directory (os error 2)",
    "rg: ./Locked: a.cpp: Permission denied (os error 13)",
    "rg: ./Dir: IO error for operation on ./Dir: Access is denied. (os error 5)",
  ].join("\n");
  expect(parseUnreadablePaths(stderr)).toEqual([
    { file: "./Locked: a.cpp", cause: "permission denied" },
    { file: "./Dir", cause: "access is denied" },
  ]);
  expect(() => parseUnreadablePaths("rg: regex parse error")).toThrow("regex parse error");
});

test("a file belongs to the nearest .uproject above it", () => {
  const folders = new Map([
    [".", ["Top.uproject"]],
    ["Games/A", ["A.uproject"]],
  ]);
  const games = ["Games/A/Source/X.cpp", "Plugins/Y.cpp", "../Shared/Z.cpp"].map((file) =>
    gameOf(file, (folder) => folders.get(folder) ?? []),
  );
  expect(games).toEqual(["Games/A/A.uproject", "Top.uproject", null]);
  expect(() => requireOneGame(["A/A.uproject", "B/B.uproject"])).toThrow("several games");
});

test("near names", () => {
  const names = ["DockShip", "DockShips", "RingBell", "GetPlayerStatus"];
  expect(nearNames("dockshp", names)).toEqual(["DockShip", "DockShips"]);
  expect(nearNames("Teleport", names)).toEqual([]);
  expect(nearestNames("Player", names)).toEqual(["GetPlayerStatus"]);
});

test("text from source stays text", () => {
  expect(terminalSafe("a\u001b[2J\nb\u202e")).toBe("a\\u001b[2J\\nb\\u202e");
  expect(jsonText("\u009b")).toBe('"\\u009b"\n');
  expect(["Fly", "My Game", "$(x)'"].map(shellWord)).toEqual(["Fly", '"My Game"', "'$(x)'\\'''"]);
});
