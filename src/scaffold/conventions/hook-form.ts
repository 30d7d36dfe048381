// Turns a hook's text into a template: what is specific to its RPC becomes a placeholder, and the rest stays.
import type { Statement } from "../../analyzers/facts.js";
import { ownerOf } from "../../inventory/symbols/symbol-table.js";
import type { Hook } from "../../inventory/types.js";
import { engineCallIn, ROUTE_ARGUMENTS, withoutFormat } from "../cpp/engine-call.js";
import { constantOf, type NameUse } from "../name-constants.js";
import type { ProjectIndex } from "../project-index.js";
import { statementsAround } from "../statements.js";
import { rulesFor } from "../text/casing.js";
import { Code, contains, type Range, replaceWords, type TextEdit } from "../text/code.js";
import { indented, slotsIn } from "../text/template.js";
import type { Convention } from "./convention.js";
import { descriptorLocals, withDescriptorsRepeated } from "./descriptor-form.js";

const FORM_SLOTS = ["rpc", "path?", "verb?", "binding?", "handler?", "class?", "category?", "context?", "summary?"];
const DESCRIPTOR_SLOTS = ["each", "end", "descriptor?", "key", "type?", "description?", "optional?", "is_optional?"];

/** The table row that contains the hook's name, when a loop registers it. */
export function rowOf({ name, place, call, registeredIn }: Hook, project: ProjectIndex): Range | null {
  const code = project.code(place.file);
  if (place.file === registeredIn.file && place.line === call.line) return null;
  const facts = project.scan.files.get(place.file);
  const tables = [...(facts?.variables ?? []), ...(place.file === registeredIn.file ? [registeredIn.facts] : [])];
  for (const literal of code.literalsOf(name)) {
    if (!tables.some((table) => contains(table, literal))) continue;
    const [row, list] = code.around(literal).filter(({ start }) => code.masked[start] === "{");
    const isRow = row && list && !code.masked.slice(list.start, list.end).includes(";");
    if (isRow && code.itemsOf(row).length > 1) return code.itemsOf(list).find((item) => contains(item, row)) ?? null;
  }
  return null;
}

/** The statements since the previous hook that set up only this one, such as its route info or its array. */
function preparation(hook: Hook, earlier: Statement[], call: Range, project: ProjectIndex): Statement[] {
  const code = project.code(hook.registeredIn.file);
  const others = project.hooksIn(hook.registeredIn).map((other) => other.call);
  const since = earlier.slice(earlier.findLastIndex((it) => others.some((other) => contains(it, other))) + 1);
  const descriptors = new Set<Statement>(descriptorLocals(hook, project).values());
  const isOwn = (statement: Statement): boolean =>
    code.literalsIn(statement).some(({ value }) => value === hook.name || value === hook.path) ||
    [hook.endpoint.handler ?? "", "FExternalRpcArgumentDesc", "FExternalRouteInfo"].some((word) =>
      code.wordsIn(statement).has(word),
    );
  const chosen = new Set<Statement>();
  const needed = code.wordsIn(call);
  for (const local of since.toReversed()) {
    if (local.kind !== "declare" || !needed.has(local.name) || descriptors.has(local)) continue;
    const isHelper =
      local.value?.kind === "lambda" && code.matches(new RegExp(`\\b${local.name}\\s*\\(`, "g"), call).length > 0;
    const uses = since.filter((statement) => code.wordsIn(statement).has(local.name));
    if (isHelper || !uses.some(isOwn)) continue;
    for (const use of uses) for (const word of code.wordsIn(use)) chosen.add(use) && needed.add(word);
  }
  return since.filter((statement) => chosen.has(statement));
}

interface HookExcerpt {
  text: string;
  /** From its first statement to its call. */
  range: Range;
  locals: string[];
  /** Whether it has its own block. */
  scoped: boolean;
}

function excerptOf(hook: Hook, project: ProjectIndex): HookExcerpt | null {
  const row = rowOf(hook, project);
  if (row) return { text: project.code(hook.place.file).excerpt(row), range: hook.call, locals: [], scoped: false };
  const code = project.code(hook.registeredIn.file);
  const steps = statementsAround(hook.registeredIn.facts.body ?? [], hook.call.start);
  const inner = steps.at(-1);
  if (!inner) return null;
  const call = code.withSemicolon(inner.statement.kind === "expression" ? inner.statement : hook.call);
  const own = preparation(hook, inner.siblings.slice(0, inner.siblings.indexOf(inner.statement)), call, project);
  const text = [...own, call].map((range) => code.excerpt(code.withSemicolon(range))).join("\n");
  const outer = steps.findLast(({ statement }) => statement.start < call.start)?.statement;
  const isAlone =
    project.hooksIn(hook.registeredIn).filter((other) => outer && contains(outer, other.call)).length === 1;
  const isStatement = inner.statement.kind === "expression" || call.start === inner.statement.start;
  return {
    text: isStatement || text.endsWith(";") ? text : `${text};`,
    range: { start: own[0]?.start ?? call.start, end: call.end },
    locals: own.filter((it) => it.kind === "declare").map(({ name }) => name),
    scoped: outer?.kind === "block" && isAlone,
  };
}

