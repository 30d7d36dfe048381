import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { API_EXAMPLES } from "../support/api-examples.js";
import { CHECKOUT, fixture, type Project, project } from "../support/project.js";

// npm passes its own settings to scripts, and they would point a nested npm back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(?:registry|cache))/.test(name)),
);
const run = (cwd: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

/** A repository of the checkout's files as they are now, with nothing built or installed. */
function repository() {
  const files = run(CHECKOUT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  const present = files.filter((file) => file && fs.existsSync(path.join(CHECKOUT, file)));
  const p = project(Object.fromEntries(present.map((file) => [file, fs.readFileSync(path.join(CHECKOUT, file))])));
  run(p.dir, "git", "init", "--quiet");
  run(p.dir, "git", "add", "--all");
  run(p.dir, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "--quiet", "-m", "test");
  return p;
}

function expectWorking(home: Project, bin: string, installed: string) {
  const game = project(fixture("arena"));
  expect(JSON.parse(run(game.dir, home.at(`${bin}/rpckit`), "discover", "--json")).rpcs).toHaveLength(5);
  expect(run(game.dir, home.at(`${bin}/rpc-discover`))).toContain("5 RPCs");
  expect(JSON.parse(run(game.dir, home.at(`${bin}/rpc-document`), "LoginUser")).path).toBe("/loginuser");

  const launcher = [home.at(`${installed}/plugin/start-rpckit.mjs`), "mcp"];
  const input = `${JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/list" })}\n`;
  const listed = execFileSync(process.execPath, launcher, { cwd: game.dir, env: { PATH: home.at(bin) }, input });
  expect(JSON.parse(listed.toString()).result.tools).toHaveLength(7);

  // A scan survives a worker that cannot start, so only asking one directly shows that it can.
  home.write(
    "worker-check.mjs",
    `import { ParserPool } from "${pathToFileURL(home.at(`${installed}/dist/analyzers/pool.js`))}";
    import { unpackFacts } from "${pathToFileURL(home.at(`${installed}/dist/analyzers/packed-facts.js`))}";
    const pool = new ParserPool();
    const [thread] = pool.prepare(Infinity, 2);
    const outcomes = await thread.parse([
      { text: "void InCpp() {}", language: "cpp", macros: [] },
      { text: "class A { void InCSharp() {} }", language: "csharp", macros: [] },
    ]);
    console.log(outcomes.map(({ packed }) => unpackFacts(packed).functions[0].name).join());
    await pool.close();`,
  );
  expect(run(home.dir, process.execPath, "worker-check.mjs")).toBe("InCpp,InCSharp\n");
}

/** With the libraries' types checked too, in a project that has not asked for Node's. */
function expectTyped(home: Project) {
  const files = API_EXAMPLES.map(({ code }, index) => {
    home.write(`example${index}.mts`, code);
    return `example${index}.mts`;
  });
  const compilerOptions = { strict: true, module: "nodenext", target: "es2022", types: [], skipLibCheck: false };
  home.write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["*.mts"] }));
  const compile = () => run(home.dir, process.execPath, path.join(CHECKOUT, "node_modules/typescript/bin/tsc"));
  compile();
  for (const [index, file] of files.entries()) {
    const program = home.at(file.replace(".mts", ".mjs"));
    expect(run(project(fixture("arena")).dir, process.execPath, program)).toBe(API_EXAMPLES[index]?.output);
  }

  home.write(
    "wrong.mts",
    `import { type DiscoveryReport, documentRpc, scanForRpcs } from "rpckit";
    const report: DiscoveryReport = await scanForRpcs({ root: 3 });
    await documentRpc({ root: "." });
    report.rpcs[0].layers.nothing;`,
  );
  const errors = /^wrong\.mts\(2,.*^wrong\.mts\(3,.*^wrong\.mts\(4,/ms;
  expect(compile).toThrow(expect.objectContaining({ stdout: expect.stringMatching(errors) }));
}

test("installed in a project from a git URL", () => {
  const home = project({ "package.json": "{}" });
  // npm does not decode a file URL, so the repository needs a plain path.
  const clone = fs.mkdtempSync(path.join(path.dirname(home.dir), "rpckit-"));
  try {
    run(home.dir, "git", "clone", "--quiet", "--bare", repository().dir, clone);
    run(home.dir, "npm", "install", "--no-audit", "--prefer-offline", `git+${pathToFileURL(clone)}`);
  } finally {
    fs.rmSync(clone, { recursive: true });
  }
  expectWorking(home, "node_modules/.bin", "node_modules/rpckit");
  expectTyped(home);
});

test("a fresh clone starts and stays clean, and its tarball installs globally", () => {
  const clone = repository();
  run(clone.dir, "npm", "ci", "--no-audit", "--prefer-offline");
  expect(run(clone.dir, "npm", "start")).toContain("5 RPCs");
  expect(run(clone.dir, "git", "status", "--porcelain")).toBe("");
  const tarball = run(clone.dir, "npm", "pack", "--silent").trim().split("\n").at(-1) ?? "";
  const home = project();
  run(home.dir, "npm", "install", "--global", "--prefix", home.dir, "--prefer-offline", clone.at(tarball));
  clone.remove("dist");
  clone.remove("node_modules");
  expectWorking(home, "bin", "lib/node_modules/rpckit");
});
