// Runs the rules over one scan and turns their problems into findings.
import type { Hook, Place } from "../inventory/types.js";
import type { Scan } from "../scan/model.js";
import { compareText, getOrCompute, indexBy } from "../workspace/collections.js";
import { isEngineFile } from "../workspace/scope.js";
import { type Comparison, checkChanges } from "./comparison.js";
import { IgnoreComments } from "./ignore-comments.js";
import { type CheckedProject, type Finding, type Problem, placeText, type Rule } from "./model.js";
import type { Policy } from "./policy.js";
import { RULES } from "./rule-list.js";
import { type SurfaceHook, surfaceOf } from "./surface.js";
import { checkCalls } from "./wrapper-calls.js";

const MAX_CODE_LENGTH = 200;

function compareHooks({ place: a, call: first }: Hook, { place: b, call: second }: Hook): number {
  const engineFirst = Number(isEngineFile(b.file)) - Number(isEngineFile(a.file));
  return engineFirst || compareText(a.file, b.file) || a.line - b.line || first.start - second.start;
}

function compareFindings(a: Finding, b: Finding): number {
  return compareText(a.file, b.file) || a.line - b.line || compareText(a.rule, b.rule);
}

function* problemsOf(rule: Rule, project: CheckedProject, comparison?: Comparison): Iterable<Problem> {
  if (rule.checkProject) yield* rule.checkProject(project);
  for (const hook of project.hooks) {
    for (const problem of rule.checkHook?.(hook, project) ?? [])
      yield { rpc: hook.name, place: hook.place, ...problem };
  }
  if (rule.checkCall) yield* checkCalls(project, rule.checkCall);
  if (rule.checkVersions && comparison) yield* rule.checkVersions(comparison);
  if (rule.checkChange && comparison) yield* checkChanges(comparison, rule.checkChange);
}

export class RuleRunner {
  readonly comments: IgnoreComments;
  private readonly linesByFile = new Map<string, string[]>();

  private constructor(
    private readonly scan: Scan,
    private readonly project: CheckedProject,
  ) {
    this.comments = new IgnoreComments(scan);
  }

  static async create(scan: Scan): Promise<RuleRunner> {
    const { inventory, files, engineVersion } = scan;
    const hooks = inventory.rpcs.flatMap((rpc) => rpc.hooks).sort(compareHooks);
    // Asking the tree costs another directory walk, so look at the scanned files first.
    const hasCSharp = [...files.values()].some(({ language }) => language === "csharp") || (await scan.hasCSharp());
    return new RuleRunner(scan, { ...inventory, hooks, hasCSharp, engineVersion });
  }

  surface(): SurfaceHook[] {
    return this.project.hooks.map((hook) => surfaceOf(hook, this.codeAt(hook.place)));
  }

  /** Given `earlier`, includes the breaking changes. Keeps only the first finding for each cause. */
  findings(policy: Policy, earlier?: SurfaceHook[]): Finding[] {
    const byName = (hooks: SurfaceHook[]): Map<string, SurfaceHook[]> => indexBy(hooks, ({ name }) => name);
    const comparison = earlier && { before: byName(earlier), after: byName(this.surface()), rpcs: this.project.rpcs };
    const byCause = new Map<string, Finding>();
    for (const rule of RULES) {
      for (const problem of this.run(rule, comparison)) {
        const severity = policy(rule, problem);
        const { rpc, parameter = null, place, reason, fix, cause, rival, earlierCode } = problem;
        const key = JSON.stringify([rule.id, rpc, cause ?? [parameter, placeText(place)]]);
        if (severity === null || byCause.has(key)) continue;
        const { file, line } = place;
        const code = earlierCode ?? this.codeAt(place);
        const finding = { rule: rule.id, name: rule.name, severity, rpc, message: `${reason} ${fix}`, file, line };
        byCause.set(key, { ...finding, parameter, fix, code, ...(rival && { rival }) });
      }
    }
    return [...byCause.values()].sort(compareFindings);
  }

  /** The rule's problems, except those in the engine and those that a comment suppresses. */
  private run(rule: Rule, comparison?: Comparison): Problem[] {
    const problems = [...problemsOf(rule, this.project, comparison)].filter(({ place }) => !isEngineFile(place.file));
    const places = new Set(problems.map(({ place }) => placeText(place)));
    return problems.filter(
      ({ place, earlierCode }) => earlierCode !== undefined || !this.comments.suppresses(rule, place, places),
    );
  }

  /** The line as the scan read it: trimmed, and truncated without splitting a surrogate pair. */
  private codeAt({ file, line }: Place): string {
    const lines = getOrCompute(this.linesByFile, file, () => this.scan.source(file)?.text.split(/\r\n?|\n/) ?? []);
    const code = (lines[line - 1] ?? "").trim().replaceAll("\t", " ");
    if (code.length <= MAX_CODE_LENGTH) return code;
    return `${code.slice(0, MAX_CODE_LENGTH).replace(/[\ud800-\udbff]$/, "")}...`;
  }
}
