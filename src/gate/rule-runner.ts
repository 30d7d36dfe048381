// Runs the rules over one scan and turns their problems into findings.
import type { Hook } from "../inventory/types.js";
import type { Scan } from "../scan/model.js";
import { hooksByName } from "./comparison.js";
import { isEngineFile } from "./engine-files.js";
import { IgnoreComments } from "./ignore-comments.js";
import { type Finding, type Problem, type Project, placeText, type Rule, type RuleInfo } from "./model.js";
import type { Policy } from "./policy.js";
import { CHANGE_RULES, SOURCE_RULES } from "./rule-list.js";
import { SourceLines } from "./source-lines.js";
import { type SurfaceHook, surfaceOf } from "./surface.js";

const order = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

function inHookOrder({ place: a, call: first }: Hook, { place: b, call: second }: Hook): number {
  const engineFirst = Number(isEngineFile(b.file)) - Number(isEngineFile(a.file));
  return engineFirst || order(a.file, b.file) || a.line - b.line || first.start - second.start;
}

function inReportOrder(a: Finding, b: Finding): number {
  return order(a.file, b.file) || a.line - b.line || order(a.rule, b.rule);
}

export class RuleRunner {
  readonly comments: IgnoreComments;
  private readonly lines: SourceLines;

  private constructor(
    scan: Scan,
    private readonly project: Project,
  ) {
    this.comments = new IgnoreComments(scan);
    this.lines = new SourceLines(scan);
  }

  static async create(scan: Scan): Promise<RuleRunner> {
    const { inventory, files } = scan;
    const hooks = inventory.rpcs.flatMap((rpc) => rpc.hooks).sort(inHookOrder);
    // Asking the tree takes another walk, so the files in hand answer first.
    const hasCSharp = [...files.values()].some(({ language }) => language === "csharp") || (await scan.hasCSharp());
    return new RuleRunner(scan, { ...inventory, hooks, hasCSharp });
  }

  surface(): SurfaceHook[] {
    return this.project.hooks.map((hook) => surfaceOf(hook, this.lines.codeAt(hook.place)));
  }

  /** With `earlier`, the breaking changes too. Of the findings with one cause, the first is kept. */
  findings(policy: Policy, earlier?: SurfaceHook[]): Finding[] {
    const { project } = this;
    const comparison = earlier && {
      before: hooksByName(earlier),
      after: hooksByName(this.surface()),
      rpcs: project.rpcs,
    };
    const found = [...(comparison ? this.run(CHANGE_RULES, comparison) : []), ...this.run(SOURCE_RULES, project)];
    const byCause = new Map<string, Finding>();
    for (const [rule, problem] of found) {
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
    return [...byCause.values()].sort(inReportOrder);
  }

  private *run<Subject>(rules: Rule<Subject>[], subject: Subject): Iterable<[RuleInfo, Problem]> {
    for (const rule of rules) {
      const problems = [...rule.check(subject)].filter(({ place }) => !isEngineFile(place.file));
      const places = new Set(problems.map(({ place }) => placeText(place)));
      for (const problem of problems) {
        const { place, earlierCode } = problem;
        const isReported = (line: number): boolean => places.has(placeText({ file: place.file, line }));
        if (earlierCode !== undefined || !this.comments.silences(rule, place, isReported)) yield [rule, problem];
      }
    }
  }
}
