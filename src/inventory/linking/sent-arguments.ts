// What the arguments of a C# call are on the wire.
import { addTo } from "../../workspace/collections.js";
import { convert } from "../evaluator/conversion.js";
import { isUntypedNew } from "../evaluator/csharp-construction.js";
import { isNever } from "../evaluator/csharp-conversion.js";
import { distribute, under } from "../evaluator/guarded-values.js";
import type { Run } from "../evaluator/run.js";
import { enumNamed, enumShape } from "../models/dotnet/leaves.js";
import { mergeShapes } from "../models/dotnet/merge-shapes.js";
import { asWritten } from "../models/dotnet/naming.js";
import { finalEntries, pathsOf, shapeOfJson, shapeOfObject } from "../models/dotnet/sent-shapes.js";
import { toJson, withShape } from "../models/dotnet/serialize.js";
import { NEWTONSOFT, SOME_LIBRARY, serializerFrom } from "../models/dotnet/settings.js";
import { STRING_SHAPE } from "../models/type-shapes.js";
import { keywordOf } from "../symbols/overloads.js";
import { displayType, typeName } from "../symbols/type-names.js";
import type { SentArgument, Shape, Wrapper } from "../types.js";
import { and, implies, NEVER, unless } from "../values/conditions.js";
import { type GuardedValue, optionsOf, stringOf, typeOf, type Value } from "../values/values.js";

export type Sent = Pick<Wrapper, "sends" | "args" | "argsKnown">;

/** Gauntlet strips these from a query. */
const NOT_IN_URL = /[^\w.-]/g;

export function sentBy(given: Value | undefined, transport: Wrapper["transport"], run: Run): Sent {
  const serializer = transport ? serializerFrom([], NEWTONSOFT, run) : SOME_LIBRARY;
  const byKey = new Map<string | null, GuardedValue[]>();
  let within = run.path;
  let open = false;
  for (const option of given ? optionsOf(given) : []) {
    const here = and(run.path, option.when);
    if (isNever(option.value)) within = unless(within, here);
    if (here === NEVER || (option.value.kind === "literal" && option.value.value === null)) continue;
    const value = under(option.when, run, () => asDictionary(option.value, run));
    run.demand(option.value);
    open ||= value.kind !== "dictionary" || value.open;
    for (const [key, entries] of value.kind === "dictionary" ? finalEntries(value, here) : []) {
      const spelt =
        key === null ? null : transport === "query" ? key.replace(NOT_IN_URL, "") : serializer.dictionaryKeys(key);
      for (const entry of entries) if (entry.when !== NEVER) addTo(byKey, spelt, entry);
    }
  }
  const write = (value: Value): Value =>
    transport === "query" ? asQueryValue(value, run) : toJson(value, "", serializer, run);
  const json = [...byKey].map(([key, entries]): [string | null, GuardedValue[]] => [
    key,
    entries.map(({ when, value }) => ({ when, value: under(when, run, () => write(value)) })),
  ]);
  const sends = shapeOfObject(new Map(json), open, within);
  const args = [...byKey].flatMap(([name, entries]): SentArgument[] =>
    name === null ? [] : [{ name, type: commonType(entries, run), always: implies(within, pathsOf(entries)) }],
  );
  return { sends, args, argsKnown: !sends.open };
}

/** Only a studio's client takes an object in place of a dictionary. */
function asDictionary(value: Value, run: Run): Value {
  if (isUntypedNew(value) || (value.kind === "list" && value.type === null))
    return convert(value, "Dictionary<string, object>", run);
  return value.kind === "dictionary" ? value : toJson(value, "", SOME_LIBRARY, run);
}

/** Gauntlet interpolates each value, so an enum goes as its name, and a list or an object as some text. */
function asQueryValue(given: Value, run: Run): Value {
  return distribute(given, run, (value) => {
    const place = value.kind === "unknown" && value.shape ? undefined : enumNamed(typeOf(value), run);
    if (place) return withShape(value, enumShape(place, asWritten, stringOf(value) ?? undefined));
    const isElement = typeOf(value) === "JsonElement";
    const shape = shapeOfJson([{ when: run.path, value: isElement ? value : toJson(value, "", NEWTONSOFT, run) }]);
    return shape ? withShape(value, shape.kind === "object" || shape.kind === "array" ? STRING_SHAPE : shape) : value;
  });
}

function commonType(entries: GuardedValue[], run: Run): string | null {
  const values = entries.flatMap((entry) => optionsOf(entry.value).map((option) => option.value));
  const [type = null, ...others] = new Set(
    values.filter((value) => value.kind !== "literal" || value.value !== null).map((value) => sentType(value, run)),
  );
  return others.length === 0 ? type : null;
}

function sentType(value: Value, run: Run): string | null {
  if (value.kind === "unknown" && value.isTypeAssumed) return null;
  const type = displayType(run.qualify(typeOf(value) ?? ""))
    .replace(/^(?:System\.)?Nullable<(.*)>$|\?$/, "$1")
    .replace(/^System\./, "")
    .replace(/AnonymousType<[^<>]*>/, "object");
  return typeName(type).vague ? null : keywordOf(type);
}

/** What is certain when either of two calls may be the one that is made. */
export function agreedArguments(first: Sent, second: Sent): Sent {
  const args = first.args.filter((arg) => second.args.some((other) => JSON.stringify(other) === JSON.stringify(arg)));
  const argsKnown = [first, second].every((each) => each.argsKnown && each.args.length === args.length);
  const merged = mergeShapes([first.sends, second.sends], "either") as Shape & { kind: "object" };
  const isAgreed = (key: string): boolean => args.some(({ name }) => name === key);
  const fields = new Map([...merged.fields].filter(([key]) => isAgreed(key)));
  const keys = { optional: merged.keys?.optional.filter(isAgreed) ?? [] };
  return { args, argsKnown, sends: { kind: "object", fields, open: !argsKnown, keys } };
}
