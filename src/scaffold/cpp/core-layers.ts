// The C++ side of one job: finds the places, settles the names, and has the hook and the endpoint written.

import { ownerOf } from "../../inventory/symbols/program.js";
import type { Endpoint, FunctionPlace, Hook } from "../../inventory/types.js";
import { RpckitError } from "../../workspace/errors.js";
import { takesRequest } from "../conventions/handler-example.js";
import { HANDLER_NAME } from "../conventions/routes.js";
import { type Job, Skip } from "../job.js";
import type { Survey } from "../project-index.js";
import { faultOfPath, type RouteBook } from "../routes.js";
import { claim, renderName } from "../text/template.js";
import type { Writing } from "../writing.js";
import { writeEndpoint } from "./endpoint.js";
import { guardOf } from "./guards.js";
import { type Home, homeOf } from "./home.js";
import { pathFor, writeHook } from "./hook.js";
import { hookSpot } from "./hook-spot.js";
import { CPP_RESERVED } from "./literals.js";
import { chooseSite } from "./site.js";

export interface CoreOptions {
  /** `--cpp`. */
  file: string | null;
  routes: RouteBook;
  /** Whether to write the plain way, as the project's own was tried and failed. */
  plain: boolean;
}

interface HandlerName {
  handler: string;
  declaration: FunctionPlace | null;
  hasBody: boolean;
}

/** A handler that has the usual name and that nothing binds is this RPC's, whether or not it has a body yet. */
function nameHandler(job: Job, home: Home, context: string, { survey, draft }: Writing): HandlerName {
  const known = job.rpc?.endpoint;
  if (known?.handler)
    return { handler: known.handler, declaration: known.declaration, hasBody: known.status === "found" };
  const wanted = renderName(survey.choose(HANDLER_NAME, ...home.circles.slice(1)), {
    rpc: job.name,
    context,
    category: context,
  });
  const lineage = home.className === null ? [] : survey.cpp.lineageOf(home.className).names;
  const isRival = ({ file, facts }: FunctionPlace): boolean =>
    home.className === null ? file === home.file : lineage.includes(ownerOf(facts) ?? "");
  const namesakes = survey.cpp.functionsNamed(wanted).filter(isRival);
  const hasBody = namesakes.some(({ facts }) => facts.body);
  const isHandler =
    namesakes.length > 0 && namesakes.every(({ facts }) => facts.parameters[0]?.type.includes("FHttpServerRequest"));
  if (isHandler && survey.cpp.usersOf(wanted).length === 0 && (job.rpc !== null || !hasBody))
    return { handler: wanted, declaration: namesakes.find(({ facts }) => !facts.body) ?? null, hasBody };
  const taken = draft.namesIn(`functions of ${home.className ?? home.file}`, () => [
    ...CPP_RESERVED,
    ...lineage,
    ...survey.cpp.allFunctions.filter(isRival).map(({ facts }) => facts.name),
    ...survey.hooks.flatMap(({ endpoint }) => (endpoint.className === home.className ? (endpoint.handler ?? []) : [])),
  ]);
  return { handler: claim(taken, wanted, `${wanted}Rpc`), declaration: null, hasBody: false };
}

function takeRoute(job: Job, path: string, routes: RouteBook): void {
  const fault = faultOfPath(path);
  const holder = fault
    ? null
    : routes.take(path, job.verb, job.name, job.given.verb === true && job.given.route !== undefined);
  if (!fault && !holder) return;
  const issue = fault ?? `The path belongs to ${holder}.`;
  if (job.rpc) throw new Skip(`Its path would be ${path}. ${issue}`);
  throw new RpckitError(fault ? "Invalid route" : "Route is taken", {
    details: { Route: path },
    issue,
    remediation: [
      "Pass another path with --route.",
      ...(fault ? [] : ["To share a path, pass it with --route, and a verb of its own with --verb."]),
    ],
  });
}

/** Only a handler of the engine's own kind can be written: any other would not match what binds it. */
function requireUsualSignature({ rpc }: Job, survey: Survey): void {
  const [hook] = rpc?.hooks ?? [];
  if (!hook) return;
  const calleeOf = ({ registeredIn, call }: Hook): string =>
    survey.code(registeredIn.file).at(call).replace(/\(.*/s, "");
  const throughHelper = calleeOf(hook).endsWith(hook.via)
    ? []
    : survey.examples.filter((it) => calleeOf(it) === calleeOf(hook));
  const model = hook.endpoint.declaration ?? throughHelper.at(-1)?.endpoint.definition;
  if (!model || (takesRequest(model.facts) && /\bbool\b/.test(model.facts.returnType))) return;
  const { file, facts } = model;
  throw new Skip(
    `Its handler is not a bool function of a request and a callback, going by ${facts.name} (${file}:${facts.line}). Write it by hand.`,
  );
}

function guardsOf(file: string, offset: number, survey: Survey): string[] {
  return [...survey.guardsAt(file, { start: offset, end: offset }), guardOf(file, survey)].filter(Boolean);
}

export function writeCoreLayers(job: Job, { file, routes, plain }: CoreOptions, writing: Writing): void {
  const { survey, draft } = writing;
  const [hook] = job.rpc?.hooks ?? [];
  if (job.layers.has("endpoint")) requireUsualSignature(job, survey);
  const site = hook
    ? { holder: hook.registeredIn, context: hook.context, create: null }
    : chooseSite(job, file, survey);
  const { holder } = site;
  const guards = guardsOf(holder.file, hook?.call.start ?? hookSpot(holder, survey).offset, survey);
  const endpoint: Endpoint | null = job.rpc?.endpoint ?? null;
  const call = hook ? survey.code(holder.file).at(hook.call) : "";
  const home = homeOf({ holder, guards, endpoint, call, file }, survey);
  const path = job.layers.has("hook") ? pathFor(job, site, survey) : null;
  if (path !== null) takeRoute(job, path, routes);
  const { handler, declaration, hasBody } = nameHandler(job, home, site.context, writing);
  if (path !== null) {
    writeHook({ job, site, home, path, plain }, handler, { ...writing, author: { rpc: job.name, layer: "hook" } });
    if (site.context !== job.context)
      draft.advice.add(
        `${job.name} is registered in ${holder.facts.name}, as no function registers ${job.context} RPCs.`,
      );
    if (path.includes("/:")) draft.advice.add(`Gauntlet calls ${path} as it stands: it fills in no path parameter.`);
  }
  if (hasBody) return;
  if (job.layers.has("endpoint"))
    writeEndpoint(
      { job, home, handler, declaration, guards, plain },
      { ...writing, author: { rpc: job.name, layer: "endpoint" } },
    );
  else
    draft.advice.add(
      `The hook of ${job.name} binds ${handler}, which does not exist yet: the game will not build without it.`,
    );
}
