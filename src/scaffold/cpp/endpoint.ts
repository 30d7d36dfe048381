// Writes a handler: its body, and its declaration in the header.

import { ownerOf } from "../../inventory/symbols/program.js";
import type { FunctionPlace, Hook } from "../../inventory/types.js";
import { COMMENT, DECLARATION, OPENING, PARAMETERS } from "../conventions/handler-form.js";
import { blockWriter } from "../conventions/layout.js";
import type { Job } from "../job.js";
import type { Survey } from "../project-index.js";
import { phraseOf } from "../text/casing.js";
import { isSpaced, spotAfter, spotBefore } from "../text/insertion-points.js";
import { indented, render } from "../text/template.js";
import type { Writing } from "../writing.js";
import { typeset } from "./formatting.js";
import { directiveOf, guarded } from "./guards.js";
import { handlerBody } from "./handler-body.js";
import { type Home, lastAlongside } from "./home.js";
import { addIncludes } from "./includes.js";
import { classOf, inheritsBase, standpointOf } from "./reach.js";
import { exportMacroOf, headBeside, macroHead, qualifierOf } from "./signatures.js";

export interface EndpointNeeds {
  job: Job;
  home: Home;
  handler: string;
  /** The declaration that it has already. */
  declaration: FunctionPlace | null;
  /** The `#if` conditions under which its hook is made. */
  guards: string[];
  plain: boolean;
}

const declarationsOf = (examples: Hook[]): FunctionPlace[] =>
  examples.flatMap(({ endpoint: { declaration } }) =>
    declaration?.facts.inClass && !declaration.facts.body ? [declaration] : [],
  );

/** Beside the handlers of the same register function if the header groups them so, else after the last handler. */
function declarationAnchor({ home, guards }: EndpointNeeds, survey: Survey): FunctionPlace | undefined {
  const [near, fellows] = home.circles.map(declarationsOf) as [FunctionPlace[], FunctionPlace[]];
  const members = survey.cpp.allFunctions.filter(({ facts }) => facts.inClass && ownerOf(facts) === home.className);
  const first = Math.min(...fellows.map(({ facts }) => facts.start));
  const isGrouped = members.some(
    ({ facts }) => facts.start > first && /^Register/.test(facts.name) && facts.parameters.length === 0,
  );
  const register = members.filter(({ facts }) => facts.name === home.holder.facts.name);
  const choices = [...(isGrouped ? [near, register] : []), fellows, members];
  return (
    choices.map((places) => lastAlongside(places, guards, survey)).find(Boolean) ?? fellows.at(-1) ?? members.at(-1)
  );
}

function declare(needs: EndpointNeeds, parameters: string, comment: string, writing: Writing): void {
  const { job, home, handler, plain } = needs;
  const { survey, draft, author } = writing;
  const anchor = declarationAnchor(needs, survey);
  const alike = home.circles[1].filter(
    ({ endpoint: { definition } }) => definition && standpointOf(definition, survey).hasThis === home.hasThis,
  );
  const plainForm = `${home.hasThis ? "" : "static "}${anchor ? exportMacroOf(anchor, survey) : ""}bool {handler}({parameters});`;
  const macro = plain ? null : macroHead(alike, "declaration", { rpc: job.name, handler }, survey);
  const line = macro ?? render(survey.habit(DECLARATION, alike) ?? plainForm, { handler, parameters });
  if (!anchor) {
    draft.advice.add(`The header of ${home.className} is out of sight. Declare the handler in the class:\n  ${line}`);
    return;
  }
  const code = survey.code(anchor.file);
  const fellows = declarationsOf(home.circles[1])
    .filter(({ file }) => file === anchor.file)
    .sort((a, b) => a.facts.start - b.facts.start);
  const gaps = fellows
    .slice(1)
    .map(({ facts }, index) => isSpaced(code, (fellows[index] as FunctionPlace).facts, facts));
  const spaced =
    gaps.length > 0 ? gaps.filter(Boolean).length * 2 > gaps.length : comment !== "" || fellows.length === 0;
  const spot = spotAfter(code, anchor.facts, spaced);
  const guard = guardAmong(fellows, needs, survey);
  draft.insert(author, spot, guarded([comment, typeset(line, code)].filter(Boolean).join("\n"), spot, survey, guard));
  if (!inheritsBase(home, survey)) addIncludes(spot, line, guard, writing);
}

/** The hook's guard, if the handlers in this file stand in it too. */
function guardAmong(neighbours: FunctionPlace[], { guards }: EndpointNeeds, survey: Survey): string {
  const isShared = (guard: string): boolean =>
    neighbours.every(({ file, facts }) => survey.guardsAt(file, facts).includes(guard));
  return guards.find(isShared) ?? "";
}

