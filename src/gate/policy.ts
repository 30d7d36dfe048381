// Applies the config and flags to problems: severities, ignored names and the minimum completeness.
import type { Completeness } from "../inventory/report.js";
import { type Config, MIN_COMPLETENESS_LEVELS, type MinCompleteness } from "../workspace/config.js";
import { RpckitError } from "../workspace/errors.js";
import { didYouMean } from "./advice.js";
import type { Problem, Rule, Severity } from "./model.js";
import { findRule, RULES } from "./rule-list.js";

const BEST_FIRST: Completeness[] = [...MIN_COMPLETENESS_LEVELS, "missing"];

/** The severity of a problem; null when it is not to be reported. */
export type Policy = (rule: Rule, problem: Problem) => Severity | null;

function wildcardRegExp(pattern: string): RegExp {
  const escaped = pattern.replace(/[.+^${}()|[\]\\]/g, "\\$&");
  return new RegExp(`^${escaped.replace(/\*+/g, ".*").replaceAll("?", ".")}$`, "s");
}

export function createPolicy(
  { check }: Config,
  minCompleteness?: MinCompleteness,
  onWarning?: (message: string) => void,
): Policy {
  const minimum = minCompleteness ?? check.minCompleteness ?? "full";
  if (!MIN_COMPLETENESS_LEVELS.includes(minimum)) {
    throw new RpckitError("Invalid minimum completeness", {
      issue: `"${minimum}" is not a completeness level.`,
      remediation: [`Pass one of ${MIN_COMPLETENESS_LEVELS.join(", ")}.`],
    });
  }
  const severities = new Map<Rule, Severity | "off">();
  const ruleNames = RULES.map(({ name }) => name);
  for (const [word, { severity, setting }] of check.rules) {
    const rule = findRule(word);
    const hint = rule ? "" : didYouMean(word, ruleNames);
    if (rule) severities.set(rule, severity);
    else onWarning?.(setting.warning(`there is no rule ${word}.${hint} rpckit check --list-rules shows them all.`));
  }
  const ignored = check.ignore.map(wildcardRegExp);
  return (rule, { rpc, rpcs = [], completeness }) => {
    const names = rpc === null ? rpcs : [rpc];
    if (names.length > 0 && names.every((name) => ignored.some((pattern) => pattern.test(name)))) return null;
    if (completeness && BEST_FIRST.indexOf(completeness) <= BEST_FIRST.indexOf(minimum)) return null;
    const severity = severities.get(rule) ?? rule.severity;
    return severity === "off" ? null : severity;
  };
}
