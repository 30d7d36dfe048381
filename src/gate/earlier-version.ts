// What `--against` names: a snapshot, a folder or a git revision.
import path from "node:path";
import type { Scan, ScanControls } from "../scan/model.js";
import { scan } from "../scan/scan.js";
import { DiskTree } from "../workspace/disk-tree.js";
import { RpckitError } from "../workspace/errors.js";
import { requireOneGame } from "../workspace/games.js";
import { isInside, kindOf, realPath, relativeToRoot, resolveInRoot } from "../workspace/paths.js";
import { Scope } from "../workspace/scope.js";
import type { SourceTree } from "../workspace/source-tree.js";
import type { Workspace } from "../workspace/workspace.js";
import { RevisionListing } from "./git/listing.js";
import { findRevision, nothingToCompare, type Revision, SPELLING_ADVICE, unknownRevision } from "./git/revision.js";
import { RevisionTree } from "./git/revision-tree.js";
import { RuleRunner } from "./rule-runner.js";
import { blockingGaps, requireNoGaps } from "./scan-validation.js";
import { READING, type Snapshot, scopeOf, snapshotOf } from "./snapshot.js";

interface AgainstOptions extends ScanControls {
  against: string;
  allowEmpty?: boolean;
  onWarning?: (message: string) => void;
}

interface EarlierVersion {
  /** The workspace to check: the given one, minus the `--against` folder if that is inside it. */
  workspace: Workspace;
  /** `current` is the scan of that workspace. */
  load(current: Scan): Promise<Snapshot>;
}

/** Uses the current config and scope, so that the two versions are comparable. */
async function scanTree(workspace: Workspace, tree: SourceTree, options: AgainstOptions): Promise<Snapshot> {
  const { against, session, onProgress, onWarning } = options;
  const result = await scan(workspace, { callers: true, replies: true, tree, session, onProgress });
  requireOneGame(result.games);
  // Source that exceeds a limit or does not parse is only a warning: the change being checked may be its fix.
  const gaps = blockingGaps(result);
  const unreadable = gaps.filter(({ kind }) => kind !== "limit" && kind !== "lost-call");
  requireNoGaps(unreadable, { Against: against });
  for (const { message } of gaps) onWarning?.(`Part of ${against} is not compared: ${message}`);
  return snapshotOf(workspace, await RuleRunner.create(result));
}

async function scanRevision(workspace: Workspace, revision: Revision, options: AgainstOptions): Promise<Snapshot> {
  const { files, warnings } = new RevisionListing(workspace, revision);
  const snapshot = await scanTree(workspace, new RevisionTree(workspace, files), options);
  if (snapshot.hooks.length === 0) warnings.push(`${options.against} registers no RPC in this scope, so all are new.`);
  for (const warning of warnings) options.onWarning?.(warning);
  return snapshot;
}

function excludeFolder(workspace: Workspace, folder: string): Workspace {
  const { root, scope } = workspace;
  if (folder === root || !isInside(root, folder)) return workspace;
  const pattern = `/${relativeToRoot(root, folder).replace(/[[\]]/g, "\\$&")}/`;
  return { ...workspace, scope: new Scope(scope.folders, [...scope.excludes, pattern], scope.includeEngine) };
}

function fromFolder(given: Workspace, folder: string, options: AgainstOptions): EarlierVersion {
  if (folder === given.root) options.onWarning?.(`${options.against} is the root itself, so nothing can be new.`);
  const workspace = excludeFolder(given, folder);
  async function load(): Promise<Snapshot> {
    const tree = new DiskTree({ root: folder, confineToRoot: workspace.confineToRoot }, workspace.scope);
    const snapshot = await scanTree(workspace, tree, options);
    if (snapshot.hooks.length > 0 || options.allowEmpty) return snapshot;
    throw new RpckitError("No RPC was found to compare with", {
      details: { Against: options.against, Searched: workspace.scope.folders.join(", ") },
      issue: "The folder registers no RPC in this scope, so no breaking change could be found.",
      remediation: ["Name the root folder of the other copy.", "If it has no RPCs, pass --allow-empty."],
    });
  }
  return { workspace, load };
}

async function fromSnapshot(workspace: Workspace, file: string, options: AgainstOptions): Promise<EarlierVersion> {
  const snapshot = (await import("./snapshot-reader.js")).readSnapshot(workspace, file);
  if (snapshot.reading < READING)
    options.onWarning?.(
      `${options.against} is from an earlier rpckit, which read less. An undeclared parameter that became required, ` +
        "and a number that became an integer, are not reported. Write the snapshot again to compare them.",
    );
  if (JSON.stringify(snapshot.scope) === JSON.stringify(scopeOf(workspace)))
    return { workspace, load: async () => snapshot };
  options.onWarning?.(
    `${options.against} was written for another scope or project. Only hooks in this scope are compared.`,
  );
  async function load({ files }: Scan): Promise<Snapshot> {
    const hooks = snapshot.hooks.filter(({ file }) => files.has(file) || workspace.scope.includes(file));
    return { ...snapshot, hooks };
  }
  return { workspace, load };
}

/** Fails before any scan if `against` names nothing. */
export async function openEarlierVersion(workspace: Workspace, options: AgainstOptions): Promise<EarlierVersion> {
  const { against } = options;
  const absolute = resolveInRoot(workspace, path.resolve(workspace.cwd, against));
  const kind = against.endsWith("...") ? null : kindOf(absolute);
  const isPath = path.isAbsolute(against) || /^\.\.?(?:[/\\]|$)/.test(against);
  const revision = isPath ? null : findRevision(workspace.root, against);
  if (revision && kind) {
    throw new RpckitError("Both a revision and a path", {
      details: { Against: against },
      issue: `It names a git revision and also a ${kind}.`,
      remediation: [`Write ./${against} for the ${kind}, or ${against}~0 for the revision.`],
    });
  }
  if (revision) return { workspace, load: () => scanRevision(workspace, revision, options) };
  if (kind === "folder") return fromFolder(workspace, realPath(absolute), options);
  if (kind === "file") return fromSnapshot(workspace, absolute, options);
  if (!isPath) throw unknownRevision(workspace.root, against);
  throw nothingToCompare(against, "There is no such file or folder.", [SPELLING_ADVICE]);
}
