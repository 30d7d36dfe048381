// Heads and declarations of new functions, modelled on a neighbour's.
import type { FunctionPlace, Hook } from "../../inventory/types.js";
import { prefixOf } from "../conventions/handler-form.js";
import type { Survey } from "../project-index.js";
import { replaceWords } from "../text/code.js";
import { spotAfter } from "../text/insertion-points.js";
import type { Writing } from "../writing.js";
import { classOf } from "./reach.js";

/** What is written before a function's name, such as `UArenaRpcs::`. */
export function qualifierOf({ file, facts }: FunctionPlace, survey: Survey): string {
  const [written] = survey.code(file).matches(new RegExp(`(?:\\w+::)*\\b${facts.name}(?=\\s*\\()`, "g"), facts);
  const owner = facts.inClass ? null : classOf({ file, facts }, survey);
  return written ? written.text.slice(0, -facts.name.length) : owner ? `${owner}::` : "";
}

/** The head of a definition in the same class and file as another, up to its parameters. */
export function headBeside(neighbour: FunctionPlace, returns: string, name: string, survey: Survey): string {
  const isStatic = /\bstatic\b/.test(prefixOf(neighbour, survey));
  return `${isStatic ? "static " : ""}${returns} ${qualifierOf(neighbour, survey)}${name}`;
}

/** The call of a macro that writes a handler's head, as the last example has it, if it would write this handler's. */
export function macroHead(
  examples: Hook[],
  part: "definition" | "declaration",
  { rpc, handler }: { rpc: string; handler: string },
  survey: Survey,
): string | null {
  const example = examples.findLast(({ endpoint }) => endpoint[part]);
  const place = example?.endpoint[part];
  if (!example || !place) return null;
  const code = survey.code(place.file);
  const { name, start } = place.facts;
  const call = /^[A-Z][A-Z\d_]*\([\w\s,:]*\)(?=\s*[{;\n]);?/.exec(code.text.slice(start, start + 500))?.[0] ?? "";
  const words = call.split(/\W+/).slice(1);
  if (words.includes(name))
    return replaceWords(call, "cpp", [
      [example.name, rpc],
      [name, handler],
    ]);
  const pastesIt = words.includes(example.name) && name.replace(example.name, rpc) === handler;
  return pastesIt ? replaceWords(call, "cpp", [[example.name, rpc]]) : null;
}

export function exportMacroOf(declaration: FunctionPlace, survey: Survey): string {
  return /\b\w+_API /.exec(prefixOf(declaration, survey))?.[0] ?? "";
}

export function declareBeside(neighbour: FunctionPlace, text: string, { survey, draft, author }: Writing): void {
  const isStatic = neighbour.facts.modifiers.includes("static");
  const spot = spotAfter(survey.code(neighbour.file), neighbour.facts, false);
  draft.insert(author, spot, `${isStatic ? "static " : ""}${exportMacroOf(neighbour, survey)}${text}`);
}
