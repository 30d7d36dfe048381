// Learns a project's conventions and writes them down where a person can read and change them.
import { Document, isMap } from "yaml";
import type { ScanControls } from "../scan/model.js";
import { CONFIG_VERSION, projectConfigFile } from "../workspace/config.js";
import { encodeLike } from "../workspace/encoding.js";
import { severalGamesNote } from "../workspace/games.js";
import { kindOf, resolveInRoot } from "../workspace/paths.js";
import { writeUserFile } from "../workspace/safe-write.js";
import { openWorkspace, type Workspace, type WorkspaceOptions } from "../workspace/workspace.js";
import { readYamlFile } from "../workspace/yaml-file.js";
import { type CatalogueEntry, catalogue } from "./conventions/catalogue.js";
import { type Override, type Overrides, vote } from "./conventions/convention.js";
import { fingerprintOf, PATTERNS_VERSION, patternsFileOf, readUserConventions } from "./conventions/overrides.js";
import { ProjectIndex } from "./project-index.js";

export interface CurateOptions extends WorkspaceOptions, ScanControls {
  /** False only reports. Default: true. */
  write?: boolean;
  /** A command that makes a read-only file writable, such as `p4 edit`. */
  checkout?: string;
  onWarning?: (message: string) => void;
}

export interface CuratedConvention {
  key: string;
  /** The value that scaffolding uses. */
  value: string;
  source: "learnt" | "default" | "override";
  /** How many examples agree with what was learnt, as "9 of 11"; null without any. */
  evidence: string | null;
  /** `file:line`, or a file for its layout. */
  example: string | null;
  /** The file that overrides it. */
  overridden_in?: string;
  meaning: string;
}

export interface CurateReport {
  schema_version: 1;
  project: string;
  /** How many RPCs have their core layers. */
  rpcs: number;
  patterns_file: string;
  config_file: string;
  written: boolean;
  conventions: CuratedConvention[];
}

const PATTERNS_HEADER = ` What rpckit curate learnt from this project's RPCs. Scaffolding learns the same on each run, from the nearest code.
 To override a convention, edit its value here, or set its key under conventions: in config.yaml, which wins.
 An edited value no longer matches its learnt: mark, and curate keeps it. Remove the entry to have it learnt again.`;

const CONFIG_TEXT = `# This project's settings, on top of .rpc/config.yaml: maps merge, lists replace.
version: ${CONFIG_VERSION}

# Overrides for what curate learns, under the keys of patterns.yaml:
# conventions:
#   handler:
#     name: "Handle{rpc}"
#   hook:
#     path: "/game/{rpc-name}"
`;

function reported(entry: CatalogueEntry, override: Override | undefined, index: ProjectIndex): CuratedConvention[] {
  const { key, meaning, fallback } = entry;
  const result = vote(entry, entry.examples(index), index);
  const value = override?.value ?? result?.value ?? fallback;
  if (value === undefined) return [];
  const source = override ? "override" : result ? "learnt" : "default";
  const evidence = result && `${result.agreeing} of ${result.total}`;
  const cited = result?.example ?? null;
  const example = cited === null || typeof cited === "string" ? cited : `${cited.place.file}:${cited.place.line}`;
  return [{ key, value, source, evidence, example, ...(override && { overridden_in: override.file }), meaning }];
}

function patternsText(project: string, conventions: CuratedConvention[]): string {
  const document = new Document({ version: PATTERNS_VERSION, project, conventions: {} });
  document.commentBefore = PATTERNS_HEADER;
  for (const { key, value, source, evidence, example, meaning } of conventions) {
    const path = ["conventions", ...key.split(".")];
    const shown = source === "default" ? { evidence: "no example; the default" } : { evidence, example };
    const entry = source === "override" ? { value } : { value, ...shown, learnt: fingerprintOf(value) };
    document.setIn(path, document.createNode(entry));
    const parent = document.getIn(path.slice(0, -1));
    const pair = isMap(parent) ? parent.items.at(-1) : undefined;
    if (pair) pair.key = Object.assign(document.createNode(path.at(-1)), { commentBefore: ` ${meaning}` });
  }
  return document.toString({ lineWidth: 0, blockQuote: "literal" });
}

async function writePatterns(workspace: Workspace, project: string, text: string, checkout?: string): Promise<void> {
  const [file, config] = [patternsFileOf(project), projectConfigFile(project)];
  const before = await readYamlFile(workspace, file);
  writeUserFile(workspace, file, before ? encodeLike(before.source, text, file) : text, checkout);
  if (kindOf(resolveInRoot(workspace, config)) === null) writeUserFile(workspace, config, CONFIG_TEXT);
}

/** Writes `.rpc/patterns/<project>/patterns.yaml`, and a `config.yaml` beside it if there is none. */
export async function curate(options: CurateOptions = {}): Promise<CurateReport> {
  const workspace = await openWorkspace(options);
  const { overrides, edits, warnings } = await readUserConventions(workspace);
  const index = await ProjectIndex.open(workspace, overrides, options);
  const { games, inventory } = index.scan;
  const rpcs = inventory.rpcs.filter(({ hooks, endpoint }) => hooks.length > 0 && endpoint?.status === "found").length;
  if (games.length > 1) warnings.push(severalGamesNote(games));
  if (rpcs === 0) warnings.push("No RPC has both a hook and an endpoint, so there is little to learn from.");
  for (const warning of [...index.scan.warnings, ...warnings]) options.onWarning?.(warning);

  // A second folder under patterns/ would make every command ask for --project.
  const project = workspace.patternsProject ?? (index.gameName.replace(/[^\w-]+/g, "_") || "Project");
  const entries = catalogue(workspace.config.contexts.map(({ name }) => name));
  const under = (set: Overrides): CuratedConvention[] => entries.flatMap((it) => reported(it, set.get(it.key), index));
  const report: CurateReport = {
    schema_version: 1,
    project,
    rpcs,
    patterns_file: patternsFileOf(project),
    config_file: projectConfigFile(project),
    written: options.write ?? true,
    conventions: under(overrides),
  };
  if (report.written) await writePatterns(workspace, project, patternsText(project, under(edits)), options.checkout);
  return report;
}
