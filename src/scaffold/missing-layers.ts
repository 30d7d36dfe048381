// Finds the layers that an RPC lacks, and derives their content from the layers that it has.
import type { Expression, Scalar } from "../analyzers/facts.js";
import { parametersOf, type RpcParameter, shapeOfDeclaredType, transportOf } from "../inventory/parameters.js";
import { isListType, typeName } from "../inventory/symbols/type-names.js";
import type { Endpoint, Hook, Route, Rpc, Shape, Wrapper } from "../inventory/types.js";
import { RpckitError } from "../workspace/errors.js";
import { nearestNames, nearNames } from "../workspace/near-names.js";
import { isEngineFile } from "../workspace/scope.js";
import { SIMPLE_FIELD } from "./conventions/wrapper-kind.js";
import {
  fitsQuery,
  inferredContext,
  inferredVerb,
  type Job,
  placeOf,
  type RpcField,
  SkipError,
  typeOfShape,
} from "./job.js";
import type { Layer } from "./plan.js";
import type { ProjectIndex } from "./project-index.js";
import { pascalCase } from "./text/casing.js";

function fieldOf({ name, type, shape, optional, default: fallback }: RpcParameter): RpcField {
  return {
    key: name,
    ...typeOfShape(shape),
    optional,
    isDouble: /^double\b/i.test(type),
    ...(optional && fallback !== undefined && { default: fallback }),
  };
}

function constantIn(expression: Expression | undefined): Scalar | undefined {
  if (expression?.kind === "literal") return expression.value ?? undefined;
  const negated = expression?.kind === "unary" && expression.operator === "-" ? constantIn(expression.operand) : null;
  return typeof negated === "number" ? -negated : undefined;
}

/** The name of a C# type, or of its elements if it is a list. */
function elementOf(type: string): { element: string; array: boolean } {
  const written = typeName(type);
  const array = isListType(written);
  return { element: (array ? typeName(written.args[0] ?? "") : written).name, array };
}

/** The JSON shape that Newtonsoft serialises a C# type to. */
function shapeOfSentType(name: string, { csharp }: ProjectIndex): Shape {
  if (/^(DateTime(Offset)?|TimeSpan|Uri|char)$/.test(name)) return { kind: "leaf", type: "string" };
  const isEnum = csharp.classesNamed(name).some(({ facts }) => facts.kind === "enum");
  return isEnum ? { kind: "leaf", type: "integer" } : shapeOfDeclaredType(name);
}

/** A key is optional when some call omits it, or its parameter has a default. */
function sentFields(wrappers: Wrapper[], project: ProjectIndex): RpcField[] {
  const fields = new Map<string, RpcField>();
  for (const { args, method } of wrappers) {
    for (const { name, type } of args) {
      if (fields.get(name.toLowerCase())?.type !== "object" && fields.has(name.toLowerCase())) continue;
      const { element, array } = elementOf(type ?? "");
      const leaf = shapeOfSentType(element, project);
      const spelling = pascalCase(name).toLowerCase();
      const parameter = method.facts.parameters.find((it) =>
        [spelling, `in${spelling}`, `b${spelling}`].includes(pascalCase(it.name).toLowerCase()),
      );
      const fallback = constantIn(parameter?.default);
      const isAlways = wrappers.every((other) => other.args.some((arg) => arg.name === name && arg.always));
      const isSentAsIs = args.some((arg) => arg.name === name && arg.always) && leaf.kind === "leaf" && !array;
      fields.set(name.toLowerCase(), {
        key: name,
        type: typeOfShape(leaf).type,
        array,
        optional: !isAlways || parameter?.default !== undefined,
        isDouble: /^double$/i.test(element),
        ...(isSentAsIs && fallback !== undefined && { default: fallback }),
      });
    }
  }
  return [...fields.values()];
}

/** Descriptors take precedence. The wrappers supply the types and defaults that they lack. */
function declaredFields(hook: Hook, sent: RpcField[]): RpcField[] {
  if (hook.descriptors.length === 0) return sent;
  return parametersOf(hook).map((parameter) => {
    const field = fieldOf(parameter);
    const match = sent.find(({ key }) => key.toLowerCase() === field.key.toLowerCase());
    if (!match) return field;
    const typed = field.type === "object" ? { ...field, type: match.type, array: field.array || match.array } : field;
    return field.optional && match.type === typed.type && match.default !== undefined
      ? { ...typed, default: match.default }
      : typed;
  });
}

function requireNoTypo({ name, endpoint }: Rpc, project: ProjectIndex, isNamed: boolean): void {
  const others = project.scan.inventory.rpcs.filter((other) => other.name !== name);
  const hooked = others.filter(({ hooks }) => hooks.length > 0).map((other) => other.name);
  const match = hooked.find((other) => other.toLowerCase() === name.toLowerCase());
  if (match)
    throw new SkipError(
      `It differs from ${match} only in letter case, so it is a typo: a hook for it would clash with that one.`,
    );
  const [near] = nearNames(name, endpoint ? hooked : others.map((other) => other.name));
  if (near !== undefined && !isNamed)
    throw new SkipError(
      `Nothing registers it and it is close to ${near}, so it is likely a typo. Pass its name to scaffold it anyway.`,
    );
  if (!/[A-Za-z]/.test(name) || /[\p{Cc}\\]/u.test(name)) throw new SkipError("No handler can be named after it.");
}

