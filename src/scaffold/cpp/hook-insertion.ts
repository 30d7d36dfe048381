// Where in a register function a new hook and its descriptors go.
import type { Statement } from "../../analyzers/facts.js";
import { skipSpace } from "../../analyzers/text/ranges.js";
import type { FunctionPlace, Hook } from "../../inventory/types.js";
import { descriptorLocals } from "../conventions/descriptor-form.js";
import { rowOf } from "../conventions/hook-form.js";
import type { ProjectIndex } from "../project-index.js";
import { statementsAround } from "../statements.js";
import type { Code } from "../text/code.js";
import { type InsertionPoint, isSpaced, pointAfter, pointAtEnd, pointBefore } from "../text/insertion-points.js";

/** Whether a new hook belongs inside a statement that encloses all the existing ones. */
function shouldNestIn(statement: Statement, hooks: Hook[], code: Code): boolean {
  if (statement.kind !== "if") return statement.kind === "block" && hooks.length > 1;
  if (hooks.length > 1) return true;
  const test = code.text.slice(statement.start, code.lineEnd(statement.start));
  if (statement.preprocessor) return !/EDITOR|PLATFORM|SERVER|DEBUG/.test(test);
  return /Registry|Rpc|RPC/.test(test);
}

function afterHooks(registerFn: FunctionPlace, hooks: Hook[], code: Code): InsertionPoint | null {
  const paths = hooks.map(({ call }) => statementsAround(registerFn.facts.body ?? [], call.start));
  const last = paths.at(-1) ?? [];
  let depth = 0;
  const isShared = (at: number): boolean => paths.every((steps) => steps[at]?.siblings === last[at]?.siblings);
  for (const { statement } of last.slice(0, -1)) {
    if (!isShared(depth + 1) || !shouldNestIn(statement, hooks, code)) break;
    depth++;
  }
  const step = last[depth];
  if (!step) return null;
  const { statement, siblings } = step;
  const previous = paths.at(-2)?.[depth]?.statement;
  const next = previous && previous !== statement ? siblings[siblings.indexOf(previous) + 1] : undefined;
  const spaced = previous && next ? isSpaced(code, previous, next) : code.at(statement).includes("\n");
  if (code.text[statement.start] !== "#") return pointAfter(code, statement, spaced);
  // The statement's range ends before its `#endif`.
  const point = pointAfter(code, { start: statement.start, end: code.lineEnd(statement.end) }, true);
  return { ...point, indent: code.indentAt(hooks.at(-1)?.call.start ?? 0) };
}

function inEmptyFunction({ file, facts }: FunctionPlace, project: ProjectIndex): InsertionPoint {
  const code = project.code(file);
  const braces = code.bracketTo(facts.end) ?? facts;
  const first = skipSpace(code.masked, braces.start + 1);
  const arm = project.scan.files.get(file)?.arms.find(({ group }) => group === first);
  const [closing] = code.matches(
    /(?<=\n[ \t]*)(?:return;|(?:\w+->)?BroadcastRpcListChanged\(\);)(?=\s*(?:\}$|#|return;))/g,
    braces,
  );
  if (closing) return pointBefore(code, closing.start, true);
  const atEnd = pointAtEnd(code, braces, true);
  if (!arm) return atEnd;
  const last = code.text.slice(0, arm.end).trimEnd().length;
  return { ...atEnd, offset: code.lineEnd(last), lead: last > arm.start ? "\n\n" : "\n" };
}

export function hookPoint(registerFn: FunctionPlace, project: ProjectIndex): InsertionPoint {
  const hooks = project.hooksIn(registerFn).toSorted((a, b) => a.call.start - b.call.start);
  return afterHooks(registerFn, hooks, project.code(registerFn.file)) ?? inEmptyFunction(registerFn, project);
}

/** After the other descriptors, in a function that declares them all before its first hook. */
export function groupedDescriptorsPoint(registerFn: FunctionPlace, project: ProjectIndex): InsertionPoint | null {
  const hooks = project.hooksIn(registerFn);
  const locals = hooks.map((hook) => [...descriptorLocals(hook, project).values()]);
  const [last] = locals.flat().sort((a, b) => b.start - a.start);
  const isGrouped =
    locals.slice(1).some((own) => own.length > 0) && hooks.every(({ call }) => last && last.start < call.start);
  return last && isGrouped ? pointAfter(project.code(registerFn.file), last, false) : null;
}

/** In the table whose rows a function registers. A last row without a comma stays last, as a write only inserts. */
export function rowPoint(registerFn: FunctionPlace, project: ProjectIndex): InsertionPoint | null {
  const hook = project.hooksIn(registerFn).findLast((candidate) => rowOf(candidate, project));
  const row = hook && rowOf(hook, project);
  if (!hook || !row) return null;
  const code = project.code(hook.place.file);
  const next = skipSpace(code.masked, row.end);
  if (code.masked[next] === ",") return pointAfter(code, { start: row.start, end: next + 1 }, false);
  return code.text.slice(code.lineStart(row.start), row.start).trim() === ""
    ? pointBefore(code, row.start, false)
    : null;
}
