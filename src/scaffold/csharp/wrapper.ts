// Writes a wrapper into a library.
import type { Wrapper } from "../../inventory/types.js";
import { hasOwnFields, kindOfWrapper } from "../conventions/wrapper-kind.js";
import * as names from "../conventions/wrapper-names.js";
import type { WriteContext } from "../draft.js";
import { type Job, type RpcField, writtenType } from "../job.js";
import { declareConstant } from "../name-constants.js";
import type { ProjectIndex } from "../project-index.js";
import { phraseOf } from "../text/casing.js";
import { Code, type Range } from "../text/code.js";
import { claim, render, renderName } from "../text/template.js";
import { dictionaryIn, withBlockBody, withStatementsBeforeCall } from "./adapt.js";
import { chooseLibrary, type LibraryClass, libraryWrappers, wrapperPoint } from "./library.js";
import { type LibraryStyle, libraryStyleOf } from "./library-style.js";
import { namesUsedInForm } from "./names-used.js";
import { writeResponseClass } from "./response-class.js";
import { sendCallIn } from "./send-call.js";
import { defaultLiteral, verbatim } from "./types.js";
import { addUsings } from "./usings.js";
import { type WrapperSpec, wrapperTemplate } from "./wrapper-template.js";

/** An optional parameter with no known default is only sent when it is given. */
const isSentSometimes = (field: RpcField): boolean => field.optional && field.default === undefined;

/** If no argument shows how parameters are named, follow the first parameter, which is usually the target. */
function parameterRule(tiers: Wrapper[][], project: ProjectIndex): string {
  const first = tiers.flat().flatMap(({ method }) => method.facts.parameters)[0]?.name ?? "";
  const likeFirst = /^In[A-Z]/.test(first) ? "In{KeyName}" : /^[A-Z]/.test(first) ? "{KeyName}" : undefined;
  return project.learn(names.PARAMETER_NAME, ...tiers) ?? likeFirst ?? project.choose(names.PARAMETER_NAME);
}

/** Adds `{sometimes}` for the statements that send optional arguments, which need the dictionary in a local. */
function withOptionalEntries(given: string, style: LibraryStyle): { form: string; entry: string } {
  let form = withBlockBody(given, style);
  const statement = /\{each\}([^\n]*;)\{end\}/.exec(form);
  if (statement?.[1]) return { form: form.replace(statement[0], "$&\n\t{sometimes}"), entry: statement[1] };
  let local = dictionaryIn(form);
  const send = sendCallIn(form);
  const inline = send?.args.find((arg) => send.code.at(arg).includes("{each}"));
  if (!local && send && inline) {
    local = style.local("Args");
    const [, label = "", dictionary = ""] = /^(\w+: )?(.*)$/s.exec(send.code.excerpt(inline)) ?? [];
    const typed = dictionary.replace(/^new\(\)/, "new Dictionary<string, object>");
    form = withStatementsBeforeCall(send.code.edited([{ ...inline, text: label + local }]), [
      `var ${local} = ${typed};`,
    ]);
  }
  const entry = form.includes('["{key}"]') ? `${local}["{key}"] = {value};` : `${local}.Add("{key}", {value});`;
  return { form: withStatementsBeforeCall(form, ["{sometimes}"]), entry };
}

type FieldSlots = { key: string; value: string; parameter: string };

function fieldSlots(form: string, { job, tiers, style }: WrapperSpec, project: ProjectIndex): FieldSlots[] {
  const rule = parameterRule(tiers, project);
  const boolRule = project.learn(names.BOOL_PARAMETER_NAME, ...tiers) ?? rule;
  const listForm = project.choose(names.LIST_TYPE, ...tiers);
  const taken = new Set([...namesUsedInForm(form)].filter((word) => verbatim(word) === word));
  return job.fields.map((field) => {
    const { key, type, array, optional } = field;
    const named = (name: string): string => renderName(type === "bool" && !array ? boolRule : rule, { key: name });
    const stem = boolRule.startsWith("b") ? key.replace(/^b(?=[A-Z])/, "") : key;
    const value = verbatim(claim(taken, named(stem), named(`${key}_Value`)));
    const isReference = array || type === "string" || type === "object";
    const nullable = !isSentSometimes(field) ? "" : isReference ? style.nullable : "?";
    const fallback = !optional ? "" : ` = ${isSentSometimes(field) ? "null" : defaultLiteral(field)}`;
    return { key, value, parameter: `${writtenType(field, listForm)}${nullable} ${value}${fallback}` };
  });
}

/** C# allows no required parameter after an optional one, such as a form's own `CancellationToken`. */
function withDefaultsLast(text: string, method: string): { text: string; declared: string[] } {
  const code = new Code(text, "csharp");
  const items = code.argumentsFrom(text.indexOf(` ${method}(`));
  const rank = (item: Range): number => Number(code.matches(/=|^params /g, item).length > 0);
  const sorted = items.toSorted((a, b) => rank(a) - rank(b));
  return {
    text: code.edited(items.map((item, index) => ({ ...item, text: code.at(sorted[index] ?? item) }))),
    declared: sorted.map((item) => /[@\w]+(?=\s*(=|$))/.exec(code.at(item))?.[0] ?? ""),
  };
}

