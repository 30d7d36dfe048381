// Copies what a hook's text depends on from its example's function into another function.
import type { Declaration } from "../../analyzers/facts.js";
import type { FunctionPlace } from "../../inventory/types.js";
import type { ProjectIndex } from "../project-index.js";
import { localsBefore, localsOf } from "../statements.js";
import { Code, replaceWords } from "../text/code.js";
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
