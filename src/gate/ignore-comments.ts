// `// rpckit-ignore RPC003: reason`, on or just above the reported line.
import type { Place } from "../inventory/types.js";
import type { Scan } from "../scan/model.js";
import { addTo } from "../workspace/collections.js";
import { placeText, type Rule } from "./model.js";
import { findRule } from "./rule-list.js";

const DIRECTIVE = /(?:^|[\r\n]|\/\/)[\s/*!]*rpckit-ignore(?![\w-]):?([\w \t,-]*)/g;

interface IgnoreComment {
  rules: Rule[];
  firstLine: number;
  lastLine: number;
  /** There is code before it on its line. */
  trailing: boolean;
}

export class IgnoreComments {
  /** One for each comment that names no rule or an unknown one. */
  readonly warnings: string[] = [];
  private readonly byFile = new Map<string, IgnoreComment[]>();

  constructor(scan: Scan) {
    for (const [file, { markers }] of scan.files) {
      for (const { text, start, line } of markers) {
        const lists = [...text.matchAll(DIRECTIVE)].map(([, list = ""]) => list);
        if (lists.length === 0) continue;
        const rules = lists.flatMap((list) => this.parseRules(list, { file, line }));
        const before = scan.source(file)?.text.slice(Math.max(0, start - 200), start) ?? "";
        const lastLine = line + (text.trimEnd().match(/\r\n?|\n/g)?.length ?? 0);
        addTo(this.byFile, file, { rules, firstLine: line, lastLine, trailing: /\S[ \t]*$/.test(before) });
      }
    }
  }

  /** `reported` holds the places of the rule's problems: a trailing comment at one does not cover the next line too. */
  suppresses(rule: Rule, { file, line }: Place, reported: ReadonlySet<string>): boolean {
    const comments = this.byFile.get(file) ?? [];
    const onLine = comments.filter(({ firstLine, lastLine }) => firstLine <= line && line <= lastLine);
    if (onLine.some(({ rules }) => rules.includes(rule))) return true;
    let below = line;
    // Ignore comments for several rules may be stacked.
    for (const { rules, firstLine, lastLine, trailing } of comments.toReversed()) {
      if (lastLine !== below - 1) continue;
      if (trailing) return rules.includes(rule) && !reported.has(placeText({ file, line: firstLine }));
      if (rules.includes(rule)) return true;
      below = firstLine;
    }
    return false;
  }

  /** The list ends at the first word that is not a rule, as the reason need not follow a colon. */
  private parseRules(list: string, place: Place): Rule[] {
    const words = list.split(/[\s,]+/).filter(Boolean);
    const end = words.findIndex((word) => !findRule(word));
    const nextWord = words[end];
    if (words.length === 0 || end === 0 || /^RPC\d/i.test(nextWord ?? "")) {
      const problem = nextWord === undefined ? "names no rule" : `names ${nextWord}, which is not a rule`;
      this.warnings.push(`${placeText(place)}: the comment ${problem}. Write it like: // rpckit-ignore RPC003: reason`);
    }
    return words.slice(0, end < 0 ? undefined : end).flatMap((word) => findRule(word) ?? []);
  }
}
