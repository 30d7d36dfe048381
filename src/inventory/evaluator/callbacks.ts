// Where the completion callback is, once code has wrapped it in lambdas, structs and containers.
import { walk } from "../symbols/walk.js";
import { ALWAYS, and, type Condition, NEVER, or } from "../values/conditions.js";
import type { GuardedValue, Value } from "../values/values.js";

/** The values directly inside this one. JSON holds no callback, so it is not searched. */
export function partsOf(value: Value): readonly GuardedValue[] {
  const always = (parts: (Value | undefined)[]): GuardedValue[] =>
    parts.flatMap((part) => (part ? { when: ALWAYS, value: part } : []));
  switch (value.kind) {
    case "choice":
      return value.options;
    case "unknown":
      return value.fields || value.element
        ? always([value.element, ...[...(value.fields?.values() ?? [])].map((cell) => cell.value)])
        : [];
    case "delegate":
      return always([value.target, value.object, ...value.payload]);
    case "closure": {
      const used = new Set<Value | undefined>([value.frame.self]);
      walk([value.lambda], (node) => void (node.kind === "name" && used.add(value.scope.find(node.name)?.value)));
      return always([...used]);
    }
    case "list":
      return value.type?.includes("FJson") ? [] : value.items;
    case "dictionary":
      return value.type.includes("FJson") ? [] : value.entries;
    default:
      return [];
  }
}

/** The paths on which a value is the callback or has it. */
export function holdsCallback(value: Value, enclosing = new Set<Value>()): Condition {
  if (value.kind === "callback") return ALWAYS;
  const parts = enclosing.has(value) ? [] : partsOf(value);
  if (parts.length === 0) return NEVER;
  enclosing.add(value);
  const paths = parts.reduce((sum, part) => or(sum, and(holdsCallback(part.value, enclosing), part.when)), NEVER);
  // A value that has it may be reached again under another condition.
  if (paths !== NEVER) enclosing.delete(value);
  return paths;
}

export const containsCallback = (value: Value): boolean => holdsCallback(value) !== NEVER;
