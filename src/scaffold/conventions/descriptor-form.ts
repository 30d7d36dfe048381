// Turns the descriptors of an example into the repeated parts of a template.
import type { Declaration } from "../../analyzers/facts.js";
import type { Descriptor, Hook } from "../../inventory/types.js";
import { DESCRIPTOR_ARGUMENTS } from "../cpp/engine-call.js";
import type { ProjectIndex } from "../project-index.js";
import { localsBefore } from "../statements.js";
import { commonRules, rulesFor } from "../text/casing.js";
import { Code, contains, type Range, replaceWords, type TextEdit } from "../text/code.js";
import type { Convention } from "./convention.js";

/** The brackets in which a descriptor's name and type are written. */
function constructionOf({ name, type }: Descriptor, code: Code, within: Range): Range | undefined {
  return code
    .literalsOf(name, within)
    .flatMap((literal) => code.around(literal).slice(0, 3))
    .findLast((bracket) => {
      const [first, second] = code.itemsOf(bracket).map((item) => code.literalsIn(item).map(({ value }) => value));
      return `${first}` === name && `${second}` === type;
    });
}

/** The project's function or macro that makes a descriptor, if it takes less than the engine's constructor does. */
function narrowHelper(code: Code, bracket: Range, { cpp }: ProjectIndex): TextEdit | undefined {
  const [callee] = code.matches(/[\w:]+(?=\s*\($)/g, { start: code.lineStart(bracket.start), end: bracket.start + 1 });
  const name = callee?.text.replace(/.*:/, "") ?? "";
  const helpers = cpp.functionsNamed(name).map(({ facts }) => facts.parameters);
  const takesAll = helpers.some(([, , , flag]) => flag?.type === "bool" && flag.default && /optional/i.test(flag.name));
  const isMacro = [...cpp.files.values()].some(({ macros }) => macros.some((macro) => macro.name === name));
  return isMacro || (helpers.length > 0 && !takesAll) ? callee : undefined;
}

function argumentsForm(code: Code, bracket: Range, project: ProjectIndex): TextEdit {
  const helper = narrowHelper(code, bracket, project);
  if (helper)
    return { start: helper.start, end: bracket.end, text: `FExternalRpcArgumentDesc(${DESCRIPTOR_ARGUMENTS})` };
  const items = code.itemsOf(bracket);
  const [first = bracket, second = bracket, , flag] = items;
  const gap = code.text.slice(first.end, second.start);
  const texts = ["key", "type", "description"].map((slot) => code.at(first).replace(/".*"/, `"{${slot}}"`));
  const last =
    flag && /\bfalse$/.test(code.at(flag)) ? gap + code.at(flag).replace(/false$/, "{is_optional}") : "{optional}";
  return { start: first.start, end: items.at(-1)?.end ?? first.end, text: texts.join(gap) + last };
}

/** The local that holds each descriptor, for those that have one. */
export function descriptorLocals(hook: Hook, project: ProjectIndex): Map<Descriptor, Declaration> {
  const { descriptors, registeredIn, call } = hook;
  const code = project.code(registeredIn.file);
  const locals = localsBefore(registeredIn.facts.body ?? [], call.start).filter(
    (local) => !/Array|\[\]|RouteInfo/.test(local.type) && !/TArray/.test(code.at(local)),
  );
  return new Map(
    descriptors.flatMap((descriptor): [Descriptor, Declaration][] => {
      const local = locals.findLast((candidate) => constructionOf(descriptor, code, candidate));
      return local ? [[descriptor, local]] : [];
    }),
  );
}

export const DESCRIPTOR_NAME: Convention<Hook> = {
  key: "hook.descriptor_name",
  meaning: "The name of the local that holds a descriptor.",
  fallback: "{KeyName}Desc",
  slots: ["key", "rpc?"],
  observe(hook, project) {
    const rules = [...descriptorLocals(hook, project)].map(([{ name }, local]) =>
      rulesFor(local.name, "key", name).flatMap((rule) => [...rulesFor(rule, "rpc", hook.name), rule]),
    );
    return commonRules(rules);
  },
};

/** The list item, or else the statement, that one descriptor takes up. */
function unitAround(code: Code, range: Range): Range | undefined {
  const brackets = code.around(range);
  const list = brackets.find(({ start }) => code.masked[start] === "{");
  const isLast = code.masked.slice(brackets.at(-1)?.end ?? range.end).replace(/[\s;]/g, "") === "";
  const holder = list ?? (isLast ? brackets[0] : undefined);
  if (holder) return code.itemsOf(holder).find((item) => contains(item, range));
  return { start: code.lineStart(brackets.at(-1)?.start ?? range.start), end: code.masked.indexOf(";", range.end) + 1 };
}

/** `text` is the hook's own statements. Null when its descriptors are written somewhere else. */
export function withDescriptorsRepeated(text: string, hook: Hook, project: ProjectIndex): string | null {
  const code = new Code(text, "cpp");
  const source = project.code(hook.registeredIn.file);
  const locals = descriptorLocals(hook, project);
  const found = hook.descriptors.map((descriptor) => {
    const local = locals.get(descriptor);
    const range = local
      ? code.matches(new RegExp(`\\b${local.name}\\b`, "g")).at(-1)
      : constructionOf(descriptor, code, code.whole);
    const unit = range && unitAround(code, range);
    return range && unit && { descriptor, local, range, unit };
  });
  const all = found.filter((one) => one !== undefined);
  const model = all.find(({ descriptor }) => !descriptor.optional) ?? all[0];
  if (!model || all.length < found.length) return null;
  const { descriptor, local, range, unit } = model;
  const item = code.edited([local ? { ...range, text: "{descriptor}" } : argumentsForm(code, range, project)], unit);
  const [start, end] = [Math.min(...all.map((it) => it.unit.start)), Math.max(...all.map((it) => it.unit.end))];
  const repeated = code.edited([{ start, end, text: `{each}${item}{end}` }]);
  const construction = local && constructionOf(descriptor, source, local);
  if (!local || !construction) return repeated;
  const declaration = source.excerpt(source.withSemicolon(local), [argumentsForm(source, construction, project)]);
  return `{each}${replaceWords(declaration, "cpp", { [local.name]: "{descriptor}" })}{end}\n${repeated}`;
}
