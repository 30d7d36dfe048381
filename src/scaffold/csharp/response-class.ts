// Writes the class that a wrapper reads the reply into.
import { fileStem } from "../../inventory/linking/contexts.js";
import type { Shape } from "../../inventory/types.js";
import { blockWriter } from "../conventions/layout.js";
import { RESPONSE_CLASS, RESPONSE_MEMBER, RESPONSE_NAME } from "../conventions/response-form.js";
import { responseClassOf } from "../conventions/wrapper-kind.js";
import { LIST_TYPE } from "../conventions/wrapper-names.js";
import type { WriteContext } from "../draft.js";
import { typeOfShape } from "../job.js";
import type { ProjectIndex } from "../project-index.js";
import { pascalCase } from "../text/casing.js";
import { type InsertionPoint, pointAfter } from "../text/insertion-points.js";
import { claim, escaped, render, renderName } from "../text/template.js";
import type { LibraryClass } from "./library.js";
import { verbatim } from "./types.js";
import { addUsings } from "./usings.js";
import type { WrapperSpec } from "./wrapper-template.js";

const OBJECT_MEMBERS = ["Equals", "GetHashCode", "GetType", "ToString"];

/** After the response class of the library's last wrapper that has one beside it, else after the library. */
function classPoint(library: LibraryClass, project: ProjectIndex): InsertionPoint {
  const isBeside = (scope: string[]): boolean =>
    `${[...library.facts.scope, library.facts.name]}`.startsWith(`${scope}`);
  const peers = library.wrappers
    .flatMap((wrapper) => responseClassOf(wrapper, project) ?? [])
    .filter(({ facts }) => isBeside(facts.scope));
  // Nothing is added to a file that is named after its response class.
  const { file, facts } =
    peers.findLast((peer) => peer.file === library.file || fileStem(peer.file) !== peer.facts.name) ?? library;
  return pointAfter(project.code(file), facts, true);
}

/** Returns the C# type of the whole reply. */
export function writeResponseClass(reply: Shape, { library, tiers, style }: WrapperSpec, ctx: WriteContext): string {
  const { project, draft, origin } = ctx;
  const point = classPoint(library, project);
  const block = blockWriter(project, point.code);
  const memberForm = project.choose(RESPONSE_MEMBER, ...tiers);
  const listForm = project.choose(LIST_TYPE, ...tiers).replace(/^I(?!List)\w+</, "List<");
  const taken = draft.namesIn("C# classes", () =>
    [...project.csharp.files.values()].flatMap(({ classes }) => classes.map(({ name }) => name)),
  );
  const classes: string[] = [];

  const member = (key: string, type: string, names: Set<string>): string => {
    const rule = /(?<=\{type\} )[\w{}]+/.exec(memberForm)?.[0] ?? "{KeyName}";
    const preferred = renderName(rule, { key });
    const name = claim(names, preferred, `${preferred}Value`);
    const line = render(memberForm.replace(`{type} ${rule}`, "{type} {member}"), {
      key,
      type: /^(int|float|bool)$/.test(type) ? type : type + style.nullable,
      member: verbatim(name),
    });
    const matchesKey = style.usesSystemJson ? name === key : name.toLowerCase() === key.toLowerCase();
    if (matchesKey || memberForm.includes('"{key}"')) return line;
    return `[JsonProperty${style.usesSystemJson ? "Name" : ""}("${escaped(key)}")]\n${line}`;
  };
  const typeOf = (shape: Shape, preferred: string): string => {
    if (shape.kind === "array") return render(listForm, { type: typeOf(shape.element, preferred) });
    if (shape.kind !== "object") return typeOfShape(shape).type;
    if (shape.fields.size === 0) return "Dictionary<string, object>";
    const name = claim(taken, preferred);
    const names = new Set([name, ...OBJECT_MEMBERS]);
    const at = classes.push("") - 1;
    const stem = at === 0 ? pascalCase(origin.rpc) : name;
    const members = [...shape.fields].map(([key, field]) =>
      member(key, typeOf(field, stem + (pascalCase(key) || "Item")), names),
    );
    classes[at] = block(
      render(project.choose(RESPONSE_CLASS, ...tiers), { response: name }),
      members.join(members.some((line) => line.includes("\n")) ? "\n\n" : "\n"),
    );
    return name;
  };

  const type = typeOf(reply, renderName(project.choose(RESPONSE_NAME, ...tiers), { rpc: origin.rpc }));
  const text = classes.join("\n\n");
  draft.insert(origin, point, text);
  addUsings(point.code.file, text, ctx);
  return type;
}
