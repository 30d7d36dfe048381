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
import { findRevision, type Revision, unknownRevision } from "./git/revision.js";
import { RevisionTree } from "./git/revision-tree.js";
import { RuleRunner } from "./rule-runner.js";
import { blockingGaps, requireNoGaps } from "./scan-validation.js";
import { type Snapshot, scopeOf, snapshotOf } from "./snapshot.js";

export interface EarlierOptions extends ScanControls {
  against: string;
  allowEmpty?: boolean;
  onWarning?: (message: string) => void;
}

export interface EarlierVersion {
  /** The workspace to check: the given one, less a folder to compare with that lies inside it. */
  workspace: Workspace;
  /** `current` is the scan of that workspace. */
  load(current: Scan): Promise<Snapshot>;
}

/** With today's config and scope, so that like is compared with like. */
async function scanned(workspace: Workspace, tree: SourceTree, options: EarlierOptions): Promise<Snapshot> {
  const { against, session, onProgress, onWarning } = options;
  const result = await scan(workspace, { callers: true, replies: true, tree, session, onProgress });
  requireOneGame(result.games);
  // Source that is past a limit or does not parse may be what this very change mends.
  const gaps = blockingGaps(result);
  const unread = gaps.filter(({ kind }) => kind !== "limit" && kind !== "lost-call");
  requireNoGaps(unread, { Against: against });
  for (const { message } of gaps) onWarning?.(`In ${against}, and so not compared: ${message}`);
  return snapshotOf(workspace, await RuleRunner.create(result));
}

function fromRevision(workspace: Workspace, revision: Revision, options: EarlierOptions): EarlierVersion {
  async function load(): Promise<Snapshot> {
    const { files, warnings } = new RevisionListing(workspace, revision);
    const snapshot = await scanned(workspace, new RevisionTree(workspace, files), options);
    if (snapshot.hooks.length === 0)
      warnings.push(`${options.against} registers no RPC in this scope, so all are new.`);
    for (const warning of warnings) options.onWarning?.(warning);
    return snapshot;
  }
  return { workspace, load };
}

function without(workspace: Workspace, folder: string): Workspace {
  const { root, scope } = workspace;
  if (folder === root || !isInside(root, folder)) return workspace;
  const pattern = `/${relativeToRoot(root, folder).replace(/[[\]]/g, "\\$&")}/`;
  return { ...workspace, scope: new Scope(scope.folders, [...scope.excludes, pattern], scope.includeEngine) };
}

function fromFolder(given: Workspace, folder: string, options: EarlierOptions): EarlierVersion {
  if (folder === given.root) options.onWarning?.(`${options.against} is the root itself, so nothing can be new.`);
  const workspace = without(given, folder);
  async function load(): Promise<Snapshot> {
    const tree = new DiskTree({ root: folder, confineToRoot: workspace.confineToRoot }, workspace.scope);
    const snapshot = await scanned(workspace, tree, options);
    if (snapshot.hooks.length > 0 || options.allowEmpty) return snapshot;
    throw new RpckitError("No RPC was found to compare with", {
      details: { Against: options.against, Searched: workspace.scope.folders.join(", ") },
      issue: "The folder registers no RPC in this scope, so no breaking change could be found.",
      remediation: [
        "Name the folder that stands for the root in the other copy.",
        "If it has none, pass --allow-empty.",
      ],
    });
  }
  return { workspace, load };
}

async function fromSnapshot(workspace: Workspace, file: string, options: EarlierOptions): Promise<EarlierVersion> {
  const snapshot = (await import("./snapshot-reader.js")).readSnapshot(workspace, file);
  if (JSON.stringify(snapshot.scope) === JSON.stringify(scopeOf(workspace)))
    return { workspace, load: async () => snapshot };
  options.onWarning?.(
    `${options.against} was written for another scope or project. Only hooks in this scope are compared.`,
  );
  async function load({ files }: Scan): Promise<Snapshot> {
    return {
      ...snapshot,
      hooks: snapshot.hooks.filter(({ file }) => files.has(file) || workspace.scope.includes(file)),
    };
  }
  return { workspace, load };
}

/** Fails before any scan if the name stands for nothing. */
export async function openEarlierVersion(workspace: Workspace, options: EarlierOptions): Promise<EarlierVersion> {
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
  if (revision) return fromRevision(workspace, revision, options);
  if (kind === "folder") return fromFolder(workspace, realPath(absolute), options);
  if (kind === "file") return fromSnapshot(workspace, absolute, options);
  if (!isPath) throw unknownRevision(workspace.root, against);
  throw new RpckitError("Nothing to compare with", {
    details: { Against: against },
    issue: "There is no such file or folder.",
    remediation: ["Check the spelling; a relative path starts at the working directory."],
  });
}
