// Models of string functions, and of functions that return their argument unchanged.

import { construct } from "../evaluator/construction.js";
import { convert } from "../evaluator/conversion.js";
import { staticTypeOf } from "../evaluator/dispatch.js";
import { choose, distribute, store, under } from "../evaluator/guarded-values.js";
import type { FunctionModel, ModelTable } from "../evaluator/models.js";
import { applyOperator, concatenate, leafOf } from "../evaluator/operators.js";
import { compare, isEmpty, truth } from "../evaluator/predicates.js";
import type { Argument, Call, Run } from "../evaluator/run.js";
import { destructorsOf, moveOut } from "../evaluator/scope-exit.js";
import { onHeap } from "../evaluator/storage.js";
import { typeName } from "../symbols/type-names.js";
import type { LeafType } from "../types.js";
import { ALWAYS, and, NEVER, newAtom, not, or, unless } from "../values/conditions.js";
import { readAs } from "../values/input.js";
import {
  copyOf,
  derived,
  flag,
  implicit,
  type Literal,
  literal,
  optionsOf,
  stringOf,
  textOf,
  typeOf,
  unknown,
  type Value,
} from "../values/values.js";
import { looksLikeEnum } from "./enums.js";
import { C_TYPES } from "./request.js";

const first: FunctionModel = ({ args }) => args[0]?.value;
const itself: FunctionModel = ({ receiver }) => receiver?.value;

/** Text parsed as a number or a bool. For a URL value, this determines its type. */
function parsed(text: Value, type: LeafType, run: Run): Value {
  return distribute(text, run, (option) => {
    if (option.kind === "input") {
      if (option.input.source !== "body") readAs(option.input, type, run.path);
      return { ...option, type: C_TYPES[type], tests: null };
    }
    if (option.kind !== "literal") return derived([option], C_TYPES[type], `${type}(${textOf(option)})`);
    const written = String(option.value ?? "");
    const number = Number.parseFloat(written) || 0;
    const value = {
      string: written,
      integer: Math.trunc(number),
      number,
      bool: number !== 0 || /^(true|yes|on)$/i.test(written),
    }[type];
    return { ...option, value, type: C_TYPES[type], implicit: option.implicit || written === "" };
  });
}

const parseAs =
  (type: LeafType): FunctionModel =>
  ({ args, receiver }, run) => {
    const text = receiver ?? args[0];
    return text && parsed(text.value, type, run);
  };

/** `LexFromString` always assigns; the `Try` forms leave the variable alone when the text does not parse. */
function parseInto(
  target: Argument | undefined,
  text: Argument | undefined,
  always: boolean,
  run: Run,
): Value | undefined {
  const type =
    target?.cell && typeName(typeName(target.cell.type).vague ? (typeOf(target.value) ?? "") : target.cell.type).leaf;
  if (!target?.cell || !type || !text) return undefined;
  const { cell } = target;
  const holdsText = optionsOf(text.value).reduce(
    (sum, { when, value }) => (value.kind === "literal" && !value.value ? sum : or(sum, when)),
    NEVER,
  );
  const isSent = optionsOf(text.value).some(({ value }) => value.kind === "input");
  const succeeds = always ? ALWAYS : and(holdsText, isSent ? ALWAYS : newAtom());
  under(succeeds, run, () => store(cell, parsed(text.value, type, run), run));
  // The input may not be a number, so the code that handles that must stay reachable.
  return flag(always || !isSent ? succeeds : and(succeeds, newAtom({ fromInput: true })));
}

/** A parser of one of the engine's structs, which takes no empty text. */
function parseStruct(target: Argument | undefined, text: Argument | undefined, run: Run): Value | undefined {
  if (!target?.cell || !text) return undefined;
  const { cell } = target;
  const result = derived([text.value], typeOf(target.value) ?? cell.type);
  const succeeds = unless(truth(derived([text.value], "bool"), run), isEmpty(text.value, run));
  under(succeeds, run, () => store(cell, result, run));
  return flag(succeeds);
}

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

function make({ typeArguments: [type], args }: Call, run: Run): Value | undefined {
  return type === undefined ? undefined : onHeap(construct(type, args, run), true, run);
}

const move: FunctionModel = ({ args: [moved] }, run) => {
  if (moved?.cell && destructorsOf(moved.value, run).length > 0) moveOut(moved.cell, run);
  return moved?.value;
};

