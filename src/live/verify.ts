import { compareNames, SCHEMA_VERSION } from "../cache/discovery-report.js";
import { ENGINE_RPCS } from "../inventory/models/rpc-functions.js";
import type { Hook, Inventory, Place } from "../inventory/types.js";
import { bestMatchingHook, type Difference } from "./differences.js";
import type { ListedRpc } from "./listing.js";

export interface VerifyReport {
  schema_version: number;
  /** False for anything in `only_in_game` or `different`, and for an `AlwaysOn` RPC in `only_in_source`. */
  passed: boolean;
  only_in_game: string[];
  only_in_source: string[];
  different: Difference[];
  matching: string[];
  /** Where the source registers each RPC of `only_in_source` and `different`. */
  hooks: (Place & { name: string; context: string })[];
  /** What the scan could not read, and what could not be compared. */
  notes: string[];
}

export const isAlwaysOn = ({ context }: { context: string }): boolean => context === "AlwaysOn";

function uncomparedNote({ name, place, path, verbs, descriptorsKnown }: Hook): string[] {
  const parts = [path === null && "route", verbs === null && "verb", !descriptorsKnown && "args"].filter(Boolean);
  if (parts.length === 0) return [];
  const subject = `${place.file}:${place.line}: the ${parts.join(" and ")} of ${name}`;
  return [`${subject} could not be determined from the source, and so could not be compared.`];
}

export function compareWithGame(inventory: Inventory, listing: ListedRpc[], scanNotes: string[]): VerifyReport {
  const inGame = new Map(listing.filter(({ name }) => !ENGINE_RPCS.has(name)).map((listed) => [listed.name, listed]));
  const registered = inventory.rpcs.filter(({ name, hooks }) => hooks.length > 0 && !ENGINE_RPCS.has(name));
  const absent = registered.filter(({ name }) => !inGame.has(name));
  const matches = registered.flatMap(({ name, hooks }) => {
    const listed = inGame.get(name);
    return (listed && bestMatchingHook(hooks, listed)) ?? [];
  });
  for (const { name } of registered) inGame.delete(name);
  const changed = matches.filter(({ differences }) => differences.length > 0);
  const absentHooks = absent.flatMap(({ hooks }) => hooks.find(isAlwaysOn) ?? hooks.slice(0, 1));
  return {
    schema_version: SCHEMA_VERSION,
    passed: inGame.size === 0 && changed.length === 0 && !absentHooks.some(isAlwaysOn),
    only_in_game: [...inGame.keys()].sort(compareNames),
    only_in_source: absent.map(({ name }) => name),
    different: changed.flatMap(({ differences }) => differences),
    matching: matches.filter(({ differences }) => differences.length === 0).map(({ hook }) => hook.name),
    hooks: [...absentHooks, ...changed.map(({ hook }) => hook)].map(({ name, context, place }) => ({
      name,
      context,
      ...place,
    })),
    notes: [
      ...(registered.length === 0
        ? ["No RPC is registered in the scanned files. rpckit discover shows what was searched."]
        : []),
      ...scanNotes,
      ...matches.flatMap(({ hook }) => uncomparedNote(hook)),
    ],
  };
}
