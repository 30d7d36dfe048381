// Writes a wrapper into a library.
import { ownerOf } from "../../inventory/symbols/symbol-table.js";
import type { Wrapper } from "../../inventory/types.js";
import { hasOwnFields, kindOfWrapper } from "../conventions/wrapper-kind.js";
import * as names from "../conventions/wrapper-names.js";
import type { WriteContext } from "../draft.js";
import type { Job, RpcField } from "../job.js";
import { declareConstant } from "../name-constants.js";
import type { ProjectIndex } from "../project-index.js";
import { Code, type Range } from "../text/code.js";
import { claim, render, renderName, type Slots } from "../text/template.js";
import { dictionaryIn, withBlockBody, withStatementsBeforeCall } from "./adapt.js";
import { type LibraryClass, libraryWrappers } from "./library.js";
import { type LibraryStyle, libraryStyleOf } from "./library-style.js";
import { namesUsedInForm } from "./names-used.js";
import { writeResponseClass } from "./response-class.js";
import { sendCallIn } from "./send-call.js";
import { csharpType, defaultLiteral, verbatim } from "./types.js";
import { addUsings } from "./usings.js";
import { wrapperComment } from "./wrapper-comment.js";
import { wrapperPoint } from "./wrapper-insertion.js";
import { type WrapperSpec, wrapperTemplate } from "./wrapper-template.js";

/** An optional parameter with no known default is only sent when it is given. */
const isSentSometimes = (field: RpcField): boolean => field.optional && field.default === undefined;

/** If no argument shows how parameters are named, follow the first parameter, which is usually the target. */
function parameterRule(tiers: Wrapper[][], project: ProjectIndex): string {
  const first = tiers.flat().flatMap(({ method }) => method.facts.parameters)[0]?.name ?? "";
  const likeFirst = /^In[A-Z]/.test(first) ? "In{KeyName}" : /^[A-Z]/.test(first) ? "{KeyName}" : undefined;
  return project.learn(names.PARAMETER_NAME, ...tiers) ?? likeFirst ?? names.PARAMETER_NAME.fallback;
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

type FieldSlots = Slots & { key: string; value: string };

function fieldSlots(job: Job, form: string, { tiers, style }: WrapperSpec, project: ProjectIndex): FieldSlots[] {
  const rule = parameterRule(tiers, project);
  const boolRule = project.learn(names.BOOL_PARAMETER_NAME, ...tiers) ?? rule;
  const listForm = project.choose(names.LIST_TYPE, ...tiers);
  const taken = new Set([...namesUsedInForm(form)].filter((word) => verbatim(word) === word));
  return job.fields.map((field) => {
    const { key, type, array, optional } = field;
    const named = (stem: string): string => renderName(type === "bool" && !array ? boolRule : rule, { key: stem });
    const value = verbatim(
      claim(taken, named(boolRule.startsWith("b") ? key.replace(/^b(?=[A-Z])/, "") : key), named(`${key}_Value`)),
    );
    const isReference = array || type === "string" || type === "object";
    const nullable = !isSentSometimes(field) ? "" : isReference ? style.nullable : "?";
    const fallback = !optional ? "" : ` = ${isSentSometimes(field) ? "null" : defaultLiteral(field)}`;
    return { key, value, parameter: `${csharpType(field, listForm)}${nullable} ${value}${fallback}` };
  });
}

/** C# allows no required parameter after an optional one, such as a form's own `CancellationToken`. */
function withDefaultsLast(text: string, method: string): { text: string; declared: string[] } {
  const code = new Code(text, "csharp");
  const list = code.bracketFrom(text.indexOf(` ${method}(`), "(");
  const items = list ? code.itemsOf(list) : [];
  const rank = (item: Range): number => Number(code.matches(/=|^params /g, item).length > 0);
  const sorted = items.toSorted((a, b) => rank(a) - rank(b));
  return {
    text: code.edited(items.map((item, index) => ({ ...item, text: code.at(sorted[index] ?? item) }))),
    declared: sorted.map((item) => /[@\w]+(?=\s*(=|$))/.exec(code.at(item))?.[0] ?? ""),
  };
}

function methodName(job: Job, isAsync: boolean, { library, tiers }: WrapperSpec, ctx: WriteContext): string {
  const { project, draft } = ctx;
  const usual = project.choose(names.METHOD_NAME, ...tiers);
  const rule = isAsync ? (project.learn(names.ASYNC_NAME, ...tiers) ?? `${usual}Async`) : usual;
  const owner = library.facts.name;
  const taken = draft.namesIn(`members of ${owner}`, () => {
    const members = [...project.csharp.files.values()].flatMap(({ functions, variables, classes }) => [
      ...functions,
      ...variables,
      ...classes,
    ]);
    const hidden = ["RpcExecutor", "JsonConvert", "Task", "Equals", "GetType", "ToString", "GetHashCode"];
    return [owner, ...hidden, ...members.filter((member) => ownerOf(member) === owner).map(({ name }) => name)];
  });
  const preferred = renderName(rule, { rpc: job.name });
  return verbatim(claim(taken, preferred, `${preferred}Rpc`));
}

/** The interface that declares the wrappers. It is not changed: a new member would break its other implementations. */
function interfaceOf({ facts, wrappers }: LibraryClass, { csharp }: ProjectIndex): string | undefined {
  const owners = wrappers.flatMap(({ method }) =>
    csharp.functionsNamed(method.facts.name).map((it) => ownerOf(it.facts)),
  );
  return facts.bases.find((base) => /^I[A-Z]/.test(base) && owners.includes(base));
}

export function writeWrapper(job: Job, library: LibraryClass, plain: boolean, ctx: WriteContext): void {
  const { project, draft, origin } = ctx;
  const tiers = [library.wrappers, libraryWrappers(project)];
  const style = libraryStyleOf(library, /^(In)?\{Key/.test(parameterRule(tiers, project)), project);
  const sends = job.transport === "none" ? "bare" : job.transport;
  const async = job.async || library.wrappers.filter((wrapper) => wrapper.async).length * 2 > library.wrappers.length;
  const typed = hasOwnFields(job.reply);
  const spec: WrapperSpec = { kind: { sends, async, typed }, library, tiers, style, plain };
  const { form: template, model } = wrapperTemplate(spec, project);
  const { form, entry } = job.fields.some(isSentSometimes)
    ? withOptionalEntries(template, style)
    : { form: template, entry: "" };

  const method = methodName(job, /\bTask\b.* \{method\}/.test(form), spec, ctx);
  const nameForm = plain ? names.SENT_NAME.fallback : project.choose(names.SENT_NAME, library.wrappers);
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

  const fields = fieldSlots(job, `${form} ${name}`, spec, project);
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
  const described = declared.map((it) => ({
    name: it.replace("@", ""),
    key: fields.find(({ value }) => value === it)?.key,
  }));
  const comment = wrapperComment(job.name, described, tiers, project);
  draft.insert(origin, wrapperPoint(library, project), [comment, text].filter(Boolean).join("\n"));
  const uses = library.wrappers.map((it) => ({ name: it.name, call: it.call, caller: it.method }));
  declareConstant(name, "csharp", uses, ctx);
  addUsings(library.file, text, ctx, model?.method.file);
}
