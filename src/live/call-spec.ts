// What an RPC expects of a call: from its source when that is available, and from the game's list for the rest.
import { findKey, parametersOf, shapeOfDeclaredType, transportOf } from "../inventory/parameters.js";
import { type Hook, type ParameterSource, type Shape, VERBS, type Verb } from "../inventory/types.js";
import { pathParameterNames } from "../operations/operation.js";
import { RpckitError } from "../workspace/errors.js";
import type { ListedRpc } from "./listing.js";

export interface ParameterSpec {
  name: string;
  /** As shown to the user. */
  type: string;
  /** `unknown` takes anything. */
  shape: Shape;
  /** Declared as `object` and not known to be one: any JSON or plain text is accepted. */
  acceptsAnyJson: boolean;
  required: boolean;
  /** Where the handler looks. A GET's body moves to the query when the call is made. */
  source: ParameterSource;
}

export interface CallSpec extends Pick<ListedRpc, "name" | "route"> {
  verb: Verb;
  parameters: Map<string, ParameterSpec>;
  /** Where a key goes that is not among the parameters. */
  transport: "body" | "query";
  /** Whether a call without arguments still needs `{}`, as the engine's reader rejects an empty body. */
  needsBody: boolean;
  /** False when the handler may read keys that are not among the parameters. */
  isComplete: boolean;
}

const asVerb = (text: string): Verb | undefined => VERBS.find((verb) => verb === text.toUpperCase());

/** The verb that the user chose in place of the listed one. */
export function parseVerb(text: string): Verb {
  const verb = asVerb(text);
  if (verb) return verb;
  throw new RpckitError("Invalid verb", {
    details: { Verb: text },
    issue: `A verb is one of ${VERBS.join(", ")}.`,
    remediation: ["Omit --verb to use the one that the game lists."],
  });
}

function verbOf({ name, verb }: ListedRpc, hook: Hook | null): Verb {
  const verbs = hook?.verbs ?? [];
  const withBody = hook && transportOf(hook) === "body" ? verbs.find((it) => it !== "GET") : undefined;
  const chosen = asVerb(verb) ?? withBody ?? verbs[0];
  if (chosen) return chosen;
  throw new RpckitError("The RPC's verb is not known", {
    details: { RPC: name },
    issue: `The game lists it as ${verb}, as it does for a route with several verbs or only OPTIONS, and the source does not say which to use.`,
    remediation: ["Pass the verb, as in --verb POST.", "Run the command in the game's workspace, or pass --root."],
  });
}

function typed(type: string, shape: Shape, isRead: boolean): Pick<ParameterSpec, "type" | "shape" | "acceptsAnyJson"> {
  const acceptsAnyJson = shape.kind === "object" && !isRead;
  return { type, shape: acceptsAnyJson ? { kind: "unknown" } : shape, acceptsAnyJson };
}

export function callSpecOf(listed: ListedRpc, hook: Hook | null, chosenVerb?: Verb): CallSpec {
  const verb = chosenVerb ?? verbOf(listed, hook);
  const behaviour = hook?.endpoint.behaviour;
  const readsOnlyQuery = behaviour?.readsQuery === true && !behaviour.readsBody;
  const transport = verb === "GET" || readsOnlyQuery ? "query" : "body";
  const parameters = new Map<string, ParameterSpec>();
  for (const { name, type, shape, required, sources, reads } of hook ? parametersOf(hook) : []) {
    const usable = sources.filter((source) => source !== "path");
    const source = verb === "GET" && usable.includes("query") ? "query" : (usable[0] ?? transport);
    const isRead = reads.some((read) => read.shape.kind === "object");
    parameters.set(name, { name, ...typed(type, shape, isRead), required, source });
  }
  const merge = (name: string, change: (known: ParameterSpec | undefined) => Omit<ParameterSpec, "name">): void => {
    const key = findKey(parameters.keys(), name) ?? name;
    parameters.set(key, { ...change(parameters.get(key)), name: key });
  };
  for (const { name, type, optional } of listed.args) {
    const declared = typed(type, shapeOfDeclaredType(type), false);
    merge(name, (known) => {
      if (!known) return { ...declared, required: !optional, source: transport };
      return known.shape.kind === "unknown" && !known.acceptsAnyJson ? { ...known, ...declared } : known;
    });
  }
  for (const name of pathParameterNames(listed.route)) {
    const text = typed("string", { kind: "leaf", type: "string" }, false);
    merge(name, (known) => ({ ...(known ?? text), required: true, source: "path" }));
  }
  const isComplete = behaviour?.readsKnown ?? false;
  const needsBody = verb !== "GET" && (behaviour?.readsBody === true || (!isComplete && transport === "body"));
  return { name: listed.name, route: listed.route, verb, parameters, transport, needsBody, isComplete };
}
