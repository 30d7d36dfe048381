import path from "node:path";
import { kindOf, resolveInRoot } from "../workspace/paths.js";
import { resolveRoot, type WorkspaceOptions } from "../workspace/workspace.js";

/**
 * Makes the root and the scope's folders absolute, and refuses a folder outside the root. A server does this once, so
 * that no file written later can move its root.
 */
export function confineScope<Options extends WorkspaceOptions>(options: Options): Options & { root: string } {
  const root = resolveRoot(options);
  const inRoot = (given: string): string => {
    const fromCwd = path.resolve(options.cwd ?? ".", given);
    return resolveInRoot({ root, confineToRoot: true }, kindOf(fromCwd) === null ? given : fromCwd);
  };
  const target = options.target === undefined ? undefined : inRoot(options.target);
  return { ...options, root, target, paths: options.paths?.map(inRoot) };
}
