// Why a call could not be made, or failed.
import type { Hook } from "../inventory/types.js";
import { RpckitError } from "../workspace/errors.js";
import { nearestNames, suggestNames } from "../workspace/near-names.js";
import { isMapValue } from "../workspace/yaml-value.js";
import { addressOf, type Game } from "./address.js";
import { statusAdvice } from "./http-client.js";
import type { ListedRpc } from "./listing.js";
import { jsonOfReply } from "./reply.js";

export function notInGameError(name: string, hooks: Hook[], listing: ListedRpc[], game: Game): RpckitError {
  const details = { RPC: name, Address: addressOf(game) };
  if (hooks.length === 0) {
    const names = listing.map((listed) => listed.name);
    return new RpckitError("RPC not found", {
      details,
      issue:
        "The game does not list this name, and nothing in the scanned files registers it. Names are case-sensitive.",
      remediation: [
        ...suggestNames(nearestNames(name, names)),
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

export function failureOf(name: string, status: number, body: Buffer, game: Game): string | null {
  if (status >= 300) return `${name} failed with the HTTP status ${status}. ${statusAdvice(status, game) ?? ""}`.trim();
  const reply = jsonOfReply(body);
  return isMapValue(reply) && reply.succeeded === false ? `${name} failed: the reply has "succeeded": false.` : null;
}