/** The hook's guard, if the handlers in this file open with it rather than stand in it. */
function guardWithin(neighbours: FunctionPlace[], { guards }: EndpointNeeds, survey: Survey): string | undefined {
  const opensWith = ({ file, facts }: FunctionPlace, guard: string): boolean =>
    facts.body?.[0] !== undefined && survey.code(file).at(facts.body[0]).startsWith(directiveOf(guard));
  return guards.find((guard) => neighbours.length > 0 && neighbours.every((place) => opensWith(place, guard)));
}

/** A line of dashes or the like, if one stands above the function. */
function ruleAbove({ file, facts }: FunctionPlace, survey: Survey): string {
  const code = survey.code(file);
  const above = code.text.slice(spotBefore(code, facts.start, false).offset, facts.start);
  return /^\s*(\/\/ ?[-=*/~]{8,})\r?\n/.exec(above)?.[1] ?? "";
}

function headOf({ home, handler, declaration }: EndpointNeeds, survey: Survey): string {
  const { anchor } = home;
  if (home.className !== null && anchor.facts.inClass) return `${home.hasThis ? "" : "static "}bool ${handler}`;
  if (home.className !== null) return headBeside(anchor, "bool", handler, survey);
  const written = qualifierOf(anchor, survey).split("::").length - 1;
  const open = anchor.facts.scope.slice(0, anchor.facts.scope.length - written);
  if (declaration) return `bool ${[...declaration.facts.scope.slice(open.length), handler].join("::")}`;
  return home.isBefore || classOf(anchor, survey)
    ? `static bool ${handler}`
    : headBeside(anchor, "bool", handler, survey);
}

export function writeEndpoint(needs: EndpointNeeds, writing: Writing): void {
  const { job, home, declaration, plain } = needs;
  const { survey, draft, author } = writing;
  const { anchor, circles } = home;
  const code = survey.code(home.file);
  const wide = circles.slice(1);
  const parameters = survey.choose(PARAMETERS, ...wide);
  const comment = render(survey.choose(COMMENT, ...wide), { summary: `${phraseOf(job.name)}.` });
  const neighbours = circles[1].flatMap(({ endpoint }) =>
    endpoint.definition?.file === home.file ? [endpoint.definition] : [],
  );
  const work = handlerBody(job, home, parameters, plain, survey);
  const inner = guardWithin(neighbours, needs, survey);
  const body = inner ? `${directiveOf(inner)}\n${work}\n#else\nreturn false;\n#endif` : work;
  const isConst = declaration !== null && /\)\s*const\b/.test(survey.code(declaration.file).at(declaration.facts));
  const inFile = circles[1].filter(({ endpoint }) => endpoint.definition?.file === home.file);
  const macro = plain ? null : macroHead(inFile, "definition", { rpc: job.name, handler: needs.handler }, survey);
  const head = macro ?? `${headOf(needs, survey)}(${parameters})${isConst ? " const" : ""}`;
  const brace = survey.habit(OPENING, ...wide);
  const definition = brace
    ? `${head}${brace === "own-line" ? "\n" : " "}{\n${indented(body)}\n}`
    : blockWriter(survey, code)(head, body);
  const needsDeclaration = declaration === null && home.className !== null && !anchor.facts.inClass;
  const documented = circles[1].filter(({ endpoint }) => endpoint.definition?.facts.doc).length * 2 > circles[1].length;
  const commentsBody = comment !== "" && (documented || (!needsDeclaration && declaration === null));
  // A declaration in the class cannot be followed by a definition there.
  const outer =
    declaration?.facts.inClass && anchor.facts.inClass ? survey.cpp.classesNamed(home.className ?? "")[0] : undefined;
  const spot = home.isBefore
    ? spotBefore(code, anchor.facts.start, true)
    : spotAfter(code, outer?.facts ?? anchor.facts, true);
  const placed = outer ? definition.replace(/^(static )?bool /, `inline bool ${home.className}::`) : definition;
  const lines = [ruleAbove(anchor, survey), commentsBody ? comment : "", typeset(placed, code)];
  const guard = guardAmong(neighbours, needs, survey);
  draft.insert(author, spot, guarded(lines.filter(Boolean).join("\n"), spot, survey, guard));
  addIncludes(spot, home.className === null || anchor.facts.inClass ? definition : body, inner ?? guard, writing);
  if (needsDeclaration) declare(needs, parameters, commentsBody ? "" : comment, writing);
}
