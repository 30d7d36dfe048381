// A project's own conversions between an enum and text. Their spelling is found by running them on each value.
import { getOrCompute } from "../../workspace/collections.js";
import { callFunction } from "../evaluator/calls.js";
import { staticTypeOf } from "../evaluator/dispatch.js";
import { choose, distribute, narrow, store, under } from "../evaluator/guarded-values.js";
import { declaredType } from "../evaluator/names.js";
import { truth } from "../evaluator/predicates.js";
import { type Argument, type Call, implicitCall, type Run } from "../evaluator/run.js";
import type { Callee } from "../symbols/overloads.js";
import { isOutParameter, typeName } from "../symbols/type-names.js";
import { walk } from "../symbols/walk.js";
import type { FunctionPlace } from "../types.js";
import { ALWAYS, NEVER, not } from "../values/conditions.js";
import { inputValue } from "../values/input.js";
import { cellOf, literal, optionsOf, stringOf, unknown, type Value } from "../values/values.js";
import {
  constantOf,
  type EnumType,
  entryOf,
  enumOf,
  expectEnum,
  looksLikeEnum,
  type Spelling,
  valuesOf,
} from "./enums.js";

/** Enumerators that count the others, or stand for no value. */
const COUNTER = /(^|_)(Count|Num|Max)$/i;
const NO_VALUE = /(^|_)(None|Invalid|Unknown|Undefined|Count|Num|Max)$/i;
/** A text that names no enumerator. */
const NO_NAME = "?no such name?";

interface Parser {
  type: EnumType;
  /** The indexes of the parameters. `out` is -1 if the enum is returned. */
  text: number;
  out: number;
}

const isText = (type: string): boolean => typeName(type).leaf === "string" && !isOutParameter(type);
const parameterType = (place: FunctionPlace, at: number, run: Run): string =>
  run.symbols.qualify(place.facts.parameters[at]?.type ?? "", place);

/** Runs a function apart from the paths that are being evaluated. */
function probe(definition: FunctionPlace, args: Argument[], run: Run): Value {
  const { path, uncertain, looping, observer, isProbing, fuel, frame } = run;
  const apart = {
    path: ALWAYS,
    looping: 0,
    observer: { goal: "effects" },
    isProbing: true,
    frame: { ...frame, depth: 0 },
  };
  Object.assign(run, apart);
  const result = callFunction(
    { definition, declaration: null },
    implicitCall(definition.facts.name, args, "value"),
    run,
  );
  Object.assign(run, { path, uncertain, looping, observer, isProbing, fuel, frame });
  return result;
}

function writtenBy(definition: FunctionPlace, type: EnumType, run: Run): Spelling | null {
  return getOrCompute(run.spellings, definition.facts, () => {
    const spelling: Spelling = new Map();
    for (const entry of type.entries) {
      const text = stringOf(probe(definition, [{ value: constantOf(type, entry) }], run));
      if (COUNTER.test(entry.name) && !text?.toLowerCase().endsWith(entry.name.toLowerCase())) continue;
      if (text === null) return null;
      if (text) spelling.set(entry.name, [text]);
    }
    return spelling.size > 0 ? spelling : null;
  });
}

function parserOf(definition: FunctionPlace, run: Run): Parser | null {
  const { parameters, returnType } = definition.facts;
  const text = parameters.findIndex(({ type }) => isText(type));
  const out = parameters.findIndex(({ type }) => isOutParameter(type) && looksLikeEnum(type));
  const hasOtherInput = parameters.some(({ type }, at) => at !== text && !isOutParameter(type) && !looksLikeEnum(type));
  if (text < 0 || hasOtherInput || (out < 0 && !looksLikeEnum(returnType))) return null;
  const type = enumOf(out < 0 ? declaredType(definition, run) : parameterType(definition, out, run), run);
  return type && { type, text, out };
}

