// How a project's hooks bind their handlers.
import type { Hook } from "../../inventory/types.js";
import { engineCallIn } from "../cpp/engine-call.js";
import type { ProjectIndex } from "../project-index.js";
import { Code, type Range, replaceWords } from "../text/code.js";
import type { Convention } from "./convention.js";
import { classWords } from "./hook-form.js";

const WRAPPED = /^([\w:>.()-]*CreateRouteHandle\(\s*)(.*?)(\s*\))$/s;

/** Editors outdent a lambda's braces from its first line, which a template cannot express. */
function argumentText(code: Code, range: Range): string {
  const text = code.at(range);
  const outdent = /\n(\t*)\}\)*$/.exec(text)?.[1];
  const isOutdented = outdent !== undefined && outdent.length < code.indentAt(range.start).length;
  return isOutdented ? text.replaceAll(`\n${outdent}`, "\n") : code.excerpt(range);
}

/** Replaces the name of a local with the last value assigned to it before the hook. */
function resolved(text: string, { registeredIn: { file, facts }, call }: Hook, project: ProjectIndex): string {
  if (!/^\w+$/.test(text)) return text;
  const code = project.code(file);
  const before = { start: facts.start, end: call.start };
  const start = code.matches(new RegExp(`\\b${text}\\s*=\\s*`, "g"), before).at(-1)?.end;
  if (start === undefined) return text;
  const depth = code.around({ start, end: start }).length;
  const end = code.matches(/;/g, { ...before, start }).find((it) => code.around(it).length === depth)?.start;
  return end === undefined ? text : code.excerpt({ start, end });
}

/** The handler argument of an engine registration call, in either of its forms. */
function bindingText(hook: Hook, project: ProjectIndex): string | null {
  const written = project.code(hook.registeredIn.file).excerpt(hook.call);
  const code = new Code(written, "cpp");
  const [callee] = code.matches(/\bRegister(?:HttpCallback|NewRoute)(?=\s*\()/g);
  const argument = engineCallIn(written)?.args[3] ?? (callee && code.argumentsFrom(callee.end)[1]);
  return argument ? resolved(argumentText(code, argument), hook, project) : null;
}

export const BINDING: Convention<Hook> = {
  key: "hook.binding",
  meaning: "How a handler is bound.",
  slots: ["handler", "class?", "rpc?"],
  observe(hook, project) {
    const written = bindingText(hook, project);
    if (written === null) return null;
    const code = new Code(resolved(WRAPPED.exec(written)?.[2] ?? written, hook, project), "cpp");
    const names = code.literalsOf(hook.name).map((it) => ({ ...it, text: '"{rpc}"' }));
    const form = replaceWords(code.edited(names), "cpp", classWords(hook));
    if (form.includes("{handler}")) return form;
    // A macro may build the handler's name from the RPC's by token pasting.
    const isPasted = hook.endpoint.handler?.includes(hook.name) && code.wordsIn().has(hook.name);
    return isPasted ? replaceWords(form, "cpp", { [hook.name]: "{rpc}" }) : null;
  },
};

export const BINDING_WRAPPER: Convention<Hook> = {
  key: "hook.binding_wrapper",
  meaning: "What the binding is wrapped in, such as the check of the auth token.",
  fallback: "{binding}",
  slots: ["binding"],
  observe(hook, project) {
    const wrapped = WRAPPED.exec(bindingText(hook, project) ?? "");
    if (wrapped) return `${wrapped[1]}{binding}${wrapped[3]}`;
    if (hook.via === "RegisterRPC") return null;
    return hook.guarded ? "CreateRouteHandle({binding})" : "{binding}";
  },
};
