// .NET's functions on text, and what an enum is as text or as a number.
import { fieldOf } from "../../evaluator/csharp-classes.js";
import { isNull } from "../../evaluator/csharp-conversion.js";
import { distribute } from "../../evaluator/guarded-values.js";
import { unresolvedClasses } from "../../evaluator/names.js";
import { isEmpty } from "../../evaluator/predicates.js";
import type { Call, Run } from "../../evaluator/run.js";
import { typeName } from "../../symbols/type-names.js";
import { or } from "../../values/conditions.js";
import type { Naming } from "../../values/reply-part.js";
import { copyOf, derived, flag, type Literal, stringOf, textOf, typeOf, type Value } from "../../values/values.js";
import { staticOwner } from "./json.js";
import { enumNamed, enumShape } from "./leaves.js";
import { asWritten } from "./naming.js";
import { namingOf } from "./settings.js";

const numberOf = (value: Value | undefined): number | undefined =>
  value?.kind === "literal" && typeof value.value === "number" ? value.value : undefined;

/** `text[0]` and `text[1..]`. */
export function indexText(text: Value, index: Value): Value | undefined {
  const whole = stringOf(text);
  if (whole === null) return undefined;
  const at = numberOf(index);
  const [from, to] = [fieldOf(index, "Item1"), fieldOf(index, "Item2")];
  if (at !== undefined) return { ...(text as Literal), value: whole.charAt(at) };
  const isKnown = numberOf(from) !== undefined && (!to || numberOf(to) !== undefined);
  return isKnown
    ? { ...(text as Literal), value: whole.slice(numberOf(from), numberOf(to)) }
    : derived([text], "string");
}

/** Changes a literal, or each name of an enum that a string holds. */
function respell(text: Value, naming: Naming, run: Run): Value {
  return distribute(text, run, (value) => {
    const spelt = value.kind === "literal" && typeof value.value === "string" ? naming(value.value) : null;
    if (spelt !== null) return { ...(value as Literal), value: spelt, type: undefined };
    const result = derived([value], "string");
    const shape = value.kind === "unknown" && value.shape?.kind === "leaf" ? value.shape : undefined;
    const values = shape?.enum?.values.flatMap((it) => naming(it) ?? []) ?? [];
    if (shape?.enum && values.length > 0) result.shape = { ...shape, enum: { ...shape.enum, values } };
    return result;
  });
}

/** Null where the call does not only change how a name is spelt. */
function namingOfCall({ name, args, receiver }: Call, run: Run): Naming | null {
  const [first, second] = args.map(({ value }) => value);
  const [from, length] = [numberOf(first), numberOf(second)];
  if (/^ToLower(Invariant)?$/.test(name)) return (text) => text.toLowerCase();
  if (/^ToUpper(Invariant)?$/.test(name)) return (text) => text.toUpperCase();
  if (name === "Substring" && from !== undefined && (!second || length !== undefined))
    return (text) => text.slice(from, length === undefined ? undefined : from + length);
  return /^(ConvertName|GetPropertyName)$/.test(name) ? namingOf(receiver?.value, run) : null;
}

export function textMethod(call: Call, run: Run): Value | undefined {
  const { name, args } = call;
  const receiver = call.receiver?.value;
  const owner = staticOwner(call);
  const [first] = args;
  if (!receiver) return undefined;
  if (/^[sS]tring$/.test(owner) && /^IsNullOr/.test(name) && first)
    return flag(or(isNull(first.value, run), isEmpty(first.value, run)));
  if (name === "ToString" && !owner) return asText(receiver, args.length === 0, run);
  if (owner === "Enum" && name === "GetName" && first) return asText(args.at(-1)?.value ?? first.value, true, run);
  const naming = namingOfCall(call, run);
  const takesText = /^[cC]har$/.test(owner) || /Name$/.test(name);
  const text = takesText ? first?.value : typeName(typeOf(receiver) ?? "").leaf === "string" ? receiver : undefined;
  return naming && text ? respell(text, naming, run) : undefined;
}

function asText(value: Value, isPlain: boolean, run: Run): Value | undefined {
  if (value.kind !== "unknown") return undefined;
  const type = value.type ?? "";
  if (typeName(type).leaf === "string" || !type) return undefined;
  const text = derived([value], "string", `${textOf(value)}.ToString()`);
  const place = enumNamed(type, run);
  if (place && isPlain) text.shape = enumShape(place, asWritten);
  // It may be an enum in a file that is not loaded.
  if (run.options.replies && !typeName(type).vague)
    text.unresolved = unresolvedClasses(run.symbols.typeNamed(type, run.frame), run);
  // `value?.ToString()` is null when the value is.
  return typeName(type).pointer
    ? copyOf(value, { ...text, type: "string?", tests: value.tests ?? new Map(), fields: undefined, shape: text.shape })
    : text;
}

/** `(int)Mode`. A conversion to any other type also ends what was known about the value in JSON. */
export function convertLeaf(value: Value, type: string, run: Run): Value | undefined {
  const { leaf } = typeName(type);
  const place = leaf === "integer" ? enumNamed(typeOf(value), run) : undefined;
  if (place) return { ...derived([value], type), shape: enumShape(place, null, stringOf(value) ?? undefined) };
  const changes = leaf && value.kind === "unknown" && value.shape?.kind === "leaf" && value.shape.type !== leaf;
  return changes ? copyOf(value, { type, shape: undefined }) : undefined;
}
