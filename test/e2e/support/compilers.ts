import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import pLimit from "p-limit";
import { CHECKOUT, readTree } from "../../support/project.js";

export const STAND_IN = path.join(CHECKOUT, "test/e2e/stand-in");
const NEWTONSOFT = "/usr/lib/cli/Newtonsoft.Json-5.0/Newtonsoft.Json.dll";
// As Debian builds the library; its classes have other sizes without them.
const HTTPLIB_FEATURES = ["OPENSSL", "ZLIB", "BROTLI"].map((feature) => `-DCPPHTTPLIB_${feature}_SUPPORT`);
const limit = pLimit(os.availableParallelism());

/** The engine versions that the stand-in tells apart. The fork is 5.3 with 5.8's `GetJsonObjectFromRequestBody`. */
export type Engine = "5.3" | "5.3 fork" | "5.4" | "5.8";

/** Runs a program and returns its stdout. A failure includes all of its output. */
export function runTool(program: string, args: string[]): Promise<string> {
  return limit(
    () =>
      new Promise((resolve, reject) => {
        execFile(program, args, { maxBuffer: 1 << 26 }, (error, stdout, stderr) =>
          error ? reject(new Error(`${program} failed:\n${stdout + stderr || error.message}`)) : resolve(stdout),
        );
      }),
  );
}

export function engineFlags(engine: Engine): string[] {
  return [
    ...["-std=c++17", "-fno-exceptions", "-fno-rtti", "-isystem", path.join(STAND_IN, "engine")],
    `-DENGINE_MINOR_VERSION=${engine.charAt(2)}`,
    `-DSTAND_IN_FORK_WITH_BODY_READER=${Number(engine.endsWith("fork"))}`,
  ];
}

/** Builds into a folder that is kept for as long as its inputs, files or folders of the stand-in, stay the same. */
async function cached(name: string, inputs: string[], build: (folder: string) => Promise<unknown>): Promise<string> {
  const hash = createHash("sha256").update(fs.readFileSync(new URL(import.meta.url)));
  for (const [file, bytes] of Object.entries(readTree(STAND_IN))) {
    if (inputs.some((input) => file.startsWith(input))) hash.update(file).update(bytes);
  }
  const folder = path.join(CHECKOUT, "node_modules/.cache/stand-in", `${name}-${hash.digest("hex").slice(0, 16)}`);
  if (fs.existsSync(folder)) return folder;
  fs.mkdirSync(path.dirname(folder), { recursive: true });
  const draft = fs.mkdtempSync(`${folder}-draft-`);
  try {
    await build(draft);
    // Another test file may have built the same in the meantime.
    if (!fs.existsSync(folder)) fs.renameSync(draft, folder);
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

/** The linker's arguments for the stand-in engine. Without its server, the caller supplies `main`. */
export async function engineLibraries(engine: Engine, { server = true } = {}): Promise<string[]> {
  const leftOut = server ? ["Wire.cpp"] : ["Wire.cpp", "Server.cpp"];
  const runtime = path.join(STAND_IN, "runtime");
  const folders = await Promise.all([
    cached("wire", ["runtime/Wire."], async (folder) => {
      const flags = ["-std=c++17", ...HTTPLIB_FEATURES];
      await runTool("g++", [...flags, "-c", path.join(runtime, "Wire.cpp"), "-o", path.join(folder, "all.o")]);
    }),
    cached(`${server ? "engine" : "serverless"}-${engine}`, ["engine/", "runtime/"], (folder) => {
      const sources = fs.readdirSync(runtime).filter((file) => file.endsWith(".cpp") && !leftOut.includes(file));
      const unity = path.join(folder, "all.cpp");
      fs.writeFileSync(unity, sources.map((file) => `#include "${file}"\n`).join(""));
      return runTool("g++", [...engineFlags(engine), "-I", runtime, "-c", unity, "-o", path.join(folder, "all.o")]);
    }),
  ]);
  return [...folders.map((folder) => path.join(folder, "all.o")), "-lcpp-httplib", "-pthread"];
}

export function compileCSharp(output: string, sources: string[], references: string[] = []): Promise<string> {
  const target = output.endsWith(".dll") ? "library" : "exe";
  const flags = [...references, NEWTONSOFT, "System.Net.Http"].map((reference) => `-r:${reference}`);
  return runTool("mcs", ["-codepage:utf8", `-target:${target}`, `-out:${output}`, ...flags, ...sources]);
}

/** The program that holds the stand-in for Gauntlet and calls wrappers. */
export async function gauntletDriver(): Promise<string> {
  const sources = ["Gauntlet.cs", "Driver.cs"].map((file) => path.join(STAND_IN, "gauntlet", file));
  const folder = await cached("gauntlet", ["gauntlet/"], (draft) => {
    fs.copyFileSync(NEWTONSOFT, path.join(draft, path.basename(NEWTONSOFT)));
    return compileCSharp(path.join(draft, "Driver.exe"), sources);
  });
  return path.join(folder, "Driver.exe");
}
