// Turns a C# wrapper's own text into a template.
import { ownerOf } from "../../inventory/symbols/symbol-table.js";
import { isListType, typeName } from "../../inventory/symbols/type-names.js";
import type { Wrapper } from "../../inventory/types.js";
import { namesUsedInForm } from "../csharp/names-used.js";
import type { ProjectIndex } from "../project-index.js";
import { Code, type Range, replaceWords, type TextEdit } from "../text/code.js";
import type { Convention } from "./convention.js";
import { argumentEntriesOf, sentName } from "./wrapper-arguments.js";
import { isTyped, kindOfWrapper, type WrapperKind } from "./wrapper-kind.js";
import { deletion, isNamedAfter, isUsableExample, specificsOf } from "./wrapper-specifics.js";

/** The parameter list with `{each}` in place of the example's own. */
function parametersEdit(code: Code, list: Range, { method }: Wrapper, own: Set<string>): TextEdit {
  const items = code.itemsOf(list);
  const parameters = method.facts.parameters.map((it, index) => ({
    text: code.at(items[index] ?? list),
    isOwn: own.has(it.name.replace("@", "")),
    comesLast: it.default !== undefined || it.type.endsWith("CancellationToken"),
  }));
  const at = parameters.findIndex(({ isOwn, comesLast }) => isOwn || comesLast);
  const kept = (some: typeof parameters): string[] => some.filter(({ isOwn }) => !isOwn).map(({ text }) => text);
  const [before, after] = at < 0 ? [parameters, []] : [parameters.slice(0, at), parameters.slice(at)];
  const gap = items[1] ? code.text.slice(items[0]?.end, items[1].start) : ", ";
  const text = [...kept(before), "{each}{parameter}{end}", ...kept(after)].join(gap);
  return { start: items[0]?.start ?? list.start + 1, end: items.at(-1)?.end ?? list.end - 1, text };
}

function formOf(wrapper: Wrapper, project: ProjectIndex): string | null {
  const { facts, file } = wrapper.method;
  const code = project.code(file);
  const [title] = code.matches(new RegExp(`(?<!\\.)\\b${facts.name}(?=\\s*\\()`, "g"), facts);
  const list = title && code.bracketFrom(title.end, "(");
  const [entries, sentAs] = [argumentEntriesOf(wrapper, project), sentName(wrapper, project)];
  if (!title || !list || !entries || !sentAs || !isUsableExample(wrapper, project)) return null;
  const { names, edits: ownEdits, renames } = specificsOf(wrapper, entries, sentAs, project);
  const model = entries.find(({ isPlain }) => isPlain) ?? entries[0];
  const first = entries.find((entry) => entry.form.endsWith(";") === model?.form.endsWith(";"));
  const edits: TextEdit[] = [
    { ...title, text: "{method}" },
    parametersEdit(code, list, wrapper, names),
    { ...sentAs, text: "{name}" },
    ...entries.map((entry) =>
      entry === first ? { ...entry.range, text: `{each}${model?.form}{end}` } : deletion(code, entry.range),
    ),
    ...ownEdits,
  ];
  const start = Math.max(facts.start, code.lineStart(title.start) + code.indentAt(title.start).length);
  const text = code
    .excerpt({ start, end: facts.end }, edits)
    .replace(/^(\[.*?\]\s*)+/, "")
    .replace(/^.*(?=\{method\})/, (head) => head.replace(/\b(override|sealed|new|partial) /g, ""))
    .replace(/(?<=\{\n)\n+/g, "");
  const typed = isTyped(wrapper) ? (/\w+(?=\W*$)/.exec(wrapper.response?.type ?? "")?.[0] ?? "") : "";
  const unqualified = text.replace(new RegExp(`(\\w+\\.)+(?=${typed || "$"}\\b)`, "g"), "");
  const form = replaceWords(unqualified, "csharp", { [typed]: "{response}", [facts.name]: "{method}", ...renames });
  const isStillOwn = [...namesUsedInForm(form)].some((name) => names.has(name));
  return isStillOwn || !returnsWholeReply(form, wrapper) ? null : form;
}

/** Whether a template reads a member of the response class, which another RPC's class may not have. */
export function readsResponseMember(form: string): boolean {
  const code = new Code(form, "csharp");
  const local = /(\w+) = [^;]*<\{response\}>/.exec(form)?.[1];
  const ends = [
    ...code.matches(/<\{response\}>(?=\()/g).map(({ end }) => code.bracketFrom(end, "(")?.end ?? end),
    ...(local ? code.matches(new RegExp(`\\b${local}\\b`, "g")).map(({ end }) => end) : []),
  ];
  const isMember = (end: number): boolean => /^\)?[?!]?\.(?!ConfigureAwait|Result\b|GetAwaiter)/.test(form.slice(end));
  return ends.some(isMember) || /new \{response\}[\s()]*\{/.test(form);
}

/** False when the example extracts one value from the reply, or returns a type that is specific to its RPC. */
function returnsWholeReply(form: string, wrapper: Wrapper): boolean {
  const { method, response } = wrapper;
  const returned = method.facts.returnType.replace(/^(Value)?Task<(.*)>$/, "$2").replace(/\?$/, "");
  if (/\["[^{]/.test(form)) return false;
  const isResponse = response?.type.replace(/\?$/, "") === returned;
  if (form.includes("{response}")) return isResponse && !isListType(typeName(returned)) && !readsResponseMember(form);
  const { name } = typeName(returned);
  if (/^(void|(Value)?Task|bool|string|object|dynamic|J(Object|Token)|HttpResponseMessage)$/.test(name)) return true;
  if (name === ownerOf(method.facts)) return true;
  const isSimpleReply = response?.type === returned && Boolean(response.members?.length);
  return (isSimpleReply || /Response|Result|Reply/.test(name)) && !isNamedAfter(name, wrapper);
}

function formConvention(kind: WrapperKind): Convention<Wrapper> & { kind: WrapperKind } {
  const { sends, async, typed } = kind;
  const what = { bare: "no arguments", body: "a body", query: "a query" }[sends];
  const entrySlots = sends === "bare" ? ["key?", "value?"] : ["key", "value"];
  return {
    kind,
    key: `wrapper.form.${[sends, ...(async ? ["async"] : []), ...(typed ? ["reply"] : [])].join("_")}`,
    meaning: `${async ? "An async" : "A"} wrapper that sends ${what}${typed ? " and reads the reply into a class" : ""}.`,
    slots: ["method", "name", "rpc?", "each?", "end?", "parameter", ...entrySlots, typed ? "response" : "response?"],
    observe: (wrapper, project) =>
      JSON.stringify(kindOfWrapper(wrapper, project)) === JSON.stringify(kind) ? formOf(wrapper, project) : null,
  };
}

export const WRAPPER_FORMS = (["bare", "body", "query"] as const).flatMap((sends) =>
  [false, true].flatMap((async) => [false, true].map((typed) => formConvention({ sends, async, typed }))),
);
