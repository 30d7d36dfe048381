import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { readTree } from "../../support/project.js";
import {
  compileCSharp,
  type Engine,
  engineFlags,
  engineLibraries,
  gauntletDriver,
  runTool,
  STAND_IN,
} from "./compilers.js";
import { generatedHeader } from "./header-tool.js";

/** The engine that each fixture is written for. */
export const ENGINES = {
  arena: "5.3 fork",
  beacon: "5.3",
  forge: "5.4",
  harbor: "5.8",
  meadow: "5.4",
  orchard: "5.4",
} satisfies Record<string, Engine>;
export type FixtureName = keyof typeof ENGINES;

// The engine's builds treat these as errors, and allow unused variables.
const WARNINGS = ["-Wall", "-Wshadow", "-Werror", "-Wno-unused", "-Wno-unknown-pragmas"];

export interface BuildOptions {
  /** The project's folder: the fixture itself, or a copy that was changed. */
  root: string;
  /** Whose start-up code and game classes to take from `stand-in/games/`, if the fixture lacks them. */
  fixture?: FixtureName;
  /** By default the fixture's. */
  engine?: Engine;
  /** For the game's process. `HARBOR_SECRET` is Harbor's `SecuritySecret`. */
  env?: Record<string, string>;
}

export interface WrapperCall {
  /** The HTTP status, or 0 if nothing was sent. */
  status: number;
  reply: string | null;
  /** From Gauntlet's check of the arguments. */
  warnings: string[];
  /** Null for an `HttpResponseMessage`. */
  returned: unknown;
  thrown: string | null;
}

const engineOf = ({ engine, fixture }: BuildOptions): Engine => engine ?? (fixture ? ENGINES[fixture] : "5.4");

function filesOf({ root, fixture }: BuildOptions, pattern: RegExp): string[] {
  return [root, ...(fixture ? [path.join(STAND_IN, "games", fixture)] : [])]
    .filter((folder) => fs.existsSync(folder))
    .flatMap((folder) => Object.keys(readTree(folder)).map((file) => path.join(folder, file)))
    .filter((file) => pattern.test(file));
}

/** Compiles each source by itself, so that it must include what it uses. Returns the object files. */
export function compileCpp(options: BuildOptions, out: string, { shipping = false } = {}): Promise<string[]> {
  const headers = filesOf(options, /\.h$/);
  for (const header of headers) {
    const generated = generatedHeader(header, fs.readFileSync(header, "utf8"));
    if (generated) fs.writeFileSync(path.join(out, generated.name), generated.text);
  }
  const modules = fs.readdirSync(path.join(options.root, "Source")).filter((name) => !name.includes("."));
  const flags = [
    ...engineFlags(engineOf(options)),
    ...WARNINGS,
    `-DWITH_RPC_REGISTRY=${Number(!shipping)}`,
    `-DUE_BUILD_SHIPPING=${Number(shipping)}`,
    ...modules.map((module) => `-D${module.toUpperCase()}_API=`),
    ...[...new Set([out, path.join(STAND_IN, "runtime"), ...headers.map(path.dirname)])].map((dir) => `-I${dir}`),
    ...filesOf(options, /Precompiled\.h$/).flatMap((header) => ["-include", header]),
  ];
  const sources = filesOf(options, /\.cpp$/).filter((file) => !shipping || file.startsWith(options.root));
  return Promise.all(
    sources.map(async (source, index) => {
      const object = path.join(out, `${index}.o`);
      await runTool("g++", [...flags, ...(shipping ? ["-fsyntax-only"] : ["-c", "-o", object]), source]);
      return object;
    }),
  );
}

/** A process that answers in lines and ends when its stdin closes, so that it cannot outlive the tests. */
function converse(program: string, args: string[], env?: Record<string, string>) {
  const child = spawn(program, args, { env: { ...process.env, ...env } });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const closed = new Promise((resolve) => child.on("close", resolve));
  let log = "";
  child.stderr.on("data", (chunk) => {
    log += chunk;
  });
  child.stdin.on("error", () => {});
  return {
    log: () => log,
    say: (line: string) => child.stdin.write(`${line}\n`),
    async hear(): Promise<string> {
      const { done, value } = await lines.next();
      if (!done) return value;
      throw new Error(`${program} ended with ${await closed}: ${log}`);
    },
    async end() {
      child.stdin.end();
      await closed;
    },
  };
}

/** Compiles a project against the stand-in engine and serves it on a free loopback port. Call `stop` when done. */
export async function startGame(options: BuildOptions) {
  const out = fs.mkdtempSync(path.join(os.tmpdir(), "rpckit-game-"));
  const processes: ReturnType<typeof converse>[] = [];
  const stop = async () => {
    await Promise.all(processes.map((each) => each.end()));
    fs.rmSync(out, { recursive: true, force: true });
  };
  try {
    const libraries = await engineLibraries(engineOf(options));
    await runTool("g++", [...(await compileCpp(options, out)), ...libraries, "-o", path.join(out, "game")]);
    const server = converse(path.join(out, "game"), [], options.env);
    processes.push(server);
    const port = Number(await server.hear());
    const url = `http://127.0.0.1:${port}`;
    return {
      port,
      url,
      stop,
      /** What the game wrote to stderr, such as a failed assertion. */
      log: server.log,
      /** The values that game code gave to `Probe::See` since the last time. */
      seen: async () => (await (await fetch(`${url}/stand-in/seen`)).json()) as Record<string, unknown>,
      /** Compiles the project's C#. The result calls a wrapper by its name, with arguments by their keys. */
      async wrappers() {
        const driver = await gauntletDriver();
        const library = path.join(out, "Project.dll");
        await compileCSharp(library, filesOf(options, /(?<!\.Build|\.Target)\.cs$/), [driver]);
        const caller = converse("mono", [driver, library, url], { LC_ALL: "C.UTF-8" });
        processes.push(caller);
        return async (method: string, args: object = {}): Promise<WrapperCall> => {
          caller.say(JSON.stringify({ method, args }));
          return JSON.parse(await caller.hear());
        };
      },
    };
  } catch (error) {
    await stop();
    throw error;
  }
}

export type Game = Awaited<ReturnType<typeof startGame>>;
