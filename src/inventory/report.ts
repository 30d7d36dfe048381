// The inventory as `discover --json` prints it.
import { fileStem } from "./linking/contexts.js";
import { parametersOf } from "./parameters.js";
import { functionKey } from "./symbols/symbol-table.js";
import type { Endpoint, Place, Route, Rpc, Verb } from "./types.js";

type LayerStatus = "found" | "missing";
export type Completeness = "full" | "substantial" | "partial" | "missing";

interface HookReport extends Partial<Place> {
  status: LayerStatus;
  /** Further registrations of the same name. */
  others?: (Place & { context: string })[];
}

interface EndpointReport extends Partial<Place> {
  status: LayerStatus;
  handler?: string | null;
  endpoint_note?: string;
}

interface CallsiteReport extends Place {
  method_name: string;
  async: boolean;
}

interface ParameterReport {
  name: string;
  type: string;
  description?: string;
  optional?: true;
  declared?: false;
}

export interface RpcReport {
  name: string;
  context: string;
  category: string | null;
  http_path: string | null;
  http_methods: Verb[];
  module: string;
  registered_in: string | null;
  parameters: ParameterReport[];
  layers: { hook: HookReport; endpoint: EndpointReport; library: { status: LayerStatus; callsites: CallsiteReport[] } };
  characteristics: { async: boolean | null };
  completeness: Completeness;
  core_layers_present: boolean;
}

export interface RouteReport {
  http_path: string | null;
  http_methods: Verb[];
  layers: { hook: HookReport; endpoint: EndpointReport };
}

export function completenessOf({ hooks, endpoint, wrappers }: Rpc): Completeness {
  const found = [hooks.length > 0, endpoint?.status === "found", wrappers.length > 0].filter(Boolean).length;
  return (["missing", "partial", "substantial", "full"] as const)[found] ?? "missing";
}

function reportEndpoint(endpoint: Endpoint | null): EndpointReport {
  if (!endpoint) return { status: "missing", handler: null };
  const { status, body, handler, note } = endpoint;
  return { status, ...(body && { file: body.file, line: body.line }), handler, ...(note && { endpoint_note: note }) };
}

function moduleOf(file: string): string {
  const stem = fileStem(file);
  return stem.slice(stem.lastIndexOf("_") + 1) || stem;
}

export function reportRpc(rpc: Rpc): RpcReport {
  const [hook, ...later] = rpc.hooks;
  const others = later.map(({ place, context }) => ({ ...place, context }));
  const methods = new Map(rpc.wrappers.map((wrapper) => [functionKey(wrapper.method), wrapper]));
  const callsites = [...methods.values()].map(({ place, method, async }) => ({
    ...place,
    method_name: method.facts.name,
    async,
  }));
  const parameters = (hook ? parametersOf(hook) : []).map(
    ({ name, type, description, declared, optional }): ParameterReport => {
      if (!declared) return { name, type, declared };
      return { name, type, ...(description && { description }), ...(optional && { optional }) };
    },
  );
  return {
    name: rpc.name,
    context: hook?.context ?? "Unknown",
    category: hook?.category ?? null,
    http_path: hook?.path ?? null,
    http_methods: hook?.verbs ?? [],
    module: hook ? moduleOf(hook.place.file) : "Unregistered",
    registered_in: hook?.registeredIn.facts.name ?? null,
    parameters,
    layers: {
      hook: hook ? { status: "found", ...hook.place, ...(others.length > 0 && { others }) } : { status: "missing" },
      endpoint: reportEndpoint(rpc.endpoint),
      library: { status: callsites.length > 0 ? "found" : "missing", callsites },
    },
    characteristics: { async: callsites.length > 0 ? callsites.some((callsite) => callsite.async) : null },
    completeness: completenessOf(rpc),
    core_layers_present: hook !== undefined && rpc.endpoint?.status === "found",
  };
}

export function reportRoute({ path, verbs, place, endpoint }: Route): RouteReport {
  return {
    http_path: path,
    http_methods: verbs ?? [],
    layers: { hook: { status: "found", ...place }, endpoint: reportEndpoint(endpoint) },
  };
}
