// Two versions of a project side by side, for the rules about breaking changes.

import type { Rpc } from "../inventory/types.js";
import { addTo } from "../workspace/collections.js";
import type { Problem, Rule } from "./model.js";
import type { Outline, SurfaceHook, SurfaceParameter } from "./surface.js";
import { sameKey } from "./wrapper-calls.js";

export interface Comparison {
  /** By name. */
  before: Map<string, SurfaceHook[]>;
  after: Map<string, SurfaceHook[]>;
  /** Today's RPCs, with or without a hook. */
  rpcs: Rpc[];
}

export type ChangeRule = Rule<Comparison>;
export type Change = Pick<Problem, "parameter" | "reason" | "fix">;

export function hooksByName(hooks: SurfaceHook[]): Map<string, SurfaceHook[]> {
  const byName = new Map<string, SurfaceHook[]>();
  for (const hook of hooks) addTo(byName, hook.name, hook);
  return byName;
}

/**
 * Compares each hook with the earlier ones of its name, in its context if there were any. Files and lines play no part,
 * and a hook that is as one of them was has not changed.
 */
export function* checkChanges(
  { before, after }: Comparison,
  compare: (was: SurfaceHook, now: SurfaceHook) => Iterable<Change>,
): Iterable<Problem> {
  for (const [name, hooks] of after) {
    const earlier = before.get(name) ?? [];
    const isKept = ({ context }: SurfaceHook): boolean => hooks.some((hook) => hook.context === context);
    for (const now of hooks) {
      const inContext = earlier.filter(({ context }) => context === now.context);
      const counterparts = inContext.length > 0 ? inContext : earlier.filter((was) => !isKept(was));
      const changes = counterparts.map((was) => [...compare(was, now)]).sort((a, b) => a.length - b.length);
      for (const change of changes[0] ?? []) yield { ...change, rpc: name, place: now, cause: change.reason };
    }
  }
}

export function parameterNamed({ parameters }: SurfaceHook, name: string): SurfaceParameter | undefined {
  return parameters.find((parameter) => sameKey(parameter.name, name));
}

export interface Difference {
  /** Such as `items[].id`; empty for the value as a whole. */
  field: string;
  was: Outline["type"];
  /** Null when the field is gone. */
  now: Outline["type"] | null;
}

/** The fields that are surely gone or of another type. Keys ignore case, on both sides of the wire. */
export function* differences(was: Outline, now: Outline, field = ""): Iterable<Difference> {
  if (was.type === "unknown" || now.type === "unknown") return;
  if ([was, now].every(({ type, may_be_integer }) => type === "integer" || may_be_integer)) return;
  if (was.type !== now.type) yield { field, was: was.type, now: now.type };
  else if (was.element && now.element) yield* differences(was.element, now.element, `${field}[]`);
  else {
    for (const [key, earlier] of was.fields ?? []) {
      const inner = field ? `${field}.${key}` : key;
      const [, later] =
        now.fields?.find(([other]) => other === key) ?? now.fields?.find(([other]) => sameKey(other, key)) ?? [];
      if (later) yield* differences(earlier, later, inner);
      else if (!now.open) yield { field: inner, was: earlier.type, now: null };
    }
  }
}
