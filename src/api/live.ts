// The commands that talk to a running game.
import type { Rpc } from "../inventory/types.js";
import { type Game, type GameOptions, resolveGame, tokenOf } from "../live/address.js";
import { failureOf, notInGameError } from "../live/call-errors.js";
import { callSpecOf, parseVerb } from "../live/call-spec.js";
import { bestMatchingHook } from "../live/differences.js";
import { sendRequest } from "../live/http-client.js";
import { fetchListing } from "../live/listing.js";
import { Redactor } from "../live/redactor.js";
import { buildRequest, parseKeyValue } from "../live/request.js";
import { compareWithGame, type VerifyReport } from "../live/verify.js";
import { causeOf } from "../workspace/errors.js";
import { openWorkspace } from "../workspace/workspace.js";
import { type CommandOptions, gameNotes, registrationGaps, scanAndWarn } from "./scan.js";

export { DEFAULT_TIMEOUT, TOKEN_VARIABLE } from "../live/address.js";
export { replyText } from "../live/reply.js";
export { isAlwaysOn } from "../live/verify.js";
export { DEFAULT_GAME_URL } from "../workspace/url-text.js";

export interface LiveOptions extends GameOptions, CommandOptions {}

export interface CallOptions extends LiveOptions {
  name: string;
  /** Each is `key=value` or `key:=json`. */
  args?: string[];
  /** Overrides the verb that the game lists. */
  verb?: string;
  /** False reads no source, and uses only the game's list. */
  source?: boolean;
}

export interface CallResult {
  status: number;
  /** The raw reply, with the token masked. */
  body: Uint8Array;
  /** Why the call failed, as a sentence; null when it succeeded. */
  failure: string | null;
}

/** Returns a function that masks the token in any text. */
export function tokenRedactor(options: GameOptions): (text: string) => string {
  const redactor = new Redactor(tokenOf(options));
  return (text) => redactor.redact(text);
}

/** Runs a job against the game, and masks the token in its warnings and errors. */
async function withGame<T>(
  options: LiveOptions,
  job: (game: Game, redactor: Redactor, onWarning: (message: string) => void) => Promise<T>,
): Promise<T> {
  const redactor = new Redactor(tokenOf(options));
  try {
    return await job(resolveGame(options), redactor, (message) => options.onWarning?.(redactor.redact(message)));
  } catch (error) {
    throw redactor.redactError(error);
  }
}

/** A call works without source, so a workspace that cannot be opened is an error only if the user named it. */
async function rpcsInSource(options: CallOptions): Promise<Rpc[]> {
  if (options.source === false) return [];
  const { root, target, paths, project, onWarning } = options;
  const warnAndSkip = (error: unknown): null => {
    onWarning?.(`The source could not be read (${causeOf(error)}), so the call uses only the game's list.`);
    return null;
  };
  const isScopeGiven = (root ?? target ?? project ?? paths?.[0]) !== undefined;
  const workspace = await (isScopeGiven ? openWorkspace(options) : openWorkspace(options).catch(warnAndSkip));
  const scan = workspace && (await scanAndWarn(workspace, options).catch(warnAndSkip));
  return scan?.inventory.rpcs ?? [];
}

/** Calls one RPC, once. It rejects with an `RpckitError` if the call could not be made or no reply came. */
export function callRpc(options: CallOptions): Promise<CallResult> {
  return withGame(options, async (game, redactor, onWarning) => {
    const { name, args = [] } = options;
    const pairs = args.map(parseKeyValue);
    const verb = options.verb === undefined ? undefined : parseVerb(options.verb);
    const listing = await fetchListing(game);
    const hooks = (await rpcsInSource({ ...options, onWarning })).find((rpc) => rpc.name === name)?.hooks ?? [];
    const listed = listing.find((entry) => entry.name === name);
    if (!listed) throw notInGameError(name, hooks, listing, game);
    const match = bestMatchingHook(hooks, listed);
    const fields = match?.differences.map(({ field }) => field) ?? [];
    if (fields.length > 0) {
      onWarning(
        `The game and the source differ in the ${fields.join(" and ")} of ${name}; rpckit verify shows how. --no-source uses only the game's list.`,
      );
    }
    const request = buildRequest(callSpecOf(listed, match?.hook ?? null, verb), pairs, onWarning);
    const { status, body } = await sendRequest(game, request);
    const failure = failureOf(name, status, body, game);
    return { status, body: redactor.redactBytes(body), failure: failure && redactor.redact(failure) };
  });
}

export function verifyRpcs(options: LiveOptions): Promise<VerifyReport> {
  return withGame(options, async (game, redactor, onWarning) => {
    const workspace = await openWorkspace(options);
    const listing = await fetchListing(game);
    const scan = await scanAndWarn(workspace, { ...options, onWarning });
    const notes = [...gameNotes(scan), ...registrationGaps(scan.inventory)];
    return redactor.redactData(compareWithGame(scan.inventory, listing, notes));
  });
}
