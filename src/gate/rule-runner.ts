// Runs the rules over one scan and turns their problems into findings.
import type { Hook } from "../inventory/types.js";
import type { Scan } from "../scan/model.js";
import { compareVersions } from "./comparison.js";
import { IgnoreComments } from "./ignore-comments.js";
import { type CheckedProject, type Finding, type Problem, placeText, type Rule, type RuleInfo } from "./model.js";
import type { Policy } from "./policy.js";
import { CHANGE_RULES, SOURCE_RULES } from "./rule-list.js";
import { SourceLines } from "./source-lines.js";
import { type SurfaceHook, surfaceOf } from "./surface.js";

const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** Below a `Source` folder, `Engine` is an ordinary folder of the game. */
function isEngineFile(file: string): boolean {
  return /(?:^|\/)(engine|source)\//i.exec(file)?.[1]?.toLowerCase() === "engine";
}

function compareHooks({ place: a, call: first }: Hook, { place: b, call: second }: Hook): number {
  const engineFirst = Number(isEngineFile(b.file)) - Number(isEngineFile(a.file));
  return engineFirst || compareText(a.file, b.file) || a.line - b.line || first.start - second.start;
}

function compareFindings(a: Finding, b: Finding): number {
  return compareText(a.file, b.file) || a.line - b.line || compareText(a.rule, b.rule);
}

export class RuleRunner {
  readonly comments: IgnoreComments;
  private readonly lines: SourceLines;

  private constructor(
    scan: Scan,
    private readonly project: CheckedProject,
  ) {
    this.comments = new IgnoreComments(scan);
    this.lines = new SourceLines(scan);
  }

  static async create(scan: Scan): Promise<RuleRunner> {
    const { inventory, files } = scan;
    const hooks = inventory.rpcs.flatMap((rpc) => rpc.hooks).sort(compareHooks);
    // Asking the tree costs another directory walk, so look at the scanned files first.
    const hasCSharp = [...files.values()].some(({ language }) => language === "csharp") || (await scan.hasCSharp());
    return new RuleRunner(scan, { ...inventory, hooks, hasCSharp });
  }

  surface(): SurfaceHook[] {
    return this.project.hooks.map((hook) => surfaceOf(hook, this.lines.codeAt(hook.place)));
  }

  /** Given `earlier`, includes the breaking changes. Keeps only the first finding for each cause. */
  findings(policy: Policy, earlier?: SurfaceHook[]): Finding[] {
    const changes = earlier ? this.run(CHANGE_RULES, compareVersions(earlier, this.surface(), this.project.rpcs)) : [];
    const byCause = new Map<string, Finding>();
    for (const [rule, problem] of [...changes, ...this.run(SOURCE_RULES, this.project)]) {
      const severity = policy(rule, problem);
      if (severity === null) continue;
      const { rpc, parameter = null, place, reason, fix, cause, rival, earlierCode } = problem;
      const key = JSON.stringify([rule.id, rpc, cause ?? [parameter, placeText(place)]]);
      if (byCause.has(key)) continue;
      const { file, line } = place;
      const code = earlierCode ?? this.lines.codeAt(place);
      const finding = { rule: rule.id, name: rule.name, severity, rpc, message: `${reason} ${fix}`, file, line };
      byCause.set(key, { ...finding, parameter, fix, code, ...(rival && { rival }) });
    }
    return [...byCause.values()].sort(compareFindings);
  }

  private *run<Subject>(rules: Rule<Subject>[], subject: Subject): Iterable<[RuleInfo, Problem]> {
    for (const rule of rules) {
      const problems = [...rule.check(subject)].filter(({ place }) => !isEngineFile(place.file));
      const places = new Set(problems.map(({ place }) => placeText(place)));
      for (const problem of problems) {
        const { place, earlierCode } = problem;
        const isReported = (line: number): boolean => places.has(placeText({ file: place.file, line }));
        if (earlierCode !== undefined || !this.comments.suppresses(rule, place, isReported)) yield [rule, problem];
      }
    }
  }
}
