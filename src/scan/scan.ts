import { CHARACTERS_PER_THREAD } from "../analyzers/pool.js";
import { FactsCache } from "../cache/facts-cache.js";
import { CachedLinker } from "../cache/link-cache.js";
import { PrivateCache } from "../cache/private-cache.js";
import { SearchedSymbols } from "../cache/searched-symbols.js";
import type { Inventory, LinkOptions } from "../inventory/types.js";
import { configLinksOut } from "../workspace/config.js";
import { DiskTree } from "../workspace/disk-tree.js";
import { detectEngineVersion } from "../workspace/engine-detection.js";
import { engineVersionText } from "../workspace/engine-version.js";
import { gameOf } from "../workspace/games.js";
import { type SourceTree, withOverlay } from "../workspace/source-tree.js";
import type { Workspace } from "../workspace/workspace.js";
import { FactsLoader } from "./facts-loader.js";
import { FileReader } from "./file-reader.js";
import type { Scan, ScanOptions } from "./model.js";
import { Neighbours } from "./neighbours.js";
import { ParseAhead } from "./parse-ahead.js";
import { type ScanSession, withSession } from "./session.js";
import { SymbolFinder } from "./symbol-finder.js";

/** While the search runs, only the number of matches is known. This many count as one thread's share. */
const FILES_PER_THREAD = 100;
/** A longer include is most likely generated data, and is parsed only if it defines an unresolved symbol. */
const MAX_INCLUDE_CHARACTERS = 1_000_000;

export function linkOptionsOf({ config, scope }: Workspace, options: ScanOptions = {}): LinkOptions {
  return {
    contexts: config.contexts,
    registerFunctions: config.registerFunctions,
    callFunctions: config.callFunctions,
    includeEngine: scope.includeEngine || scope.folders.some((folder) => /(?:^|\/)Engine(?:\/Source)?$/i.test(folder)),
    routes: options.routes ?? false,
    replies: options.replies ?? false,
    keysOnly: options.keysOnly ?? false,
    callers: options.callers ?? false,
  };
}

function gamesOf(inventory: Inventory, tree: SourceTree): string[] {
  const files = new Set(inventory.rpcs.flatMap(({ hooks }) => hooks.map(({ place }) => place.file)));
  return [...new Set([...files].flatMap((file) => gameOf(file, (folder) => tree.list(folder)) ?? []))].sort();
}

/** Searches, parses and links until no more files can be found for the unresolved symbols. */
export async function scan(workspace: Workspace, options: ScanOptions = {}): Promise<Scan> {
  return withSession(options.session, (session) => scanIn(session, workspace, options));
}

async function scanIn(session: ScanSession, workspace: Workspace, options: ScanOptions): Promise<Scan> {
  const startedAt = new Date();
  const { scope, jobs } = workspace;
  const { onProgress, overlay, startFrom, extraSymbols } = options;
  const linkOptions = linkOptionsOf(workspace, options);
  const warnings = [...workspace.warnings];

  const base = options.tree ?? new DiskTree(workspace, scope);
  const tree = overlay ? withOverlay(base, overlay) : base;
  const folder = workspace.useCache ? new PrivateCache(workspace, warnings) : null;
  const cache = folder && new FactsCache(folder);
  const scanKind = [scope.folders, scope.excludePatterns, linkOptions, Boolean(extraSymbols), Boolean(options.tree)];
  const searchedSymbols = folder && !startFrom ? new SearchedSymbols(folder, scanKind) : null;
  const { routes, replies, keysOnly, callers } = linkOptions;
  const linkKind = [routes, replies, keysOnly, callers, extraSymbols, options.tree, startFrom].map(Boolean).join();
  const linker = new CachedLinker(linkOptions, overlay ? null : folder, linkKind);
  const reader = new FileReader(tree);
  for (const file of configLinksOut(workspace, workspace.patternsProject)) {
    const cause = "it is a link that leads out of the root, so its config does not apply";
    reader.noteProblem({ kind: "outside-root", file, cause });
  }
  const ahead = new ParseAhead(reader);
  const loader = new FactsLoader({ parsedAhead: ahead.outcomes, reader, session, cache, jobs, onProgress });
  const neighbours = new Neighbours(reader, scope);
  const finder = new SymbolFinder(reader, neighbours, (file) => loader.has(file));

  const isCold = session.isEmpty && !cache?.exists;
  let matches = 0;
  const startParsing = (file: string): void => {
    session.pool.prepare((++matches / FILES_PER_THREAD) * CHARACTERS_PER_THREAD, jobs);
    ahead.enqueue(file);
  };
  onProgress?.({ stage: "search" });
  const searching = startFrom
    ? startFrom.flatMap((file) => tree.resolve(file) ?? [])
    : finder.findAnchored(linkOptions, searchedSymbols?.last ?? [], isCold ? startParsing : undefined);
  // Load the linker and start parsing while ripgrep runs.
  const [initialFiles] = await Promise.all([
    searching,
    linker.preload(),
    isCold && ahead.during(Promise.resolve(searching)),
  ]);
  for (const file of initialFiles) if (startFrom && reader.isOversized(file)) reader.noteOversized(file);
  const included = new Set(initialFiles.flatMap((file) => neighbours.includesOf(file)));
  await loader.load([
    ...initialFiles,
    ...[...included].filter((file) => reader.text(file).length <= MAX_INCLUDE_CHARACTERS),
  ]);

  for (;;) {
    onProgress?.({ stage: "link" });
    const files = loader.files();
    const symbols = await linker.next(files, loader.fingerprint());
    let inventory = extraSymbols && (await linker.inventory(files));
    const unresolved = [...symbols, ...((inventory && extraSymbols?.(inventory, files)) ?? [])];
    onProgress?.({ stage: "search" });
    if (await loader.load(await finder.filesFor(unresolved))) continue;

    inventory ??= await linker.inventory(files);
    linker.save();
    session.remember(loader.used);
    cache?.save(new Set(loader.used.keys()));
    searchedSymbols?.save([...finder.searched.values()]);
    const gaps = reader.gaps();
    const notes = gaps.map(({ message }) => message);
    const games = gamesOf(inventory, tree);
    const engineVersion = detectEngineVersion(workspace, games, warnings);
    return {
      workspace,
      inventory: { ...inventory, gaps: [...gaps, ...inventory.gaps], notes: [...notes, ...inventory.notes] },
      files,
      searched: [...finder.searched.values()],
      metadata: {
        timestamp: startedAt.toISOString().replace(/\.\d+Z$/, "Z"),
        target_path: workspace.target ?? ".",
        files_scanned: files.size,
        rpcs_found: inventory.rpcs.length,
        scan_duration_ms: Date.now() - startedAt.getTime(),
        config_source: workspace.config.sources.at(-1) ?? null,
        exclude_patterns: scope.excludePatterns,
        additional_paths: workspace.additionalPaths,
        engine_version: engineVersion && engineVersionText(engineVersion),
      },
      warnings: [...warnings, ...gaps.filter(({ kind }) => kind !== "limit").map(({ message }) => message)],
      games,
      engineVersion,
      source: (file) => reader.source(file),
      hasCSharp: () => tree.hasCSharp(),
    };
  }
}
