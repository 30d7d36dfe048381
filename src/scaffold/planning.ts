// Turns a request into a plan: scans, writes a draft, then rescans with the draft to verify it.
import fs from "node:fs";
import type { Language } from "../analyzers/facts.js";
import { documentFileNames } from "../document/file-names.js";
import { jsonDocument } from "../document/json.js";
import type { Inventory } from "../inventory/types.js";
import { operationOfRpc } from "../operations/operation.js";
import type { Scan } from "../scan/model.js";
import { withSession } from "../scan/session.js";
import { encodeText } from "../workspace/encoding.js";
import { RpckitError } from "../workspace/errors.js";
import { requireOneGame } from "../workspace/games.js";
import { kindOf, resolveInRoot } from "../workspace/paths.js";
import { jsonText } from "../workspace/terminal-text.js";
import { openWorkspace, type Workspace } from "../workspace/workspace.js";
import { readUserConventions } from "./conventions/overrides.js";
import { writeCoreLayers } from "./cpp/core-layers.js";
import { writeWrapper } from "./csharp/wrapper.js";
import { Draft, type DraftResult } from "./draft.js";
import { type Job, SkipError } from "./job.js";
import type { Change, Plan, ScaffoldOptions } from "./plan.js";
import { prepareTargets, type Targets } from "./prepare-targets.js";
import { ProjectIndex } from "./project-index.js";
import { RouteTable } from "./route-table.js";
import { parseSelection, selectJobs } from "./selection.js";
import { type PlanProblem, problemsOf, reviewWarningsOf } from "./verify-plan.js";

interface Attempt extends DraftResult {
  skipped: Plan["skipped"];
  advice: string[];
  /** The scan of the files as they would be. */
  after: Scan;
  problems: PlanProblem[];
  warnings: string[];
}

/** Drafts the jobs and rescans. The sides of RPCs that had `earlier` problems are written in the plain form. */
async function attempt(jobs: Job[], { project, files }: Targets, earlier: PlanProblem[]): Promise<Attempt> {
  const draft = new Draft(project);
  const routes = new RouteTable(project);
  const [written, skipped]: [Job[], Plan["skipped"]] = [[], []];
  for (const job of jobs) {
    const { name, layers } = job;
    const ctx = { project, draft, origin: { rpc: name, layer: "library" as const } };
    const isPlain = (side: Language): boolean => earlier.some((it) => it.rpc === name && it.side === side);
    const jobFor = (side: Language): Job => ({ ...job, plain: isPlain(side), file: files[side] });
    try {
      if (layers.has("hook") || layers.has("endpoint")) writeCoreLayers(jobFor("cpp"), routes, ctx);
      if (layers.has("library")) writeWrapper(jobFor("csharp"), ctx);
      written.push(job);
    } catch (error) {
      if (!(error instanceof SkipError)) throw error;
      skipped.push({ rpc: name, reason: error.message });
    }
  }
  const made = draft.finish();
  const overlay = new Map([...project.newFiles, ...made.texts]);
  const after = made.texts.size === 0 ? project.scan : await project.rescan(overlay);
  const problems = written.flatMap((job) => problemsOf(job, after.inventory));
  const warnings = [
    ...earlier.map(
      (it) => `${it.rpc} is written in the engine's plain form, because in the project's style ${it.what}.`,
    ),
    ...problems.map(({ rpc, what }) => `Review ${rpc}: ${what}.`),
    ...written.flatMap((job) => reviewWarningsOf(job, project).map((it) => `Review ${job.name}: ${it}.`)),
  ];
  return { ...made, skipped, advice: [...draft.advice], after, problems, warnings };
}

/** Drafts the jobs in the project's style, and again in the plain form for those that a rescan finds wrong. */
async function draftAndVerify(jobs: Job[], targets: Targets): Promise<Attempt> {
  const first = await attempt(jobs, targets, []);
  const second = first.problems.length > 0 ? await attempt(jobs, targets, first.problems) : first;
  const severity = ({ problems }: Attempt): number =>
    problems.reduce((sum, { isFatal }) => sum + (isFatal ? jobs.length * 2 : 1), 0);
  const best = severity(second) < severity(first) ? second : first;
  const fatal = best.problems.find(({ isFatal }) => isFatal);
  if (!fatal) return best;
  throw new RpckitError("The new code would not be found", {
    details: { RPC: fatal.rpc, Files: best.files.map(({ file }) => file).join(", ") },
    issue: `In a scan of the files as they would be, ${fatal.what}. Nothing was changed.`,
    remediation: [
      "Check the files for syntax errors, and any overrides of conventions.",
      "Or name another place with --cpp FILE or --library FILE.",
    ],
  });
}

function documentsOf(names: Set<string>, { rpcs }: Inventory, workspace: Workspace): Change[] {
  const operations = rpcs.flatMap((rpc) => operationOfRpc(rpc) ?? []);
  const fileNames = documentFileNames(operations.map(({ name }) => name));
  return operations.flatMap((operation, index) => {
    if (!names.has(operation.name)) return [];
    const [file, content] = [`.rpc/docs/${fileNames[index]}`, jsonText(jsonDocument(operation))];
    const absolute = resolveInRoot(workspace, file);
    const isCurrent =
      kindOf(absolute) === "file" && fs.readFileSync(absolute, "utf8").replaceAll("\r\n", "\n") === content;
    return isCurrent ? [] : [{ rpc: operation.name, layer: "docs", file, line: 1, text: content }];
  });
}

async function planIn(options: ScaffoldOptions): Promise<Plan> {
  const selection = parseSelection(options);
  const workspace = await openWorkspace(options);
  const { overrides, warnings } = await readUserConventions(workspace);
  const first = await ProjectIndex.open(workspace, overrides, options);
  const { scan } = first;
  requireOneGame(scan.games);
  const { jobs, skipped, documented } = selectJobs(selection, first);
  const targets = await prepareTargets(jobs, first, options);
  const made = await draftAndVerify(jobs, targets);
  const { files } = made;
  for (const { file, insertions } of files) {
    const encoding = targets.project.newFiles.has(file) ? "utf-8" : (scan.source(file)?.encoding ?? "utf-8");
    for (const { text } of insertions) encodeText(text, encoding, file);
  }
  const touched = selection.layers.has("docs") ? [...documented, ...made.changes.map(({ rpc }) => rpc)] : [];
  const documents = documentsOf(new Set(touched), made.after.inventory, workspace);
  const gaps = jobs.length > 0 ? scan.inventory.gaps.filter(({ kind }) => kind !== "route-path") : [];
  return {
    schema_version: 1,
    root: workspace.root,
    project: workspace.project,
    confineToRoot: workspace.confineToRoot,
    changes: [...made.changes, ...documents],
    skipped: [...skipped, ...made.skipped],
    advice: files.length > 0 ? [...made.advice, ...targets.advice] : [],
    warnings: [...new Set([...scan.warnings, ...warnings, ...gaps.map(({ message }) => message), ...made.warnings])],
    files,
    documents: documents.map(({ file, text }) => ({ file, content: text })),
  };
}

/** Plans the missing layers of RPCs, or all three of a new one. Bad input rejects with an `RpckitError`. */
export async function planScaffold(options: ScaffoldOptions): Promise<Plan> {
  return withSession(options.session, (session) => planIn({ ...options, session }));
}
