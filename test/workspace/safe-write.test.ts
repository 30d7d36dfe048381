import fs from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { splitCommand, writeAtomically, writeUserFile } from "../../src/workspace/safe-write.js";
import { project } from "../support/project.js";

const failing = (code: string) => () => {
  throw Object.assign(new Error(code), { code });
};
afterEach(() => vi.restoreAllMocks());

test("a rename that fails for a moment is tried again, and the mode is kept", () => {
  const p = project({ "A.txt": "old" });
  fs.chmodSync(p.at("A.txt"), 0o750);
  vi.spyOn(fs, "renameSync").mockImplementationOnce(failing("EBUSY")).mockImplementationOnce(failing("EPERM"));
  writeAtomically(p.at("A.txt"), "new");
  expect([p.read("A.txt"), fs.statSync(p.at("A.txt")).mode & 0o777]).toEqual(["new", 0o750]);
});

test("a full disk leaves the file unchanged, and no temporary file", () => {
  const p = project({ "A.txt": "old" });
  vi.spyOn(fs, "writeFileSync").mockImplementationOnce(failing("ENOSPC"));
  expect(() => writeUserFile({ root: p.dir, confineToRoot: false }, "A.txt", "new")).toThrow("the disk is full");
  expect(p.sources()).toEqual({ "A.txt": Buffer.from("old") });
});

test("a read-only file is refused unless the checkout command makes it writable", () => {
  const p = project({ "A; b.txt": "old", "edit.cjs": "require('fs').chmodSync(process.argv[2], 0o644)" });
  fs.chmodSync(p.at("A; b.txt"), 0o444);
  const write = (checkout?: string) =>
    writeUserFile({ root: p.dir, confineToRoot: false }, "A; b.txt", "new", checkout);
  expect(() => write()).toThrow("read-only");
  expect(() => write(`"${process.execPath}" -e 0`)).toThrow("left the file read-only");
  expect(() => write("./no-such-program")).toThrow("could not be started");
  expect(p.read("A; b.txt")).toBe("old");
  write(`"${process.execPath}" edit.cjs`);
  expect(p.read("A; b.txt")).toBe("new");
});

test("a command keeps its backslashes and quoted spaces", () => {
  expect(splitCommand('"C:\\Program Files\\p4.exe" edit -c 12')).toEqual([
    "C:\\Program Files\\p4.exe",
    "edit",
    "-c",
    "12",
  ]);
});
