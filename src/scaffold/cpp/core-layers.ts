// The C++ side of one job: chooses the locations and names, then writes the hook and the endpoint.
import { lastPart } from "../../inventory/symbols/type-names.js";
import type { FunctionPlace, Hook } from "../../inventory/types.js";
import { takesRequest } from "../conventions/handler-form.js";
import { HANDLER_NAME } from "../conventions/routes.js";
import type { WriteContext } from "../draft.js";
import { type Job, SkipError } from "../job.js";
import type { Layer } from "../plan.js";
import { labelOf, type ProjectIndex } from "../project-index.js";
import type { RouteTable } from "../route-table.js";
import { claim, renderName } from "../text/template.js";
import { type EndpointSpec, writeEndpoint } from "./endpoint.js";
import { type HandlerLocation, locateHandler } from "./handler-location.js";
import { pathFor, writeHook } from "./hook.js";
import { hookLocation, locateHook } from "./hook-location.js";
import { CPP_RESERVED } from "./literals.js";

type HandlerName = Pick<EndpointSpec, "handler" | "declaration"> & { hasBody: boolean };

/** An unbound handler with the conventional name is reused, whether or not it has a body yet. */
function nameHandler(job: Job, location: HandlerLocation, context: string, ctx: WriteContext): HandlerName {
  const { project, draft } = ctx;
  const { className, lineage } = location;
  const known = job.rpc?.endpoint;
  if (known?.handler)
    return { handler: known.handler, declaration: known.declaration, hasBody: known.status === "found" };
  const rule = project.choose(HANDLER_NAME, ...location.tiers.slice(1));
  const preferred = renderName(rule, { rpc: job.name, context, category: context });
  const sharesScope = (place: FunctionPlace): boolean =>
    className === null ? place.file === location.file : lineage.includes(project.cpp.scopeOf(place));
  const sameNamed = project.cpp.functionsNamed(preferred).filter(sharesScope);
  const hasBody = sameNamed.some(({ facts }) => facts.body);
  const isHandler =
    sameNamed.length > 0 && sameNamed.every(({ facts }) => facts.parameters[0]?.type.includes("FHttpServerRequest"));
  if (isHandler && project.cpp.usersOf(preferred).length === 0 && (job.rpc !== null || !hasBody))
    return { handler: preferred, declaration: sameNamed.find(({ facts }) => !facts.body) ?? null, hasBody };
  const taken = draft.namesIn(`functions of ${lineage[0] ?? location.file}`, () => [
    ...CPP_RESERVED,
    ...lineage.map(lastPart),
    ...project.cpp.allFunctions.filter(sharesScope).map(({ facts }) => facts.name),
    ...project.hooks.flatMap(({ endpoint }) => (endpoint.className === className ? (endpoint.handler ?? []) : [])),
  ]);
  return { handler: claim(taken, preferred, `${preferred}Rpc`), declaration: null, hasBody: false };
}

/** Only a handler with the engine's signature can be written: any other would not match its binding. */
function requireUsualSignature({ rpc }: Job, project: ProjectIndex): void {
  const [hook] = rpc?.hooks ?? [];
  if (!hook) return;
  const calleeOf = ({ registeredIn, call }: Hook): string =>
    project.code(registeredIn.file).at(call).replace(/\(.*/s, "");
  const throughHelper = calleeOf(hook).endsWith(hook.via)
    ? []
    : project.examples.filter((it) => calleeOf(it) === calleeOf(hook));
  const model = hook.endpoint.declaration ?? throughHelper.at(-1)?.endpoint.definition;
  if (!model || (takesRequest(model.facts) && /\bbool\b/.test(model.facts.returnType))) return;
  throw new SkipError(
    `Its handler is not a bool function of a request and a callback, judging by ${labelOf(model)}. Write it by hand.`,
  );
}

export function writeCoreLayers(job: Job, routes: RouteTable, ctx: WriteContext): void {
  const { project, draft } = ctx;
  const [hook] = job.rpc?.hooks ?? [];
  if (job.layers.has("endpoint")) requireUsualSignature(job, project);
  const location = hook ? hookLocation(hook.registeredIn, hook.context, project) : locateHook(job, project);
  const handlerLocation = locateHandler(job, location, project);
  const ctxOf = (layer: Layer): WriteContext => ({ ...ctx, origin: { rpc: job.name, layer } });
  const path = job.layers.has("hook") ? pathFor(job, location, project) : null;
  if (path !== null) routes.take(job, path);
  const { handler, declaration, hasBody } = nameHandler(job, handlerLocation, location.context, ctx);
  if (path !== null) {
    writeHook({ job, location, handlerLocation, path }, handler, ctxOf("hook"));
    if (location.context !== job.context)
      draft.advice.add(
        `${job.name} is registered in ${location.registerFn.facts.name}, as no function registers ${job.context} RPCs.`,
      );
    if (path.includes("/:")) draft.advice.add(`Gauntlet calls ${path} literally: it does not fill in path parameters.`);
  }
  if (hasBody) return;
  if (job.layers.has("endpoint"))
    writeEndpoint({ job, location: handlerLocation, handler, declaration }, ctxOf("endpoint"));
  else
    draft.advice.add(
      `The hook of ${job.name} binds ${handler}, which does not exist yet: the game will not build without it.`,
    );
}
