// LINQ, and the collections and JSON nodes that C# code builds.
import { callFunction, invoke } from "../../evaluator/calls.js";
import { setEntry } from "../../evaluator/conversion.js";
import { pairOf } from "../../evaluator/csharp-classes.js";
import { addAll, isSequence, partsOfPair, sequenceOf } from "../../evaluator/csharp-collections.js";
import { isNull } from "../../evaluator/csharp-conversion.js";
import { typedArguments } from "../../evaluator/dispatch.js";
import { choose, distribute, under } from "../../evaluator/guarded-values.js";
import { truth } from "../../evaluator/predicates.js";
import { type Argument, type Call, implicitCall, type Run } from "../../evaluator/run.js";
import { lastPart, parentOf, type TypeName, typeName } from "../../symbols/type-names.js";
import { ALWAYS, and, newAtom, not, overlap } from "../../values/conditions.js";
import {
  derived,
  emptyDictionary,
  emptyList,
  type Item,
  type List,
  stringOf,
  typeOf,
  unknown,
  type Value,
} from "../../values/values.js";
import { partOf } from "./reply.js";
import { JSON_OBJECT } from "./serialize.js";

export function constructCollection({ name }: TypeName, args: Value[]): Value | undefined {
  if (name === "KeyValuePair" || name === "JProperty") return pairOf(args[0], args[1]);
  if (name === "JValue") return args[0];
  // A node's constructor takes its children one by one, or as a sequence.
  const items = args.flatMap((value): Item[] => (value.kind === "list" ? value.items : [{ when: ALWAYS, value }]));
  const open = args.some((value) =>
    value.kind === "list" ? value.open : isSequence(value) && value.kind !== "dictionary",
  );
  if (/^J(son)?Array$/.test(name)) return { ...emptyList(name), items: open ? [] : items, open, repeats: true };
  if (!/^(J(son)?Object|ExpandoObject)$/.test(name)) return undefined;
  const entries = items.flatMap(({ when, value: pair }) => {
    const [key, value] = partsOfPair(pair);
    return pair.kind === "dictionary" ? pair.entries : [{ when, key: stringOf(key), value }];
  });
  return { ...emptyDictionary(JSON_OBJECT), entries, open: args.some((value) => "open" in value && value.open) };
}

/** Calls a lambda, or a method that is passed by its name. */
function apply(selector: Argument, values: Value[], run: Run): Value {
  const call = implicitCall(
    "",
    values.map((value) => ({ value })),
    "value",
  );
  const { value } = selector;
  if (value.kind !== "unknown" || !value.symbol) return invoke(value, call, run);
  const owner = value.text.includes(".") ? run.symbols.typeNamed(parentOf(value.text), run.frame) : null;
  const [only, other] = run.symbols.findFunctions(
    lastPart(value.text),
    owner,
    run.frame,
    typedArguments(call.args, run),
  );
  if (only && !other) return callFunction(only, call, run);
  for (const given of values)
    run.models.escape(given, { name: lastPart(value.text), unresolved: [...value.unresolved] }, run);
  return derived([value], null);
}

/** Runs `action` for each item, on the paths where it is there. */
function each<T>(list: List, run: Run, action: (item: Item) => T): T[] {
  run.looping += Number(list.repeats);
  const results = list.items
    .filter(({ when }) => overlap(when, run.path))
    .map((item) => under(item.when, run, () => action(item)));
  run.looping -= Number(list.repeats);
  return results;
}

function typed(list: List, source: Value, name: string): List {
  const types = new Set(list.items.map(({ value }) => typeOf(value)));
  const [only] = types.size === 1 ? types : [];
  const element =
    (name.startsWith("Select") ? undefined : typeName(typeOf(source) ?? "").args.at(0)) ?? only ?? "object";
  const held =
    source.kind === "dictionary" || typeName(typeOf(source) ?? "").args.length > 1 ? (only ?? "object") : element;
  return { ...list, type: name === "ToArray" ? `${held}[]` : `List<${held}>` };
}

const KEEPS_ITEMS =
  /^(To(Immutable)?(List|Array|HashSet)|AsEnumerable|AsReadOnly|Cast|Distinct(By)?|Reverse|(Order|Then)(By)?(Descending)?|Properties|EnumerateObject)$/;