function requestOf(rpc: Rpc, project: ProjectIndex): Pick<Job, "fields" | "transport" | "verb"> {
  const [hook] = rpc.hooks;
  const sent = sentFields(rpc.wrappers, project);
  const usesQuery = rpc.wrappers.some(({ transport, args }) => transport === "query" && args.length > 0);
  const known = hook?.verbs?.[0];
  if (rpc.endpoint?.status === "found") {
    const route = hook ?? ({ endpoint: rpc.endpoint as Endpoint, verbs: null } as Route);
    const parameters = parametersOf(route).filter(({ source, declared }) => declared || source !== "path");
    const isDouble = (key: string): boolean => sent.some((it) => it.key === key && it.isDouble);
    const fields = parameters.map(fieldOf).map((it) => ({ ...it, isDouble: it.isDouble || isDouble(it.key) }));
    const read = transportOf(route);
    const verb = known ?? inferredVerb(rpc.name, read === "query" ? [] : fields, read === "body", project);
    // Parameters that are declared and never read are still checked by Gauntlet.
    const transport = fields.length === 0 ? "none" : verb === "GET" || read === "query" ? "query" : "body";
    return { fields, transport, verb };
  }
  const fields = hook ? declaredFields(hook, sent) : sent;
  const maySendBody = rpc.wrappers.some(({ argsKnown, transport }) => !argsKnown && transport !== "query");
  const needsBody = (fields.length > 0 || maySendBody) && !usesQuery;
  const verb = known ?? inferredVerb(rpc.name, usesQuery ? [] : fields, needsBody, project);
  return { fields, verb, transport: fields.length === 0 ? "none" : verb === "GET" || usesQuery ? "query" : "body" };
}

/** Null when the RPC has all the `requested` layers. Throws `SkipError` when it cannot be scaffolded. */
export function jobOfRpc(rpc: Rpc, requested: Set<Layer>, isNamed: boolean, project: ProjectIndex): Job | null {
  const [hook] = rpc.hooks;
  const has = { hook, endpoint: rpc.endpoint?.status === "found", library: rpc.wrappers.length > 0, docs: true };
  const layers = new Set([...requested].filter((layer) => !has[layer]));
  if (layers.size === 0) return null;
  const place = placeOf(rpc);
  if (place && isEngineFile(place.file)) throw new SkipError("It belongs to the engine.");
  if (!hook) requireNoTypo(rpc, project, isNamed);
  if (rpc.endpoint?.uncertainty && layers.delete("endpoint") && layers.size === 0)
    throw new SkipError(rpc.endpoint.note ?? "Its handler may be defined outside the scanned folders.");
  const request = requestOf(rpc, project);
  const nested = request.transport === "query" ? request.fields.find((field) => !fitsQuery(field)) : undefined;
  if (nested && layers.has("endpoint"))
    throw new SkipError(`Its parameters come in the query, which cannot hold ${nested.key}, an array or an object.`);
  return {
    name: rpc.name,
    layers,
    rpc,
    ...request,
    returns: layers.has("endpoint") ? expectedFields(rpc.wrappers) : [],
    reply: rpc.endpoint?.behaviour?.reply ?? null,
    context: hook?.context ?? inferredContext(rpc.name, project),
    given: {},
    async: false,
  };
}

/** The members of the class that a wrapper reads the reply into, unless that is the simple response. */
function expectedFields(wrappers: Wrapper[]): RpcField[] {
  const members = wrappers.find(({ response }) => response?.members)?.response?.members ?? [];
  if (members.every(({ name }) => SIMPLE_FIELD.test(name))) return [];
  return members.map(({ name, type }) => {
    const { element, array } = elementOf(type);
    const key = name.replace(/^[A-Z](?![A-Z]|.*_)/, (first) => first.toLowerCase());
    return { key, type: typeOfShape(shapeOfDeclaredType(element)).type, array, optional: false };
  });
}

export function rpcNamed(name: string, { scan }: ProjectIndex): Rpc {
  const { rpcs } = scan.inventory;
  const rpc = rpcs.find((candidate) => candidate.name === name);
  if (rpc) return rpc;
  const names = rpcs.map((candidate) => candidate.name);
  const near = nearestNames(name, names);
  throw new RpckitError("RPC not found", {
    details: { Name: name },
    issue: "No hook, endpoint or wrapper in scope has that name. Names are case-sensitive.",
    remediation: [
      ...(near.length > 0 ? [`The nearest names are: ${near.join(", ")}.`] : []),
      "To add a new RPC, run rpckit generate with its name and parameters.",
    ],
  });
}
