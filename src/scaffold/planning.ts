// From the user's request to a plan: scan, write into a draft, then scan the draft to see that it holds.
import fs from "node:fs";
import { jsonDocument } from "../document/json.js";
import { operationOfRpc } from "../document/operation.js";
import { documentFileNames } from "../document/unique-names.js";
import type { Inventory } from "../inventory/types.js";
import type { Scan, ScanControls } from "../scan/model.js";
import { ScanSession } from "../scan/session.js";
import { encodeText } from "../workspace/encoding.js";
import { RpckitError } from "../workspace/errors.js";
import { requireOneGame } from "../workspace/games.js";
import { kindOf, resolveInRoot } from "../workspace/paths.js";
import { jsonText } from "../workspace/terminal-text.js";
import { openWorkspace, type Workspace } from "../workspace/workspace.js";
import { faultsOf } from "./confirm.js";
import { readUserConventions } from "./conventions/overrides.js";
import { writeCoreLayers } from "./cpp/core-layers.js";
import { chooseLibrary } from "./csharp/library.js";
import { writeWrapper } from "./csharp/wrapper.js";
import { Draft, type Outcome } from "./draft.js";
import { type Job, Skip } from "./job.js";
import type { Plan, ScaffoldOptions } from "./plan.js";
import { type Ground, prepareGround } from "./prepare-targets.js";
import { Survey, scanToScaffold } from "./project-index.js";
import { doubtsOf } from "./review-warnings.js";
import { RouteBook } from "./routes.js";
import { parseSelection, selectJobs } from "./selection.js";

interface Attempt extends Outcome {
  written: Job[];
  skipped: Plan["skipped"];
  advice: string[];
}

/** `plain` has `<side> <name>` for each side of an RPC that is to be written without the project's templates. */
function attempt(jobs: Job[], { survey, cpp, library }: Ground, plain: Set<string>): Attempt {
  const draft = new Draft(survey);
  const routes = new RouteBook(survey);
  const [written, skipped]: [Job[], Plan["skipped"]] = [[], []];
  for (const job of jobs) {
    const { name, layers } = job;
    const writing = { survey, draft, author: { rpc: name, layer: "library" as const } };
    try {
      if (layers.has("hook") || layers.has("endpoint"))
        writeCoreLayers(job, { file: cpp, routes, plain: plain.has(`cpp ${name}`) }, writing);
      if (layers.has("library"))
        writeWrapper(job, chooseLibrary(job, library, survey), plain.has(`csharp ${name}`), writing);
      written.push(job);
    } catch (error) {
      if (!(error instanceof Skip)) throw error;
      skipped.push({ rpc: name, reason: error.message });
    }
  }
  return { ...draft.finish(), written, skipped, advice: [...draft.advice] };
}

async function confirmed(
  jobs: Job[],
  ground: Ground,
  controls: ScanControls,
): Promise<Attempt & { after: Scan; warnings: string[] }> {
  const { scan: before, newFiles } = ground.survey;
  const check = async (
    plain: Set<string>,
  ): Promise<Attempt & { after: Scan; faults: (ReturnType<typeof faultsOf>[number] & { name: string })[] }> => {
    const made = attempt(jobs, ground, plain);
    const overlay = new Map([...newFiles, ...made.texts]);
    const after =
      made.texts.size === 0
        ? before
        : await scanToScaffold({ ...before.workspace, useCache: false }, controls, overlay);
    const faults = made.written.flatMap((job) =>
      faultsOf(job, after.inventory).map((fault) => ({ ...fault, name: job.name })),
    );
    return { ...made, after, faults };
  };
  const first = await check(new Set());
  const second =
    first.faults.length > 0 ? await check(new Set(first.faults.map(({ side, name }) => `${side} ${name}`))) : first;
  const weight = ({ faults }: typeof first): number =>
    faults.reduce((sum, { isFatal }) => sum + (isFatal ? jobs.length * 2 : 1), 0);
  const best = weight(second) < weight(first) ? second : first;
  const fatal = best.faults.find(({ isFatal }) => isFatal);
  if (fatal)
    throw new RpckitError("The new code would not be found", {
      details: { RPC: fatal.name, Files: best.files.map(({ file }) => file).join(", ") },
      issue: `In a scan of the files as they would be, ${fatal.what}. Nothing was changed.`,
      remediation: [
        "Check the files for syntax errors, and any overrides of conventions.",
        "Or name another place with --cpp FILE or --library FILE.",
      ],
    });
  const retried =
    best === first
      ? []
      : first.faults.map(
          ({ name, what }) => `${name} is written in the engine's plain form: in the project's own, ${what}.`,
        );
  const doubts = best.written.flatMap((job) => doubtsOf(job, ground.survey).map((what) => ({ name: job.name, what })));
  const reviews = [...best.faults, ...doubts].map(({ name, what }) => `Review ${name}: ${what}.`);
  return { ...best, warnings: [...retried, ...reviews] };
}

