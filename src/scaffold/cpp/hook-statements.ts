// The other statements that a new hook needs: those that it depends on, and those that a class repeats for each RPC.
import type { Declaration, Statement } from "../../analyzers/facts.js";
import type { FunctionPlace, Hook } from "../../inventory/types.js";
import { constantUses } from "../conventions/hook-form.js";
import type { ProjectIndex } from "../project-index.js";
import { localsBefore, localsOf, nodesOf } from "../statements.js";
import { Code, contains, replaceWords } from "../text/code.js";
import { type InsertionPoint, pointAfter } from "../text/insertion-points.js";
import type { HookLocation } from "./hook-location.js";
import { classOf } from "./visibility.js";

/** The locals that the text uses and that an example's function declares, such as a weak pointer or a helper lambda. */
function requiredLocals(text: string, inScope: Set<string>, location: HookLocation, project: ProjectIndex): string[] {
  const registerFns = [...new Set(location.tiers.flat().map(({ registeredIn }) => registeredIn))];
  const declares = (name: string): boolean =>
    new RegExp(`[\\w>&*] ${name}\\b\\s*[=({;]`).test(text.replace(/\breturn /g, ""));
  const lines: string[] = [];
  for (const word of new Code(text, "cpp").matches(/(?<![\w.>:])[A-Za-z_]\w*/g).map((match) => match.text)) {
    const isIt = ({ name }: Declaration): boolean => name === word;
    const registerFn = registerFns.find(({ facts }) => localsBefore(facts.body ?? [], facts.end - 1).some(isIt));
    const local = registerFn && localsOf(registerFn.facts).find(isIt);
    if (!registerFn || !local || inScope.has(word) || declares(word)) continue;
    inScope.add(word);
    const classNames = { [classOf(registerFn, project) ?? ""]: location.className ?? "" };
    const line = replaceWords(project.code(registerFn.file).excerpt(local), "cpp", classNames);
    lines.push(...requiredLocals(line, inScope, location, project), line);
  }
  return lines;
}

/** The `using namespace` lines that open the class's other register functions, for one that has no hook yet. */
function requiredUsings(location: HookLocation, project: ProjectIndex): string[] {
  const usingsOf = ({ file, facts }: FunctionPlace): string[] =>
    project
      .code(file)
      .matches(/\busing namespace [\w:]+;/g, facts)
      .map(({ text }) => text);
  const [near, ofClass] = location.tiers;
  const own = location.newFunction ? [] : usingsOf(location.registerFn);
  const models = near.length > 0 ? [] : ofClass.filter(({ registeredIn }) => registeredIn.file === location.file);
  return models.flatMap(({ registeredIn }) => usingsOf(registeredIn)).filter((line) => !own.includes(line));
}

/** `inScope` has what the function already has or was given. What is copied is added to it. */
export function dependencyLines(text: string, inScope: Set<string>, at: HookLocation, project: ProjectIndex): string[] {
  const usings = [...new Set(requiredUsings(at, project))].filter((line) => !inScope.has(line));
  for (const line of usings) inScope.add(line);
  return [...usings, ...requiredLocals(text, inScope, at, project)];
}

/** Such as the one that unregisters the route. */
interface PairedStatement {
  /** With `{rpc}` for the name. */
  form: string;
  /** After the same statement of the last hook. */
  point: InsertionPoint;
  /** Whether it follows the hook. Otherwise it is in another function. */
  followsHook: boolean;
}

/** The calls in a function, other than the hook, that contain the hook's name. Keyed by template. */
function mentionsOf(hook: Hook, place: FunctionPlace, project: ProjectIndex): Map<string, Statement> {
  const code = project.code(place.file);
  const [{ call }] = constantUses(hook, project);
  const mentions = new Map<string, Statement>();
  for (const node of nodesOf(place.facts.body, "expression").filter(({ value }) => value.kind === "call")) {
    const [name, other] = code.literalsIn(node);
    const isHook = place.file === hook.registeredIn.file && (contains(call, node) || contains(node, hook.call));
    const isAlone = code.text.slice(code.lineStart(node.start), node.start).trim() === "";
    if (name?.value === hook.name && !other && !isHook && isAlone)
      mentions.set(code.excerpt(node, [{ ...name, text: '"{rpc}"' }]), node);
  }
  return mentions;
}

/** Those that every hook of an example's function has: after the hook, or in a function that unregisters routes. */
export function pairedStatementsOf(example: Hook | undefined, project: ProjectIndex): PairedStatement[] {
  if (!example) return [];
  const registerFn = example.registeredIn;
  const hooks = project.hooksIn(registerFn);
  const last = hooks.at(-1) ?? example;
  const cleanups = project.cpp.usersOf("CleanUpRoute").filter(({ facts }) => facts !== registerFn.facts);
  return [registerFn, ...cleanups].flatMap((place) => {
    const followsHook = place === registerFn;
    const isShared = (form: string): boolean => hooks.every((hook) => mentionsOf(hook, place, project).has(form));
    const code = project.code(place.file);
    return [...mentionsOf(last, place, project)]
      .filter(([form, { start }]) => (!followsHook || start > last.call.start) && isShared(form))
      .map(([form, statement]) => ({ form, point: pointAfter(code, statement, false), followsHook }));
  });
}
