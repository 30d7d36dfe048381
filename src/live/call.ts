import { type Hook, type Rpc, VERBS } from "../inventory/types.js";
import type { ScanControls } from "../scan/model.js";
import { scan } from "../scan/scan.js";
import { causeOf, RpckitError } from "../workspace/errors.js";
import { nearestNames } from "../workspace/near-names.js";
import { openWorkspace, type WorkspaceOptions } from "../workspace/workspace.js";
import { addressOf, type Game, type GameOptions, gameAt, tokenOf } from "./address.js";
import { closestHook } from "./differences.js";
import { adviceFor, exchange } from "./exchange.js";
import { asVerb, expectationsOf } from "./expectations.js";
import { fetchListing, type ListedRpc } from "./listing.js";
import { isRecord, jsonOfReply } from "./reply.js";
import { buildRequest, parsePair } from "./request.js";
import { Secret } from "./secret.js";

export interface LiveOptions extends GameOptions, WorkspaceOptions, ScanControls {
  onWarning?: (message: string) => void;
}

export interface CallOptions extends LiveOptions {
  name: string;
  /** Each is `key=value` or `key:=json`. */
  args?: string[];
  /** In place of the verb that the game lists. */
  verb?: string;
  /** False reads no source, and goes by the game's list alone. */
  source?: boolean;
}

export interface CallResult {
  status: number;
  /** The reply as it came, but for the token. */
  body: Uint8Array;
  /** Why the call failed, as a sentence; null when it succeeded. */
  failure: string | null;
}

/** Runs a job against the game, so that neither its warnings nor its errors hold the token. */
export async function withGame<T>(
  options: LiveOptions,
  job: (game: Game, secret: Secret, warn: (message: string) => void) => Promise<T>,
): Promise<T> {
  const secret = new Secret(tokenOf(options));
  try {
    return await job(gameAt(options), secret, (message) => options.onWarning?.(secret.hide(message)));
  } catch (error) {
    throw secret.hideInError(error);
  }
}

/** A call works without source, so only a scope that the user spelt out is worth failing for. */
async function rpcsInSource(options: CallOptions, warn: (message: string) => void): Promise<Rpc[]> {
  if (options.source === false) return [];
  const { root, target, paths, project, session, onProgress } = options;
  const goWithout = (error: unknown): null => {
    warn(`The source could not be read (${causeOf(error)}), so the call goes by the game's list alone.`);
    return null;
  };
  const opening = openWorkspace(options);
  const workspace = await ((root ?? target ?? project ?? paths?.[0]) === undefined
    ? opening.catch(goWithout)
    : opening);
  const result = workspace && (await scan(workspace, { session, onProgress }).catch(goWithout));
  for (const warning of result?.warnings ?? []) warn(warning);
  return result?.inventory.rpcs ?? [];
}

function notInGameError(name: string, hooks: Hook[], listing: ListedRpc[], game: Game): RpckitError {
  const details = { RPC: name, Address: addressOf(game) };
  if (hooks.length === 0) {
    const near = nearestNames(
      name,
      listing.map((listed) => listed.name),
    );
    return new RpckitError("RPC not found", {
      details,
      issue: "The game does not list this name, and no source at hand registers it. Names are case-sensitive.",
      remediation: [
        ...(near.length > 0 ? [`Did you mean ${near.join(", ")}?`] : []),
        "Run rpckit verify to compare the game's RPCs with those of the source.",
      ],
    });
  }
  const places = hooks.map(
    ({ context, registeredIn, place }) =>
      `the context ${context} (${registeredIn.facts.name}, ${place.file}:${place.line})`,
  );
  const categories = [...new Set(hooks.flatMap(({ category }) => category ?? []))];
  const isAlwaysOn = hooks.some(({ context }) => context === "AlwaysOn");
  return new RpckitError("RPC is not in the running game", {
    details,
    issue: `The game does not list it. The source registers it in ${places.join(" and in ")}.`,
    remediation: [
      ...(isAlwaysOn ? [] : ["Bring the game into that context, and call again."]),
      "Rebuild the game if it is older than the source; rpckit verify shows the differences.",
      `If the game runs with -enabledrpccategories=, add ${categories.join(" or ") || "the RPC's category"} there.`,
    ],
  });
}

function failureOf(name: string, status: number, body: Buffer, game: Game): string | null {
  if (status >= 300) return `${name} failed with the HTTP status ${status}. ${adviceFor(status, game) ?? ""}`.trim();
  const reply = jsonOfReply(body);
  return isRecord(reply) && reply.succeeded === false ? `${name} failed: the reply has "succeeded": false.` : null;
}

/** Calls one RPC, once. It rejects with an `RpckitError` if the call could not be made or no reply came. */
export function callRpc(options: CallOptions): Promise<CallResult> {
  return withGame(options, async (game, secret, warn) => {
    const { name, args = [] } = options;
    const pairs = args.map(parsePair);
    const verb = asVerb(options.verb ?? "");
    if (options.verb !== undefined && !verb) {
      throw new RpckitError("Invalid verb", {
        details: { Verb: options.verb },
        issue: `A verb is one of ${VERBS.join(", ")}.`,
        remediation: ["Leave --verb out to use the one that the game lists."],
      });
    }
    const listing = await fetchListing(game);
    const hooks = (await rpcsInSource(options, warn)).find((rpc) => rpc.name === name)?.hooks ?? [];
    const listed = listing.find((entry) => entry.name === name);
    if (!listed) throw notInGameError(name, hooks, listing, game);
    const match = closestHook(hooks, listed);
    const fields = match?.differences.map(({ field }) => field) ?? [];
    if (fields.length > 0) {
      warn(
        `The game and the source differ in the ${fields.join(" and ")} of ${name}; rpckit verify shows how. --no-source goes by the game alone.`,
      );
    }
    const request = buildRequest(listed, expectationsOf(listed, match?.hook ?? null, verb), pairs, warn);
    const { status, body } = await exchange(game, request);
    const failure = failureOf(name, status, body, game);
    return { status, body: secret.hideInBytes(body), failure: failure && secret.hide(failure) };
  });
}
