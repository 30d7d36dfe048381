// The engine's types that hold other values: `TOptional`, `TValueOrError`, `TVariant` and `TTuple`.

import { construct } from "../evaluator/construction.js";
import { convert } from "../evaluator/conversion.js";
import { store } from "../evaluator/guarded-values.js";
import type { FunctionModel, ModelTable } from "../evaluator/models.js";
import { partAt } from "../evaluator/names.js";
import { aboveZero, truth } from "../evaluator/predicates.js";
import { typeName } from "../symbols/type-names.js";
import { ALWAYS, NEVER, not } from "../values/conditions.js";
import { cellOf, derived, flag, literal, typeOf, unknown, type Value } from "../values/values.js";

const OPTIONAL = /^(?:const )?TOptional<(.*)>&*$/;
const OUTCOME = "TValueOrError";
const SIDES = ["Value", "Error"] as const;
type Side = (typeof SIDES)[number];

const made =
  (side: Side): FunctionModel =>
  ({ args, receiver }) => {
    const values = args.map(({ value }) => value);
    // With any other number of arguments, it is built in place.
    const held = values.length === 1 ? (values[0] as Value) : derived(values, null);
    return receiver ? undefined : { ...derived(values, OUTCOME), fields: new Map([[`#${side}`, cellOf(held)]]) };
  };

/** `Optional.Emplace(Arguments)` and `Pointer.Reset(Object)`. */
export const fillHolder: FunctionModel = ({ name, receiver, args }, run) => {
  const cell = receiver?.cell;
  if (name === "Reset") {
    if (!cell || !args[0] || !typeName(cell.type).pointer) return undefined;
    store(cell, args[0].value, run);
    return unknown("void");
  }
  const held = cell && OPTIONAL.exec(cell.type)?.[1];
  if (!cell || !held) return undefined;
  const value = construct(held, args, run);
  if (value.kind === "unknown") aboveZero(value);
  store(cell, value, run);
  return value;
};

export const OPTIONAL_FUNCTIONS: ModelTable = {
  MakeValue: made("Value"),
  MakeError: made("Error"),
  "MakeTuple std::make_tuple std::make_pair": ({ args }, run) =>
    construct(`TTuple<${args.map(() => "auto").join(", ")}>`, args, run),
};

const outcomeMethod: FunctionModel = ({ name, receiver }, run) => {
  const outcome = receiver?.value;
  if (outcome?.kind !== "unknown" || typeName(outcome.type ?? "").name !== OUTCOME) return undefined;
  const side: Side = name.endsWith("Error") ? "Error" : "Value";
  const known = SIDES.find((each) => outcome.fields?.has(`#${each}`));
  if (/^(Has|Is)/.test(name)) {
    const hasValue = known ? (known === "Value" ? ALWAYS : NEVER) : truth(outcome, run);
    return flag(side === "Value" ? hasValue : not(hasValue));
  }
  if (known && known !== side) return name.startsWith("Try") ? literal(null) : unknown();
  const types = [outcome.type, receiver?.cell?.type].map((type) => typeName(type ?? "").args[SIDES.indexOf(side)]);
  const type = types.find(Boolean) ?? "auto";
  const held = outcome.fields?.get(`#${side}`)?.value ?? derived([outcome], null);
  return convert(held, name.startsWith("Try") ? `${type}*` : type, run);
};

export const OPTIONAL_METHODS: ModelTable = {
  Get: ({ receiver, typeArguments: [type], args }, run) => {
    const holder = receiver?.value as Value;
    const { name } = typeName(typeOf(holder) ?? "");
    if (!type || args.length > 0) return undefined;
    if (name === "TVariant") return derived([holder], run.qualify(type));
    return /^T(Tuple|Pair)$/.test(name) && /^\d$/.test(type) ? partAt(holder, Number(type), run) : undefined;
  },
  "HasValue HasError IsValid GetError StealValue StealError TryGetValue TryGetError": outcomeMethod,
  GetValue: (call, run) => {
    const optional = call.receiver?.value as Value;
    const held = OPTIONAL.exec(typeOf(optional) ?? "")?.[1];
    if (held) return convert(optional, held, run);
    return /\bTOptional</.test(call.receiver?.cell?.type ?? "") ? optional : outcomeMethod(call, run);
  },
};