const ranges = new WeakMap<Hook, Range>();

/** Where to look for constants that hold a hook's name and its path. */
export function constantUses(hook: Hook, project: ProjectIndex): [name: NameUse, path: NameUse] {
  const call = ranges.get(hook) ?? excerptOf(hook, project)?.range ?? hook.call;
  ranges.set(hook, call);
  const use = { name: hook.name, call, caller: hook.registeredIn };
  return [use, { ...use, path: hook.path ?? "" }];
}

function literalForm(value: string, { name, path, category }: Hook, isFirst: boolean): string | null {
  if (value === name && isFirst) return "{rpc}";
  if (value === path) return "{path}";
  if (value === category) return "{category}";
  if (value && path?.endsWith(value) && value !== "raw") return `{path after ${path.slice(0, -value.length)}}`;
  return /^(GET|POST|PUT|PATCH|DELETE)$/.test(value) ? "{verb}" : /^[^{]* /.test(value) ? "{summary}" : null;
}

export function classWords({ endpoint, registeredIn }: Hook): Record<string, string> {
  return { [ownerOf(registeredIn.facts) ?? ""]: "{class}", [endpoint.handler ?? ""]: "{handler}" };
}

function generalised(text: string, { locals, scoped }: HookExcerpt, hook: Hook, project: ProjectIndex): string {
  const { name, verbs, category } = hook;
  const code = new Code(text, "cpp");
  const [named] = code.literalsOf(name);
  const literals = code.literals.flatMap((literal): TextEdit[] => {
    const form = literalForm(literal.value, hook, literal === named);
    return form === null ? [] : [{ ...literal, text: `"${form}"` }];
  });
  const verb = code.matches(/\b(?:[\w:]*VERB_[A-Z]+\s*\|\s*)*[\w:]*VERB_[A-Z]+\b/g);
  const enumerators = code.matches(/(?<=\bE\w+::)\w+/g).filter((word) => word.text === category);
  const [constant, pathConstant] = constantUses(hook, project).map((use) => constantOf(use, project));
  const edits = [
    ...literals,
    ...verb.map((it) => ({ ...it, text: it.text.replace(/VERB_.*/s, "VERB_{verb}") })),
    ...enumerators.map((it) => ({ ...it, text: "{category}" })),
  ];
  const localRule = (local: string): string =>
    rulesFor(local, "rpc", name)[0] ?? (scoped ? local : `{RpcName}${local}`);
  return replaceWords(code.edited(edits), "cpp", {
    [name]: "{rpc}",
    [verbs?.[0] ?? ""]: "{verb}",
    ...Object.fromEntries(locals.map((local) => [local, localRule(local)])),
    ...classWords(hook),
    // A macro may take the RPC's name as an identifier that is also the handler's name.
    ...(!named && !constant && { [name]: "{rpc}" }),
    ...(constant && { [constant.identifier]: constant.rule }),
    ...(pathConstant && { [pathConstant.identifier]: pathConstant.rule }),
  });
}

/** In an engine call, an argument that could not be generalised gets its plain form. */
function withPlainArguments(form: string): string {
  const call = engineCallIn(form);
  if (!call) return form;
  const { code, args } = call;
  const edits = ["rpc", "path", "verb", "binding"].flatMap((slot, index): TextEdit[] => {
    const arg = args[index] as Range;
    const isLocal = slot === "binding" && slotsIn(code.text.slice(0, call.start)).includes("handler");
    const isConstant = slot === "path" && slotsIn(code.at(arg)).includes("rpc");
    const isKept = slotsIn(slot === "binding" ? code.at(arg) : form).includes(slot) || isLocal || isConstant;
    return isKept ? [] : [{ ...arg, text: ROUTE_ARGUMENTS[index] ?? "" }];
  });
  return code.edited(edits);
}

function formOf(hook: Hook, project: ProjectIndex): string | null {
  const excerpt = hook.descriptorsKnown ? excerptOf(hook, project) : null;
  const text =
    excerpt && hook.descriptors.length > 0 ? withDescriptorsRepeated(excerpt.text, hook, project) : excerpt?.text;
  if (!excerpt || !text) return null;
  const form = withoutFormat(withPlainArguments(generalised(text, excerpt, hook, project)));
  const slots = slotsIn(form);
  const hasInlineHandler = hook.endpoint.handler === null && !slots.includes("binding");
  if (!slots.includes("rpc") || hasInlineHandler) return null;
  return excerpt.scoped ? `{\n${indented(form)}\n}` : form;
}

export const HOOK_FORM: Convention<Hook> = {
  key: "hook.form",
  meaning: "The registration of an RPC without parameters.",
  slots: FORM_SLOTS,
  observe: (hook, project) => (hook.descriptors.length === 0 ? formOf(hook, project) : null),
};

export const HOOK_FORM_WITH_PARAMETERS: Convention<Hook> = {
  key: "hook.form_with_parameters",
  meaning: "The registration of an RPC with parameters, and its descriptors.",
  slots: [...FORM_SLOTS, ...DESCRIPTOR_SLOTS],
  observe: (hook, project) => (hook.descriptors.length > 0 ? formOf(hook, project) : null),
};
