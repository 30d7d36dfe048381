// Checks a plan against a scan of the files as they would be, and lists what is left for the user to review.
import type { Language } from "../analyzers/facts.js";
import { parametersOf, shapeOfDeclaredType, transportOf } from "../inventory/parameters.js";
import { isListType, isMapType, typeName } from "../inventory/symbols/type-names.js";
import type { Inventory, Rpc } from "../inventory/types.js";
import { fitsQuery, type Job, typeOfShape } from "./job.js";
import type { ProjectIndex } from "./project-index.js";

interface Mismatch {
  /** True when a layer is not found at all, false when it only differs from what was planned. */
  isFatal: boolean;
  what: string;
}

export type PlanProblem = Mismatch & { rpc: string; side: Language };

const fatal = (what: string): Mismatch => ({ isFatal: true, what });
const minor = (what: string): Mismatch => ({ isFatal: false, what });

function cppProblem(job: Job, { hooks: [hook], endpoint }: Rpc): Mismatch | null {
  const { layers, verb, given, fields } = job;
  if (layers.has("hook") && !hook) return fatal("its hook is not found");
  if (!hook) return null;
  const hasRoute = `${hook.verbs}` === verb && hook.path !== null && hook.path === (given.route ?? hook.path);
  if (layers.has("hook") && !hasRoute) return fatal(`its route would be ${hook.verbs} ${hook.path}`);
  if (!layers.has("endpoint")) return null;
  if (endpoint?.status !== "found") return fatal("its endpoint is not found");
  if (!endpoint.stub) return job.rpc ? null : fatal("its hook binds another handler");
  const parameters = parametersOf(hook);
  const mismatched = fields.find(({ key, type, array, optional, default: value }) => {
    const found = parameters.find(({ name }) => name === key);
    if (!found?.source || found.optional !== optional) return true;
    const read = typeOfShape(found.shape);
    return read.type !== type || read.array !== array || (value !== undefined && found.default !== value);
  });
  if (mismatched) return minor(`its parameter ${mismatched.key} is not read as requested`);
  const isAsPlanned =
    transportOf(hook) === job.transport && endpoint.behaviour?.faults.length === 0 && !endpoint.behaviour.succeeds;
  return isAsPlanned ? null : minor("its handler does not read its parameters and fail as planned");
}

function csharpProblem(job: Job, { wrappers: [wrapper] }: Rpc): Mismatch | null {
  if (!job.layers.has("library")) return null;
  if (!wrapper) return fatal("its wrapper is not found");
  const keys = (names: string[]): string => JSON.stringify(names.toSorted());
  const sendsAll = keys(wrapper.args.map(({ name }) => name)) === keys(job.fields.map(({ key }) => key));
  const isSameWay = job.transport === "none" || (wrapper.transport ?? job.transport) === job.transport;
  return sendsAll && isSameWay ? null : minor("its wrapper does not send what the handler reads");
}

export function problemsOf(job: Job, { rpcs }: Inventory): PlanProblem[] {
  const rpc = rpcs.find(({ name }) => name === job.name) ?? { name: job.name, hooks: [], endpoint: null, wrappers: [] };
  const on = (side: Language, found: Mismatch | null): PlanProblem[] =>
    found ? [{ ...found, rpc: job.name, side }] : [];
  return [...on("cpp", cppProblem(job, rpc)), ...on("csharp", csharpProblem(job, rpc))];
}

/** A new handler rejects a value of the wrong type, so a type that could not be determined is reported. */
function handlerWarnings({ fields }: Job, { wrappers }: Rpc, { csharp }: ProjectIndex): string[] {
  const isKnown = (written: string): boolean => {
    const type = typeName(written);
    if (isListType(type)) return isKnown(type.args[0] ?? "");
    const isClass = csharp.classesNamed(type.name).some(({ facts }) => facts.kind !== "enum");
    return isClass || isMapType(type) || type.name === "JObject" || shapeOfDeclaredType(type.name).kind !== "unknown";
  };
  return wrappers.flatMap(({ args, argsKnown, method }) => [
    ...(argsKnown ? [] : [`${method.facts.name} may send more arguments than its handler reads`]),
    ...args
      .filter(({ name, type }) => !isKnown(type ?? "") && fields.some((it) => it.key === name && it.type === "object"))
      .map(({ name, type }) => `${name} is sent as ${type ?? "an unknown type"}, so its handler reads it as an object`),
  ]);
}

/** A Gauntlet call has either a body or a query, and a fixed path. */
function wrapperWarnings({ fields, transport }: Job, { hooks: [hook] }: Rpc): string[] {
  const elsewhere = (hook ? parametersOf(hook) : []).flatMap(({ name, source, sources }) =>
    source === null || sources.some((it) => it === transport)
      ? []
      : [`its handler reads ${name} from the ${source}, which its wrapper cannot fill`],
  );
  const nested = transport === "query" ? fields.filter((field) => !fitsQuery(field)) : [];
  return elsewhere.length > 0
    ? elsewhere
    : nested.map(({ key }) => `${key} is an array or an object, which a query cannot hold`);
}

/** What the existing layers leave uncertain in the new ones. */
export function reviewWarningsOf(job: Job, project: ProjectIndex): string[] {
  if (!job.rpc) return [];
  return [
    ...(job.layers.has("endpoint") ? handlerWarnings(job, job.rpc, project) : []),
    ...(job.layers.has("library") ? wrapperWarnings(job, job.rpc) : []),
  ];
}
