// `FJsonDomBuilder`: JSON objects and arrays whose methods chain.
import { setEntry } from "../evaluator/conversion.js";
import type { FunctionModel } from "../evaluator/models.js";
import type { Call, Run } from "../evaluator/run.js";
import type { TypeName } from "../symbols/type-names.js";
import {
  type Dictionary,
  emptyDictionary,
  emptyList,
  jsonTextOf,
  type List,
  unknown,
  type Value,
} from "../values/values.js";
import { asJson } from "./types.js";

const BUILDER = "FJsonDomBuilder";

export function constructBuilder({ path, name }: TypeName, [from]: Value[]): Value | undefined {
  if (path.at(-2) !== BUILDER) return undefined;
  const type = `${BUILDER}::${name}`;
  if (from?.kind === "dictionary" || from?.kind === "list") return Object.assign(from, { type });
  return { ...(name === "FArray" ? emptyList(type) : emptyDictionary(type)), open: from !== undefined };
}

const onBuilder =
  (model: (builder: Dictionary | List, call: Call, run: Run) => Value | undefined): FunctionModel =>
  (call, run) => {
    const builder = call.receiver?.value as Dictionary | List;
    return builder.type?.startsWith(BUILDER) ? model(builder, call, run) : undefined;
  };

export const builderMethod = onBuilder((builder, { name, args }, run) => {
  const values = args.map(({ value }) => asJson(value, ""));
  if (name === "ToString") return jsonTextOf(asJson(builder, ""));
  if (name === "AsJsonValue" || name === "AsJsonObject") return builder;
  if (name === "CopyIf") builder.open = true;
  else if (name === "Set" && builder.kind === "dictionary")
    setEntry(builder, args[0]?.value, values[1] ?? unknown(), run);
  else if (name === "Add" && builder.kind === "list") {
    builder.items.push(...values.map((value) => ({ when: run.path, value })));
    builder.repeats ||= run.looping > 0;
  } else return undefined;
  return builder;
});
