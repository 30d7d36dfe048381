// Sends one request and reads its complete reply. Nothing is retried, no redirect is followed, and no proxy is used.
import type { IncomingMessage } from "node:http";
import type { Verb } from "../inventory/types.js";
import { causeOf, codeOf, RpckitError } from "../workspace/errors.js";
import { addressOf, type Game, TOKEN_VARIABLE } from "./address.js";

export interface GameRequest {
  verb: Verb;
  /** The path and the query, encoded. */
  target: string;
  /** JSON. */
  body?: string;
  /** The RPC's name, for the game's history. */
  rpc?: string;
}

export interface GameReply {
  status: number;
  body: Buffer;
}

const MAX_REPLY_MB = 256;
const TIMED_OUT = "RPCKIT_TIMED_OUT";
const CAUSES = new Map([
  ["ECONNREFUSED", "nothing is listening there"],
  ["ECONNRESET", "the connection was closed before the reply was complete"],
  ["EPIPE", "the connection was closed before the reply was complete"],
  ["ENOTFOUND", "the host's name is not known"],
  ["EAI_AGAIN", "the host's name could not be looked up"],
  ["EHOSTUNREACH", "there is no route to the host"],
  ["ENETUNREACH", "there is no route to the host"],
  ["EPROTO", "it does not support https; the engine serves plain http"],
]);

export const LIKELY_CAUSES = [
  "Start the game with -rpcport=PORT, and pass the same number as --port, or in --url. Gauntlet uses 12321 for a client, 11321 for the editor and 13321 for a server, plus an index.",
  "Use a Development or Test build: a Shipping build has no RPC registry.",
];

/** Node writes a header's characters as single bytes. */
const headerValue = (text: string): string => Buffer.from(text.replace(/\p{Cc}/gu, " ")).toString("latin1");

function headersOf({ token }: Game, { verb, body, rpc }: GameRequest): Record<string, string | number> {
  return {
    ...(rpc !== undefined && { rpcname: headerValue(rpc) }),
    ...(token !== "" && { authToken: headerValue(token) }),
    ...(body !== undefined && { "Content-Type": "application/json" }),
    ...(verb !== "GET" && { "Content-Length": Buffer.byteLength(body ?? "") }),
  };
}

async function readReply(response: IncomingMessage): Promise<GameReply> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_REPLY_MB * 2 ** 20) throw new Error(`the reply is over ${MAX_REPLY_MB} MB`);
    chunks.push(chunk);
  }
  return { status: response.statusCode ?? 0, body: Buffer.concat(chunks) };
}

function noReplyError(error: unknown, game: Game, { rpc }: GameRequest): RpckitError {
  const code = codeOf(error);
  const details = { Address: addressOf(game), ...(rpc !== undefined && { RPC: rpc }) };
  const notRetried = "The call was not retried, and may have taken effect: check the game before you repeat it.";
  if (code === TIMED_OUT) {
    return new RpckitError("The game timed out", {
      details,
      issue: `No complete reply came within the time-out of ${game.timeout} s.`,
      remediation: [
        "Allow more time with --timeout SECONDS. A game that is loading or stopped in a debugger does not answer.",
        ...(rpc === undefined
          ? LIKELY_CAUSES
          : [notRetried, "A handler that never calls OnComplete hangs its caller; rpckit check finds those."]),
      ],
    });
  }
  const cause = CAUSES.get(code) ?? (code.startsWith("HPE_") ? "the reply is not HTTP" : causeOf(error));
  return new RpckitError(rpc === undefined ? "No game answers at that address" : "The game did not reply", {
    details,
    issue: `The request failed: ${cause}.`,
    remediation:
      rpc === undefined ? LIKELY_CAUSES : ["Look in the game's log: it may have crashed or quit.", notRetried],
  });
}

export async function sendRequest(game: Game, request: GameRequest): Promise<GameReply> {
  const { request: open } = await (game.origin.startsWith("https:") ? import("node:https") : import("node:http"));
  // The target is never parsed as a URL, so it cannot change the host.
  const path = game.prefix + request.target;
  const outgoing = open(game.origin, { method: request.verb, path, headers: headersOf(game, request), agent: false });
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<GameReply>((resolve, reject) => {
      timer = setTimeout(() => reject(Object.assign(new Error(), { code: TIMED_OUT })), game.timeout * 1000);
      outgoing.on("error", reject).on("response", (response) => readReply(response).then(resolve, reject));
      outgoing.end(Buffer.from(request.body ?? ""));
    });
  } catch (error) {
    throw noReplyError(error, game, request);
  } finally {
    clearTimeout(timer);
    outgoing.destroy();
  }
}

/** What an HTTP status means for the user, where there is more to say than the number. */
export function statusAdvice(status: number, { token }: Game): string | null {
  if (status >= 300 && status < 400) return "Redirects are not followed; pass the game's own address as --url.";
  if (status !== 401 && status !== 403) return null;
  return token === ""
    ? `If the game has a SecuritySecret, put it in the environment variable ${TOKEN_VARIABLE}.`
    : `Check that ${TOKEN_VARIABLE} is the game's SecuritySecret.`;
}
