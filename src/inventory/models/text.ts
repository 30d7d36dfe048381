import { convert } from "../evaluator/conversion.js";
import { staticTypeOf } from "../evaluator/dispatch.js";
import { choose, store } from "../evaluator/guarded-values.js";
import type { FunctionModel, ModelTable } from "../evaluator/models.js";
import { applyOperator, concatenate, leafOf } from "../evaluator/operators.js";
import { compare, isEmpty, truth } from "../evaluator/predicates.js";
import type { Argument, Call, Run } from "../evaluator/run.js";
import { ALWAYS, not, or } from "../values/conditions.js";
import {
  copyOf,
  derived,
  flag,
  implicit,
  type Literal,
  literal,
  stringOf,
  textOf,
  unknown,
  type Value,
} from "../values/values.js";
import { looksLikeEnum } from "./enums.js";

function format(pattern: Value | undefined, fill: (pieces: string) => Value[], run: Run): Value | undefined {
  const text = stringOf(pattern);
  return text === null ? undefined : concatenate(fill(text), run);
}

const printf: FunctionModel = ({ args: [pattern, ...rest] }, run) =>
  format(
    pattern?.value,
    (text) => {
      let next = 0;
      return text.split(/(%[-+ #0]*\d*(?:\.\d+)?(?:hh?|ll?|z)?[a-zA-Z%])/).map((piece, index): Value => {
        if (index % 2 === 0 || piece === "%%") return literal(index % 2 === 0 ? piece : "%");
        const value = rest[next++]?.value ?? unknown();
        if (piece === "%s" || piece === "%hs" || (/^%[di]$/.test(piece) && value.kind === "literal")) return value;
        return derived([value], /[diu]$/.test(piece) ? "int32" : /[fge]$/.test(piece) ? "double" : "FString");
      });
    },
    run,
  );

/** `{0}` in C#'s `string.Format` and in `FString::Format`. */
const formatByIndex: FunctionModel = ({ args: [pattern, ...rest] }, run) => {
  const values = rest[0]?.value.kind === "list" ? rest[0].value.items : rest;
  const fill = (text: string): Value[] =>
    text
      .split(/\{([^{}]*)\}/)
      .map((piece, index) => (index % 2 === 0 ? literal(piece) : (values[Number(piece)]?.value ?? unknown())));
  return format(pattern?.value, fill, run);
};

/** Zero for equal texts. */
function ordering(a: Value, b: Value, run: Run): Value {
  const isEqual = compare("==", a, b, run);
  const other = { ...derived([a, b], "int32"), tests: new Map([["truthynull", ALWAYS]]) };
  return choose([
    { when: isEqual, value: literal(0, "int32") },
    { when: not(isEqual), value: other },
  ]);
}

export const TEXT_FUNCTIONS: ModelTable = {
  "GET_FUNCTION_NAME_CHECKED GET_FUNCTION_NAME_STRING_CHECKED GET_MEMBER_NAME_CHECKED UE_STRINGIZE PREPROCESSOR_TO_STRING":
    ({ expression }) => {
      const written = expression?.args.at(-1);
      return written?.kind === "name" ? literal(written.name) : undefined;
    },
  "FPaths::Combine": ({ args }, run) =>
    args.length > 0
      ? args
          .map((arg) => convert(arg.value, "FString", run))
          .reduce((path, part) => applyOperator("/", path, part, run))
      : undefined,
  "LOCTEXT NSLOCTEXT": ({ args }) => args.at(-1)?.value,
  "FString::Printf": printf,
  "FString::Format": formatByIndex,
  "FString::FromInt LexToString": ({ args: [given], name }, run) => {
    if (!given) return undefined;
    const { value } = given;
    // The overload for any other type than a number is the project's own.
    if (run.tracksEffects && name === "LexToString" && !leafOf(value)) {
      const text = derived([value], "FString", `${name}(${textOf(value)})`);
      return {
        ...text,
        unresolved: [
          ...text.unresolved,
          ...(looksLikeEnum(staticTypeOf(given, run)) ? [run.symbol("function", name)] : []),
        ],
      };
    }
    return value.kind === "unknown" && value.symbol ? copyOf(value, { type: "FString" }) : concatenate([value], run);
  },
  "FCString::Stricmp FCString::Strcmp": ({ args: [a, b] }, run) => a && b && ordering(a.value, b.value, run),
};

/** Gives a literal its new text; a parameter stays the same parameter. */
const rewritten =
  (change: (text: string, args: string[]) => string): FunctionModel =>
  ({ receiver, args }) => {
    const value = receiver?.value;
    if (value?.kind === "input") return value;
    const texts = args.map((arg) => stringOf(arg.value));
    const changed = (text: string): string => change(text, texts as string[]);
    const spelt = value && "enum" in value && !texts.includes(null) ? value.enum : undefined;
    const respelt = { enum: spelt && { ...spelt, values: spelt.values.map(changed) } };
    if (value?.kind === "unknown" && leafOf(value) === "string") return { ...derived([value], value.type), ...respelt };
    return stringOf(value) === null || texts.includes(null)
      ? undefined
      : { ...(value as Literal), ...respelt, value: changed(stringOf(value) ?? "") };
  };

const replaced = rewritten((text, [from = "", to = ""]) => text.split(from).join(to));

/** A method that leaves its result in the string that it is called on. */
const inPlace =
  (model: FunctionModel): FunctionModel =>
  (call, run) => {
    const { receiver } = call;
    const changed = receiver?.cell && leafOf(receiver.value) === "string" && model(call, run);
    if (!receiver?.cell || !changed) return undefined;
    if (changed !== receiver.value) store(receiver.cell, changed, run);
    return unknown();
  };

const isStatic = ({ receiver }: Call, names: RegExp): boolean =>
  receiver?.value.kind === "unknown" && names.test(receiver.value.text);

export const TEXT_METHODS: ModelTable = {
  "ToString GetPath": ({ receiver, args }, run) => {
    const value = receiver?.value;
    if (!value || args.length > 0) return undefined;
    return leafOf(value) === "string"
      ? value
      : value.kind === "literal" && leafOf(value) !== "number" && leafOf(value) !== "bool"
        ? concatenate([value], run)
        : undefined;
  },
  "IsEmpty IsNone": ({ receiver }, run) => (receiver ? flag(isEmpty(receiver.value, run)) : undefined),
  Equals: ({ receiver, args }, run) =>
    receiver && args[0] && leafOf(receiver.value) === "string"
      ? flag(compare("==", receiver.value, args[0].value, run))
      : undefined,
  Compare: ({ receiver, args }, run) =>
    receiver && args[0] && leafOf(receiver.value) === "string"
      ? ordering(receiver.value, args[0].value, run)
      : undefined,
  "ToLower ToLowerInvariant": rewritten((text) => text.toLowerCase()),
  "ToUpper ToUpperInvariant": rewritten((text) => text.toUpperCase()),
  "TrimStartAndEnd Trim": rewritten((text) => text.trim()),
  Replace: replaced,
  ToLowerInline: inPlace(rewritten((text) => text.toLowerCase())),
  ToUpperInline: inPlace(rewritten((text) => text.toUpperCase())),
  TrimStartAndEndInline: inPlace(rewritten((text) => text.trim())),
  ReplaceInline: inPlace(replaced),
  "Empty Reset": inPlace(() => implicit("")),
  SetPath: inPlace(({ args }) => args[0]?.value),
  "Append AppendChar Appendf": ({ receiver, args, name }, run) => {
    if (!receiver?.cell || leafOf(receiver.value) !== "string") return undefined;
    const added =
      name === "Append" && args.length === 1
        ? (args[0] as Argument).value
        : derived(
            args.map((arg) => arg.value),
            "FString",
          );
    store(receiver.cell, concatenate([receiver.value, added], run), run);
    return unknown("void");
  },
  Format: (call, run) => (isStatic(call, /^[sS]tring$/) ? formatByIndex(call, run) : undefined),
  Concat: (call, run) =>
    isStatic(call, /^[sS]tring$/)
      ? concatenate(
          call.args.map((arg) => arg.value),
          run,
        )
      : undefined,
  IsNullOrEmpty: ({ args }, run) => args[0] && flag(or(not(truth(args[0].value, run)), isEmpty(args[0].value, run))),
};
