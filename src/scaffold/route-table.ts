// Checks that a path is valid for the engine and not yet taken.
import type { Verb } from "../inventory/types.js";
import { RpckitError } from "../workspace/errors.js";
import { type Job, SkipError } from "./job.js";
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

  /** Reserves a job's route. It shares a path only under another verb, and only if the user gave both. */
  take({ name, verb, given, rpc }: Job, path: string): void {
    const [key, invalid] = [keyOf(path), pathError(path)];
    const mayShare = given.verb === true && given.route !== undefined;
    const conflict = this.routes.find((it) => it.key === key && (!mayShare || (it.verbs?.includes(verb) ?? true)));
    const issue = invalid ?? (conflict && `The path belongs to ${conflict.owner}.`);
    if (issue && rpc) throw new SkipError(`Its path would be ${path}. ${issue}`);
    if (issue)
      throw new RpckitError(invalid ? "Invalid route" : "Route is taken", {
        details: { Route: path },
        issue,
        remediation: [
          "Pass another path with --route.",
          ...(invalid ? [] : ["To share a path, pass it with --route, and a different verb with --verb."]),
        ],
      });
    this.routes.push({ key, verbs: [verb], owner: name });
  }
}
