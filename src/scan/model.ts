import type { FileFacts } from "../analyzers/facts.js";
import type { ScanMetadata } from "../cache/discovery-report.js";
import type { SearchTerm } from "../cache/searched-symbols.js";
import type { Inventory, LinkOptions, UnresolvedSymbol } from "../inventory/types.js";
import type { SourceText } from "../workspace/encoding.js";
import type { EngineVersion } from "../workspace/engine-version.js";
import type { SourceTree } from "../workspace/source-tree.js";
import type { Workspace } from "../workspace/workspace.js";
import type { ScanSession } from "./session.js";

export type Progress = { stage: "search" } | { stage: "parse"; done: number; total: number } | { stage: "link" };

/** Progress reports and session reuse, which every function that scans accepts. */
export interface ScanControls {
  onProgress?: (progress: Progress) => void;
  /** Keeps workers and facts for the next scan. */
  session?: ScanSession;
}

export interface ScanOptions
  extends ScanControls,
    Partial<Pick<LinkOptions, "routes" | "replies" | "keysOnly" | "callers">> {
  /** Text that replaces or adds files, by root-relative path. */
  overlay?: ReadonlyMap<string, string>;
  /** Where the files come from. Default: the workspace's scope on disk. */
  tree?: SourceTree;
  /** Root-relative files to start from, instead of a search for every file with RPC code. */
  startFrom?: string[];
  /** More symbols whose files should be loaded. Called after every round of linking. */
  extraSymbols?: (inventory: Inventory, files: ReadonlyMap<string, FileFacts>) => UnresolvedSymbol[];
}

export interface Scan {
  workspace: Workspace;
  /** Its gaps and notes include the files that could not be read. */
  inventory: Inventory;
  /** By root-relative path, in order. */
  files: ReadonlyMap<string, FileFacts>;
  /** The names that the whole tree was searched for. */
  searched: SearchTerm[];
  metadata: ScanMetadata;
  /** For stderr: the workspace's warnings, cache failures and files that could not be read. */
  warnings: string[];
  /** The `.uproject` files that hooks belong to, relative to the root. */
  games: string[];
  /** Null when unknown. It is that of the workspace on disk, also when the files come from another tree. */
  engineVersion: EngineVersion | null;
  /** A file as the scan read it; one that it did not need is read now. Null when it cannot be read. */
  source(file: string): SourceText | null;
  /** Whether the scope has any C# besides `*.Build.cs` and `*.Target.cs`, which every Unreal project has. */
  hasCSharp(): Promise<boolean>;
}
