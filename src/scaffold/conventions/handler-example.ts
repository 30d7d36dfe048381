// A handler as an example to learn from: a function, or a lambda that does the work itself.

import type { Declaration, FunctionFacts, LambdaExpression, Statement } from "../../analyzers/facts.js";
import type { Hook } from "../../inventory/types.js";
import type { ProjectIndex } from "../project-index.js";
import { localsOf, nodesOf } from "../statements.js";
import { type Code, contains, type Range, replaceWords, type TextEdit } from "../text/code.js";
import type { Convention } from "./convention.js";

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
    const { file, facts } = hook.endpoint.definition ?? hook.registeredIn;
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
