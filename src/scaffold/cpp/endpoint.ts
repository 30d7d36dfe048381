// Writes a handler: its body, and its declaration in the header.
import type { FunctionPlace, Hook } from "../../inventory/types.js";
import { COMMENT, DECLARATION, HANDLER_BRACE, PARAMETERS } from "../conventions/handler-form.js";
import { blockWriter } from "../conventions/layout.js";
import type { WriteContext } from "../draft.js";
import type { Job } from "../job.js";
import type { ProjectIndex } from "../project-index.js";
import { phraseOf } from "../text/casing.js";
import { isSpaced, pointAfter, pointBefore } from "../text/insertion-points.js";
import { indented, render } from "../text/template.js";
import { formatLike } from "./formatting.js";
import { directiveOf, guarded } from "./guards.js";
import { BodyWriter } from "./handler-body.js";
import { type HandlerLocation, lastCompiledWith } from "./handler-location.js";
import { addIncludes } from "./includes.js";
import { exportMacroOf, headBeside, macroHead, qualifierOf } from "./signatures.js";
import { classOf, codeScopeOf, inheritsBase } from "./visibility.js";

export interface EndpointSpec {
  job: Job;
  location: HandlerLocation;
  handler: string;
  /** Its existing declaration. */
  declaration: FunctionPlace | null;
}

const declarationsOf = (examples: Hook[]): FunctionPlace[] =>
  examples.flatMap(({ endpoint: { declaration } }) =>
    declaration?.facts.inClass && !declaration.facts.body ? [declaration] : [],
  );

/** Beside the handlers of the same register function if the header groups them so, else after the last handler. */
function declarationAnchor(location: HandlerLocation, project: ProjectIndex): FunctionPlace | undefined {
  const { cpp } = project;
  const [near, peers] = location.tiers.map(declarationsOf) as [FunctionPlace[], FunctionPlace[]];
  const members = cpp.allFunctions.filter((it) => it.facts.inClass && cpp.scopeOf(it) === location.fullName);
  const first = Math.min(...peers.map(({ facts }) => facts.start));
  const isGrouped = members.some(
    ({ facts }) => facts.start > first && /^Register/.test(facts.name) && facts.parameters.length === 0,
  );
  const register = members.filter(({ facts }) => facts.name === location.registerFn.facts.name);
  const choices = [...(isGrouped ? [near, register] : []), peers, members];
  const anchor = choices.map((places) => lastCompiledWith(places, location.guards, project)).find(Boolean);
  return anchor ?? peers.at(-1) ?? members.at(-1);
}

function declare(spec: EndpointSpec, parameters: string, comment: string, ctx: WriteContext): void {
  const { job, location, handler } = spec;
  const { project, draft, origin } = ctx;
  const anchor = declarationAnchor(location, project);
  const alike = location.tiers[1].filter(
    ({ endpoint: { definition } }) => definition && codeScopeOf(definition, project).hasThis === location.hasThis,
  );
  const plainForm = `${location.hasThis ? "" : "static "}${anchor ? exportMacroOf(anchor, project) : ""}bool {handler}({parameters});`;
  const macro = job.plain ? null : macroHead(alike, "declaration", { rpc: job.name, handler }, project);
  const line = macro ?? render(project.learn(DECLARATION, alike) ?? plainForm, { handler, parameters });
  if (!anchor) {
    draft.advice.add(
      `The header of ${location.className} is outside the scanned folders. Declare the handler in the class:\n  ${line}`,
    );
    return;
  }
  const code = project.code(anchor.file);
  const peers = declarationsOf(location.tiers[1])
    .filter(({ file }) => file === anchor.file)
    .sort((a, b) => a.facts.start - b.facts.start);
  const gaps = peers.slice(1).map(({ facts }, index) => isSpaced(code, (peers[index] as FunctionPlace).facts, facts));
  const spaced = gaps.length > 0 ? gaps.filter(Boolean).length * 2 > gaps.length : comment !== "" || peers.length === 0;
  const point = pointAfter(code, anchor.facts, spaced);
  const guard = guardAmong(peers, location, project);
  const text = [comment, formatLike(line, code)].filter(Boolean).join("\n");
  draft.insert(origin, point, guarded(text, guard, point, project));
  if (!inheritsBase(location, project)) addIncludes(point, line, guard, ctx);
}

/** The hook's guard, if it also encloses the handlers in this file. */
function guardAmong(neighbours: FunctionPlace[], { guards }: HandlerLocation, project: ProjectIndex): string {
  const isShared = (guard: string): boolean =>
    neighbours.every(({ file, facts }) => project.guardsAt(file, facts).includes(guard));
  return guards.find(isShared) ?? "";
}