export function sequenceMethod(call: Call, run: Run): Value | undefined {
  const { name, args } = call;
  const source = call.receiver?.value;
  const [first, second] = args;
  if (!source || !(isSequence(source) || partOf(source)?.form === "token")) return undefined;
  if (source.kind === "dictionary" && first) {
    if (name === "AddOptional" && second) {
      const given = isNull(second.value, run);
      // It skips null alone, but is only used for a value that may be left out.
      under(overlap(given, run.path) ? not(given) : second.value.kind === "literal" ? ALWAYS : newAtom(), run, () =>
        setEntry(source, first.value, second.value, run),
      );
      return unknown("bool");
    }
    if (/^(Merge|AddRange)$/.test(name) || (name === "Add" && !second)) {
      addAll(
        source,
        name === "Add" ? { ...emptyList(null), items: [{ when: ALWAYS, value: first.value }] } : first.value,
        run,
      );
      return unknown("void");
    }
  }
  if (name === "AddRange" && source.kind === "list" && first) {
    addAll(source, first.value, run);
    return unknown("void");
  }
  if (/^(AsObject|AsReadOnly|DeepClone|Clone)$/.test(name) && source.kind === "dictionary")
    return { ...source, entries: [...source.entries] };
  const isModelled =
    KEEPS_ITEMS.test(name) ||
    /^(Select(Many)?|Where|Concat|Union|Append|Prepend|Take|Skip|OfType|To\w*Dictionary|ForEach|Any|All|Count|Sum|Min|Max|(First|Last|Single)(OrDefault)?)$/.test(
      name,
    );
  if (!isModelled) return undefined;
  if (run.options.replies) run.demand(source);
  return query(sequenceOf(source, run), source, call, run);
}

function query(list: List, source: Value, { name, args }: Call, run: Run): Value {
  const [first, second] = args.filter(({ value }) => !/Comparer/.test(value.kind === "unknown" ? value.text : ""));
  const result = (items: Item[], repeats = list.repeats): List => typed({ ...list, items, repeats }, source, name);
  const select = (selector: Argument, { value }: Item): Value =>
    apply(selector, selector.value.kind === "closure" ? [value, unknown("int")] : [value], run);
  if (name.endsWith("Dictionary")) {
    const dictionary = emptyDictionary("Dictionary<string, object>");
    each(list, run, (item) =>
      distribute(item.value, run, (value) => {
        const one = { ...item, value };
        const [key, held] = first ? [select(first, one), second ? select(second, one) : value] : partsOfPair(value);
        setEntry(dictionary, key, held, run);
        return undefined;
      }),
    );
    return dictionary;
  }
  if (/^(Concat|Union)$/.test(name) && first) {
    const more = sequenceOf(first.value, run);
    return result([...list.items, ...more.items], list.repeats || more.repeats);
  }
  if (/^(Append|Prepend)$/.test(name) && first)
    return result([...list.items, { when: ALWAYS, value: first.value }], true);
  if (/^(Take|Skip|OfType)$/.test(name))
    return result(list.items.map((item) => ({ ...item, when: and(item.when, newAtom()) })));
  const selected = first ? each(list, run, (item) => ({ item, value: select(first, item) })) : [];
  if (name === "Select") return result(selected.map(({ item, value }) => ({ ...item, value })));
  if (name === "SelectMany") {
    const inner = selected.flatMap(({ item, value }) =>
      sequenceOf(second ? unknown() : value, run).items.map((it) => ({ ...it, when: and(item.when, it.when) })),
    );
    return result(inner, true);
  }
  if (name === "Where")
    return result(selected.map(({ item, value }) => ({ ...item, when: and(item.when, truth(value, run)) })));
  if (KEEPS_ITEMS.test(name)) return result(list.items, list.repeats || /^(Reverse|Order|Then|Distinct)/.test(name));
  if (/^(First|Last|Single)/.test(name)) {
    const [only, other] = list.items;
    return only && !other
      ? choose([{ when: ALWAYS, value: only.value }])
      : derived([source], typeName(result(list.items).type ?? "").args[0] ?? null);
  }
  const types = { Any: "bool", All: "bool", Count: "int", ForEach: "void" }[name];
  return unknown(types ?? typeOf(selected[0]?.value ?? list.items[0]?.value ?? unknown()));
}
