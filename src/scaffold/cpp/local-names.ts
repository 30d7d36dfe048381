// Names new locals in the letter case of the code around them.
import type { Hook } from "../../inventory/types.js";
import { PARAMETERS } from "../conventions/handler-form.js";
import { BOOL_LOCAL, LOCAL } from "../conventions/request-form.js";
import type { ProjectIndex } from "../project-index.js";
import { replaceWords } from "../text/code.js";
import { claim, renderName } from "../text/template.js";

export interface LocalRules {
  parameter: string;
  boolParameter: string;
  /** For a local that holds no parameter, and so takes no prefix such as `In`. */
  other: string;
  otherBool: string;
}

/** When no handler keeps a parameter in a local, the case is inferred from handlers' signatures. */
function ruleOfSignatures(tiers: Hook[][], project: ProjectIndex): string {
  if (!/\b[a-z]\w*\s*$/.test(project.choose(PARAMETERS, ...tiers))) return LOCAL.fallback;
  const isSnake = tiers.flat().every(({ endpoint }) => /^[a-z\d]+(_[a-z\d]+)+$/.test(endpoint.handler ?? ""));
  return isSnake ? "{key_name}" : "{keyName}";
}

/** Only Unreal's own style prefixes a bool. */
const boolRuleOf = (rule: string): string => (/^([A-Z]|\{K[a-z])/.test(rule) ? `b${rule}` : rule);

export function localRules(tiers: Hook[][], project: ProjectIndex): LocalRules {
  const parameter = project.learn(LOCAL, ...tiers) ?? ruleOfSignatures(tiers, project);
  const learntBool = project.learn(BOOL_LOCAL, ...tiers);
  const other = /\{[^}]*\}/.exec(parameter)?.[0] ?? LOCAL.fallback;
  const otherBool = (other === parameter && learntBool) || boolRuleOf(other);
  return { parameter, boolParameter: learntBool ?? boolRuleOf(parameter), other, otherBool };
}

const DECLARED = /^[ \t]*(?!return\b|else\b)(?:const )?[\w:]+(?:<[^=;]*>[ &*]*|[ &*]+)(\w+)(?= *[=(;{])/gm;

/** Renames a template's locals so that none clashes with `taken`, and adds them to it. */
export function withFreeLocals(form: string, taken: Set<string>, { other }: LocalRules): string {
  const locals = new Set([...form.matchAll(DECLARED)].map(([, name = ""]) => name));
  const renamed = [...locals].map((name) => [name, claim(taken, name, renderName(other, { key: `New_${name}` }))]);
  return replaceWords(form, "cpp", Object.fromEntries(renamed));
}
