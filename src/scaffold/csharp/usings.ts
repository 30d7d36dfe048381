// Adds the `using` lines that new code needs.

import type { Survey } from "../project-index.js";
import { Code, type Edit } from "../text/code.js";
import { spotAfter, spotBefore } from "../text/insertion-points.js";
import type { Writing } from "../writing.js";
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

/** What stands between `using` and the semicolon. */
const nameIn = (line: string): string => line.trim().slice("using ".length, -1);

function usingsOf(file: string, survey: Survey): Edit[] {
  const lines = survey.code(file).matches(/^[ \t]*using (static |\w+ = )?[\w.]+(<[^;\n]*>)?;/gm);
  return lines.filter((line) => survey.guardsAt(file, line).length === 0);
}

export const namespaceOf = ({ bare }: Code): string | undefined => /^\s*namespace\s+([\w.]+)/m.exec(bare)?.[1];

/** A name that the text takes from its model's file may come from any namespace that is visible there. */
function borrowed(text: string, code: Code, modelFile: string, survey: Survey): string[] {
  const model = survey.code(modelFile);
  const [here, there] = [code.wordsIn(), model.wordsIn()];
  const words = [...new Code(text, "csharp").wordsIn()].filter((word) => /^[A-Z]/.test(word));
  const [roots, visible] = [namesUsedIn(text), usingsOf(modelFile, survey).map((line) => nameIn(line.text))];
  return words.flatMap((word) => {
    if (here.has(word) || !there.has(word)) return [];
    const alias = visible.filter((name) => name.startsWith(`${word} = `));
    const homes = [...survey.csharp.classesNamed(word), ...survey.csharp.functionsNamed(word)];
    const imported = homes.flatMap(({ file, facts }) => {
      const namespace = namespaceOf(survey.code(file)) ?? "";
      return [
        namespace,
        ...visible.filter((name) => name.startsWith("static ") && name.endsWith(`${facts.scope.at(-1)}`)),
      ];
    });
    if (alias.length + homes.length > 0) return [...alias, ...imported.filter(Boolean)];
    const isType = roots.has(word) && new RegExp(`\\b${word}(<[^()]*>)?[ .]\\w|new ${word}\\b`).test(text);
    const isDeclared = new RegExp(`[\\w>\\]] ${word}\\s*[=,)]`).test(text);
    if (!isType || isDeclared || NAMESPACES.some(([, use]) => use.test(`${word}<T`))) return [];
    return [namespaceOf(model) ?? "", ...visible].filter(
      (name) => /^[\w.]+$/.test(name) && !/^(Newtonsoft|System\.(Collections|Linq))\b/.test(name),
    );
  });
}

/** Each goes where it keeps sorted lines sorted, with `System` first. `modelFile` is where the text's form is from. */
export function addUsings(file: string, text: string, { survey, draft, author }: Writing, modelFile = file): void {
  const code = survey.code(file);
  const unqualified = new Code(text, "csharp").bare.replace(/(?<=\b(?:System|Gauntlet|Newtonsoft)\.)[\w.]+/g, "");
  const lines = usingsOf(file, survey);
  const order = (name: string): string => `${/ /.test(name) ? 2 : name.startsWith("System") ? 0 : 1}${name}`;
  const needed = NAMESPACES.filter(([, use]) => use.test(unqualified)).map(([name]) => name);
  for (const name of [...needed, ...borrowed(text, code, modelFile, survey)]) {
    const isThere = lines.some((line) => nameIn(line.text) === name) || `${namespaceOf(code)}.`.startsWith(`${name}.`);
    if (isThere || !draft.isFirst(`${file} ${name}`)) continue;
    const before = lines.findLast((line) => order(nameIn(line.text)) < order(name));
    const top = spotBefore(code, lines[0]?.start ?? code.bare.search(/^[ \t]*[^\s#]/m), false);
    const first = lines[0] ? { ...top, offset: code.lineStart(lines[0].start) } : { ...top, trail: "\n\n" };
    const spot = before ? spotAfter(code, before, false) : first;
    // An alias cannot draw on the `using` lines beside it.
    const written = name.replace(/= (?=I?(Dictionary|List)<)/, "= System.Collections.Generic.");
    draft.insert(author, { ...spot, sortKey: (line) => order(nameIn(line)) }, `using ${written};`);
  }
}
