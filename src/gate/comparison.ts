// Compares two versions of a project, for the rules about breaking changes.
import { sameKey } from "../inventory/parameters.js";
import type { Rpc } from "../inventory/types.js";
import type { Problem, ProblemDetail } from "./model.js";
import type { SurfaceHook, SurfaceParameter, SurfaceShape } from "./surface.js";

export interface Comparison {
  /** By name. */
  before: Map<string, SurfaceHook[]>;
  after: Map<string, SurfaceHook[]>;
  /** The current RPCs, with or without a hook. */
  rpcs: Rpc[];
}

/**
 * Compares each hook with the earlier hooks of the same name, preferring those in the same context. The closest match
 * is reported, so a hook that equals any of them is unchanged. Files and lines are ignored.
 */
export function* checkChanges(
  { before, after }: Comparison,
  compare: (was: SurfaceHook, now: SurfaceHook) => Iterable<ProblemDetail>,
): Iterable<Problem> {
  for (const [name, hooks] of after) {
    const earlier = before.get(name) ?? [];
    const contextStillExists = ({ context }: SurfaceHook): boolean => hooks.some((hook) => hook.context === context);
    for (const now of hooks) {
      const inContext = earlier.filter(({ context }) => context === now.context);
      const counterparts = inContext.length > 0 ? inContext : earlier.filter((was) => !contextStillExists(was));
      const changes = counterparts.map((was) => [...compare(was, now)]).sort((a, b) => a.length - b.length);
      for (const change of changes[0] ?? []) yield { rpc: name, place: now, cause: change.reason, ...change };
    }
  }
}

export function findParameter({ parameters }: SurfaceHook, name: string): SurfaceParameter | undefined {
  return parameters.find((parameter) => sameKey(parameter.name, name));
}

interface ShapeDifference {
  /** Such as `items[].id`; empty for the value as a whole. */
  field: string;
  was: SurfaceShape["type"];
  /** Null when the field is gone. */
  now: SurfaceShape["type"] | null;
}

/** The fields that are certainly removed or retyped. Keys ignore case, in the game and in its callers. */
export function* shapeDifferences(was: SurfaceShape, now: SurfaceShape, field = ""): Iterable<ShapeDifference> {
  if (was.type === "unknown" || now.type === "unknown") return;
  if ([was, now].every(({ type, may_be_integer }) => type === "integer" || may_be_integer)) return;
  if (was.type !== now.type) yield { field, was: was.type, now: now.type };
  else if (was.element && now.element) yield* shapeDifferences(was.element, now.element, `${field}[]`);
  else {
    for (const [key, earlier] of was.fields ?? []) {
      const inner = field ? `${field}.${key}` : key;
      const [, later] =
        now.fields?.find(([other]) => other === key) ?? now.fields?.find(([other]) => sameKey(other, key)) ?? [];
      if (later) yield* shapeDifferences(earlier, later, inner);
      else if (!now.open) yield { field: inner, was: earlier.type, now: null };
    }
  }
}
