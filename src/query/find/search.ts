import { parametersOf } from "../../inventory/parameters.js";
import { type Completeness, reportRpc } from "../../inventory/report.js";
import type { Inventory, Route, Rpc, Shape, Verb } from "../../inventory/types.js";
import { firstSentence, sentenceFromName } from "../../operations/description.js";
import { enumValuesOf } from "../../operations/enums.js";
import { fieldsOf, innermost } from "../../operations/fields.js";
import { type Operation, operationsOf } from "../../operations/operation.js";
import { RpckitError } from "../../workspace/errors.js";
import { rank, type SearchEntry } from "./ranking.js";
import { wordsOf } from "./words.js";

export interface FindMatch {
  name: string;
  description: string;
  /** Null with no hook, or when it could not be determined; so is `path`. */
  method: Verb | null;
  path: string | null;
  context: string;
  /** Each as `name: type`, or `name?: type` when it is optional. */
  parameters: string[];
  /** The C# methods that send it. */
  wrappers: string[];
  /** Null for a plain route, which needs no wrapper. */
  completeness: Completeness | null;
  /** The place of the hook, else of the endpoint, else of a wrapper. */
  file: string | null;
  line: number | null;
}

/** What `find --json` prints. */
export interface FindReport {
  schema_version: 1;
  /** The best first. */
  matches: FindMatch[];
  /** How many RPCs match, ignoring `limit`. */
  total: number;
}

interface Candidate extends SearchEntry {
  match: FindMatch;
}

const MAX_WORDS = 200;

function enumValuesIn(shape: Shape): string[] {
  return fieldsOf(shape).flatMap((field) => enumValuesOf(innermost(field.shape)) ?? []);
}

function candidateOf(name: string, rpc: Rpc | null, route: Route | undefined, fallback: string): Candidate {
  const report = rpc && reportRpc(rpc);
  const endpoint = route?.endpoint ?? rpc?.endpoint;
  const parameters = route ? parametersOf(route) : [];
  const sent = route ? [] : (rpc?.wrappers.flatMap(({ args }) => args) ?? []);
  const wrappers = [...new Set(report?.layers.library.callsites.map(({ method_name }) => method_name))];
  const place = route?.place ?? endpoint?.body ?? rpc?.wrappers[0]?.place;
  const sentence = firstSentence(endpoint?.doc ?? "");
  const reply = endpoint?.behaviour?.reply;
  return {
    match: {
      name,
      description: sentence ?? fallback,
      method: route?.verbs?.[0] ?? null,
      path: route?.path ?? null,
      context: report?.context ?? "Unknown",
      parameters: parameters.map(({ name, optional, type }) => `${name}${optional ? "?" : ""}: ${type}`),
      wrappers,
      completeness: report?.completeness ?? null,
      file: place?.file ?? null,
      line: place?.line ?? null,
    },
    name,
    path: route?.path ?? "",
    description: sentence ?? "",
    parameters: [
      ...parameters.flatMap(({ name, description, shape }) => [name, description, ...enumValuesIn(shape)]),
      ...sent.map(({ name }) => name),
    ].join(" "),
    related: [
      ...wrappers.filter((wrapper) => wrapper !== name),
      ...(reply ? [...fieldsOf(reply).map(({ path }) => path), ...enumValuesIn(reply)] : []),
      report?.category,
      endpoint?.doc,
    ].join(" "),
  };
}

/** Omits the OPTIONS binding that many servers add beside each route. */
function plainRouteCandidates(inventory: Inventory): Candidate[] {
  const operations = operationsOf({ ...inventory, rpcs: [] });
  const isPreflight = ({ verbs }: Operation): boolean => verbs[0] === "OPTIONS";
  const served = new Set(operations.filter((it) => !isPreflight(it)).map(({ route }) => route.path));
  return operations
    .filter((it) => !(isPreflight(it) && served.has(it.route.path)))
    .map(({ name, route, description }) => candidateOf(name, null, route, description));
}

export function checkQuery(query: string): void {
  const { length } = wordsOf(query);
  if (length > 0 && length <= MAX_WORDS) return;
  throw new RpckitError("Invalid query", {
    issue:
      length === 0
        ? "The query contains no letter or digit."
        : `The query has ${length} words, and the limit is ${MAX_WORDS}.`,
    remediation: ['Pass a few words that describe what the RPC does, such as "spawn a bot".'],
  });
}

export function searchInventory(inventory: Inventory, query: string, limit: number): FindReport {
  const candidates = [
    ...inventory.rpcs.map((rpc) => candidateOf(rpc.name, rpc, rpc.hooks[0], sentenceFromName(rpc.name))),
    ...plainRouteCandidates(inventory),
  ];
  const ranked = rank(candidates, query);
  return { schema_version: 1, matches: ranked.slice(0, limit).map(({ match }) => match), total: ranked.length };
}
