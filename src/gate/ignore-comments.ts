// `// rpckit-ignore RPC003: reason`, on or just above the reported line.

import type { Place } from "../inventory/types.js";
import type { Scan } from "../scan/model.js";
import { addTo } from "../workspace/collections.js";
import { placeText, type RuleInfo } from "./model.js";
import { findRule } from "./rule-list.js";

const DIRECTIVE = /(?:^|[\r\n]|\/\/)[\s/*!]*rpckit-ignore(?![\w-]):?([\w \t,-]*)/g;

interface IgnoreComment {
  rules: RuleInfo[];
  first: number;
  last: number;
  /** There is code before it on its line. */
  trailing: boolean;
}

export class IgnoreComments {
  /** About comments that name no rule, and so silence nothing. */
  readonly warnings: string[] = [];
  private readonly byFile = new Map<string, IgnoreComment[]>();

  constructor(scan: Scan) {
    for (const [file, { markers }] of scan.files) {
      for (const { text, start, line } of markers) {
        const lists = [...text.matchAll(DIRECTIVE)].map(([, list = ""]) => list);
        if (lists.length === 0) continue;
        const rules = lists.flatMap((list) => this.rulesIn(list, { file, line }));
        const before = scan.source(file)?.text.slice(Math.max(0, start - 200), start) ?? "";
        const last = line + (text.trimEnd().match(/\r\n?|\n/g)?.length ?? 0);
        addTo(this.byFile, file, { rules, first: line, last, trailing: /\S[ \t]*$/.test(before) });
      }
    }
  }

  /** `isReported` tells whether the rule found something on a line: a comment after such code is about that code. */
  silences(rule: RuleInfo, { file, line }: Place, isReported: (line: number) => boolean): boolean {
    const comments = this.byFile.get(file) ?? [];
    if (comments.some(({ rules, first, last }) => first <= line && line <= last && rules.includes(rule))) return true;
    let below = line;
    // Ignore comments for several rules may be stacked.
    for (const { rules, first, last, trailing } of comments.toReversed()) {
      if (last !== below - 1) continue;
      if (trailing) return rules.includes(rule) && !isReported(first);
      if (rules.includes(rule)) return true;
      below = first;
    }
    return false;
  }

  /** The rules end where a reason without a colon starts. */
  private rulesIn(list: string, place: Place): RuleInfo[] {
    const words = list.split(/[\s,]+/).filter(Boolean);
    const end = words.findIndex((word) => !findRule(word));
    const stray = words[end];
    if (words.length === 0 || end === 0 || /^RPC\d/i.test(stray ?? "")) {
      const problem = stray === undefined ? "names no rule" : `names ${stray}, which is no rule`;
      this.warnings.push(`${placeText(place)}: the comment ${problem}. Write it like: // rpckit-ignore RPC003: reason`);
    }
    return words.slice(0, end < 0 ? undefined : end).flatMap((word) => findRule(word) ?? []);
  }
}
