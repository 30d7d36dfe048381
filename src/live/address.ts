// Where the game is, and how long to wait for it.
import { RpckitError } from "../workspace/errors.js";
import { DEFAULT_GAME_URL } from "../workspace/url-text.js";

export interface GameOptions {
  /** Default: `http://127.0.0.1:11223`. */
  url?: string;
  /** A port on this machine, or on the host of a `url` that names none. */
  port?: number;
  /** Seconds to wait for each complete reply. Default: 10. */
  timeout?: number;
  /** For the `authToken` header. Default: `RPCKIT_AUTH_TOKEN`. */
  token?: string;
}

export interface Game {
  /** Scheme, host and port: the only place that a request goes to. */
  origin: string;
  /** The path before each route, for a game behind a proxy. It has no trailing slash. */
  prefix: string;
  timeout: number;
  /** Empty when there is none. */
  token: string;
}

export const TOKEN_VARIABLE = "RPCKIT_AUTH_TOKEN";
export const DEFAULT_TIMEOUT = 10;
/** A timer holds 31 bits of milliseconds. */
const MAX_TIMEOUT = 2_000_000;

export const addressOf = ({ origin, prefix }: Game): string => origin + prefix;

/** HTTP drops the spaces around a header's value, and `set NAME=value ` in cmd adds one. */
export function tokenOf({ token }: GameOptions): string {
  return (token ?? process.env[TOKEN_VARIABLE] ?? "").trim();
}

/** The address is not shown, as it may contain a password. */
function badAddress(issue: string): RpckitError {
  return new RpckitError("Invalid game address", {
    issue,
    remediation: ["Pass --url http://HOST:PORT, or --port PORT for a game on this machine."],
  });
}

function urlOf({ url: given, port }: GameOptions): URL {
  const hasScheme = given?.includes("://") ?? true;
  const text = hasScheme ? (given ?? DEFAULT_GAME_URL) : `http://${given}`;
  if (/^\d+$/.test(given ?? "")) throw badAddress("--url is only a number. Use --port for a port.");
  const url = URL.canParse(text) ? new URL(text) : null;
  if (!url || !/^https?:$/.test(url.protocol)) throw badAddress("--url is not an http:// or https:// address.");
  if (url.username || url.password || url.search || url.hash) {
    throw badAddress(`--url takes no user, password, query or fragment. A token goes in ${TOKEN_VARIABLE}.`);
  }
  // `URL` drops a port that is its scheme's default.
  const written = given === undefined ? undefined : /^\w+:\/\/[^/]*:(\d+)(?:\/|$)/.exec(text)?.[1];
  if (port !== undefined && written !== undefined && Number(written) !== port) {
    throw badAddress(`--url names the port ${written}, and --port names ${port}.`);
  }
  const chosen = port ?? (written === undefined ? undefined : Number(written));
  if (chosen !== undefined && !(Number.isInteger(chosen) && chosen >= 1 && chosen <= 65535)) {
    throw badAddress("A port is a whole number from 1 to 65535.");
  }
  if (chosen !== undefined || !hasScheme) url.port = String(chosen ?? new URL(DEFAULT_GAME_URL).port);
  return url;
}

export function resolveGame(options: GameOptions): Game {
  const { origin, pathname } = urlOf(options);
  const { timeout = DEFAULT_TIMEOUT } = options;
  if (!(timeout > 0 && timeout <= MAX_TIMEOUT)) {
    throw new RpckitError("Invalid time-out", {
      issue: `--timeout is a number of seconds, above 0 and at most ${MAX_TIMEOUT}.`,
      remediation: [`Omit it to wait ${DEFAULT_TIMEOUT} seconds.`],
    });
  }
  const token = tokenOf(options);
  if (/\p{Cc}/u.test(token)) {
    throw new RpckitError("Invalid token", {
      issue: `${TOKEN_VARIABLE} contains a line break or another control character, which is not allowed in a header.`,
      remediation: ["Set it to only the game's SecuritySecret."],
    });
  }
  return { origin, prefix: pathname.replace(/(\/listrpcs)?\/*$/i, ""), timeout, token };
}