function readBy(definition: FunctionPlace, { type, text, out }: Parser, run: Run): Spelling | null {
  const parse = (given: string): string | undefined => {
    const args = definition.facts.parameters.map((_, at): Argument => {
      const cell = cellOf(at === text ? literal(given) : unknown(), parameterType(definition, at, run));
      return { value: cell.value, cell };
    });
    const result = probe(definition, args, run);
    const isRefused = typeName(definition.facts.returnType).leaf === "bool" && truth(result, run) === NEVER;
    return isRefused ? undefined : entryOf(args[out]?.cell?.value ?? result, type)?.name;
  };
  return getOrCompute(run.spellings, definition.facts, () => {
    const literals = new Set<string>();
    const tables = definition.facts.mentions.flatMap((name) => run.symbols.findVariable(name, null, definition) ?? []);
    walk([...(definition.facts.body ?? []), ...tables.map(({ facts }) => facts.value)], (node) => {
      if (node.kind === "literal" && typeof node.value === "string" && node.value) literals.add(node.value);
    });
    const meanings = [...literals].map((each) => ({ text: each, name: parse(each) }));
    const otherwise = parse(NO_NAME);
    const written = lexSpelling(type, "LexToString", run);
    const spelling: Spelling = new Map();
    for (const { name } of type.entries) {
      const texts = name === otherwise ? [] : meanings.filter((it) => it.name === name).map((it) => it.text);
      // Any text gives the enumerator that the function falls back on, so its usual spelling is listed.
      const usual = [
        ...(written?.get(name) ?? []),
        ...[...literals].filter((it) => it.toLowerCase() === name.toLowerCase()),
        name,
      ];
      const isMeant = name !== otherwise || !NO_VALUE.test(name);
      if (texts.length === 0 && isMeant) texts.push(...usual.filter((each) => parse(each) === name).slice(0, 1));
      if (texts.length > 0) spelling.set(name, texts);
    }
    return [...spelling.keys()].some((name) => name !== otherwise) ? spelling : null;
  });
}

/** The spelling of the project's `LexToString` or `LexFromString` for an enum. */
export function lexSpelling(type: EnumType, name: "LexToString" | "LexFromString", run: Run): Spelling | null {
  const { symbols } = run;
  const wanted = symbols.typeNamed(type.type, run.frame);
  const definition = symbols
    .functionsNamed(name)
    .find((place) => symbols.typeNamed(place.facts.parameters[0]?.type ?? "", place) === wanted && place.facts.body);
  if (!definition) run.unresolved.push(run.symbol("function", name));
  const parser = definition && parserOf(definition, run);
  return definition ? (parser ? readBy(definition, parser, run) : writtenBy(definition, type, run)) : null;
}

/** Follows a call of the project's function, and keeps the enum if the function converts one. */
export function followConversion(call: Call, { definition }: Callee, follow: (call: Call) => Value, run: Run): Value {
  if (!run.tracksEffects || run.isProbing || !definition) return follow(call);
  const { parameters, returnType } = definition.facts;
  const [first] = call.args;
  if (first && parameters.length === 1 && typeName(returnType).leaf === "string")
    return withSpelling(follow(call), definition, first, run);
  const isSent = ({ value }: Argument): boolean => optionsOf(value).some((option) => option.value.kind === "input");
  const parser = call.args.some(isSent) ? parserOf(definition, run) : null;
  const spelling = parser && readBy(definition, parser, run);
  const given = parser && call.args[parser.text];
  if (!spelling || !given) return follow(call);
  const withText = (value: Value): Value => follow({ ...call, args: call.args.with(parser.text, { value }) });
  return distribute(given.value, run, (text) => {
    if (text.kind !== "input") return withText(text);
    // One valid text stands for them all, and the enumerator that it gives for the one that was sent.
    const isValid = expectEnum(text.input, parser.type, spelling);
    const sent = inputValue(text.input, parser.type.type);
    const out = call.args[parser.out]?.cell;
    const onValid = under(isValid, run, () => {
      const result = withText(literal(valuesOf(parser.type, spelling).values[0] as string));
      if (out) store(out, sent, run);
      return parser.out < 0 ? sent : narrow(result, run.path);
    });
    return distribute(
      choose([
        { when: isValid, value: onValid },
        { when: not(isValid), value: under(not(isValid), run, () => withText(literal(NO_NAME))) },
      ]),
      run,
      (result) => result,
    );
  });
}

function withSpelling(result: Value, definition: FunctionPlace, given: Argument, run: Run): Value {
  const taken = parameterType(definition, 0, run);
  const type = run.options.replies && looksLikeEnum(taken) ? enumOf(taken, run) : null;
  if (!type) return result;
  const actual = staticTypeOf(given, run);
  // Another overload, which is not loaded yet, may be the one that is called.
  if (actual ? enumOf(actual, run)?.name !== type.name : definition.facts.name === "LexToString") {
    run.demand(given.value);
    run.unresolved.push(run.symbol("function", definition.facts.name));
    return result;
  }
  const spelling = writtenBy(definition, type, run);
  if (!spelling) return result;
  const values = valuesOf(type, spelling);
  const tagged = optionsOf(result).map(({ when, value }) => ({
    when,
    value: value.kind === "literal" || value.kind === "unknown" ? { ...value, enum: values } : value,
  }));
  return choose(tagged);
}
