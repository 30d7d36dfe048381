// For projects that keep RPC names in constants: finds the constant that an example uses, and declares a new one.
import { isVariable, type VariablePlace } from "../inventory/symbols/symbol-table.js";
import type { FunctionPlace } from "../inventory/types.js";
import type { WriteContext } from "./draft.js";
import type { ProjectIndex } from "./project-index.js";
import { rulesFor } from "./text/casing.js";
import { Code, type Range, replaceWords } from "./text/code.js";
import { isSpaced, pointAfter } from "./text/insertion-points.js";
import { render, renderName } from "./text/template.js";

/** A hook or a wrapper. */
export interface NameUse {
  name: string;
  /** Set to look for the constant that holds the path instead of the name. */
  path?: string;
  call: Range;
  caller: FunctionPlace;
}

export interface NameConstant {
  identifier: string;
  /** The identifier as a template. */
  rule: string;
  /** Its definition, and its declaration if that is separate. */
  places: VariablePlace[];
}

export function constantOf({ name, path, call, caller }: NameUse, project: ProjectIndex): NameConstant | null {
  const code = project.code(caller.file);
  const held = path ?? name;
  if (code.literalsOf(held, call).length > 0) return null;
  const symbols = project[code.language];
  const holdsName = ({ file, facts }: VariablePlace): boolean =>
    project.code(file).literalsOf(held, facts).length > 0 || project.code(file).at(facts).includes(`nameof(${held})`);
  for (const identifier of code.wordsIn(call)) {
    const definition = symbols.variablesNamed(identifier).find(holdsName);
    if (!definition) continue;
    const places = symbols.membersOf(symbols.scopeOf(definition), identifier).filter(isVariable);
    return { identifier, rule: rulesFor(identifier, "rpc", name)[0] ?? `{RpcName}${path ? "Path" : "Name"}`, places };
  }
  return null;
}

/** Declares the constant that new code uses, next to the last example's and in the same form. */
export function declareConstant(text: string, examples: NameUse[], held: string, ctx: WriteContext): void {
  const { project, draft, origin } = ctx;
  for (const example of examples.toReversed()) {
    const constant = constantOf(example, project);
    const identifier = constant ? renderName(constant.rule, { rpc: origin.rpc }) : "";
    const { language } = project.code(example.caller.file);
    if (!constant || !new Code(text, language).wordsIn().has(identifier)) continue;
    for (const { file, facts } of constant.places) {
      const code = project.code(file);
      const peers =
        project.scan.files.get(file)?.variables.filter(({ scope }) => `${scope}` === `${facts.scope}`) ?? [];
      if (peers.some(({ name }) => name === identifier)) continue;
      // From the start of the line, because an export macro comes before the range.
      const start = code.lineStart(facts.start) + code.indentAt(facts.start).length;
      const own = code.withSemicolon(code.wordsIn({ start, end: facts.start }).size > 2 ? facts : { ...facts, start });
      const edits = code.literalsOf(example.path ?? example.name, own).map((it) => ({ ...it, text: '"{rpc}"' }));
      const form = code.excerpt(own, edits).replace(`nameof(${example.name})`, '"{rpc}"');
      const declaration = render(replaceWords(form, language, { [constant.identifier]: identifier }), { rpc: held });
      let last = facts;
      for (const next of peers)
        if (next.type === facts.type && next.start > last.start && next.line <= last.line + 1) last = next;
      const previous = peers[peers.indexOf(facts) - 1];
      draft.insert(origin, pointAfter(code, last, previous ? isSpaced(code, previous, facts) : false), declaration);
    }
    return;
  }
}
