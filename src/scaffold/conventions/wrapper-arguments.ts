// Finds the RPC's name and each argument in a wrapper's text.
import type { Wrapper } from "../../inventory/types.js";
import { constantOf } from "../name-constants.js";
import type { ProjectIndex } from "../project-index.js";
import { statementsAround } from "../statements.js";
import { type Code, contains, type Range } from "../text/code.js";

export interface ArgumentEntry {
  key: string;
  /** An item of an initialiser, or a statement with any `if` around it. */
  range: Range;
  value: Range;
  form: string;
  isPlain: boolean;
  /** The method's parameters that it uses. */
  parameters: string[];
}

function entryOf(key: string, { method }: Wrapper, code: Code): ArgumentEntry | null {
  const body = method.facts.body ?? [];
  const declared = method.facts.parameters.map(({ name }) => name.replace("@", ""));
  const literals = [
    ...code.literalsOf(key, method.facts),
    ...code.matches(/nameof\(@?\w+\)/g, method.facts).filter(({ text }) => text === `nameof(${key})`),
  ];
  for (const literal of literals) {
    const [bracket, outer] = code.around(literal);
    const steps = statementsAround(body, literal.start);
    const [top, inner] = [steps[0]?.statement, steps.at(-1)?.statement];
    if (!bracket || !top || !inner) continue;
    const opener = code.masked[bracket.start];
    const isItem = opener === "{" || (opener === "[" && /[{,]\s*$/.test(code.masked.slice(inner.start, bracket.start)));
    const own = isItem ? outer && code.itemsOf(outer).find((item) => contains(item, bracket)) : inner;
    const assigned = own && /^\s*=\s*/.exec(code.masked.slice(bracket.end, own.end));
    const value =
      opener === "["
        ? assigned && { start: bracket.end + assigned[0].length, end: own.end - (isItem ? 0 : 1) }
        : code.itemsOf(bracket)[1];
    if (!own || !value || (opener === "(" && !/Add\w*$/.test(code.masked.slice(inner.start, bracket.start)))) continue;
    const range = isItem || top.kind !== "if" ? own : top;
    const words = code.wordsIn(range);
    const form = code.excerpt(own, [
      { ...literal, text: '"{key}"' },
      { ...value, text: "{value}" },
    ]);
    const parameters = declared.filter((name) => words.has(name));
    return { key, range, value, form: form.replace("AddOptional", "Add"), isPlain: range === own, parameters };
  }
  return null;
}

export function argumentEntriesOf(wrapper: Wrapper, project: ProjectIndex): ArgumentEntry[] | null {
  const entries = wrapper.args.map(({ name }) => entryOf(name, wrapper, project.code(wrapper.method.file)));
  return wrapper.argsKnown && entries.every((entry) => entry !== null)
    ? entries.sort((a, b) => a.range.start - b.range.start)
    : null;
}

/** Where a wrapper writes the name that it sends. */
export function sentName(wrapper: Wrapper, project: ProjectIndex): (Range & { form: string }) | null {
  const { name, call, method } = wrapper;
  const code = project.code(method.file);
  const literals = code.literalsOf(name, method.facts);
  const literal = literals.find((candidate) => contains(call, candidate)) ?? literals[0];
  if (literal) return { ...literal, form: '"{rpc}"' };
  const [named] = code.matches(new RegExp(`nameof\\(${method.facts.name}\\)`, "g"), method.facts);
  if (named) return { ...named, form: "nameof({method})" };
  const constant = constantOf({ name, call, caller: method }, project);
  const use = constant && code.matches(new RegExp(`(?:\\w+\\.)*\\b${constant.identifier}\\b`, "g"), call)[0];
  return use ? { ...use, form: use.text.replace(/\w+$/, constant.rule) } : null;
}
