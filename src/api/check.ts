import path from "node:path";
import { Baseline, type BaselineOptions } from "../gate/baseline.js";
import { type CheckFormat, REPORTERS, type ReportStyle } from "../gate/formats.js";
import type { CheckReport } from "../gate/model.js";
import { dedupeRemovals, preexistingFindings } from "../gate/new-findings.js";
import { createPolicy } from "../gate/policy.js";
import { RuleRunner } from "../gate/rule-runner.js";
import { blockingGaps, requireNoGaps, requireRpcs } from "../gate/scan-validation.js";
import { snapshotOf, writeSnapshot } from "../gate/snapshot.js";
import type { Scan, ScanControls } from "../scan/model.js";
import { scan } from "../scan/scan.js";
import { withSession } from "../scan/session.js";
import type { MinCompleteness } from "../workspace/config.js";
import { RpckitError } from "../workspace/errors.js";
import { requireOneGame } from "../workspace/games.js";
import { languageOf } from "../workspace/scope.js";
import { counted } from "../workspace/terminal-text.js";
import { openWorkspace, type Workspace, type WorkspaceOptions } from "../workspace/workspace.js";

export { RULES } from "../gate/rule-list.js";
export { MIN_COMPLETENESS_LEVELS } from "../workspace/config.js";
export const CHECK_FORMATS = Object.keys(REPORTERS) as CheckFormat[];

export interface CheckOptions extends WorkspaceOptions, ScanControls, BaselineOptions {
  /** Warnings fail the gate too. */
  strict?: boolean;
  /** Pass when no RPC is found. */
  allowEmpty?: boolean;
  /** The missing-endpoint and missing-library rules skip RPCs at or above this level. */
  minCompleteness?: MinCompleteness;
  /** A git revision, a folder or a snapshot: report only findings that are new since then, and breaking changes. */
  against?: string;
  /** Write a file that a later run can take as `against`. */
  writeSnapshot?: string;
}

function checkUsage({ updateBaseline, pruneBaseline, against, baseline, writeSnapshot }: CheckOptions): void {
  const fail = (issue: string, remedy: string): never => {
    throw new RpckitError("Bad usage", { issue, remediation: [remedy] });
  };
  if (updateBaseline && pruneBaseline)
    fail("--update-baseline and --prune-baseline cannot be used together.", "Pass only one of the two.");
  const values = { "--against": against, "--baseline": baseline, "--write-snapshot": writeSnapshot };
  for (const [flag, value] of Object.entries(values))
    if (value?.trim() === "") fail(`The value of ${flag} is empty.`, "If it comes from a variable, set that variable.");
  if (writeSnapshot && (languageOf(writeSnapshot) || /\.rpc[/\\](baseline\.json|config\.yaml)$/.test(writeSnapshot)))
    fail(`--write-snapshot would overwrite ${writeSnapshot}.`, "Use a separate file, such as main.snapshot.json.");
}

async function scanAndValidate(workspace: Workspace, options: CheckOptions): Promise<Scan> {
  const { session, onProgress, onWarning } = options;
  // Only a comparison looks at the types of a reply's fields, and finding those can take a search for each.
  const keysOnly = !options.against && !options.writeSnapshot;
  const result = await scan(workspace, { callers: true, replies: true, keysOnly, session, onProgress });
  const gaps = blockingGaps(result);
  for (const warning of result.warnings) if (!gaps.some(({ message }) => message === warning)) onWarning?.(warning);
  requireOneGame(result.games);
  requireNoGaps(gaps);
  if (!options.allowEmpty) requireRpcs(result);
  return result;
}

async function check(options: CheckOptions): Promise<CheckReport> {
  const { against, writeSnapshot: snapshotFile } = options;
  const opened = await openWorkspace(options);
  const policy = createPolicy(opened.config, options.minCompleteness, options.onWarning);
  const baseline = new Baseline(opened, options);
  const version = against
    ? await (await import("../gate/earlier-version.js")).openEarlierVersion(opened, { ...options, against })
    : null;
  const workspace = version?.workspace ?? opened;
  const result = await scanAndValidate(workspace, options);
  const runner = await RuleRunner.create(result);
  for (const warning of runner.comments.warnings) options.onWarning?.(warning);
  const earlier = await version?.load(result);

  const all = runner.findings(policy, earlier?.hooks);
  const old = preexistingFindings(all, earlier?.findings ?? []);
  const added = all.filter((finding) => !old.has(finding));
  // Old findings match baseline entries first, so that their entries cannot suppress a new, identical finding.
  const { accepted, stale } = baseline.apply([...old, ...added], result);
  if (snapshotFile) {
    const file = path.resolve(workspace.cwd, snapshotFile);
    writeSnapshot(workspace, file, snapshotOf(workspace, runner), options.checkout);
    options.onWritten?.(`Wrote a snapshot of ${counted(result.inventory.rpcs.length, "RPC")} to ${snapshotFile}.`);
  }
  const findings = dedupeRemovals(added.filter((finding) => !accepted.has(finding)));
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const warnings = findings.length - errors;
  return {
    schema_version: 1,
    findings,
    summary: { rpcs: result.inventory.rpcs.length, errors, warnings, baselined: accepted.size, stale_baseline: stale },
    passed: errors === 0 && !(options.strict && warnings > 0),
    notes: result.inventory.gaps.filter(({ kind }) => kind === "unused-helper").map(({ message }) => message),
  };
}

export async function checkRpcs(options: CheckOptions): Promise<CheckReport> {
  checkUsage(options);
  // Both sides of a comparison share the session, so that a file that has not changed is parsed once.
  return withSession(options.session, (session) => check({ ...options, session }));
}

/** The whole output of `check`. `pathPrefix` goes before each finding's path. */
export async function renderCheckReport(
  report: CheckReport,
  format: CheckFormat,
  { pathPrefix, ...style }: ReportStyle & { pathPrefix?: string },
): Promise<string> {
  const { render } = await REPORTERS[format]();
  if (!pathPrefix) return render(report, style);
  const folder = pathPrefix.replaceAll("\\", "/");
  const findings = report.findings.map((finding) => ({ ...finding, file: path.posix.join(folder, finding.file) }));
  return render({ ...report, findings }, style);
}