function documentsOf(
  names: Set<string>,
  { rpcs }: Inventory,
  workspace: Workspace,
): (Plan["documents"][number] & { rpc: string })[] {
  const operations = rpcs.flatMap((rpc) => operationOfRpc(rpc) ?? []);
  const fileNames = documentFileNames(operations.map(({ name }) => name));
  return operations.flatMap((operation, index) => {
    if (!names.has(operation.name)) return [];
    const [file, content] = [`.rpc/docs/${fileNames[index]}`, jsonText(jsonDocument(operation))];
    const absolute = resolveInRoot(workspace, file);
    const isCurrent =
      kindOf(absolute) === "file" && fs.readFileSync(absolute, "utf8").replaceAll("\r\n", "\n") === content;
    return isCurrent ? [] : [{ rpc: operation.name, file, content }];
  });
}

async function planIn(options: ScaffoldOptions, controls: ScanControls): Promise<Plan> {
  const selection = parseSelection(options);
  const workspace = await openWorkspace(options);
  const { overrides, warnings } = await readUserConventions(workspace);
  const scan = await scanToScaffold(workspace, controls);
  requireOneGame(scan.games);
  const first = new Survey(scan, overrides);
  const { jobs, skipped, documented } = selectJobs(selection, first);
  const ground = await prepareGround(jobs, first, options, controls);
  const made = await confirmed(jobs, ground, controls);
  const { files } = made;
  for (const { file, insertions } of files) {
    const encoding = ground.survey.newFiles.has(file) ? "utf-8" : (scan.source(file)?.encoding ?? "utf-8");
    for (const { text } of insertions) encodeText(text, encoding, file);
  }
  const touched = selection.layers.has("docs") ? [...documented, ...made.changes.map(({ rpc }) => rpc)] : [];
  const documents = documentsOf(new Set(touched), made.after.inventory, workspace);
  const unseen =
    jobs.length > 0
      ? scan.inventory.gaps.filter(({ kind }) => kind !== "route-path").map(({ message }) => message)
      : [];
  return {
    schema_version: 1,
    root: workspace.root,
    project: workspace.project,
    confineToRoot: workspace.confineToRoot,
    changes: [
      ...made.changes,
      ...documents.map(({ rpc, file, content }) => ({ rpc, layer: "docs" as const, file, line: 1, text: content })),
    ],
    skipped: [...skipped, ...made.skipped],
    advice: files.length > 0 ? [...made.advice, ...ground.advice] : [],
    warnings: [...new Set([...scan.warnings, ...warnings, ...unseen, ...made.warnings])],
    files,
    documents: documents.map(({ file, content }) => ({ file, content })),
  };
}

export async function makePlan(options: ScaffoldOptions): Promise<Plan> {
  const session = options.session ?? new ScanSession();
  try {
    return await planIn(options, { session, onProgress: options.onProgress });
  } finally {
    if (session !== options.session) await session.close();
  }
}
