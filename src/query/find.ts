import { firstSentence, sentenceFromName } from "../document/description.js";
import { fieldsOf } from "../document/fields.js";
import { type Operation, operationsOf } from "../document/operation.js";
import { parametersOf } from "../inventory/parameters.js";
import { type Completeness, reportRpc } from "../inventory/report.js";
import type { Inventory, Route, Rpc, Verb } from "../inventory/types.js";
import type { DiscoverOptions } from "../scan/discover.js";
import { scan } from "../scan/scan.js";
import { RpckitError } from "../workspace/errors.js";
import { severalGamesNote } from "../workspace/games.js";
import { openWorkspace } from "../workspace/workspace.js";
import { type Entry, rank } from "./find-ranking.js";
import { wordsOf } from "./find-words.js";

export interface FindOptions extends DiscoverOptions {
  /** Words of a name, a path, a description or a parameter. */
  query: string;
  /** The most matches to give. Default: 10. */
  limit?: number;
}

export interface FindMatch {
  name: string;
  description: string;
  /** Null with no hook, or when it could not be worked out; so is `path`. */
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
  /** How many match, `limit` aside. */
  total: number;
}

interface Candidate {
  match: FindMatch;
  entry: Entry;
}

const DEFAULT_LIMIT = 10;
const MAX_WORDS = 200;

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
    entry: {
      name,
      path: route?.path ?? "",
      description: sentence ?? "",
      parameters: [
        ...parameters.flatMap(({ name, description }) => [name, description]),
        ...sent.map(({ name }) => name),
      ].join(" "),
      related: [
        ...wrappers.filter((wrapper) => wrapper !== name),
        ...(reply ? fieldsOf(reply).map(({ path }) => path) : []),
        report?.category,
        endpoint?.doc,
      ].join(" "),
    },
  };
}

/** Less the OPTIONS binding that many servers add beside each route. */
function plainCandidates(inventory: Inventory): Candidate[] {
  const operations = operationsOf({ ...inventory, rpcs: [] });
  const isPreflight = ({ verbs }: Operation): boolean => verbs[0] === "OPTIONS";
  const served = new Set(operations.filter((it) => !isPreflight(it)).map(({ route }) => route.path));
  return operations
    .filter((it) => !(isPreflight(it) && served.has(it.route.path)))
    .map(({ name, route, description }) => candidateOf(name, null, route, description));
}

function checkQuery(query: string): void {
  const { length } = wordsOf(query);
  if (length > 0 && length <= MAX_WORDS) return;
  throw new RpckitError("Unusable query", {
    issue: length === 0 ? "It holds no letter or digit." : `It has ${length} words, and the limit is ${MAX_WORDS}.`,
    remediation: ['Give a few words of what the RPC does, such as "spawn a bot".'],
  });
}

export async function findRpcs(options: FindOptions): Promise<FindReport> {
  const { query, limit = DEFAULT_LIMIT, routes, session, onProgress, onWarning } = options;
  checkQuery(query);
  const { inventory, warnings, games } = await scan(await openWorkspace(options), { routes, session, onProgress });
  // What is sought may be just what the scan had to leave out.
  const gaps = inventory.gaps.filter(({ kind }) => kind !== "sent-name").map(({ message }) => message);
  const mixed = games.length > 1 ? [severalGamesNote(games)] : [];
  for (const warning of new Set([...warnings, ...gaps, ...mixed])) onWarning?.(warning);
  if (inventory.bindsRoutes && !routes && inventory.rpcs.length === 0) {
    onWarning?.("No RPC is registered by name, but the code binds plain routes. --routes searches them.");
  }

  const candidates = [
    ...inventory.rpcs.map((rpc) => candidateOf(rpc.name, rpc, rpc.hooks[0], sentenceFromName(rpc.name))),
    ...plainCandidates(inventory),
  ];
  const ranked = rank(
    candidates.map(({ entry }) => entry),
    query,
  );
  const matches = ranked.slice(0, limit).flatMap((position) => candidates[position]?.match ?? []);
  return { schema_version: 1, matches, total: ranked.length };
}
