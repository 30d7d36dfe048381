// Validates a `generate` request, and turns it into a job.
import type { Scalar } from "../analyzers/facts.js";
import { ENGINE_RPCS } from "../inventory/models/rpc-functions.js";
import { VERBS, type Verb } from "../inventory/types.js";
import { RpckitError } from "../workspace/errors.js";
import {
  FIELD_TYPES,
  type FieldType,
  fitsQuery,
  inferredContext,
  inferredVerb,
  type Job,
  placeOf,
  type RpcField,
  shapeOfField,
} from "./job.js";
import { type GenerateRequest, LAYERS } from "./plan.js";
import type { ProjectIndex } from "./project-index.js";
import { pathError } from "./route-table.js";

const MAX_NAME_LENGTH = 100;
const MAX_FLOAT = 3.4028234e38;
const TYPES = `${FIELD_TYPES.join(", ")}, each also with []`;

function invalid(what: string, value: string, issue: string, ...remediation: string[]): RpckitError {
  const label = what.charAt(0).toUpperCase() + what.slice(1);
  return new RpckitError(`Invalid ${what}`, { details: { [label]: value }, issue, remediation });
}

/** Undefined for an empty array or object, which only makes the parameter optional. */
function defaultOf(written: string, { type, array }: RpcField, whole: string): Scalar | undefined {
  const wrong = (expected: string): RpckitError =>
    invalid(
      "default",
      whole,
      `The default of ${array ? "an array" : `a parameter of type ${type}`} is ${expected}.`,
      "Correct the default, or leave it out to make the parameter required.",
    );
  if (array || type === "object") {
    const empty = array ? "[]" : "{}";
    if (written === empty || written === "" || written === "null") return undefined;
    throw wrong(`${empty}, which makes it optional`);
  }
  if (type === "string") {
    if (/\0|\p{Cs}/u.test(written)) throw wrong("well-formed text without a NUL");
    return written;
  }
  if (type === "bool") {
    if (!/^(true|false)$/i.test(written)) throw wrong("true or false");
    return written.toLowerCase() === "true";
  }
  const number = Number(written) + 0;
  if (type === "int" && !(/^[+-]?\d+$/.test(written) && number === (number | 0)))
    throw wrong("a whole number from -2147483648 to 2147483647");
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(written) || Math.abs(number) > MAX_FLOAT)
    throw wrong("a number that a 32-bit float can hold");
  return number;
}

function parseField(written: string, what: "parameter" | "reply field"): RpcField {
  const form =
    what === "parameter" ? "name:type or name:type=default, such as crates:int=3" : "name:type, such as count:int";
  const malformed = (issue: string): RpckitError => invalid(what, written, issue, `Write it as ${form}.`);
  const [, key, typed = "", fallback] = /^([^:=]*):([^=]*)(?:=(.*))?$/s.exec(written) ?? [];
  if (key === undefined) throw malformed("It has no type.");
  if (!/^[A-Za-z_]\w*$/.test(key) || key.length > MAX_NAME_LENGTH)
    throw malformed(`A name has up to ${MAX_NAME_LENGTH} letters, digits and _, and does not start with a digit.`);
  const type = FIELD_TYPES.find((known): known is FieldType => typed === known || typed === `${known}[]`);
  if (!type) throw invalid("type", written, `${typed || "An empty string"} is not a type.`, `Use one of ${TYPES}.`);
  const field: RpcField = { key, type, array: typed.endsWith("[]"), optional: fallback !== undefined };
  if (fallback === undefined) return field;
  if (what !== "parameter") throw malformed("A reply field cannot have a default.");
  const value = defaultOf(fallback, field, written);
  return value === undefined ? field : { ...field, default: value };
}

function parseFields(written: string[], what: "parameter" | "reply field"): RpcField[] {
  const fields = written.map((one) => parseField(one, what));
  const keys = fields.map(({ key }) => key.toLowerCase());
  const twice = fields.find((_, index) => keys.indexOf(keys[index] ?? "") !== index);
  if (!twice) return fields;
  throw invalid(what, twice.key, "It is given twice; the engine's keys ignore letter case.", "Rename one of the two.");
}

