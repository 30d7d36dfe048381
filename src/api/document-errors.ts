import { placeText } from "../document/tables.js";
import type { Inventory, Rpc } from "../inventory/types.js";
import { type Operation, operationsOf } from "../operations/operation.js";
import { RpckitError } from "../workspace/errors.js";
import { nearestNames, nearNames, suggestNames } from "../workspace/near-names.js";
import { shellWord } from "../workspace/terminal-text.js";
import { registrationGaps } from "./scan.js";

const MAX_GAPS_SHOWN = 3;

export function unknownNameError(name: string, inventories: Inventory[]): RpckitError {
  const names = inventories.flatMap(operationsOf).map((operation) => operation.name);
  const hookless = inventories.flatMap(({ rpcs }) => rpcs).find((rpc) => rpc.name === name);
  if (hookless) return hooklessError(hookless, nearNames(name, names));
  const gaps = [...new Set(inventories.flatMap(registrationGaps))];
  const unfollowedRoutes = inventories.some(({ bindsRoutes, routes }) => bindsRoutes && routes.length === 0);
  return new RpckitError("RPC not found", {
    details: { Name: name },
    issue: "Nothing in the scanned files registers this name. Names are case-sensitive.",
    remediation: [
      ...suggestNames(nearestNames(name, names)),
      "Run rpckit discover to list every RPC; --path and --include-engine scan more folders.",
      ...(unfollowedRoutes
        ? ['For a plain route, pass --routes and name it by verb and path, as in "GET /ping".']
        : []),
      ...gaps.slice(0, MAX_GAPS_SHOWN).map((gap) => `It may be registered here: ${gap}`),
    ],
  });
}

export function notInFileError({ name, route }: Operation, file: string): RpckitError {
  return new RpckitError("RPC not found in the file", {
    details: { Name: name, File: file },
    issue: `The file neither registers nor handles it. It is registered at ${placeText(route.place)}.`,
    remediation: ["Pass that file, or omit the file."],
  });
}

export function invalidFileError(given: string, exists: boolean): RpckitError {
  return new RpckitError(exists ? "Not a C++ file" : "File not found", {
    details: { Path: given },
    issue: exists ? "Documents are generated from C++ source." : "The file does not exist, or is a folder.",
    remediation: [
      "Name the C++ file that registers the RPC; a relative path starts at the working directory.",
      "Omit the file to search the whole project.",
    ],
  });
}

function hooklessError({ name, endpoint, wrappers }: Rpc, near: string[]): RpckitError {
  return new RpckitError("RPC has no hook", {
    details: {
      Name: name,
      ...(endpoint?.body && { Endpoint: placeText(endpoint.body) }),
      ...(wrappers[0] && { Library: placeText(wrappers[0].place) }),
    },
    issue: "Nothing in the scanned files registers this name, so it has no verb or path to document.",
    remediation: [...suggestNames(near), `To add the hook, run: rpckit scaffold ${shellWord(name)}`],
  });
}
