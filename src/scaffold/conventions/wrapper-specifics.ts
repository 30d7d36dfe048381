// Separates what is specific to a wrapper's RPC from what is the library's convention.
import type { Statement } from "../../analyzers/facts.js";
import { skipSpaceBack } from "../../analyzers/text/ranges.js";
import { ownerOf } from "../../inventory/symbols/symbol-table.js";
import type { Wrapper } from "../../inventory/types.js";
import { holesIn, isInterpolated, namesUsedIn, stringsIn } from "../csharp/names-used.js";
import type { ProjectIndex } from "../project-index.js";
import { localsOf, statementsAround } from "../statements.js";
import { pascalCase, wordsOf } from "../text/casing.js";
import { type Code, contains, type Range, type TextEdit } from "../text/code.js";
import type { ArgumentEntry } from "./wrapper-arguments.js";
import { isTyped } from "./wrapper-kind.js";

interface RpcSpecifics {
  /** Parameters and locals that a template must not have. */
  names: Set<string>;
  /** Edits that remove RPC-specific statements and reword RPC-specific messages. */
  edits: TextEdit[];
  /** Locals that are named after the RPC, each with a neutral name. */
  renames: Record<string, string>;
}

const [FAILED, CALLED] = ['"{rpc} failed"', '"Called {rpc}"'];
/** In an interpolated string these would be read as placeholders, so a template has them in parentheses. */
const SLOT_HOLE = /\{(method|name|rpc|response|key|value|parameter|each|end)\}/g;

export const deletion = (code: Code, { start, end }: Range): TextEdit => ({
  start: start - (/,?\s*$/.exec(code.masked.slice(Math.max(0, start - 200), start))?.[0].length ?? 0),
  end,
  text: "",
});

/** Crude stemming: enough to match `Docking` with `Dock`. */
const stemsOf = (text: string): string[] => wordsOf(text).map((word) => word.toLowerCase().slice(0, 4));

export function isNamedAfter(text: string, { name }: Wrapper): boolean {
  const own = stemsOf(name);
  return stemsOf(text).some((stem) => own.includes(stem));
}

/** The wrappers of the same class in other methods. */
function peersOf({ method }: Wrapper, { wrappers, csharp }: ProjectIndex): Wrapper[] {
  const owner = csharp.scopeOf(method);
  return wrappers.filter((other) => other.method.facts !== method.facts && csharp.scopeOf(other.method) === owner);
}

function isShared(text: string, wrapper: Wrapper, project: ProjectIndex): boolean {
  return peersOf(wrapper, project).some(({ method, name }) =>
    project.code(method.file).at(method.facts).includes(text.replaceAll(wrapper.name, name)),
  );
}

function controlAround({ method, call }: Wrapper): string {
  const controlsCall = (statement: Statement): boolean =>
    statement.kind === "if"
      ? statement.branches.some(({ body }) => statementsAround(body, call.start).length > 0)
      : ["loop", "each", "switch"].includes(statement.kind);
  const around = statementsAround(method.facts.body ?? [], call.start);
  return around.flatMap(({ statement }) => (controlsCall(statement) ? statement.kind : [])).join();
}

/** Rejects scenarios: a method that sends several RPCs, or the only one to send in a loop or under a condition. */
export function isUsableExample(wrapper: Wrapper, project: ProjectIndex): boolean {
  const { facts, file } = wrapper.method;
  const isAlone = project.wrappers.every((other) => other === wrapper || other.method.facts !== facts);
  const list = project.code(file).bracketFrom(facts.start, "(");
  const hasOutput = list !== null && project.code(file).matches(/\b(out|ref) /g, list).length > 0;
  if (!isAlone || hasOutput || facts.name === ownerOf(facts)) return false;
  const control = controlAround(wrapper);
  return control === "" || peersOf(wrapper, project).some((other) => controlAround(other) === control);
}

