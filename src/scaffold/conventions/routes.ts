// Conventions for an RPC's route and names: its path, verb, category and handler name.
import { parametersOf, shapeOfDeclaredType } from "../../inventory/parameters.js";
import { ownerOf } from "../../inventory/symbols/symbol-table.js";
import type { Hook, Verb } from "../../inventory/types.js";
import { rulesFor, wordsOf } from "../text/casing.js";
import type { Convention, ConventionWithDefault, Hint } from "./convention.js";

const NAME_SLOTS = ["rpc", "context?", "category?"];

/** `Ferry.CastOff` may appear without its group. */
const rulesForName = (text: string, name: string): string[] => {
  const rules = rulesFor(text, "rpc", name);
  return rules.length > 0 ? rules : rulesFor(text, "rpc", name.replace(/^.*[.:/]/, ""));
};

function pathRules({ name, path, context, category }: Hook): string[] | null {
  if (path === null) return null;
  const rules = rulesForName(path, name);
  const folders = (slot: string, word: string | null): string[] =>
    word === null ? [] : rules.flatMap((rule) => rulesFor(rule, slot, word).filter((it) => it.includes("}/")));
  return [...folders("context", context), ...rules, ...folders("category", category)];
}

export const PATH: Convention<Hook> = {
  key: "hook.path",
  meaning: "The path of a new RPC.",
  fallback: "/{rpcname}",
  slots: NAME_SLOTS,
  needsMajority: true,
  observe: pathRules,
};

/** Hooks of one function may share a path prefix even if their paths do not contain their names. */
export const NEIGHBOUR_PATH: Convention<Hook> = {
  ...PATH,
  observe(hook) {
    const folder = hook.path?.replace(/[^/]*$/, "");
    const hints: Hint[] = folder && folder !== "/" && !folder.includes(":") ? [{ hint: `${folder}{rpcname}` }] : [];
    return hook.path === null ? null : [...(pathRules(hook) ?? []), ...hints];
  },
};

export const CATEGORY: ConventionWithDefault<Hook> = {
  key: "hook.category",
  meaning: "The category of a new RPC.",
  fallback: "Unknown",
  shape: [/\S/, "a category"],
  observe: ({ category }) => category,
};

export const REGISTER_FUNCTION: Convention<Hook> = {
  key: "hook.function",
  meaning: "The function that registers the context's RPCs.",
  shape: [/^(\w+::)*\w+$/, "a function's name, with or without its class"],
  observe: ({ registeredIn: { facts } }) => [ownerOf(facts), facts.name].filter(Boolean).join("::"),
};

/** The same convention under `contexts.<name>`, where it has no default. */
export function ofContext(convention: Convention<Hook>, context: string): Convention<Hook> {
  return { ...convention, key: convention.key.replace(/^hook/, `contexts.${context}`), fallback: undefined };
}

export const GUARD: Convention<Hook> = {
  key: "cpp.guard",
  meaning: "The condition of the #if around RPC code; empty for none.",
  shape: [/^.*$/, "a condition on one line"],
  observe: ({ registeredIn, call }, project) => project.guardsAt(registeredIn.file, call)[0] ?? "",
};

export const ARRAY_TYPE: Convention<Hook> = {
  key: "hook.array_type",
  meaning: "The type that a descriptor gives an array.",
  fallback: "object",
  slots: ["type?"],
  observe(hook) {
    const array = parametersOf(hook).find(({ declared, shape }) => declared && shape.kind === "array");
    if (!array) return null;
    const declared = shapeOfDeclaredType(array.type);
    const namesElement = declared.kind === "array" && declared.element.kind !== "unknown";
    return namesElement ? array.type.replace(/\w+(?=\W*$)/, "{type}") : array.type;
  },
};

export const HANDLER_NAME: Convention<Hook> = {
  key: "handler.name",
  meaning: "The name of a handler.",
  fallback: "Http{rpc}Command",
  slots: NAME_SLOTS,
  needsMajority: true,
  observe({ name, endpoint: { handler } }) {
    if (handler === null) return null;
    // `HttpFireCommand` for `PlayerShoot` does not contain the RPC's name, but still shows the affixes.
    const words = wordsOf(handler);
    const [first, last] = [/^[A-Za-z][a-z]*_?/.exec(handler)?.[0] ?? "", /_?[A-Z][a-z]*$/.exec(handler)?.[0] ?? ""];
    const affixed = [...(words.length > 2 ? [`${first}{rpc}${last}`] : []), `${first}{rpc}`];
    const hints = wordsOf(name)[0] === words[0] ? [] : affixed.map((hint) => ({ hint }));
    return [...rulesForName(handler, name), ...hints];
  },
};

export function verbKindOf(name: string, hasParameters: boolean): keyof typeof VERB {
  const first = wordsOf(name)[0] ?? "";
  if (/^(get|list|query|fetch)$/i.test(first)) return hasParameters ? "getter_with_parameters" : "getter";
  return /^(set|update|replace)$/i.test(first) ? "setter" : "other";
}

function verbOf(kind: string, meaning: string, fallback: Verb): Convention<Hook> {
  return {
    key: `verb.${kind}`,
    meaning,
    fallback,
    shape: [/^(GET|POST|PUT|PATCH|DELETE)$/, "GET, POST, PUT, PATCH or DELETE"],
    needsMajority: true,
    observe(hook, { examples }) {
      const [verb, other] = hook.verbs ?? [];
      if (!verb || other || verb === "OPTIONS") return null;
      // A project that uses POST for everything, even getters or setters, gets it for every kind of name.
      const isOnlyVerb =
        examples.length > 2 &&
        examples.every(({ verbs }) => verbs?.[0] === "POST") &&
        examples.some(({ name }) => verbKindOf(name, false) !== "other");
      if (isOnlyVerb) return verb;
      if (verbKindOf(hook.name, parametersOf(hook).length > 0) !== kind) return null;
      // That `CountCrates` is a GET, or `RemoveBot` a DELETE, says nothing about the next action.
      return kind === "other" && (verb === "GET" || verb === "DELETE") ? null : verb;
    },
  };
}

export const VERB = {
  getter: verbOf("getter", "The verb for Get, List, Query or Fetch without parameters.", "GET"),
  getter_with_parameters: verbOf("getter_with_parameters", "The verb for the same with parameters.", "POST"),
  setter: verbOf("setter", "The verb for Set, Update or Replace.", "PUT"),
  other: verbOf("other", "The verb for any other name.", "POST"),
};
