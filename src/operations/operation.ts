// An RPC as its callers see it. Every format is rendered from this, because in the JSON document a field named `type`
// looks like a leaf.
import { parametersOf, type RpcParameter, sameKey, type Transport, transportOf } from "../inventory/parameters.js";
import type { Endpoint, Hook, Inventory, ParameterSource, Route, Rpc, Shape, Verb } from "../inventory/types.js";
import { firstSentence, sentenceFromName } from "./description.js";
import { notesOf } from "./notes.js";
import { uniqueNamer } from "./unique-names.js";

export interface OperationParameter extends RpcParameter {
  /** Where a caller sends it. */
  location: ParameterSource;
}

/** A value that a caller supplies. */
export type Input = Pick<OperationParameter, "name" | "description" | "shape" | "location" | "required">;

/** A registered RPC or a plain route. */
export interface Operation {
  name: string;
  /** Null for a plain route. */
  rpc: Rpc | null;
  route: Route | Hook;
  verbs: Verb[];
  description: string;
  transport: Transport;
  parameters: OperationParameter[];
  /** Null when no success reply has a body. */
  reply: Shape | null;
  notes: string[];
}

const PATH_PARAMETER = /(?<=\/):([^/]+)/g;

/** The RPCs that have a hook, then the plain routes. */
export function operationsOf(inventory: Inventory): Operation[] {
  const named = inventory.rpcs.flatMap((rpc) => operationOfRpc(rpc) ?? []);
  const unique = uniqueNamer(named.map(({ name }) => name));
  const plain = inventory.routes.map((route) => {
    const name = `${route.verbs?.[0] ?? "UNKNOWN"} ${route.path ?? "(unknown path)"}`;
    return operationOf(unique(name), null, route, `Handles ${name}.`);
  });
  return [...named, ...plain];
}

/** Null when nothing registers the name. */
export function operationOfRpc(rpc: Rpc): Operation | null {
  const [hook] = rpc.hooks;
  return hook ? operationOf(rpc.name, rpc, hook, sentenceFromName(rpc.name)) : null;
}

/** Replaces each `:id` segment of a path, and each run of other text. */
export function mapPath(path: string, parameter: (name: string) => string, text: (run: string) => string): string {
  const parts = (path.startsWith("/") ? path : `/${path}`).split(PATH_PARAMETER);
  return parts.map((part, index) => (index % 2 === 1 ? parameter(part) : text(part))).join("");
}

/** What a caller has to supply: every `:id` of the path, read or not, then the other parameters, each once. */
export function inputsOf({ route, parameters }: Operation): Input[] {
  const inPath = [...new Set(pathParameterNames(route.path))].map((name): Input => {
    const known = parameters.find((parameter) => sameKey(parameter.name, name));
    const shape = known?.shape ?? { kind: "leaf", type: "string" };
    return { name, description: known?.description ?? null, shape, location: "path", required: true };
  });
  const rest = parameters.filter(
    ({ name, location }, index) =>
      location !== "path" && parameters.findIndex((other) => other.name === name) === index,
  );
  return [...inPath, ...rest];
}

function operationOf(name: string, rpc: Rpc | null, route: Route | Hook, fallbackDescription: string): Operation {
  const transport = transportOf(route);
  const operation = {
    name,
    rpc,
    route,
    verbs: route.verbs ?? [],
    description: firstSentence(route.endpoint.doc ?? "") ?? fallbackDescription,
    transport,
    parameters: parametersOf(route).map((it) => ({ ...it, location: locationOf(it, route, transport) })),
    reply: replyOf(route.endpoint),
  };
  return { ...operation, notes: notesOf(operation) };
}

function locationOf({ name, sources }: RpcParameter, route: Route, transport: Transport): ParameterSource {
  const inPath = pathParameterNames(route.path).some((segment) => sameKey(segment, name));
  if (inPath && (sources.length === 0 || sources.includes("path"))) return "path";
  const read = (["body", "query", "path"] as const).find((source) => sources.includes(source));
  if (read) return read;
  if (transport !== "none") return transport;
  return route.verbs?.[0] === "GET" ? "query" : "body";
}

function replyOf({ behaviour }: Endpoint): Shape | null {
  return behaviour?.reply ?? (behaviour?.replyKnown ? null : { kind: "unknown" });
}

export function pathParameterNames(path: string | null): string[] {
  return [...(path ?? "").matchAll(PATH_PARAMETER)].map(([segment]) => segment.slice(1));
}