export interface NewRpc extends Pick<Job, "name" | "fields" | "returns"> {
  verb: Verb | undefined;
  request: GenerateRequest;
}

/** Validates what does not depend on the source. */
export function parseRequest(request: GenerateRequest): NewRpc {
  const { name, route } = request;
  if (!/^[A-Za-z]\w*$/.test(name) || name.length > MAX_NAME_LENGTH) {
    const issue = `An RPC's name starts with a letter, and has up to ${MAX_NAME_LENGTH} letters, digits and _.`;
    throw invalid("name", name, issue, "Choose a name such as LoadCargo.");
  }
  const fields = parseFields(request.parameters ?? [], "parameter");
  const returned = [request.returns ?? []].flat().flatMap((list) => list.split(",").map((one) => one.trim()));
  const usable = VERBS.filter((known) => known !== "OPTIONS");
  const verb = usable.find((known) => known === request.verb?.toUpperCase());
  if (request.verb !== undefined && !verb)
    throw invalid("verb", request.verb, "Gauntlet cannot send that verb.", `Use one of ${usable.join(", ")}.`);
  const nested = verb === "GET" && fields.find((field) => !fitsQuery(field));
  if (nested) {
    const issue = "A GET takes its parameters from the query, which cannot hold arrays or objects.";
    throw invalid("parameter", nested.key, issue, "Pass --verb POST, or leave --verb out.");
  }
  const routeError = route === undefined ? null : pathError(route);
  if (routeError)
    throw invalid("route", route ?? "", routeError, "Pass a path such as /ships/load, or leave --route out.");
  return { name, fields, returns: parseFields(returned, "reply field"), verb, request };
}

function requireFreeName(name: string, { scan }: ProjectIndex): void {
  const isSame = (other: string): boolean => other.toLowerCase() === name.toLowerCase();
  const rpc = scan.inventory.rpcs.find((other) => isSame(other.name));
  if (!rpc && ![...ENGINE_RPCS].some(isSame)) return;
  const place = rpc && placeOf(rpc);
  throw new RpckitError("Name is taken", {
    details: { Name: name, ...(place && { File: `${place.file}:${place.line}` }) },
    issue: `${rpc ? `The RPC ${rpc.name} exists` : "The engine has an RPC of that name"}, and the engine compares names without letter case.`,
    remediation: [
      "Choose another name.",
      ...(rpc ? [`To add the layers that it lacks, run: rpckit scaffold ${rpc.name}`] : []),
    ],
  });
}

function contextNamed(given: string, { scan }: ProjectIndex): string {
  const names = scan.workspace.config.contexts.map(({ name }) => name);
  const find = (spelling: string): string | undefined => names.find((name) => name.toLowerCase() === spelling);
  const context = find(given.toLowerCase()) ?? find(given.toLowerCase().replace(/^inmatch$/, "ingame"));
  if (context) return context;
  const remedies = [`Use one of ${names.join(", ")}.`, "Or add it under contexts in .rpc/config.yaml."];
  throw invalid("context", given, "No such context is configured.", ...remedies);
}

export function jobOfNewRpc({ name, fields, returns, verb: givenVerb, request }: NewRpc, project: ProjectIndex): Job {
  const context =
    request.context === undefined ? inferredContext(name, project) : contextNamed(request.context, project);
  requireFreeName(name, project);
  const verb = givenVerb ?? inferredVerb(name, fields, false, project);
  const replied = new Map(returns.map((field) => [field.key, shapeOfField(field)]));
  return {
    name,
    layers: new Set(LAYERS),
    rpc: null,
    fields,
    returns,
    reply: returns.length > 0 ? { kind: "object", fields: replied, open: false } : null,
    transport: fields.length === 0 ? "none" : verb === "GET" ? "query" : "body",
    verb,
    context,
    given: { context: request.context !== undefined, verb: givenVerb !== undefined, route: request.route },
    async: request.async ?? false,
  };
}
