// The game's own list of its RPCs.
import { RpckitError } from "../workspace/errors.js";
import { isMapValue } from "../workspace/yaml-value.js";
import { addressOf, type Game } from "./address.js";
import { LIKELY_CAUSES, sendRequest, statusAdvice } from "./http-client.js";
import { jsonOfReply } from "./reply.js";

export interface DeclaredArgument {
  name: string;
  type: string;
  optional: boolean;
}

export interface ListedRpc {
  name: string;
  route: string;
  /** `UNKNOWN` for a route with several verbs, or only OPTIONS. */
  verb: string;
  args: DeclaredArgument[];
}

const LIST_ROUTE = "/listrpcs";

function argumentOf(entry: unknown): DeclaredArgument | null {
  if (!isMapValue(entry) || typeof entry.name !== "string") return null;
  const type = typeof entry.type === "string" ? entry.type : "";
  return { name: entry.name, type, optional: entry.optional === true || entry.optional === "true" };
}

function rpcOf(entry: unknown): ListedRpc | null {
  if (!isMapValue(entry)) return null;
  const { name, route, verb } = entry;
  const listed = entry.args ?? [];
  if (typeof name !== "string" || typeof route !== "string" || typeof verb !== "string") return null;
  const args = Array.isArray(listed) ? listed.map(argumentOf) : [null];
  return args.every((argument) => argument !== null) ? { name, route, verb: verb.toUpperCase(), args } : null;
}

export async function fetchListing(game: Game): Promise<ListedRpc[]> {
  const { status, body } = await sendRequest(game, { verb: "GET", target: LIST_ROUTE });
  const invalidList = (issue: string): RpckitError =>
    new RpckitError("The reply is not a list of RPCs", {
      details: { Address: addressOf(game) + LIST_ROUTE },
      issue,
      remediation: [statusAdvice(status, game) ?? "Check that no other program is using this port.", ...LIKELY_CAUSES],
    });
  if (status < 200 || status >= 300) throw invalidList(`It has the HTTP status ${status}.`);
  const list = jsonOfReply(body);
  if (!Array.isArray(list)) throw invalidList(list === undefined ? "It is not JSON." : "It is JSON, but not an array.");
  const rpcs = list.map(rpcOf);
  if (rpcs.every((rpc) => rpc !== null)) return rpcs;
  throw invalidList(`Entry ${rpcs.indexOf(null) + 1} lacks a name, a route or a verb, or has args without names.`);
}
