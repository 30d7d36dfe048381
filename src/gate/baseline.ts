// The baseline file: known findings that do not fail the gate.
import fs from "node:fs";
import path from "node:path";
import type { Scan } from "../scan/model.js";
import { compareText } from "../workspace/collections.js";
import { resolveInRoot } from "../workspace/paths.js";
import { counted } from "../workspace/terminal-text.js";
import type { Workspace } from "../workspace/workspace.js";
import { isMapValue } from "../workspace/yaml-value.js";
import type { Finding } from "./model.js";
import { pairUp } from "./pairing.js";
import { RULES } from "./rule-list.js";
import { readStored, type StoredFormat, writeStored } from "./stored-file.js";

const DEFAULT_FILE = ".rpc/baseline.json";

export interface BaselineOptions {
  /** Default: `.rpc/baseline.json` in the root. */
  baseline?: string;
  /** Record the current findings in the baseline. */
  updateBaseline?: boolean;
  /** Remove the baseline's entries that no longer match. */
  pruneBaseline?: boolean;
  /** The command that makes a read-only baseline or snapshot writable, such as `p4 edit`. */
  checkout?: string;
  onWarning?: (message: string) => void;
  /** Called with a message for each file that is written. */
  onWritten?: (message: string) => void;
}

/** No line and no message, so that an entry survives edits to the source and upgrades of rpckit. */
type FindingIdentity = Pick<Finding, "rule" | "rpc" | "parameter" | "file">;

interface BaselineEntry extends FindingIdentity {
  project: string | null;
}

function parseEntry(json: unknown, index: number): BaselineEntry {
  const { project = null, rule, rpc = null, parameter = null, file } = isMapValue(json) ? json : {};
  const isName = (value: unknown): value is string | null => value === null || typeof value === "string";
  if (typeof rule === "string" && typeof file === "string" && isName(project) && isName(rpc) && isName(parameter))
    return { project, rule, rpc, parameter, file };
  throw new Error(`entry ${index + 1} is not a project, rule, rpc, parameter and file`);
}

const FORMAT: StoredFormat<BaselineEntry[]> = {
  noun: "baseline",
  version: 1,
  parse({ entries }) {
    if (!Array.isArray(entries)) throw new Error("it has no list of entries");
    return entries.map(parseEntry);
  },
  remediation: [
    "Restore it from version control, or resolve the merge conflict in it.",
    "Or delete it, and record the current findings with rpckit check --update-baseline.",
  ],
};

const identityOf = ({ file, rpc, rule, parameter }: FindingIdentity): unknown[] => [file, rpc, rule, parameter];

export class Baseline {
  private readonly file: string;
  private readonly entries: BaselineEntry[];

  constructor(
    private readonly workspace: Workspace,
    private readonly options: BaselineOptions & { against?: string },
  ) {
    const { baseline, updateBaseline, onWarning } = options;
    this.file = resolveInRoot(workspace, baseline ? path.resolve(workspace.cwd, baseline) : DEFAULT_FILE);
    const exists = fs.existsSync(this.file);
    this.entries = exists ? readStored(workspace, this.file, FORMAT) : [];
    if (baseline && !exists && !updateBaseline)
      onWarning?.(`The baseline ${baseline} does not exist, so no finding is suppressed.`);
  }

  /** Updates or prunes the file if asked. Returns the suppressed findings, and how many entries match none. */
  apply(findings: Finding[], scan: Scan): { accepted: Set<Finding>; stale: number } {
    const { updateBaseline, pruneBaseline, onWritten, baseline: displayPath = DEFAULT_FILE } = this.options;
    const { project, patternsProject } = this.workspace;
    const own = this.entries.filter((entry) => entry.project === project || entry.project === patternsProject);
    const pairs = pairUp(findings, own, [identityOf]);
    const matched = new Set(pairs.values());
    const stale = own.filter((entry) => !matched.has(entry) && this.wasChecked(entry, scan));
    if (updateBaseline) {
      const unlisted = findings.filter((finding) => !pairs.has(finding));
      const added = unlisted.map(({ rule, rpc, parameter, file }) => ({ project, rule, rpc, parameter, file }));
      this.write(stale, added);
      onWritten?.(`Recorded ${counted(findings.length, "finding")} in ${displayPath}.`);
      return { accepted: new Set(findings), stale: 0 };
    }
    if (pruneBaseline && stale.length > 0) {
      this.write(stale, []);
      onWritten?.(`Removed ${counted(stale.length, "entry", "entries")} from ${displayPath}.`);
    }
    return { accepted: new Set(pairs.keys()), stale: pruneBaseline ? 0 : stale.length };
  }

  /** An entry is stale only if this run could have reported its finding. */
  private wasChecked({ rule, file }: BaselineEntry, { workspace, files }: Scan): boolean {
    const isAboutChanges = RULES.some(
      ({ id, checkVersions, checkChange }) => id === rule && (checkVersions || checkChange),
    );
    if (isAboutChanges && this.options.against === undefined) return false;
    return files.has(file) || workspace.scope.includes(file);
  }

  /** Sorted, so that concurrent changes to the file merge cleanly. */
  private write(removed: BaselineEntry[], added: BaselineEntry[]): void {
    const gone = new Set(removed);
    const keyOf = (entry: BaselineEntry): string => [entry.project, ...identityOf(entry)].join("\0");
    const entries = [...this.entries.filter((entry) => !gone.has(entry)), ...added];
    entries.sort((a, b) => compareText(keyOf(a), keyOf(b)));
    writeStored(this.workspace, this.file, { schema_version: FORMAT.version, entries }, this.options.checkout);
  }
}
