// The files of a revision that a scan may ask for, with links followed and submodules entered.
import path from "node:path";
import { RpckitError } from "../../workspace/errors.js";
import { isAllowed, isInside, kindOf, realPath, relativeToRoot } from "../../workspace/paths.js";
import { isCsproj, isUproject } from "../../workspace/root.js";
import { languageOf } from "../../workspace/scope.js";
import { shellWord } from "../../workspace/terminal-text.js";
import type { Workspace } from "../../workspace/workspace.js";
import { readBlobs, unreadableRevision } from "./blobs.js";
import { type Revision, resolveCommit } from "./revision.js";
import { runGit } from "./run-git.js";

const LINK_MODE = "120000";
const SUBMODULE_MODE = "160000";

export interface RevisionFile {
  /** Relative to the root, with links resolved. */
  real: string;
  repository: string;
  id: string;
}

const joinPath = (folder: string, rest: string): string =>
  folder === "." ? rest || "." : rest ? `${folder}/${rest}` : folder;

export class RevisionListing {
  /** By each root-relative path that leads to the file. */
  readonly files = new Map<string, RevisionFile>();
  /** Parts of the scope that cannot be read from the revision. */
  readonly warnings: string[] = [];
  private readonly revisions: Revision[];
  /** The folders that are being listed: a link to one of them is a loop. */
  private readonly inProgress = new Set<string>();

  constructor(
    private readonly workspace: Workspace,
    revision: Revision,
  ) {
    const { root, scope } = workspace;
    this.revisions = [{ ...revision, repository: realPath(revision.repository) }];
    this.add(".", root);
    for (const folder of scope.folders) {
      if (!isInside(root, path.resolve(root, folder))) this.add(folder, path.resolve(root, folder));
    }
  }

  /** Lists what the revision has at an absolute path, under the name `alias`. */
  private add(alias: string, absolute: string): void {
    const revision = this.revisions.findLast(({ repository }) => isInside(repository, absolute));
    if (!revision) {
      this.warnings.push(`${alias} is outside the repository, so everything found there counts as new.`);
      return;
    }
    if (this.inProgress.has(absolute)) return;
    this.inProgress.add(absolute);
    const { repository, commit } = revision;
    const inner = relativeToRoot(repository, absolute);
    const real = relativeToRoot(this.workspace.root, absolute);
    const only = inner === "." ? [] : ["--", inner];
    const { output, gitError } = runGit(repository, ["ls-tree", "-r", "-z", commit, ...only]);
    if (output === null) throw unreadableRevision(repository, gitError);
    for (const row of output.toString().split("\0")) {
      const tab = row.indexOf("\t");
      const [mode, , id = ""] = row.slice(0, tab).split(" ");
      const rest = row.slice(tab + 1 + (inner === "." ? 0 : inner.length + 1));
      const file = joinPath(alias, rest);
      if (mode === LINK_MODE) this.followLink(file, path.join(absolute, rest), repository, id);
      else if (mode === SUBMODULE_MODE) this.enterSubmodule(file, path.join(absolute, rest), id);
      else if (tab > 0 && (languageOf(file) || isUproject(file) || isCsproj(file))) {
        const target = languageOf(real) || rest ? joinPath(real, rest) : file;
        this.files.set(file, { real: target, repository, id });
      }
    }
    this.inProgress.delete(absolute);
  }

  private overlapsScope(file: string): boolean {
    const { scope } = this.workspace;
    const containsFolder = scope.folders.some((folder) => folder.startsWith(`${file}/`));
    return containsFolder || scope.includes(file, languageOf(file) ? "file" : "folder");
  }

  private followLink(alias: string, link: string, repository: string, id: string): void {
    if (!this.overlapsScope(alias)) return;
    readBlobs(repository, [id], (_, content) => {
      const target = path.resolve(path.dirname(link), content.toString());
      if (!isInside(target, link) && isAllowed(this.workspace, target)) this.add(alias, target);
    });
  }

  private enterSubmodule(alias: string, repository: string, commit: string): void {
    if (!this.overlapsScope(alias)) return;
    if (kindOf(path.join(repository, ".git")) === null) {
      this.warnings.push(`The submodule ${alias} is not checked out, so it is not compared.`);
      return;
    }
    if (resolveCommit(repository, commit) === null) {
      throw new RpckitError("A submodule lacks the revision", {
        details: { Submodule: alias, Commit: commit },
        issue: "The revision to compare with uses a commit of this submodule that its clone does not have.",
        remediation: [`Fetch it: git -C ${shellWord(alias)} fetch origin ${commit}`, "Or leave it out with --exclude."],
      });
    }
    this.revisions.push({ repository, commit });
    this.add(alias, repository);
  }
}
