// From `key=value` words to the request that an RPC expects.
import type { ParameterSource } from "../inventory/types.js";
import { RpckitError } from "../workspace/errors.js";
import { nearNames } from "../workspace/near-names.js";
import { shellWord } from "../workspace/terminal-text.js";
import { percentEncode } from "../workspace/url-text.js";
import type { GameRequest } from "./exchange.js";
import { type Expectations, type Expected, PATH_PARAMETER } from "./expectations.js";
import type { ListedRpc } from "./listing.js";
import { parseJson } from "./reply.js";
import { findKey, grouped, Mistyped, objectJson, type Pair, urlText, valueJson } from "./values.js";

interface Argument {
  name: string;
  source: ParameterSource;
  json: string;
}

const WITHOUT_QUOTES = "Where the shell drops quotes, write an array as key=a,b and an object as key.x=1 key.y=2.";

/** The key ends at the first `=`, so a value may hold anything. */
export function parsePair(word: string): Pair {
  const [, key, colon, text = ""] = /^([^=]*?)(:?)=(.*)$/s.exec(word) ?? [];
  const invalid = (issue: string, remedy: string): RpckitError =>
    new RpckitError("Invalid argument", { details: { Argument: word }, issue, remediation: [remedy] });
  if (!key) throw invalid("An argument is key=value or key:=json.", 'Quote a value with spaces: "key=two words".');
  if (colon && parseJson(text) === undefined) throw invalid("What follows := is not JSON.", WITHOUT_QUOTES);
  return { key, text, isJson: colon === ":" };
}

/** `target.x` belongs to `target` if that may be an object, unless a parameter has the whole name. */
function parameterNameOf({ key }: Pair, { parameters }: Expectations): string {
  const whole = findKey(parameters.keys(), key);
  const outer = parameters.get(findKey(parameters.keys(), key.replace(/\..*/s, "")) ?? key);
  return whole ?? (outer && (outer.isLoose || outer.shape.kind === "object") ? outer.name : key);
}

function usageOf(name: string, { parameters }: Expectations): string {
  const words = [...parameters.values()].map(({ name: key, type, required }) =>
    required ? `${key}=<${type}>` : `[${key}=<${type}>]`,
  );
  return `Call it as: ${["rpckit call", shellWord(name), ...words].join(" ")}`;
}

function unknownKeyWarning(rpc: string, key: string, { parameters, isComplete }: Expectations): string {
  const [near] = nearNames(key, parameters.keys(), 1);
  const fact = isComplete ? `${rpc} neither declares nor reads ${key}` : `${rpc} does not declare ${key}`;
  return `${fact}, so its value is not checked.${near === undefined ? "" : ` Did you mean ${near}?`}`;
}

function argumentOf(name: string, given: [Pair, ...Pair[]], source: ParameterSource, known?: Expected): Argument {
  const shape = known?.shape ?? { kind: "unknown" };
  const [first, second] = given;
  if (second && source !== "body" && shape.kind === "unknown" && !known?.isLoose) {
    throw new Mistyped(`${name} is given ${given.length} times, and the engine keeps one value for a key in a URL.`);
  }
  const asJson = (pair: Pair): Pair => {
    if (pair.isJson || !known?.isLoose || !/^[[{]/.test(pair.text)) return pair;
    if (parseJson(pair.text) === undefined) throw new Mistyped(`${pair.key} starts like JSON, and is not JSON.`);
    return { ...pair, isJson: true };
  };
  const json = valueJson([asJson(first), ...given.slice(1).map(asJson)], shape, name.length);
  if (source === "path" && /^\.{0,2}$/.test(urlText(json))) {
    throw new Mistyped(`${name} is part of the path, so it cannot be empty, "." or "..".`);
  }
  return { name, source, json };
}

function targetOf({ name, route }: ListedRpc, values: Argument[]): string {
  if (!/^\/(?!\/)[^\\?#\p{Cc}]*$/u.test(route)) {
    throw new RpckitError("The game lists an unusable route", {
      details: { RPC: name, Route: route },
      issue: "A route is a path on the game's own address, which starts with one /. Nothing was sent to this one.",
      remediation: ["Check that the address is the game's, and the path that the RPC is registered with."],
    });
  }
  const encoded = new Map(values.map((value) => [value.name, percentEncode(urlText(value.json))]));
  // Splitting by a pattern with a group leaves the parameters' names at the odd places.
  const parts = route.split(PATH_PARAMETER).map((part, index) => {
    if (index % 2 === 1) return encoded.get(findKey(encoded.keys(), part) ?? part);
    return part.replace(/[^!-~]+/g, (run) => percentEncode(run));
  });
  const query = values
    .filter(({ source }) => source === "query")
    .map((value) => `${percentEncode(value.name)}=${encoded.get(value.name)}`);
  return parts.join("") + (query.length > 0 ? `?${query.join("&")}` : "");
}

/** Every missing and mistyped argument is in the one error that it throws. */
export function buildRequest(
  listed: ListedRpc,
  expectations: Expectations,
  pairs: Pair[],
  warn: (message: string) => void,
): GameRequest {
  const { verb, parameters, transport, needsBody } = expectations;
  const groups = grouped(pairs, (pair) => parameterNameOf(pair, expectations));
  const missing = [...parameters.values()]
    .filter(({ name, required }) => required && findKey(groups.keys(), name) === undefined)
    .map(({ name }) => `${name} is required, and missing.`);
  const mistyped: string[] = [];
  const values: Argument[] = [];
  for (const [name, given] of groups) {
    const known = parameters.get(name);
    if (!known) warn(unknownKeyWarning(listed.name, name, expectations));
    const isStranded = verb === "GET" && known?.source === "body";
    if (isStranded) warn(`The handler reads ${name} from the body, which a GET cannot have. It goes in the query.`);
    try {
      values.push(argumentOf(name, given, isStranded ? "query" : (known?.source ?? transport), known));
    } catch (error) {
      if (!(error instanceof Mistyped)) throw error;
      mistyped.push(error.message);
    }
  }
  if (missing.length + mistyped.length > 0) {
    const isNested = ({ shape, isLoose }: Expected): boolean => isLoose || /array|object/.test(shape.kind);
    throw new RpckitError(mistyped.length > 0 ? "Mistyped argument" : "Missing argument", {
      details: { RPC: listed.name },
      issue: [...mistyped, ...missing, "The RPC was not called."].join(" "),
      remediation: [
        usageOf(listed.name, expectations),
        ...([...parameters.values()].some(isNested) ? [WITHOUT_QUOTES] : []),
      ],
    });
  }
  const inBody = values.filter(({ source }) => source === "body");
  const body = inBody.length > 0 || needsBody ? objectJson(inBody.map(({ name, json }) => [name, json])) : undefined;
  return { verb, target: targetOf(listed, values), body, rpc: listed.name };
}
