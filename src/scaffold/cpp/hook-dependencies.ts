// What a hook's text relies on in its example's function, and must bring along to another.
import type { Declaration } from "../../analyzers/facts.js";
import type { FunctionPlace } from "../../inventory/types.js";
import type { Survey } from "../project-index.js";
import { localsBefore, localsOf } from "../statements.js";
import { Code, replaceWords } from "../text/code.js";
import { circlesOf } from "./hook-template.js";
import { classOf } from "./reach.js";
import type { Site } from "./site.js";

/** The locals that the text uses and that an example's function declares, such as a weak pointer or a helper lambda. */
function borrowedLocals(text: string, inScope: Set<string>, site: Site, survey: Survey): string[] {
  const className = classOf(site.holder, survey) ?? "";
  const holders = new Set(circlesOf(site, survey).flatMap((circle) => circle.map(({ registeredIn }) => registeredIn)));
  const declares = (name: string): boolean =>
    new RegExp(`[\\w>&*] ${name}\\b\\s*[=({;]`).test(text.replace(/\breturn /g, ""));
  const lines: string[] = [];
  for (const word of new Code(text, "cpp").matches(/(?<![\w.>:])[A-Za-z_]\w*/g).map((match) => match.text)) {
    const isIt = (statement: { kind: string; name?: string }): statement is Declaration =>
      statement.kind === "declare" && statement.name === word;
    const holder = [...holders].find(({ facts }) => localsBefore(facts.body ?? [], facts.end - 1).some(isIt));
    const local = holder && localsOf(holder.facts).find(isIt);
    if (!holder || !local || inScope.has(word) || declares(word)) continue;
    inScope.add(word);
    const line = replaceWords(survey.code(holder.file).excerpt(local), "cpp", [
      [classOf(holder, survey) ?? "", className],
    ]);
    lines.push(...borrowedLocals(line, inScope, site, survey), line);
  }
  return lines;
}

/** The `using namespace` lines that open the class's other register functions, for one that has no hook yet. */
function borrowedNamespaces(site: Site, survey: Survey): string[] {
  const usingsOf = ({ file, facts }: FunctionPlace): string[] =>
    survey
      .code(file)
      .matches(/\busing namespace [\w:]+;/g, facts)
      .map(({ text }) => text);
  const [near, ofClass] = circlesOf(site, survey);
  const own = site.create ? [] : usingsOf(site.holder);
  const models = near.length > 0 ? [] : ofClass.filter(({ registeredIn }) => registeredIn.file === site.holder.file);
  return models.flatMap(({ registeredIn }) => usingsOf(registeredIn)).filter((line) => !own.includes(line));
}

/** `inScope` has what the function has or was given already, and gains what is borrowed. */
export function borrowedLines(text: string, inScope: Set<string>, site: Site, survey: Survey): string[] {
  const namespaces = [...new Set(borrowedNamespaces(site, survey))].filter((line) => !inScope.has(line));
  for (const line of namespaces) inScope.add(line);
  return [...namespaces, ...borrowedLocals(text, inScope, site, survey)];
}
