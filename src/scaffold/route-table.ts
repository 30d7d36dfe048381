// Checks that a path is valid for the engine and not yet taken.
import type { Verb } from "../inventory/types.js";
import type { ProjectIndex } from "./project-index.js";

const ENGINE_PATHS = ["/listrpcs", "/swagger.json"];

const keyOf = (path: string): string => path.toLowerCase().replace(/\/+$/, "");

/** Why the engine would reject a path; null when it would not. */
export function pathError(path: string): string | null {
  if (!path.startsWith("/") || keyOf(path) === "") return "A path must start with / and have at least one segment.";
  if (path.includes("//")) return "A path cannot have an empty segment.";
  const [character] = /[^!-~]|[,<>[\]{}#^\\|?"]/u.exec(path) ?? [];
  return character === undefined ? null : `A path cannot contain ${JSON.stringify(character)}.`;
}

export class RouteTable {
  private readonly routes: { key: string; verbs: Verb[] | null; owner: string }[];

  constructor({ scan: { inventory } }: ProjectIndex) {
    const named = inventory.rpcs.flatMap(({ hooks }) => hooks.map((hook) => ({ ...hook, what: hook.name })));
    const plain = inventory.routes.map((route) => ({ ...route, what: "a plain route" }));
    this.routes = [
      ...ENGINE_PATHS.map((key) => ({ key, verbs: null, owner: "the engine" })),
      ...[...named, ...plain].flatMap(({ path, verbs, what, place }) =>
        path === null ? [] : [{ key: keyOf(path), verbs, owner: `${what} (${place.file}:${place.line})` }],
      ),
    ];
  }

  /** Reserves the route, or returns its owner. A path is shared under another verb only when `mayShare`. */
  take(path: string, verb: Verb, name: string, mayShare: boolean): string | null {
    const key = keyOf(path);
    const conflict = this.routes.find((it) => it.key === key && (!mayShare || (it.verbs?.includes(verb) ?? true)));
    if (!conflict) this.routes.push({ key, verbs: [verb], owner: name });
    return conflict?.owner ?? null;
  }
}
