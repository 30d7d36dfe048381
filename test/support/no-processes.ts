// Set-up of the `fast` project. A test that starts a process fails, so that none comes to need dist/, ripgrep or git.
import childProcess from "node:child_process";
import { syncBuiltinESMExports } from "node:module";

for (const name of ["spawn", "spawnSync", "execFile", "execFileSync"] as const) {
  childProcess[name] = () => {
    throw new Error("A fast test must not start a process. vitest.config.ts says which files are fast tests.");
  };
}
syncBuiltinESMExports();
