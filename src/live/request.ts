// Builds the request that an RPC expects from `key=value` arguments.
import { findKey } from "../inventory/parameters.js";
import type { ParameterSource } from "../inventory/types.js";
import { mapPath } from "../operations/operation.js";
import { RpckitError } from "../workspace/errors.js";
import { nearNames } from "../workspace/near-names.js";
import { shellWord } from "../workspace/terminal-text.js";
import { percentEncode } from "../workspace/url-text.js";
import type { CallSpec, ParameterSpec } from "./call-spec.js";
import type { GameRequest } from "./http-client.js";
import { parseJson } from "./reply.js";
import { ArgumentTypeError, groupByName, type KeyValue, objectJson, type Pairs, valueJson } from "./values.js";

interface EncodedArgument {
  name: string;
  source: ParameterSource;
  json: string;
}

const QUOTING_HINT = "If the shell removes quotes, write an array as key=a,b and an object as key.x=1 key.y=2.";

/** The key ends at the first `=`, so a value may contain anything. */
export function parseKeyValue(word: string): KeyValue {
  const [, key, colon, text = ""] = /^([^=]*?)(:?)=(.*)$/s.exec(word) ?? [];
  const invalid = (issue: string, remedy: string): RpckitError =>
    new RpckitError("Invalid argument", { details: { Argument: word }, issue, remediation: [remedy] });
  if (!key) throw invalid("An argument must be key=value or key:=json.", 'Quote a value with spaces: "key=two words".');
  if (colon && parseJson(text) === undefined) throw invalid("What follows := is not JSON.", QUOTING_HINT);
  return { key, text, isJson: colon === ":" };
}

/** `target.x` belongs to `target` if that may be an object, unless a parameter has the whole name. */
function parameterNameOf({ key }: KeyValue, { parameters }: CallSpec): string {
  const whole = findKey(parameters.keys(), key);
  const outer = parameters.get(findKey(parameters.keys(), key.replace(/\..*/s, "")) ?? key);
  return whole ?? (outer && (outer.acceptsAnyJson || outer.shape.kind === "object") ? outer.name : key);
}

function usageOf({ name, parameters }: CallSpec): string {
  const words = [...parameters.values()].map(({ name: key, type, required }) =>
    required ? `${key}=<${type}>` : `[${key}=<${type}>]`,
  );
  return `Call it as: ${["rpckit call", shellWord(name), ...words].join(" ")}`;
}

function unknownKeyWarning(key: string, { name: rpc, parameters, isComplete }: CallSpec): string {
  const [near] = nearNames(key, parameters.keys(), 1);
  const fact = isComplete ? `${rpc} neither declares nor reads ${key}` : `${rpc} does not declare ${key}`;
  return `${fact}, so its value is not checked.${near === undefined ? "" : ` Did you mean ${near}?`}`;
}

/** A value as written in a URL: a string without quotes, and an array of scalars separated by commas. */
function urlText(json: string): string {
  const value = parseJson(json);
  if (typeof value === "string") return value;
  if (!Array.isArray(value) || value.some((item) => typeof item === "object")) return json;
  return value.some((item) => typeof item === "string") ? value.join(",") : json.replace(/[[\]\s]/g, "");
}

function argumentOf(name: string, given: Pairs, source: ParameterSource, known?: ParameterSpec): EncodedArgument {
  const shape = known?.shape ?? { kind: "unknown" };
  const [first, second] = given;
  if (second && source !== "body" && shape.kind === "unknown" && !known?.acceptsAnyJson) {
    throw new ArgumentTypeError(
      `${name} is given ${given.length} times, and the engine keeps one value for a key in a URL.`,
    );
  }
  const asJson = (pair: KeyValue): KeyValue => {
    if (pair.isJson || !known?.acceptsAnyJson || !/^[[{]/.test(pair.text)) return pair;
    if (parseJson(pair.text) === undefined)
      throw new ArgumentTypeError(`${pair.key} starts like JSON but is not valid JSON.`);
    return { ...pair, isJson: true };
  };
  const json = valueJson([asJson(first), ...given.slice(1).map(asJson)], shape, name.length);
  if (source === "path" && /^\.{0,2}$/.test(urlText(json))) {
    throw new ArgumentTypeError(`${name} is part of the path, so it cannot be empty, "." or "..".`);
  }
  return { name, source, json };
}

function targetOf({ name, route }: CallSpec, values: EncodedArgument[]): string {
  if (!/^\/(?!\/)[^\\?#\p{Cc}]*$/u.test(route)) {
    throw new RpckitError("The game lists an unusable route", {
      details: { RPC: name, Route: route },
      issue: "A route must be a path that starts with a single /. No request was sent to this one.",
      remediation: ["Check the game's address, and the path that the RPC is registered with."],
    });
  }
  const encoded = new Map(values.map((value) => [value.name, percentEncode(urlText(value.json))]));
  const path = mapPath(
    route,
    (parameter) => encoded.get(findKey(encoded.keys(), parameter) ?? parameter) ?? "",
    (text) => text.replace(/[^!-~]+/g, (run) => percentEncode(run)),
  );
  const query = values
    .filter(({ source }) => source === "query")
    .map((value) => `${percentEncode(value.name)}=${encoded.get(value.name)}`);
  return path + (query.length > 0 ? `?${query.join("&")}` : "");
}

/** Throws one error that lists every missing and mistyped argument. */
export function buildRequest(spec: CallSpec, pairs: KeyValue[], warn: (message: string) => void): GameRequest {
  const { verb, parameters, transport, needsBody } = spec;
  const groups = groupByName(pairs, (pair) => parameterNameOf(pair, spec));
  const missing = [...parameters.values()]
    .filter(({ name, required }) => required && findKey(groups.keys(), name) === undefined)
    .map(({ name }) => `${name} is required but missing.`);
  const mistyped: string[] = [];
  const values: EncodedArgument[] = [];
  for (const [name, given] of groups) {
    const known = parameters.get(name);
    if (!known) warn(unknownKeyWarning(name, spec));
    const isBodyOnGet = verb === "GET" && known?.source === "body";
    if (isBodyOnGet) warn(`The handler reads ${name} from the body, which a GET cannot have. It goes in the query.`);
    try {
      values.push(argumentOf(name, given, isBodyOnGet ? "query" : (known?.source ?? transport), known));
    } catch (error) {
      if (!(error instanceof ArgumentTypeError)) throw error;
      mistyped.push(error.message);
    }
  }
  if (missing.length + mistyped.length > 0) {
    const isNested = ({ shape, acceptsAnyJson }: ParameterSpec): boolean =>
      acceptsAnyJson || /array|object/.test(shape.kind);
    throw new RpckitError(mistyped.length > 0 ? "Mistyped argument" : "Missing argument", {
      details: { RPC: spec.name },
      issue: [...mistyped, ...missing, "The RPC was not called."].join(" "),
      remediation: [usageOf(spec), ...([...parameters.values()].some(isNested) ? [QUOTING_HINT] : [])],
    });
  }
  const inBody = values.filter(({ source }) => source === "body");
  const body = inBody.length > 0 || needsBody ? objectJson(inBody.map(({ name, json }) => [name, json])) : undefined;
  return { verb, target: targetOf(spec, values), body, rpc: spec.name };
}