/** `Clamp`, `Min`, `Max` and `Abs` keep a parameter's identity and its default. */
const clamp: FunctionModel = ({ args, typeArguments }) => {
  const sent = args.find(({ value }) => optionsOf(value).some((option) => option.value.kind === "input"))?.value;
  const values = args.map((arg) => arg.value);
  if (sent)
    return choose(
      optionsOf(sent).map(({ when, value }) => ({
        when,
        value: value.kind === "input" ? { ...value, tests: null } : value,
      })),
    );
  return derived(
    values,
    typeArguments[0] ?? typeOf({ kind: "choice", options: values.map((value) => ({ when: ALWAYS, value })) }),
  );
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

/** No fault is reported on a path that fails an assertion. */
const assertion: FunctionModel = ({ args }, run) => {
  run.uncertain = or(run.uncertain, unless(run.path, args[0] ? truth(args[0].value, run) : NEVER));
  return unknown("void");
};

export const TEXT_FUNCTIONS: ModelTable = {
  "MoveTemp MoveTempIfPossible std::move": move,
  "TEXT TEXTVIEW INVTEXT CopyTemp Forward std::forward MakeShareable FText::FromString FText::FromName FGenericPlatformHttp::UrlDecode FPlatformHttp::UrlDecode UTF8_TO_TCHAR TCHAR_TO_UTF8 ANSI_TO_TCHAR TCHAR_TO_ANSI MakeArrayView":
    first,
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
  "MakeShared MakeUnique": make,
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
  "Atoi Atoi64 Strtoi Strtoi64 Strtoui64 atoi": parseAs("integer"),
  "Atof Atod atof": parseAs("number"),
  "FCString::ToBool": parseAs("bool"),
  LexFromString: ({ args }, run) => parseInto(args[0], args[1], true, run),
  LexTryParseString: ({ args }, run) => parseInto(args[0], args[1], false, run),
  "FDefaultValueHelper::ParseInt FDefaultValueHelper::ParseInt64 FDefaultValueHelper::ParseFloat FDefaultValueHelper::ParseDouble":
    ({ args }, run) => parseInto(args[1], args[0], false, run),
  "FGuid::Parse FGuid::ParseExact FDateTime::Parse FDateTime::ParseIso8601 FTimespan::Parse": ({ args }, run) =>
    parseStruct(args.at(-1), args[0], run),
  "FMath::Clamp FMath::Min FMath::Max FMath::Abs": clamp,
  "IsValid ensure ensureAlways ensureMsgf ensureAlwaysMsgf LIKELY UNLIKELY": ({ args, receiver }, run) =>
    args[0] && !receiver ? flag(truth(args[0].value, run)) : undefined,
  "check checkf verify verifyf checkNoEntry unimplemented": assertion,
  "UE_LOG UE_CLOG UE_LOGFMT": ({ args }, run) => {
    if (args[1] && textOf(args[1].value) === "Fatal") run.uncertain = or(run.uncertain, run.path);
    return unknown("void");
  },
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

/** Methods that have the same model for every kind of value. */
export const COMMON_METHODS: ModelTable = {
  "ToSharedRef ToSharedPtr Pin GetValue": (call, run) =>
    call.args.length === 0 && (call.name !== "GetValue" || call.receiver?.value.kind !== "unknown")
      ? itself(call, run)
      : undefined,
  Get: ({ receiver, args }) => {
    const value = receiver?.value;
    if (value?.kind === "literal" && value.value === null && args[0]) return args[0].value;
    return value?.kind !== "unknown" || value.text === "this" || typeName(value.type ?? "").pointer ? value : undefined;
  },
  "ToString GetPath": ({ receiver, args }, run) => {
    const value = receiver?.value;
    if (!value || args.length > 0) return undefined;
    return leafOf(value) === "string"
      ? value
      : value.kind === "literal" && leafOf(value) !== "number" && leafOf(value) !== "bool"
        ? concatenate([value], run)
        : undefined;
  },
  "IsValid IsSet IsBound": ({ receiver, args }, run) =>
    receiver && args.length === 0 ? flag(truth(receiver.value, run)) : undefined,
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
  ToBool: parseAs("bool"),
  InitFromString: ({ receiver, args }, run) => parseStruct(receiver ?? undefined, args[0], run),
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
