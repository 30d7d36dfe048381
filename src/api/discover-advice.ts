// What each incomplete RPC lacks, and the command that adds it.
import path from "node:path";
import { fileOf } from "../cache/discovery-report.js";
import type { RpcReport } from "../inventory/report.js";
import type { Scan } from "../scan/model.js";
import { gameOf } from "../workspace/games.js";
import { nearNames } from "../workspace/near-names.js";
import { isInside, namesIn, relativeToRoot } from "../workspace/paths.js";
import { findRoot } from "../workspace/root.js";
import { shellWord } from "../workspace/terminal-text.js";
import type { WorkspaceOptions } from "../workspace/workspace.js";

/** Each suggestion compares a name with every hook, so their number is limited. */
const MAX_SUGGESTIONS = 100;

/** Lines of text. `given` is the scope that the user passed; null when it is saved in the config and needs no flags. */
export function adviceOn(rpcs: RpcReport[], scan: Scan, given: WorkspaceOptions | null): string[] {
  const registered = rpcs.filter(({ layers }) => layers.hook.status === "found").map(({ name }) => name);
  const scopeFlagsFor = scopeFlags(scan, given);
  let suggestions = 0;
  return rpcs
    .filter(({ completeness }) => completeness !== "full")
    .flatMap(({ name, layers }) => {
      const missing = (["hook", "endpoint", "library"] as const).filter((layer) => layers[layer].status === "missing");
      const mayBeTypo = missing.includes("hook") && suggestions++ < MAX_SUGGESTIONS;
      const similar = mayBeTypo ? nearNames(name, registered) : [];
      const advice = similar.length > 0 ? [`If the name is misspelt, it may be ${similar.join(" or ")}.`] : [];
      // Scaffolding skips an endpoint that may be defined outside the scanned folders.
      const endpointNote = missing.includes("endpoint") ? layers.endpoint.endpoint_note : undefined;
      if (endpointNote) advice.push(endpointNote);
      if (missing.some((layer) => !(endpointNote && layer === "endpoint"))) {
        const flags = scopeFlagsFor(fileOf(layers.hook) ?? fileOf(layers.endpoint));
        advice.push(["rpckit", "scaffold", name, ...flags, "--write"].map(shellWord).join(" "));
      }
      const place = [layers.hook, layers.endpoint].find(fileOf) ?? layers.library.callsites[0];
      const heading = `${name} lacks its ${missing.join(" and ")} (${place ? `${place.file}:${place.line}` : ""})`;
      return [heading, ...advice.map((line) => `  ${line}`)];
    });
}

/** The flags that give a command, run from the same folder, the scan's scope narrowed to the game of a C++ file. */
function scopeFlags({ workspace, games }: Scan, given: WorkspaceOptions | null): (cppFile: string | null) => string[] {
  const { root, cwd, project } = workspace;
  const absolute = (file: string): string => path.resolve(root, file);
  const flag = (name: string, ...values: (string | null)[]): string[] =>
    values.flatMap((value) => (value === null ? [] : [name, value]));
  const rootFlag = flag("--root", root === findRoot(cwd) ? null : relativeToRoot(cwd, root));
  const isWholeRoot = workspace.target === "." && workspace.config.basePaths.length === 0;
  const givenTarget = given === null || isWholeRoot ? null : workspace.target;

  return (cppFile) => {
    const game = cppFile !== null && games.length > 1 ? gameOf(cppFile, (folder) => namesIn(absolute(folder))) : null;
    const gameFolder = path.posix.dirname(game ?? ".");
    const others = game === null ? [] : games.map(path.posix.dirname).filter((folder) => folder !== gameFolder);
    // Excluding the other games keeps C# that lies outside every game's folder. An enclosing game cannot be excluded.
    const enclosing = others.filter((folder) => isInside(absolute(folder), absolute(gameFolder)));
    const target = enclosing.length > 0 ? gameFolder : givenTarget;
    const excluded = others.filter((folder) => !enclosing.includes(folder)).map((folder) => `${folder}/*`);
    return [
      ...rootFlag,
      ...flag("--project", project),
      ...flag("--target", target === null ? null : relativeToRoot(cwd, absolute(target))),
      ...flag("--path", ...(given?.paths ?? []).map((folder) => folder.split(path.sep).join("/"))),
      ...flag("--exclude", ...(given?.excludes ?? []), ...excluded),
      ...(given?.includeEngine ? ["--include-engine"] : []),
    ];
  };
}