/** The parameters and locals that the arguments are built from, except those that the rest of the call uses. */
function sourcesOf({ method, call }: Wrapper, entries: ArgumentEntry[], code: Code): Set<string> {
  const locals = localsOf(method.facts);
  const blanks = entries.map(({ range }) => ({ ...range, text: "" }));
  const ofCall = namesUsedIn(code.edited(blanks, call));
  const declared = [...method.facts.parameters, ...locals].map(({ name }) => name.replace("@", ""));
  const among = (range: Range): string[] =>
    [...namesUsedIn(code.at(range))].filter((name) => declared.includes(name) && !ofCall.has(name));
  const sources = new Set(entries.flatMap(({ value }) => among(value)));
  for (const name of sources)
    for (const local of locals) if (local.name === name) for (const used of among(local)) sources.add(used);
  return sources;
}

/** The RPC's name in a message becomes a placeholder. A message that describes the RPC in other words is replaced. */
function messageEdits(wrapper: Wrapper, own: Set<string>, project: ProjectIndex): TextEdit[] {
  const { name, method, args, call } = wrapper;
  const code = project.code(method.file);
  const topic = stemsOf([name, ...args.map((arg) => arg.name)].join(" "));
  const usesOwn = (text: string): boolean => [...namesUsedIn(text)].some((used) => own.has(used));
  return stringsIn(code.at(method.facts), method.facts.start).flatMap((literal): TextEdit[] => {
    const text = (isInterpolated(literal.text) ? literal.text.replace(SLOT_HOLE, "{($1)}") : literal.text)
      .replaceAll(`nameof(${method.facts.name})`, "nameof({method})")
      .replace(new RegExp(`\\b${name.replace(/\W/g, "\\$&")}\\b`, "g"), "{rpc}");
    const [bracket] = code.around(literal);
    const isProse = /\w .*\w/.test(text) && !contains(call, literal);
    if (!isProse || !bracket) return text === literal.text ? [] : [{ ...literal, text }];
    const format = code.itemsOf(bracket).find((item) => contains(item, literal));
    const rest = code.masked[bracket.start] === "(" && format ? { start: format.start, end: bracket.end - 1 } : literal;
    const line = code.text.slice(code.lineStart(bracket.start), literal.end);
    const plain = /fail|error|warn|exception|assert|unable|could not/i.test(line) ? FAILED : CALLED;
    const formatter = /\b[sS]tring\.Format$/.exec(line.slice(0, bracket.start - literal.end))?.[0];
    const whole = formatter ? { start: bracket.start - formatter.length, end: bracket.end } : rest;
    if (usesOwn(code.at(rest))) return [{ ...whole, text: plain }];
    const isOnTopic = stemsOf(text.replace(/\{[^{}]*\}/g, " ")).some((stem) => topic.includes(stem));
    return [{ ...literal, text: isOnTopic && !isShared(literal.text, wrapper, project) ? plain : text }];
  });
}

/** The local that a statement declares or assigns. */
function targetOf(statement: Statement): string | undefined {
  if (statement.kind === "declare") return statement.name;
  const assigned = statement.kind === "expression" && statement.value.kind === "assign" && statement.value.target;
  return assigned && assigned.kind === "name" ? assigned.name : undefined;
}

function renamesOf(wrapper: Wrapper, project: ProjectIndex): RpcSpecifics["renames"] {
  const code = project.code(wrapper.method.file);
  const text = code.at(wrapper.method.facts);
  const [taken, interpolated] = [namesUsedIn(text), namesUsedIn(holesIn(text))];
  const renames = localsOf(wrapper.method.facts).flatMap((local) => {
    const { name } = local;
    if (!isNamedAfter(name, wrapper) || isShared(` ${name} =`, wrapper, project) || interpolated.has(name)) return [];
    const rest = wordsOf(name).filter((word) => !isNamedAfter(word, wrapper));
    const plain = pascalCase(rest.join(" ")) || (/Dictionary</.test(code.at(local)) ? "Args" : "Result");
    const cased = /^[A-Z]/.test(name) ? plain : plain.replace(/^./, (first) => first.toLowerCase());
    if (taken.has(cased) || /^(params|string|object|out|ref|in)$/.test(cased)) return [];
    taken.add(cased);
    return [[name, cased]];
  });
  return Object.fromEntries(renames);
}

