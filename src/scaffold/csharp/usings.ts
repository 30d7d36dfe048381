// Adds the `using` lines that new code needs.
import type { WriteContext } from "../draft.js";
import type { ProjectIndex } from "../project-index.js";
import { Code, type TextEdit } from "../text/code.js";
import { pointAfter, pointBefore } from "../text/insertion-points.js";
import { namesUsedIn } from "./names-used.js";

const NAMESPACES: [name: string, use: RegExp][] = [
  ["System", /\b((InvalidOperation|Argument\w*|Timeout)?Exception|Console|TimeSpan)\b/],
  ["System.Collections.Generic", /\b(I?Dictionary|I?List|IEnumerable|IReadOnlyList|HashSet)</],
  ["System.Linq", /\.(Select|Where|ToList|ToDictionary|FirstOrDefault)\(/],
  ["System.Net.Http", /\bHttpResponseMessage\b/],
  ["System.Text.Json", /\bJsonSerializer\.Deserialize</],
  ["System.Text.Json.Serialization", /\bJsonPropertyName\b/],
  ["System.Threading", /\bCancellationToken\b/],
  ["System.Threading.Tasks", /\b(Value)?Task\b(?=[<. ]\S)(?![ ]*[=,)])/],
  ["Gauntlet", /\b(RpcTarget|RpcExecutor)\b/],
  ["Newtonsoft.Json", /\b(JsonConvert|JsonProperty)\b/],
  ["Newtonsoft.Json.Linq", /\b(JObject|JToken)\b/],
];

/** The text between `using` and the semicolon. */
const nameIn = (line: string): string => line.trim().slice("using ".length, -1);

function usingsOf(file: string, project: ProjectIndex): TextEdit[] {
  const lines = project.code(file).matches(/^[ \t]*using (static |\w+ = )?[\w.]+(<[^;\n]*>)?;/gm);
  return lines.filter((line) => project.guardsAt(file, line).length === 0);
}

export const namespaceOf = ({ masked }: Code): string | undefined => /^\s*namespace\s+([\w.]+)/m.exec(masked)?.[1];

/** A name that is copied from the example's file may come from any namespace that is visible there. */
function namespacesFromModel(text: string, code: Code, modelFile: string, project: ProjectIndex): string[] {
  const model = project.code(modelFile);
  const [here, there] = [code.wordsIn(), model.wordsIn()];
  const words = [...new Code(text, "csharp").wordsIn()].filter((word) => /^[A-Z]/.test(word));
  const [roots, visible] = [namesUsedIn(text), usingsOf(modelFile, project).map((line) => nameIn(line.text))];
  return words.flatMap((word) => {
    if (here.has(word) || !there.has(word)) return [];
    const alias = visible.filter((name) => name.startsWith(`${word} = `));
    const declarations = [...project.csharp.classesNamed(word), ...project.csharp.functionsNamed(word)];
    const imported = declarations.flatMap(({ file, facts }) => [
      namespaceOf(project.code(file)) ?? "",
      ...visible.filter((name) => name.startsWith("static ") && name.endsWith(`${facts.scope.at(-1)}`)),
    ]);
    if (alias.length + declarations.length > 0) return [...alias, ...imported.filter(Boolean)];
    const isType = roots.has(word) && new RegExp(`\\b${word}(<[^()]*>)?[ .]\\w|new ${word}\\b`).test(text);
    const isDeclared = new RegExp(`[\\w>\\]] ${word}\\s*[=,)]`).test(text);
    if (!isType || isDeclared || NAMESPACES.some(([, use]) => use.test(`${word}<T`))) return [];
    return [namespaceOf(model) ?? "", ...visible].filter(
      (name) => /^[\w.]+$/.test(name) && !/^(Newtonsoft|System\.(Collections|Linq))\b/.test(name),
    );
  });
}

/** Keeps sorted lines sorted, with `System` first. `modelFile` is the file that the template came from. */
export function addUsings(file: string, text: string, ctx: WriteContext, modelFile = file): void {
  const { project, draft, origin } = ctx;
  const code = project.code(file);
  const unqualified = new Code(text, "csharp").masked.replace(/(?<=\b(?:System|Gauntlet|Newtonsoft)\.)[\w.]+/g, "");
  const lines = usingsOf(file, project);
  const order = (name: string): string => `${/ /.test(name) ? 2 : name.startsWith("System") ? 0 : 1}${name}`;
  const needed = NAMESPACES.filter(([, use]) => use.test(unqualified)).map(([name]) => name);
  for (const name of [...needed, ...namespacesFromModel(text, code, modelFile, project)]) {
    const isThere = lines.some((line) => nameIn(line.text) === name) || `${namespaceOf(code)}.`.startsWith(`${name}.`);
    if (isThere || !draft.isFirst(`${file} ${name}`)) continue;
    const before = lines.findLast((line) => order(nameIn(line.text)) < order(name));
    const top = pointBefore(code, lines[0]?.start ?? code.masked.search(/^[ \t]*[^\s#]/m), false);
    const first = lines[0] ? { ...top, offset: code.lineStart(lines[0].start) } : { ...top, trail: "\n\n" };
    const point = before ? pointAfter(code, before, false) : first;
    // An alias cannot use the `using` lines beside it.
    const written = name.replace(/= (?=I?(Dictionary|List)<)/, "= System.Collections.Generic.");
    draft.insert(origin, { ...point, sortKey: (line) => order(nameIn(line)) }, `using ${written};`);
  }
}
