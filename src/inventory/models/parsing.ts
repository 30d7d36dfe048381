// The functions and methods of the engine that parse text as a number or a bool.
import { distribute, store, under } from "../evaluator/guarded-values.js";
import type { FunctionModel, ModelTable } from "../evaluator/models.js";
import { isEmpty, truth } from "../evaluator/predicates.js";
import type { Argument, Run } from "../evaluator/run.js";
import { typeName } from "../symbols/type-names.js";
import type { LeafType } from "../types.js";
import { ALWAYS, and, NEVER, newAtom, or, unless } from "../values/conditions.js";
import { readAs } from "../values/input.js";
import { derived, flag, optionsOf, textOf, typeOf, type Value } from "../values/values.js";
import { C_TYPES } from "./json-getters.js";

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

export const PARSING_FUNCTIONS: ModelTable = {
  "Atoi Atoi64 Strtoi Strtoi64 Strtoui64 atoi": parseAs("integer"),
  "Atof Atod atof": parseAs("number"),
  "FCString::ToBool": parseAs("bool"),
  LexFromString: ({ args }, run) => parseInto(args[0], args[1], true, run),
  LexTryParseString: ({ args }, run) => parseInto(args[0], args[1], false, run),
  "FDefaultValueHelper::ParseInt FDefaultValueHelper::ParseInt64 FDefaultValueHelper::ParseFloat FDefaultValueHelper::ParseDouble":
    ({ args }, run) => parseInto(args[1], args[0], false, run),
  "FGuid::Parse FGuid::ParseExact FDateTime::Parse FDateTime::ParseIso8601 FTimespan::Parse": ({ args }, run) =>
    parseStruct(args.at(-1), args[0], run),
};

export const PARSING_METHODS: ModelTable = {
  ToBool: parseAs("bool"),
  InitFromString: ({ receiver, args }, run) => parseStruct(receiver ?? undefined, args[0], run),
};
