import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { runCli } from "../../src/cli/run.js";

export type Tree = Record<string, string | Buffer>;

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = path.join(CHECKOUT, "dist/cli/rpckit.js");

/** Every file under a folder, except rpckit's and git's own folders. */
export function readTree(dir: string): Record<string, Buffer> {
  const names = fs.readdirSync(dir, { recursive: true, encoding: "utf8" }).map((name) => name.replaceAll("\\", "/"));
  const isFile = (name: string) => fs.statSync(path.join(dir, name), { throwIfNoEntry: false })?.isFile();
  const files = names.filter((name) => !/^\.(rpc|git)\//.test(name) && isFile(name)).sort();
  return Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(dir, name))]));
}

export const fixture = (name: string) => readTree(path.join(CHECKOUT, "fixtures", name));

type Args = string | string[];
const split = (args: Args) => (Array.isArray(args) ? args : args.split(" ").filter(Boolean));

/** A throw-away project that is removed when the test ends. Later trees overwrite earlier ones. */
export function project(...trees: Tree[]) {
  const dir = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), "rpckit tést ")));
  onTestFinished(() => fs.rmSync(dir, { recursive: true, force: true }));
  const at = (file: string) => path.join(dir, file);
  const self = {
    dir,
    at,
    exists: (file: string) => fs.existsSync(at(file)),
    read: (file: string) => fs.readFileSync(at(file), "utf8"),
    readJson: (file: string) => JSON.parse(self.read(file)),
    remove: (file: string) => fs.rmSync(at(file), { recursive: true }),
    sources: () => readTree(dir),
    write(file: string, content: string | Buffer) {
      fs.mkdirSync(path.dirname(at(file)), { recursive: true });
      fs.writeFileSync(at(file), content);
    },
    edit(file: string, from: string | RegExp, to: string) {
      const before = self.read(file);
      const after = before.replace(from, () => to);
      expect(after, `the edit of ${file} changed nothing`).not.toBe(before);
      self.write(file, after);
    },
    lineOf(file: string, text: string) {
      const lines = self.read(file).split(/\r\n?|\n/);
      const index = lines.findIndex((line) => line.includes(text));
      expect(index, `${text} is not in ${file}`).not.toBe(-1);
      return index + 1;
    },
    /** Runs the command line in this process and checks its exit code. */
    async run(args: Args, status = 0, { cwd = ".", env = {}, isTTY = false } = {}) {
      const output = { stdout: "", stderr: "" };
      const stream = (name: keyof typeof output) => ({
        isTTY,
        write(text: string) {
          output[name] += text;
        },
      });
      const code = await runCli(split(args), { cwd: at(cwd), env, stdout: stream("stdout"), stderr: stream("stderr") });
      expect(code, `rpckit ${args}\n${output.stdout}${output.stderr}`).toBe(status);
      return output;
    },
    json: async (args: Args, status = 0) => JSON.parse((await self.run(args, status)).stdout),
    /** Runs the built command line as a process of its own. */
    spawn(args: Args, status = 0) {
      const result = spawnSync(process.execPath, [CLI, ...split(args)], { cwd: dir, encoding: "utf8" });
      expect(result.status, `rpckit ${args}\n${result.stdout}${result.stderr}`).toBe(status);
      return result;
    },
  };
  for (const tree of trees) for (const [file, content] of Object.entries(tree)) self.write(file, content);
  return self;
}

export type Project = ReturnType<typeof project>;
