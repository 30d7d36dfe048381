// A project's handlers as examples to learn from, and how they are declared.
import type { Declaration, FunctionFacts, LambdaExpression, Statement } from "../../analyzers/facts.js";
import type { FunctionPlace, Hook } from "../../inventory/types.js";
import type { ProjectIndex } from "../project-index.js";
import { localsOf, nodesOf } from "../statements.js";
import { type Code, contains, type Range, replaceWords, type TextEdit } from "../text/code.js";
import type { Convention } from "./convention.js";
import { BRACES, commentForm } from "./layout.js";

/** A function, or a lambda that does the work itself. */
export interface HandlerExample {
  hook: Hook;
  range: Range;
  body: Statement[];
  /** For a lambda, includes those of the enclosing function. */
  locals: Declaration[];
  code: Code;
  request: string;
  callback: string;
}

type HandlerObserver = (handler: HandlerExample, project: ProjectIndex) => string | string[] | null | undefined;

/** Whether it takes a request and a callback, rather than the arguments of a project's own adapter. */
export function takesRequest({ parameters }: Pick<FunctionFacts, "parameters">): boolean {
  return parameters.length === 2 && /FHttpServerRequest/.test(parameters[0]?.type ?? "");
}

/** The handler, or for a lambda the function that contains it. */
export const handlerPlaceOf = (hook: Hook): FunctionPlace => hook.endpoint.definition ?? hook.registeredIn;

function workingLambda({ endpoint: { body }, registeredIn }: Hook): LambdaExpression | undefined {
  const lambdas = body?.file === registeredIn.file ? nodesOf(registeredIn.facts.body, "lambda") : [];
  return lambdas.findLast(({ start }) => start === body?.start);
}

/** Unwraps `#if` blocks, which say nothing about the handler's style. */
function unguarded(statements: Statement[]): Statement[] {
  return statements.flatMap((it) => (it.kind === "if" && it.preprocessor ? (it.branches[0]?.body ?? []) : [it]));
}

/** Observes a hook through its handler. */
export function inHandler(observer: HandlerObserver): Convention<Hook>["observe"] {
  return (hook, project) => {
    const { file, facts } = handlerPlaceOf(hook);
    const own = hook.endpoint.definition ? facts : workingLambda(hook);
    if (!own?.body || !takesRequest(own)) return null;
    const [request = "", callback = ""] = own.parameters.map(({ name }) => name);
    const handler = { hook, range: own, body: unguarded(own.body), locals: localsOf(facts), request, callback };
    return observer({ ...handler, code: project.code(file) }, project) ?? null;
  };
}

/** Statements as a template; null when they use a local that they do not declare. */
export function statementsForm(handler: HandlerExample, ranges: Range[], edits: TextEdit[] = []): string | null {
  const { locals, code, request, callback } = handler;
  const own = new Set(locals.filter((local) => ranges.some((range) => contains(range, local))).map(({ name }) => name));
  const used = ranges.flatMap((range) => code.matches(/(?<![\w.>:])\w+/g, range));
  const kept = used.filter((word) => !edits.some((edit) => contains(edit, word))).map(({ text }) => text);
  if (locals.some(({ name }) => !own.has(name) && kept.includes(name))) return null;
  const text = ranges.map((range) => code.excerpt(range, edits)).join("\n");
  return replaceWords(text, "cpp", { [request]: "{request}", [callback]: "{callback}" });
}

export const PARAMETERS: Convention<Hook> = {
  key: "handler.parameters",
  meaning: "A handler's parameter list.",
  fallback: "const FHttpServerRequest& Request, const FHttpResultCallback& OnComplete",
  shape: [/FHttpServerRequest[^,]*\b\w+\s*,[^,]*[\s&]\w+\s*$/, "a request and a callback, each with a name"],
  observe: inHandler(({ code, range, request, callback }) => {
    const [type] = code.matches(/\bFHttpServerRequest\b/g, range);
    const [list] = type && request && callback ? code.around(type) : [];
    if (list && contains(range, list) && code.wordsIn(list).has(callback))
      return code.excerpt({ start: list.start + 1, end: list.end - 1 }).replace(/^ +| +$/g, "");
    // A macro writes the list, or an unused parameter has no name.
    return callback
      ? `const FHttpServerRequest& ${request || "Request"}, const FHttpResultCallback& ${callback}`
      : null;
  }),
};

/** The text before a function's name on its line, export macro included. */
export function prefixOf({ file, facts }: FunctionPlace, project: ProjectIndex): string {
  const code = project.code(file);
  const name = code.matches(new RegExp(`[\\w:]*\\b${facts.name}\\s*\\(`, "g"), facts)[0]?.start ?? facts.start;
  const before = code.masked.slice(code.lineStart(facts.start), name);
  return before
    .replace(/^.*[;:{})](?!:)(?<!::)/s, "")
    .trimStart()
    .replace(/\s+/g, " ");
}

export const DECLARATION: Convention<Hook> = {
  key: "handler.declaration",
  meaning: "A handler's declaration in its class, export macro included.",
  slots: ["handler", "parameters"],
  observe: inHandler(({ hook }, project) => {
    const { declaration } = hook.endpoint;
    const prefix = declaration?.facts.inClass && !declaration.facts.body ? prefixOf(declaration, project) : "";
    return /\bbool\b/.test(prefix) ? `${prefix}{handler}({parameters});` : null;
  }),
};

export const HANDLER_BRACE: Convention<Hook> = {
  key: "handler.brace",
  meaning: "Where the brace that opens a handler goes: own-line or same-line.",
  shape: BRACES.cpp.shape,
  observe: inHandler(({ code, range, hook }) => {
    const open = code.bracketTo(range.end)?.start;
    if (!hook.endpoint.definition || open === undefined || code.lineEnd(open) >= range.end) return null;
    return code.masked.slice(code.lineStart(open), open).trim() === "" ? "own-line" : "same-line";
  }),
};

export const COMMENT: Convention<Hook> = {
  key: "handler.comment",
  meaning: "The comment above a handler; empty for none.",
  slots: ["summary?"],
  observe: inHandler(({ hook: { endpoint } }, project) => {
    const places = [endpoint.declaration, endpoint.definition];
    return places.map((place) => place && commentForm(place, project)).find(Boolean) ?? "";
  }),
};
