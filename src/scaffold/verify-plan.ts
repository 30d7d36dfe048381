// Checks a plan against a scan of what it would leave behind.

import { parametersOf, transportOf } from "../inventory/parameters.js";
import type { Inventory, Rpc } from "../inventory/types.js";
import { type Job, typeOfShape } from "./job.js";

export interface PlanProblem {
  side: "cpp" | "csharp";
  /** Whether a layer is not found at all, rather than found a little different. */
  isFatal: boolean;
  what: string;
}

function cppProblem(job: Job, { hooks: [hook], endpoint }: Rpc): Omit<PlanProblem, "side"> | null {
  const fatal = (what: string): Omit<PlanProblem, "side"> => ({ isFatal: true, what });
  const { layers, verb, given, fields } = job;
  if (layers.has("hook") && !hook) return fatal("its hook is not found");
  if (!hook) return null;
  if (
    layers.has("hook") &&
    (`${hook.verbs}` !== verb || hook.path !== (given.route ?? hook.path) || hook.path === null)
  )
    return fatal(`its route comes out as ${hook.verbs} ${hook.path}`);
  if (!layers.has("endpoint")) return null;
  if (endpoint?.status !== "found") return fatal("its endpoint is not found");
  if (!endpoint.stub) return job.rpc ? null : fatal("its hook binds another handler");
  const parameters = parametersOf(hook);
  const misread = fields.find(({ key, type, array, optional, default: value }) => {
    const found = parameters.find(({ name }) => name === key);
    const read = found && typeOfShape(found.shape);
    return (
      !found?.source ||
      read?.type !== type ||
      read.array !== array ||
      found.optional !== optional ||
      (value !== undefined && found.default !== value)
    );
  });
  if (misread) return { isFatal: false, what: `its parameter ${misread.key} is not read back as it was asked for` };
  const isAsPlanned =
    transportOf(hook) === job.transport && endpoint.behaviour?.faults.length === 0 && !endpoint.behaviour.succeeds;
  return isAsPlanned ? null : { isFatal: false, what: "its handler does not read and fail as it should" };
}

function csharpProblem(job: Job, { wrappers: [wrapper] }: Rpc): Omit<PlanProblem, "side"> | null {
  if (!job.layers.has("library")) return null;
  if (!wrapper) return { isFatal: true, what: "its wrapper is not found" };
  const keys = (names: string[]): string => JSON.stringify(names.toSorted());
  const sendsAll = keys(wrapper.args.map(({ name }) => name)) === keys(job.fields.map(({ key }) => key));
  const isSameWay = job.transport === "none" || (wrapper.transport ?? job.transport) === job.transport;
  return sendsAll && isSameWay ? null : { isFatal: false, what: "its wrapper does not send what the handler reads" };
}

export function problemsOf(job: Job, { rpcs }: Inventory): PlanProblem[] {
  const rpc = rpcs.find(({ name }) => name === job.name) ?? { name: job.name, hooks: [], endpoint: null, wrappers: [] };
  const [core, library] = [cppProblem(job, rpc), csharpProblem(job, rpc)];
  return [
    ...(core ? [{ ...core, side: "cpp" as const }] : []),
    ...(library ? [{ ...library, side: "csharp" as const }] : []),
  ];
}
