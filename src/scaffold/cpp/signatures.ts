// Heads and declarations of new functions, modelled on a neighbour's.
import type { FunctionPlace, Hook } from "../../inventory/types.js";
import { prefixOf } from "../conventions/handler-form.js";
import type { ProjectIndex } from "../project-index.js";
import { replaceWords } from "../text/code.js";
import { classOf } from "./visibility.js";

/** What is written before a function's name, such as `UArenaRpcs::`. */
export function qualifierOf({ file, facts }: FunctionPlace, project: ProjectIndex): string {
  const [written] = project.code(file).matches(new RegExp(`(?:\\w+::)*\\b${facts.name}(?=\\s*\\()`, "g"), facts);
  const owner = facts.inClass ? null : classOf({ file, facts }, project);
  return written ? written.text.slice(0, -facts.name.length) : owner ? `${owner}::` : "";
}

/** The head of a definition in the same class and file as another, up to its parameters. */
export function headBeside(neighbour: FunctionPlace, returns: string, name: string, project: ProjectIndex): string {
  const isStatic = /\bstatic\b/.test(prefixOf(neighbour, project));
  return `${isStatic ? "static " : ""}${returns} ${qualifierOf(neighbour, project)}${name}`;
}

/** The last example's macro call that declares a handler, adapted to this one. Null if it would give another name. */
export function macroHead(
  examples: Hook[],
  part: "definition" | "declaration",
  { rpc, handler }: { rpc: string; handler: string },
  project: ProjectIndex,
): string | null {
  const example = examples.findLast(({ endpoint }) => endpoint[part]);
  const place = example?.endpoint[part];
  if (!example || !place) return null;
  const code = project.code(place.file);
  const { name, start } = place.facts;
  const call = /^[A-Z][A-Z\d_]*\([\w\s,:]*\)(?=\s*[{;\n]);?/.exec(code.text.slice(start, start + 500))?.[0] ?? "";
  const words = call.split(/\W+/).slice(1);
  if (words.includes(name)) return replaceWords(call, "cpp", { [example.name]: rpc, [name]: handler });
  const pastesIt = words.includes(example.name) && name.replace(example.name, rpc) === handler;
  return pastesIt ? replaceWords(call, "cpp", { [example.name]: rpc }) : null;
}

export function exportMacroOf(declaration: FunctionPlace, project: ProjectIndex): string {
  return /\b\w+_API /.exec(prefixOf(declaration, project))?.[0] ?? "";
}