/**
 * The RPC-specific statements around the call: those that use an argument's source or a member of the response class.
 * Any other is also specific, unless it uses the reply, names the RPC, or appears in another wrapper.
 */
function ownStatements(wrapper: Wrapper, own: Set<string>, messages: TextEdit[], project: ProjectIndex): Statement[] {
  const { method, call, response } = wrapper;
  const code = project.code(method.file);
  const steps = statementsAround(method.facts.body ?? [], call.start);
  const ofCall = namesUsedIn(code.at(steps.at(-1)?.statement ?? call));
  const replies = localsOf(method.facts).filter((local) => ofCall.has(local.name) || local.start > call.start);
  const typed = replies.filter((local) => isTyped(wrapper) && code.at(local).includes(`<${response?.type}>`));
  const isOwn = (statement: Statement): boolean => {
    const text = code.edited(messages, statement);
    const used = namesUsedIn(text);
    if ([...own].some((name) => used.has(name))) return true;
    if (typed.some(({ name }) => new RegExp(`\\b${name}[?!]?\\.`).test(text))) return true;
    if (statement.start > call.start && replies.some(({ name }) => used.has(name))) return false;
    if (text.includes("{rpc}")) return text.includes(FAILED) || text.includes(CALLED);
    const [firstLine = ""] = code.at(statement).split(/\r?\n/);
    return peersOf(wrapper, project).length > 0 && !isShared(firstLine, wrapper, project);
  };
  return steps
    .flatMap(({ statement, siblings }) => siblings.filter((sibling) => sibling !== statement))
    .filter((statement) => statement.kind !== "return" && statement.kind !== "throw" && isOwn(statement));
}

export function specificsOf(
  wrapper: Wrapper,
  entries: ArgumentEntry[],
  sentAs: Range,
  project: ProjectIndex,
): RpcSpecifics {
  const { facts, file } = wrapper.method;
  const code = project.code(file);
  const own = sourcesOf(wrapper, entries, code);
  const slots = [sentAs, ...entries.map(({ range }) => range)];
  const messages = messageEdits(wrapper, own, project).filter((edit) => !slots.some((slot) => contains(slot, edit)));
  const body = { start: facts.body?.[0]?.start ?? facts.end, end: facts.end };
  const usedWithout = (statements: Range[]): Set<string> => {
    const removed = [...statements, ...entries.map(({ range }) => range)];
    return namesUsedIn(code.edited([...removed.map((range) => ({ ...range, text: "" })), ...messages], body));
  };

  // A statement is kept if a kept statement needs what it declares.
  const hasSlot = (statement: Statement): boolean => slots.some((slot) => contains(statement, slot));
  let dropped = ownStatements(wrapper, own, messages, project).filter((it) => !hasSlot(it));
  for (let count = -1; count !== dropped.length; ) {
    const used = usedWithout(dropped);
    count = dropped.length;
    dropped = dropped.filter((statement) => !used.has(targetOf(statement) ?? ""));
  }
  const needed = usedWithout(dropped);
  const unused = facts.parameters.map(({ name }) => name.replace("@", "")).filter((name) => !needed.has(name));
  const bodyComments = code.comments.filter(
    (it) => contains(facts, it) && code.masked[code.around(it)[0]?.start ?? 0] === "{",
  );
  return {
    names: new Set([...own, ...unused]),
    edits: [
      ...dropped.map((statement) => deletion(code, statement)),
      ...bodyComments.map(({ start, end }) => ({ start: skipSpaceBack(code.text, start), end, text: "" })),
      ...messages,
    ],
    renames: renamesOf(wrapper, project),
  };
}
