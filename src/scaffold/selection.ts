// Which RPCs and layers a request is about.
import { RpckitError } from "../workspace/errors.js";
import { type Job, SkipError } from "./job.js";
import { jobOfRpc, rpcNamed } from "./missing-layers.js";
import { jobOfNewRpc, type NewRpc, parseRequest } from "./new-rpc.js";
import { LAYERS, type Layer, type Plan, type ScaffoldOptions } from "./plan.js";
import type { ProjectIndex } from "./project-index.js";

export interface Selection {
  /** Null for all RPCs. */
  names: string[] | null;
  layers: Set<Layer>;
  newRpc: NewRpc | null;
}

export function parseSelection({ names = [], all = false, generate, layers: given }: ScaffoldOptions): Selection {
  if (Number(names.length > 0) + Number(all) + Number(generate !== undefined) !== 1)
    throw new RpckitError("Say what to scaffold", {
      issue: "Exactly one of these is needed: the names of RPCs, --all, or a new RPC to generate.",
      remediation: [
        "Run rpckit scaffold <Name>, or rpckit scaffold --all.",
        "rpckit discover lists the RPCs and what each lacks.",
      ],
    });
  const words = given?.flatMap((list) => list.split(",")).map((word) => word.trim()) ?? LAYERS;
  const layers = new Set(LAYERS.filter((layer) => words.includes(layer)));
  if (layers.size === 0 || layers.size < new Set(words).size)
    throw new RpckitError("Invalid layers", {
      details: { Layers: words.join(",") },
      issue: `The layers are ${LAYERS.join(", ")}.`,
      remediation: ["Pass some of them, such as --layers hook,endpoint, or leave --layers out for all."],
    });
  return { names: all ? null : [...new Set(names)], layers, newRpc: generate ? parseRequest(generate) : null };
}

export interface Selected {
  jobs: Job[];
  skipped: Plan["skipped"];
  /** RPCs that get a document although their source does not change. */
  documented: string[];
}

export function selectJobs({ names, layers, newRpc }: Selection, project: ProjectIndex): Selected {
  const selected: Selected = { jobs: newRpc ? [jobOfNewRpc(newRpc, project)] : [], skipped: [], documented: [] };
  const isDocsOnly = layers.size === 1 && layers.has("docs");
  for (const rpc of names?.map((name) => rpcNamed(name, project)) ?? project.scan.inventory.rpcs) {
    const skip = (reason: string): number => selected.skipped.push({ rpc: rpc.name, reason });
    try {
      const job = jobOfRpc(rpc, layers, names !== null, project);
      if (job) selected.jobs.push(job);
      if (job && rpc.endpoint?.uncertainty && layers.has("endpoint"))
        skip(`Its endpoint is skipped. ${rpc.endpoint.note}`);
      if (!job && isDocsOnly && rpc.hooks.length > 0) selected.documented.push(rpc.name);
      else if (!job && isDocsOnly) skip("Nothing registers it, so it has no document.");
      else if (!job && names) skip("It has all the layers that were asked for.");
    } catch (error) {
      if (!(error instanceof SkipError)) throw error;
      skip(error.message);
    }
  }
  return selected;
}
