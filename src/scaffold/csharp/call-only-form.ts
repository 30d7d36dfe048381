// The last resort before Gauntlet's own call: copies only a wrapper's call, when the rest of it is not reusable.

import type { Wrapper } from "../../inventory/types.js";
import { sentName } from "../conventions/wrapper-arguments.js";
import { isTyped, kindOfWrapper } from "../conventions/wrapper-kind.js";
import type { ProjectIndex } from "../project-index.js";
import { localsOf } from "../statements.js";
import { contains, type TextEdit } from "../text/code.js";
import type { LibraryStyle } from "./library-style.js";
import { namesUsedInForm } from "./names-used.js";
import type { WrapperExample } from "./wrapper-template.js";

/** Null for Gauntlet's own call, and for a call that needs its method's locals. */
export function callOnlyForm(wrapper: Wrapper, { block }: LibraryStyle, project: ProjectIndex): WrapperExample | null {
  const { method, call, async } = wrapper;
  const code = project.code(method.file);
  const [list, name] = [code.bracketTo(call.end), sentName(wrapper, project)];
  if (!list || !name || !contains(list, name) || /^(Gauntlet\.)?RpcExecutor\b/.test(code.at(call))) return null;
  const { sends } = kindOfWrapper(wrapper, project);
  const edits: TextEdit[] = [{ ...name, text: "{name}" }];
  if (sends !== "bare") {
    const [dictionary, more] = code.itemsOf(list).filter(({ start }) => start > name.start);
    const isLast = !more || /token|timeout|^ct$|^\d/i.test(code.at(more));
    if (!dictionary || !isLast) return null;
    const label = /^\w+: /.exec(code.at(dictionary))?.[0] ?? "";
    edits.push({ ...dictionary, text: `${label}new Dictionary<string, object> { {each}{ "{key}", {value} }{end} }` });
  }
  const written = code.excerpt(call, edits);
  const text = written.replace(/^([\w.]+)<[^()]+>(?=\()/, "$1<{response}>");
  const typed = text !== written;
  const used = namesUsedInForm(text);
  if (localsOf(method.facts).some((local) => used.has(local.name)) || (typed && !isTyped(wrapper))) return null;
  const parameters = method.facts.parameters.filter((it) => used.has(it.name));
  const declared = parameters.map((it) => `${it.receiver ? "this " : ""}${it.type} ${it.name}, `).join("");
  const awaits = async && /await\s+$/.test(code.masked.slice(method.facts.start, call.start));
  // A task that is waited for in another way would be left running.
  if (!awaits && (async || /^\s*\.(Result|GetAwaiter|Wait)\b/.test(code.masked.slice(call.end)))) return null;
  const returns = awaits ? `async Task${typed ? "<{response}>" : ""}` : typed ? "{response}" : "void";
  const head = `public ${method.facts.modifiers.includes("static") ? "static " : ""}${returns} {method}`;
  const statement = `${typed ? "return " : ""}${awaits ? "await " : ""}${text};`;
  const form = block(`${head}(${declared}{each}{parameter}{end})`, statement);
  return { form, model: wrapper, kind: { sends, async, typed } };
}
