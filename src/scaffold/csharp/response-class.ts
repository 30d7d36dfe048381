// Writes the class that a wrapper reads the reply into.

import { fileStem } from "../../inventory/linking/contexts.js";
import type { Shape, Wrapper } from "../../inventory/types.js";
import { blockWriter } from "../conventions/layout.js";
import { RESPONSE_CLASS, RESPONSE_MEMBER, RESPONSE_NAME } from "../conventions/response-form.js";
import { responseClassOf } from "../conventions/wrapper-kind.js";
import { LIST_TYPE } from "../conventions/wrapper-names.js";
import { typeOfShape } from "../job.js";
import type { Survey } from "../project-index.js";
import { pascalCase } from "../text/casing.js";
import { type Spot, spotAfter } from "../text/insertion-points.js";
import { claim, escaped, render, renderName } from "../text/template.js";
import type { Writing } from "../writing.js";
import type { Library } from "./library.js";
import type { Setting } from "./setting.js";
import { verbatim } from "./types.js";
import { addUsings } from "./usings.js";

const OBJECT_MEMBERS = ["Equals", "GetHashCode", "GetType", "ToString"];

/** After the response class of the library's last wrapper that has one beside it, else after the library. */
function classSpot(library: Library, survey: Survey): Spot {
  const isBeside = (scope: string[]): boolean =>
    `${[...library.facts.scope, library.facts.name]}`.startsWith(`${scope}`);
  const fellows = library.wrappers
    .flatMap((wrapper) => responseClassOf(wrapper, survey) ?? [])
    .filter(({ facts }) => isBeside(facts.scope));
  // A class that has a file to itself stays alone there.
  const { file, facts } =
    fellows.findLast((fellow) => fellow.file === library.file || fileStem(fellow.file) !== fellow.facts.name) ??
    library;
  return spotAfter(survey.code(file), facts, true);
}

/** Returns the type that stands for the whole reply. */
export function writeResponseClass(
  reply: Shape,
  library: Library,
  circles: Wrapper[][],
  setting: Setting,
  writing: Writing,
): string {
  const { survey, draft, author } = writing;
  const spot = classSpot(library, survey);
  const block = blockWriter(survey, spot.code);
  const memberForm = survey.choose(RESPONSE_MEMBER, ...circles);
  const listForm = survey.choose(LIST_TYPE, ...circles).replace(/^I(?!List)\w+</, "List<");
  const taken = draft.namesIn("C# classes", () =>
    [...survey.csharp.files.values()].flatMap(({ classes }) => classes.map(({ name }) => name)),
  );
  const classes: string[] = [];

  const member = (key: string, type: string, names: Set<string>): string => {
    const rule = /(?<=\{type\} )[\w{}]+/.exec(memberForm)?.[0] ?? "{KeyName}";
    const wanted = renderName(rule, { key });
    const name = claim(names, wanted, `${wanted}Value`);
    const line = render(memberForm.replace(`{type} ${rule}`, "{type} {member}"), {
      key,
      type: /^(int|float|bool)$/.test(type) ? type : type + setting.nullable,
      member: verbatim(name),
    });
    const spellsKey = setting.usesSystemJson ? name === key : name.toLowerCase() === key.toLowerCase();
    if (spellsKey || memberForm.includes('"{key}"')) return line;
    return `[JsonProperty${setting.usesSystemJson ? "Name" : ""}("${escaped(key)}")]\n${line}`;
  };
  const typeOf = (shape: Shape, wanted: string): string => {
    if (shape.kind === "array") return render(listForm, { type: typeOf(shape.element, wanted) });
    if (shape.kind !== "object") return typeOfShape(shape).type;
    if (shape.fields.size === 0) return "Dictionary<string, object>";
    const name = claim(taken, wanted);
    const names = new Set([name, ...OBJECT_MEMBERS]);
    const at = classes.push("") - 1;
    const stem = at === 0 ? pascalCase(author.rpc) : name;
    const members = [...shape.fields].map(([key, field]) =>
      member(key, typeOf(field, stem + (pascalCase(key) || "Item")), names),
    );
    classes[at] = block(
      render(survey.choose(RESPONSE_CLASS, ...circles), { response: name }),
      members.join(members.some((line) => line.includes("\n")) ? "\n\n" : "\n"),
    );
    return name;
  };

  const type = typeOf(reply, renderName(survey.choose(RESPONSE_NAME, ...circles), { rpc: author.rpc }));
  const text = classes.join("\n\n");
  draft.insert(author, spot, text);
  addUsings(spot.code.file, text, writing);
  return type;
}
