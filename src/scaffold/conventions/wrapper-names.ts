// Naming conventions for wrappers, their parameters and the RPC names that they send.
import { isListType, typeName } from "../../inventory/symbols/type-names.js";
import type { Wrapper } from "../../inventory/types.js";
import { commonRulesLike, rulesFor } from "../text/casing.js";
import type { Convention, ConventionWithDefault } from "./convention.js";
import { commentForm } from "./layout.js";
import { argumentEntriesOf, sentName } from "./wrapper-arguments.js";

export const SENT_NAME: ConventionWithDefault<Wrapper> = {
  key: "wrapper.sent_name",
  meaning: "How the RPC's name is written. A constant is declared beside the others.",
  fallback: '"{rpc}"',
  slots: ["rpc?", "method?"],
  observe: (wrapper, project) => sentName(wrapper, project)?.form ?? null,
};

function methodName(async: boolean): Convention<Wrapper> {
  return {
    key: async ? "wrapper.async_name" : "wrapper.name",
    meaning: `The name of ${async ? "an async" : "a"} wrapper.`,
    fallback: async ? "{rpc}Async" : "{rpc}",
    slots: ["rpc"],
    needsMajority: true,
    observe: (wrapper) => (wrapper.async === async ? rulesFor(wrapper.method.facts.name, "rpc", wrapper.name) : null),
  };
}

export const METHOD_NAME = methodName(false);
export const ASYNC_NAME = methodName(true);

function parameterName(ofBools: boolean): Convention<Wrapper> {
  return {
    key: ofBools ? "wrapper.bool_parameter" : "wrapper.parameter",
    meaning: ofBools ? "The same for a bool." : "The name of a wrapper's parameter.",
    fallback: ofBools ? undefined : "{keyName}",
    slots: ["key"],
    observe(wrapper, project) {
      const isBool = (key: string): boolean => wrapper.args.some(({ name, type }) => name === key && type === "bool");
      const rules = (argumentEntriesOf(wrapper, project) ?? [])
        .filter(({ key }) => isBool(key) === ofBools)
        .map(({ key, parameters: [parameter = ""] }) => rulesFor(parameter, "key", key));
      return commonRulesLike(/^\w{0,3}\{[^}]*\}$/, rules);
    },
  };
}

export const PARAMETER_NAME = parameterName(false);
export const BOOL_PARAMETER_NAME = parameterName(true);

export const LIST_TYPE: Convention<Wrapper> = {
  key: "wrapper.array_type",
  meaning: "The C# type of an array.",
  fallback: "{type}[]",
  slots: ["type"],
  observe: ({ args }) =>
    args.find(({ type }) => isListType(typeName(type ?? "")))?.type?.replace(/[\w.]+(?=\W*$)/, "{type}") ?? null,
};

export const WRAPPER_COMMENT: Convention<Wrapper> = {
  key: "wrapper.comment",
  meaning: "The comment above a wrapper; empty for none.",
  slots: ["summary?"],
  observe: ({ method }, project) => commentForm(method, project),
};