/** The hook's guard, if the handlers in this file have it inside their bodies. */
function guardWithin(peers: FunctionPlace[], { guards }: HandlerLocation, project: ProjectIndex): string | undefined {
  const opensWith = ({ file, facts }: FunctionPlace, guard: string): boolean =>
    facts.body?.[0] !== undefined && project.code(file).at(facts.body[0]).startsWith(directiveOf(guard));
  return guards.find((guard) => peers.length > 0 && peers.every((place) => opensWith(place, guard)));
}

/** The separator comment above a function, such as a line of dashes; empty for none. */
function separatorAbove({ file, facts }: FunctionPlace, project: ProjectIndex): string {
  const code = project.code(file);
  const above = code.text.slice(pointBefore(code, facts.start, false).offset, facts.start);
  return /^\s*(\/\/ ?[-=*/~]{8,})\r?\n/.exec(above)?.[1] ?? "";
}

function headOf({ location, handler, declaration }: EndpointSpec, project: ProjectIndex): string {
  const { anchor } = location;
  if (location.className !== null && anchor.facts.inClass) return `${location.hasThis ? "" : "static "}bool ${handler}`;
  const beside = headBeside(anchor, "bool", handler, project);
  if (location.className !== null) return beside;
  const written = qualifierOf(anchor, project).split("::").length - 1;
  const open = anchor.facts.scope.slice(0, anchor.facts.scope.length - written);
  if (declaration) return `bool ${[...declaration.facts.scope.slice(open.length), handler].join("::")}`;
  return location.isBefore || classOf(anchor, project) ? `static bool ${handler}` : beside;
}

export function writeEndpoint(spec: EndpointSpec, ctx: WriteContext): void {
  const { job, location, declaration } = spec;
  const { project, draft, origin } = ctx;
  const { anchor, className, tiers } = location;
  const code = project.code(location.file);
  const widerTiers = tiers.slice(1);
  const parameters = project.choose(PARAMETERS, ...widerTiers);
  const comment = render(project.choose(COMMENT, ...widerTiers), { summary: `${phraseOf(job.name)}.` });
  const inFile = tiers[1].filter(({ endpoint }) => endpoint.definition?.file === location.file);
  const neighbours = inFile.flatMap(({ endpoint }) => endpoint.definition ?? []);
  const statements = new BodyWriter(job, location, parameters, project).write();
  const inner = guardWithin(neighbours, location, project);
  const body = inner ? `${directiveOf(inner)}\n${statements}\n#else\nreturn false;\n#endif` : statements;
  const isConst = declaration !== null && /\)\s*const\b/.test(project.code(declaration.file).at(declaration.facts));
  const macro = job.plain ? null : macroHead(inFile, "definition", { rpc: job.name, handler: spec.handler }, project);
  const head = macro ?? `${headOf(spec, project)}(${parameters})${isConst ? " const" : ""}`;
  const brace = project.learn(HANDLER_BRACE, ...widerTiers);
  const definition = brace
    ? `${head}${brace === "own-line" ? "\n" : " "}{\n${indented(body)}\n}`
    : blockWriter(project, code)(head, body);
  const needsDeclaration = declaration === null && className !== null && !anchor.facts.inClass;
  const documented = tiers[1].filter(({ endpoint }) => endpoint.definition?.facts.doc).length * 2 > tiers[1].length;
  const commentsBody = comment !== "" && (documented || (!needsDeclaration && declaration === null));
  // A declaration in the class cannot be followed by a definition there.
  const outer =
    declaration?.facts.inClass && anchor.facts.inClass ? project.cpp.partsOf(location.fullName)[0] : undefined;
  const point = location.isBefore
    ? pointBefore(code, anchor.facts.start, true)
    : pointAfter(code, outer?.facts ?? anchor.facts, true);
  const placed = outer ? definition.replace(/^(static )?bool /, `inline bool ${className}::`) : definition;
  const lines = [separatorAbove(anchor, project), commentsBody ? comment : "", formatLike(placed, code)];
  const guard = guardAmong(neighbours, location, project);
  draft.insert(origin, point, guarded(lines.filter(Boolean).join("\n"), guard, point, project));
  addIncludes(point, className === null || anchor.facts.inClass ? definition : body, inner ?? guard, ctx);
  if (needsDeclaration) declare(spec, parameters, commentsBody ? "" : comment, ctx);
}