function methodName(isAsync: boolean, { job, library, tiers }: WrapperSpec, ctx: WriteContext): string {
  const { project, draft } = ctx;
  const usual = project.choose(names.METHOD_NAME, ...tiers);
  const rule = isAsync ? (project.learn(names.ASYNC_NAME, ...tiers) ?? `${usual}Async`) : usual;
  const owner = project.csharp.fullNameOf(library);
  const taken = draft.namesIn(`members of ${owner}`, () => {
    const nested = [...project.csharp.files].flatMap(([file, { classes }]) =>
      classes.filter((facts) => project.csharp.scopeOf({ file, facts }) === owner),
    );
    const members = [library.facts, ...nested, ...project.csharp.membersOf(owner).map(({ facts }) => facts)];
    const hidden = ["RpcExecutor", "JsonConvert", "Task", "Equals", "GetType", "ToString", "GetHashCode"];
    return [...hidden, ...members.map(({ name }) => name)];
  });
  const preferred = renderName(rule, { rpc: job.name });
  return verbatim(claim(taken, preferred, `${preferred}Rpc`));
}

/** The interface that declares the wrappers. It is not changed: a new member would break its other implementations. */
function interfaceOf(library: LibraryClass, { csharp }: ProjectIndex): string | undefined {
  const declaresWrapper = (base: string): boolean =>
    library.wrappers.some(({ method }) => csharp.membersOf(csharp.typeNamed(base, library), method.facts.name)[0]);
  return library.facts.bases.find((base) => /^I[A-Z]/.test(base) && declaresWrapper(base));
}

/** If the neighbours document each parameter, the compiler may require it. */
function wrapperComment(
  { job, tiers }: WrapperSpec,
  declared: string[],
  fields: FieldSlots[],
  project: ProjectIndex,
): string {
  const summary = render(project.choose(names.WRAPPER_COMMENT, ...tiers), { summary: `${phraseOf(job.name)}.` });
  const docs = (tiers.find((tier) => tier.length > 0) ?? []).map(({ method }) => method.facts.doc ?? "");
  const detailed = docs.filter((doc) => doc.includes("<param "));
  if (!summary.startsWith("///") || detailed.length * 2 < docs.length || detailed.length === 0) return summary;
  const lines = declared.map((written) => {
    const name = written.replace("@", "");
    // A parameter from the template, such as the target, has no key.
    const key = fields.find(({ value }) => value === written)?.key;
    const usual =
      key === undefined ? new RegExp(`<param name="${name}">(.*?)</param>`).exec(detailed.join("\n")) : null;
    return `/// <param name="${name}">${usual?.[1] ?? `${phraseOf(key ?? name)}.`}</param>`;
  });
  return [summary, ...lines].join("\n");
}

export function writeWrapper(job: Job, ctx: WriteContext): void {
  const { project, draft, origin } = ctx;
  const library = chooseLibrary(job, project);
  const tiers = [library.wrappers, libraryWrappers(project)];
  const style = libraryStyleOf(library, /^(In)?\{Key/.test(parameterRule(tiers, project)), project);
  const sends = job.transport === "none" ? "bare" : job.transport;
  const async = job.async || library.wrappers.filter((wrapper) => wrapper.async).length * 2 > library.wrappers.length;
  const typed = hasOwnFields(job.reply);
  const spec: WrapperSpec = { job, kind: { sends, async, typed }, library, tiers, style };
  const { form: template, model } = wrapperTemplate(spec, project);
  const { form, entry } = job.fields.some(isSentSometimes)
    ? withOptionalEntries(template, style)
    : { form: template, entry: "" };

  const method = methodName(/\bTask\b.* \{method\}/.test(form), spec, ctx);
  const nameForm = job.plain ? names.SENT_NAME.fallback : project.choose(names.SENT_NAME, library.wrappers);
  const canName =
    nameForm.startsWith('"') || (nameForm.includes("{method}") ? method === job.name : /^\w+$/.test(job.name));
  const name = render(canName ? nameForm : names.SENT_NAME.fallback, { rpc: job.name, method });
  const response = typed && job.reply ? writeResponseClass(job.reply, spec, ctx) : "";
  if (typed && !form.includes("{response}"))
    draft.advice.add(
      `No wrapper shows how the client returns a reply, so ${method} does not read it into ${response} yet.`,
    );

  const sendsQueries = (it: Wrapper): boolean => it.via === model?.via && kindOfWrapper(it, project).sends === "query";
  if (sends === "query" && model?.transport === null && !tiers.flat().some(sendsQueries))
    draft.advice.add(`${job.name} reads its parameters from the query. Check that ${model.via} sends them there.`);
  const declaringInterface = interfaceOf(library, project);
  if (declaringInterface)
    draft.advice.add(
      `${declaringInterface} declares the other wrappers. Add ${method} to it if tests call through it.`,
    );

  const fields = fieldSlots(`${form} ${name}`, spec, project);
  const where = (test: (field: RpcField) => boolean): FieldSlots[] =>
    fields.filter((_, index) => test(job.fields[index] as RpcField));
  const sometimes = where(isSentSometimes).map((slots) =>
    style.block(`if (${slots.value} != null)`, render(entry, slots)),
  );
  const slots = { rpc: job.name, method, name, response, sometimes: sometimes.join("\n") };
  const parameters = [...where(({ optional }) => !optional), ...where(({ optional }) => optional)];
  const always = where((field) => !isSentSometimes(field));
  const rendered = render(form, slots, parameters, always)
    .replace(/(new [\w.]*Dictionary<string, ?\w+\??>)(?:\(([^()]*)\))?\s*\{\s*,?\s*\}/, "$1($2)")
    .replace(/(?<=\$@?"[^"\n]*)\{\((\w+)\)\}/g, "{$1}");
  const { text, declared } = withDefaultsLast(rendered, method);
  const comment = wrapperComment(spec, declared, fields, project);
  draft.insert(origin, wrapperPoint(library, project), [comment, text].filter(Boolean).join("\n"));
  const uses = library.wrappers.map((it) => ({ name: it.name, call: it.call, caller: it.method }));
  declareConstant(name, uses, job.name, ctx);
  addUsings(library.file, text, ctx, model?.method.file);
}
